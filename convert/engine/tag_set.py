"""The tags and categories that a rule set expects, and a count of those that it does not."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from convert.formats.trees.traces import EMPTY_TAG
from convert.model.errors import DataError, Place
from convert.model.graph import Graph
from convert.model.nodes import ROOT, Node
from convert.model.tree import Tree

TAGS, CATEGORIES = "tags", "categories"

_MOST_NAMED = 12
_FEWEST_TO_JUDGE_A_FILE = 100
"""A smaller file among others may just be odd."""


def rejoin(node: Node, hyphenated: Iterable[str]) -> None:
    """Give a node back the part of a hyphenated category that was taken for function tags."""
    for category in hyphenated:
        is_split = node.funcs and len(node.cat) < len(category)
        if is_split and f"{node.label}-".startswith((f"{category}-", f"{category}=")):
            taken = category.count("-") - node.cat.count("-")
            node.cat, node.funcs = category, node.funcs[taken:]


class Labels(NamedTuple):
    names: frozenset[str]
    searches: tuple[Mapping[str, bool], ...]
    """For each regular expression, whether it is found in a text."""

    def hold(self, label: str) -> bool:
        return label in self.names or any(search[label] for search in self.searches)


@dataclass
class Count:
    """Of the tags, or of the categories, in some input."""

    total: int = 0
    others: Counter[str] = field(default_factory=Counter)

    def add(self, more: "Count") -> None:
        self.total += more.total
        self.others.update(more.others)

    @property
    def is_mostly_others(self) -> bool:
        return self.others.total() * 2 > self.total

    def names(self) -> str:
        """The most frequent first."""
        names = sorted(self.others, key=lambda name: (-self.others[name], name))
        shown = ", ".join(f"'{name}'" for name in names[:_MOST_NAMED])
        unnamed = len(names) - _MOST_NAMED
        return f"{shown} and {unnamed} more" if unnamed > 0 else shown


class Census:
    """The counts of some input. Those of its parts add up to the same, however it was cut."""

    def __init__(self) -> None:
        self.whole = {TAGS: Count(), CATEGORIES: Count()}
        self._files: dict[tuple[str, str], Count] = {}

    def of(self, file: str, kind: str) -> Count:
        """For counting. It enters the whole when this census is added to another."""
        if (file, kind) not in self._files:
            self._files[file, kind] = Count()
        return self._files[file, kind]

    @property
    def has_others(self) -> bool:
        return any(count.others for count in self._files.values())

    def add(self, more: "Census", rules: str) -> None:
        """Count further input. It is refused if it makes its file, or all so far, mostly unexpected."""
        for (file, kind), count in more._files.items():
            self.of(file, kind).add(count)
            self.whole[kind].add(count)
        for (file, kind), count in more._files.items():
            in_file = self.of(file, kind)
            if count.others and in_file.total >= _FEWEST_TO_JUDGE_A_FILE and in_file.is_mostly_others:
                raise _refusal(rules, kind, in_file, file)
            if count.is_mostly_others and self.whole[kind].is_mostly_others:
                raise _refusal(rules, kind, self.whole[kind], file)

    def warnings(self, rules: str) -> Counter[str]:
        """At most one."""
        parts = [f"the {kind} {count.names()}" for kind, count in self.whole.items() if count.others]
        if not parts:
            return Counter()
        times = sum(count.others.total() for count in self.whole.values())
        return Counter({f"{rules} does not expect {' or '.join(parts)}": times})


def _refusal(rules: str, kind: str, count: Count, file: str) -> DataError:
    share = f"{count.others.total():,} of {count.total:,}"
    cause = f"{rules} does not expect most of the {kind} in this input ({share}): {count.names()}"
    hint = (
        f"it seems to have another tag set; use rules for that, or see 'expect {kind}' in the rule language"
    )
    return DataError(cause, Place(file) if file else None, hint)


class TagSet:
    """What was not declared is not checked."""

    def __init__(self, expected: dict[str, Labels]) -> None:
        self._expected = expected
        self._listed = {ROOT}.union(*(labels.names for labels in expected.values()))
        self._listed_or_empty = self._listed | {EMPTY_TAG}

    def count_tree(self, tree: Tree, categories: set[str], census: Census) -> None:
        """`categories` are those of its nodes."""
        counts = {TAGS: census.of(tree.file, TAGS), CATEGORIES: census.of(tree.file, CATEGORIES)}
        counts[TAGS].total += len(tree.words)
        counts[CATEGORIES].total += len(tree.nodes()) - len(tree.terminals) - 1
        if categories <= self._listed_or_empty:
            return
        for node in tree.nodes():
            if node.cat not in self._listed and not node.empty:
                kind = TAGS if node.is_tag else CATEGORIES
                if not self._allows(kind, node.cat, node.label):
                    counts[kind].others[node.cat] += 1

    def count_graph(self, graph: Graph, census: Census) -> None:
        """Either tag of a word will do. One with neither is not counted."""
        count = census.of(graph.file, TAGS)
        for word in graph.words:
            if tag := word.tag or word.upos:
                count.total += 1
                if tag not in self._listed and not self._allows(TAGS, tag, word.upos or tag):
                    count.others[tag] += 1

    def _allows(self, kind: str, *spellings: str) -> bool:
        return kind not in self._expected or any(map(self._expected[kind].hold, spellings))
