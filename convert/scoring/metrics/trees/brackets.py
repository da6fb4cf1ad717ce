"""Trees as the tree metrics see them: without the wrapper, empty elements and deleted labels."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import accumulate, compress, repeat
from operator import attrgetter
from typing import ClassVar, NamedTuple, TypeAlias, cast

from convert.formats.trees.bracketed.outlines import Outline
from convert.model.labels import split_label
from convert.model.nodes import Node, Word, by_start
from convert.model.scheme import Scheme
from convert.model.tree import Tree
from convert.scoring.alignment import Pair
from convert.scoring.metrics.base import Metric, Options
from convert.scoring.metrics.trees.cells import cells_of
from convert.scoring.parameters import Parameters, bundled_file, read_parameters, tokens

Span: TypeAlias = tuple[str, int]
"""The label and the bits of a phrase."""

MOST_OUTLINED_WORDS = 200
TOP = -1
"""The parent of what has no phrase above it."""

_FEATURES = "##"
"""SPMRL's treebanks put these round the features that follow a label."""
_CATEGORY = re.compile(rf"-[^-=]+-|.(?:(?!{_FEATURES})[^-=])*|", re.DOTALL)
_LABELS_REMEMBERED = 8192
_SINGLE_BITS = [1 << number for number in range(MOST_OUTLINED_WORDS)]
_LOW_BITS = list(accumulate(_SINGLE_BITS, initial=0))

tag_of = attrgetter("tag")


class Bracket(NamedTuple):
    label: str
    span: int
    """One bit for each word below, so that a phrase may have gaps."""
    parent: int

    @property
    def first(self) -> int:
        return (self.span & -self.span).bit_length() - 1

    @property
    def last(self) -> int:
        return self.span.bit_length() - 1


class Bracketing:
    """One side of a pair. Its phrases stand parents first, and from left to right."""

    def __init__(
        self,
        trees: Sequence[Tree],
        words: Sequence[Word | None],
        category: Callable[[str, str, str | None], str | None],
    ) -> None:
        """`words` has this side's word in each cell. `category` gives None for a phrase that is deleted."""
        self.words = words
        self.is_empty = not any(words)
        bits = _bits(words)
        self._phrases = {
            node: (label, span)
            for tree in trees
            for node, span in _spans(tree, bits)
            if span and (label := category(node.label, node.cat, node.edge)) is not None
        }
        self.spans: list[Span] = list(self._phrases.values())

    @cached_property
    def brackets(self) -> list[Bracket]:
        return [Bracket(*phrase, self._bracket_above(node)) for node, phrase in self._phrases.items()]

    @cached_property
    def parents(self) -> list[int]:
        """The number of the bracket directly above each word."""
        return [self._bracket_above(word) if word else TOP for word in self.words]

    @cached_property
    def _numbers(self) -> dict[Node, int]:
        return {node: number for number, node in enumerate(self._phrases)}

    def _bracket_above(self, node: Node) -> int:
        above = node.parent
        while above and above not in self._numbers:
            above = above.parent
        return self._numbers[above] if above else TOP


def _bits(words: Sequence[Word | None]) -> dict[Word | None, int]:
    """Those of the cells that each word covers."""
    bits = dict(zip(words, _SINGLE_BITS, strict=False))
    if len(bits) < len(words):  # a word covers several cells, or the sentence is very long
        for number, word in enumerate(words):
            bits[word] = bits.get(word, 0) | 1 << number
    return bits


def _spans(tree: Tree, bits: dict[Word | None, int]) -> Iterator[tuple[Node, int]]:
    """Each phrase below the root, with the bits of its words."""
    nodes = tree.nodes()[1:]
    phrases = [node for node in nodes if node.kids[0].kids]
    starts = list(map(by_start, nodes))
    if starts == sorted(starts):  # no branches cross, so a phrase has all from its first word to its last
        before = list(accumulate(map(bits.get, tree.terminals, repeat(0)), initial=0))
        return zip(phrases, [before[node.end] - before[node.start] for node in phrases], strict=True)
    spans: dict[Node | None, int] = {word.parent: bits.get(word, 0) for word in tree.words}
    for node in reversed(nodes):
        spans[node.parent] = spans.get(node.parent, 0) | spans.setdefault(node, 0)
    return ((node, spans[node]) for node in phrases)


def trees_of(pair: Pair) -> tuple[Sequence[Tree], Sequence[Tree]]:
    """The two sides of a pair that is known to hold trees."""
    return cast(Sequence[Tree], pair.gold), cast(Sequence[Tree], pair.test)


