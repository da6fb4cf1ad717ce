"""A dependency scheme: its relations, their slots and their hierarchy."""

from typing import NamedTuple

HEAD = "head"
DEPENDENT = "dependent"
BINARY = (HEAD, DEPENDENT)

SETTINGS = {
    "output": "the format written when none is asked for",
    "words": "'lemma' to write and compare lemmas in place of word forms",
    "spelling": "a feature that GRs show and compare in place of the form, for the words that have it",
    "enhanced": "'keep' to keep DEPS although maps change the basic relations",
    "open_slot": "the slot in which `_` matches anything, when scoring the open relations",
    "open_relations": "the test relations whose open slot is open",
    "wildcard": "values that match any filled slot when scoring",
    "fold": "MARKER, RELATION, SLOT, VALUE: hierarchy scoring drops MARKER and fills that slot of its head",
    "covers_leaves": "test relations that match the leaves directly below them in original-mode scoring",
    "unscored": "relations that the metric `triples` leaves out on both sides",
}
"""What the braces after `scheme` may set."""


class RelationType(NamedTuple):
    name: str
    slots: tuple[str, ...] = BINARY
    parents: tuple[str, ...] = ()
    variadic: bool = False
    """Whether the last slot takes any number of values."""

    def slots_for(self, count: int) -> tuple[str, ...] | None:
        """The slot names for so many arguments, or None if the relation cannot have that many."""
        if self.variadic and count > len(self.slots):
            return self.slots + self.slots[-1:] * (count - len(self.slots))
        return self.slots if count == len(self.slots) else None


class Scheme:
    """In a tree scheme a word has one head; in a graph scheme, any number."""

    def __init__(
        self,
        name: str,
        is_tree: bool,
        relations: dict[str, RelationType],
        settings: dict[str, tuple[str, ...]],
    ) -> None:
        self.name = name
        self.is_tree = is_tree
        self.relations = relations
        """In the order of declaration, so parents come before their children."""
        self.settings = settings

    def setting(self, name: str) -> str | None:
        """The value of a setting that takes one value."""
        return next(iter(self.settings.get(name, ())), None)

    def spell(self, form: str, features: dict[str, str] | None) -> str:
        """A word's form, unless one of its features holds the scheme's own spelling."""
        if features and (feature := self.setting("spelling")):
            return features.get(feature, form)
        return form

    def find(self, label: str) -> RelationType | None:
        """The declaration of a label. One that is extended with `_`, `:` or `@` falls under its stem."""
        while label not in self.relations:
            cut = max(label.rfind("_"), label.rfind(":"), label.rfind("@"))
            if cut <= 0:
                return None
            label = label[:cut]
        return self.relations[label]

    def ancestors(self, label: str) -> list[str]:
        """The label and all that are above it, nearest first."""
        declared = self.find(label)
        found = list(dict.fromkeys([label, declared.name])) if declared else [label]
        for name in found:
            if name in self.relations:
                found += [parent for parent in self.relations[name].parents if parent not in found]
        return found
