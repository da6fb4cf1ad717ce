"""The classes, named patterns and lexicons of a learnt rule set. Each is defined when it is first needed."""

from collections.abc import Iterable, Sequence

from convert.learning.writing import spelling

_HELPERS = {
    "Head": ("The head child of its phrase.", "class {} = (__ ># __)"),
    "capitalised": ("Its word has a capital letter.", "pattern {} = __=own == __[word != own.lower]"),
    "before_head": ("A word that comes before its head.", "pattern {} = __=own > (__ ,, =own)"),
    "after_head": ("A word that does not come before its head.", "pattern {} = __=own !> (__ ,, =own)"),
}
FILE = "vocabulary.rules"


class Names:
    """Gives out names that differ from each other, also in a file system that ignores case."""

    def __init__(self, taken: Iterable[str]) -> None:
        self._taken = {name.lower() for name in taken}

    def new(self, *wishes: str) -> str:
        """The first wish that is free, or else the last one with a number."""
        name = next((wish for wish in wishes if wish.lower() not in self._taken), wishes[-1])
        number = 1
        while name.lower() in self._taken:
            number += 1
            name = f"{wishes[-1]}_{number}"
        self._taken.add(name.lower())
        return name


class Vocabulary:
    def __init__(self, of_base: Iterable[str], labels: Iterable[str]) -> None:
        """No definition may take a name of the base, or one of the treebank's `labels`."""
        of_base = set(of_base)
        self.defined = of_base | set(_HELPERS)
        """What a bare name could be mistaken for."""
        self._reserved = of_base | set(labels)
        self._names = Names(self._reserved)
        self._known: dict[object, str] = {}
        self._definitions: list[str] = []
        self._declarations: list[str] = []
        self.lexicons: dict[str, str] = {}
        """The text of each file."""
        self.rows = 0

    @property
    def names(self) -> set[str]:
        """All that is defined, here or in the base."""
        return self.defined | set(self._known.values())

    def helper(self, wish: str) -> str:
        if wish not in self._known:
            comment, definition = _HELPERS[wish]
            name = self._known[wish] = self._helper_name(wish)
            self._definitions.insert(0, f"## {comment}\n{definition.format(name)}")
        return self._known[wish]

    def _helper_name(self, wish: str) -> str:
        """A category `head` does not keep us from `Head`."""
        if wish in self._reserved:
            return self._names.new(wish)
        return wish

    def class_of(self, members: Sequence[str], wish: str) -> str:
        key = ("class", frozenset(members))
        if key not in self._known:
            name = self._known[key] = self._names.new(wish.title().replace("_", ""))
            first, *others = (spelling.name(member, self.defined) for member in members)
            parts = [first, *(f"| {other}" for other in others)]
            self._definitions.append(spelling.wrapped(f"class {name} =", parts, "  "))
        return self._known[key]

    def lexicon(self, rows: Sequence[Sequence[str]], wish: str, comment: str) -> str:
        key = ("lexicon", frozenset(map(tuple, rows)))
        if key not in self._known:
            name = self._known[key] = self._names.new(wish)
            path = f"lexicons/{name.replace('_', '-')}.tsv"
            self.lexicons[path] = "\n".join([f"# {comment}", *map(spelling.row, rows)]) + "\n"
            self._declarations.append(f'lexicon {name} = "{path}"')
            self.rows += len(rows)
        return self._known[key]

    def statements(self) -> list[str]:
        """The paragraphs of its file."""
        helpers = [text for text in self._definitions if text.startswith("##")]
        classes = [text for text in self._definitions if text not in helpers]
        return [*helpers, *filter(None, ("\n".join(classes), "\n".join(self._declarations)))]