@lru_cache(maxsize=_LABELS_REMEMBERED)
def bare_tag(tag: str | None) -> str:
    tag = tag or ""
    end = tag.find(_FEATURES, 1)
    if end < 0:
        return tag
    return tag[:end].removesuffix("-") or tag


class TreeMetric(Metric):
    takes_trees = True
    accepts: ClassVar[tuple[str, ...]] = ("punctuation", "parameters")
    default_parameters: ClassVar[str | None] = None

    def __init__(self, options: Options, scheme: Scheme | None) -> None:
        super().__init__(options, None)
        self.parameters = self._parameters(options)
        self.same_word = self.parameters.same_word
        self.deleted = self.parameters.deleted
        punctuation = options.punctuation
        if punctuation is None and not options.parameters:
            # The default parameters know only the Penn tags, but mean all punctuation.
            punctuation = self.deleted.isdisjoint(tokens().tags)
        if punctuation is None:
            self.settings["punctuation"] = "as in the parameters"
        else:
            self.settings["punctuation"] = punctuation
            if punctuation:
                self.deleted -= tokens().tags
            else:
                self.deleted |= tokens().tags
        self._category = lru_cache(maxsize=_LABELS_REMEMBERED)(self._scored_label)
        self._category_of_whole = lru_cache(maxsize=_LABELS_REMEMBERED)(self._scored_whole_label)
        self._keeps_tag = lru_cache(maxsize=_LABELS_REMEMBERED)(self._is_kept_tag)

    def _parameters(self, options: Options) -> Parameters:
        if options.parameters:
            self.settings["parameters"] = str(options.parameters)
            return read_parameters(options.parameters)
        if self.default_parameters:
            self.settings["parameters"] = self.default_parameters
            return read_parameters(bundled_file(self.default_parameters))
        return Parameters()

    def bracketings(self, pair: Pair) -> tuple[Bracketing, Bracketing]:
        """Both sides over the same cells. The gold side decides which are deleted, where it has a word."""
        wanted, given = cells_of(pair)
        if all(wanted) and self._deletes_by_tag_alone:
            kept = list(map(self._keeps_tag, map(tag_of, wanted)))  # the usual case, for speed
        else:
            kept = list(map(self._keeps_word, wanted, given))
        gold, test = trees_of(pair)
        return (
            Bracketing(gold, list(compress(wanted, kept)), self._category),
            Bracketing(test, list(compress(given, kept)), self._category),
        )

    @property
    def _deletes_by_tag_alone(self) -> bool:
        return not (self.parameters.quote_labels or self.parameters.deleted_words)

    def _outlined_spans(self, tree: Outline, kept: list[bool]) -> list[Span]:
        """What `Bracketing.spans` would be, given which of the words are kept."""
        before = list(map(_LOW_BITS.__getitem__, accumulate(kept, initial=0)))
        phrases = zip(map(self._category_of_whole, tree.labels), tree.starts, tree.ends, strict=True)
        return [
            (label, span)
            for label, start, end in phrases
            if (span := before[end] - before[start]) and label is not None
        ]

    def _is_kept_tag(self, tag: str | None) -> bool:
        return bare_tag(tag) not in self.deleted

    def _keeps_word(self, gold: Word | None, test: Word | None) -> bool:
        word = gold or test
        if word is None or word.form in self.parameters.deleted_words:
            return False
        return self._keeps_tag(word.tag) or self._is_disputed_quote(gold, test)

    def _is_disputed_quote(self, gold: Word | None, test: Word | None) -> bool:
        """evalb keeps a quotation mark that only one side's tag would delete, if both are a QUOTE_LABEL."""
        if not (gold and test and gold.form in tokens().quotes):
            return False
        tags = {bare_tag(gold.tag), bare_tag(test.tag)}
        return tags <= self.parameters.quote_labels and not tags <= self.deleted

    def _scored_whole_label(self, whole: str) -> str | None:
        label = split_label(whole)
        return self._scored_label(label.text, label.cat, label.edge)

    def _scored_label(self, label: str, cat: str, edge: str | None) -> str | None:
        """Like evalb, cut at the first `-`, `=` or `##`. Beside an edge label, a hyphen is no such mark."""
        if not edge or _FEATURES in label:
            found = _CATEGORY.match(label or cat)
            assert found
            cat = found[0]
        if cat in self.deleted:
            return None
        return self.parameters.same_label.get(cat, cat)
