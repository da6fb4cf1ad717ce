"""Trees as the tree metrics see them: without the wrapper, empty elements and deleted labels."""

import re
from typing import ClassVar, NamedTuple

from convert.model.nodes import Node, Word
from convert.model.scheme import Scheme
from convert.model.tree import Tree
from convert.scoring.counting import Metric, Options
from convert.scoring.parameters import Parameters, bundled_file, read_parameters, tokens

TOP = -1
"""The parent of what has no phrase above it."""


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


class Bracketing(NamedTuple):
    """A failed parse has no words and no brackets."""

    words: list[Word]
    brackets: list[Bracket]
    """Parents first, and from left to right."""
    parents: list[int]
    """The number of the bracket directly above each word."""


class TreeMetric(Metric[Tree]):
    takes_trees = True
    accepts: ClassVar[tuple[str, ...]] = ("punctuation", "parameters")
    default_parameters: ClassVar[str | None] = None

    def __init__(self, options: Options, scheme: Scheme | None) -> None:
        super().__init__(options, None)
        path = options.parameters or (self.default_parameters and bundled_file(self.default_parameters))
        self.parameters = read_parameters(path) if path else Parameters()
        self.same_word = self.parameters.same_word
        self.deleted = self.parameters.deleted
        if path:
            self.settings["parameters"] = str(options.parameters or self.default_parameters)
        punctuation = options.punctuation
        if punctuation is None and not options.parameters:
            # The default parameters know only the Penn tags, but mean all punctuation.
            punctuation = self.deleted.isdisjoint(tokens().tags)
        if punctuation is not None:
            self.deleted = self.deleted - tokens().tags if punctuation else self.deleted | tokens().tags
        self.settings["punctuation"] = "as in the parameters" if punctuation is None else punctuation

    def bracketings(self, gold: Tree, test: Tree) -> tuple[Bracketing, Bracketing]:
        """Both sides over the same words: the gold tags decide which are deleted."""
        kept = [word.tag not in self.deleted for word in gold.words or test.words]
        return self._bracketing(gold, kept), self._bracketing(test, kept)

    def _bracketing(self, tree: Tree, kept: list[bool]) -> Bracketing:
        words = [word for word, keep in zip(tree.words, kept, strict=False) if keep]
        spans: dict[Node | None, int] = {word.parent: 1 << number for number, word in enumerate(words)}
        nodes = tree.nodes()
        for node in reversed(nodes):
            if node in spans:
                spans[node.parent] = spans.get(node.parent, 0) | spans[node]
        brackets: list[Bracket] = []
        nearest: dict[Node | None, int] = {tree.root: TOP}
        for node in nodes[1:]:
            nearest[node] = nearest[node.parent]
            if node in spans and not node.is_tag and (label := _category(node)) not in self.deleted:
                label = self.parameters.same_label.get(label, label)
                brackets.append(Bracket(label, spans[node], nearest[node]))
                nearest[node] = len(brackets) - 1
        return Bracketing(words, brackets, [nearest[word.parent] for word in words])


def _category(node: Node) -> str:
    """Like evalb, keep both halves of an undecided label."""
    undecided = node.label.startswith(node.cat + "|")
    return re.split("[-=]", node.label)[0] if undecided else node.cat
