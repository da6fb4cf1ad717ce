"""What `grep` makes of the matches in one sentence."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from convert import formats
from convert.engine.compiled import Match
from convert.formats.base import Record, WriteOptions
from convert.model.errors import ConvertError, UsageError
from convert.model.graph import Sentence
from convert.model.nodes import Node, Relation, Word
from convert.model.scheme import Scheme
from convert.model.tree import Tree

_UNFILLED = "_"
_RED, _PLAIN = "\x1b[31m\x1b[1m", "\x1b[0m"


class Hit(NamedTuple):
    """A sentence in which the pattern matches."""

    record: Record
    number: int
    sentence: Sentence
    matches: list[Match]


@dataclass
class Findings:
    lines: list[str] = field(default_factory=list)
    """With their line breaks."""
    counts: Counter[tuple[str, ...]] = field(default_factory=Counter)
    error: ConvertError | None = None
    """What ended the search, after these findings."""


class Report:
    def add(self, hit: Hit, findings: Findings) -> None:
        raise NotImplementedError

    def closing_lines(self, counts: Counter[tuple[str, ...]]) -> list[str]:
        """What follows all findings."""
        return []


class Count(Report):
    def add(self, hit: Hit, findings: Findings) -> None:
        findings.counts[()] += len(hit.matches)

    def closing_lines(self, counts: Counter[tuple[str, ...]]) -> list[str]:
        return [f"{counts.total()}\n"]


@dataclass
class MarkedSentences(Report):
    colour: bool

    def add(self, hit: Hit, findings: Findings) -> None:
        sentence = hit.sentence
        for match in hit.matches:
            runs = groupby(_highlight(sentence, match[1:] or match), lambda word: word[1])
            pieces = [self._marked(" ".join(form for form, _ in run), lit) for lit, run in runs]
            findings.lines.append(f"{sentence.file}:{sentence.line}: {' '.join(pieces)}\n")

    def _marked(self, text: str, lit: bool) -> str:
        if not lit:
            return text
        if self.colour:
            return f"{_RED}{text}{_PLAIN}"
        return f"[{text}]"


@dataclass
class Subtrees(Report):
    shown: tuple[int, ...]
    """Positions in a match."""
    telling: tuple[int, ...]
    """Matches that agree in these positions are one."""

    def add(self, hit: Hit, findings: Findings) -> None:
        for match in _distinct(hit.matches, self.telling):
            findings.lines += [f"{_subtree(match[at], hit.sentence)}\n" for at in self.shown]


@dataclass
class Frequencies(Report):
    columns: int
    """How many values end each match."""
    telling: tuple[int, ...]

    def add(self, hit: Hit, findings: Findings) -> None:
        for match in _distinct(hit.matches, self.telling):
            findings.counts[tuple(text or _UNFILLED for text in match[-self.columns :])] += 1

    def closing_lines(self, counts: Counter[tuple[str, ...]]) -> list[str]:
        rows = sorted(counts, key=lambda row: (-counts[row], row))
        return ["\t".join([str(counts[row]), *row]) + "\n" for row in rows]


@dataclass
class Subcorpus(Report):
    format: str
    scheme: Scheme | None

    def add(self, hit: Hit, findings: Findings) -> None:
        writer = formats.writer(self.format)
        untouched = formats.parse(hit.record, self.scheme)
        is_tree = isinstance(untouched, Tree)
        if writer.takes_trees != is_tree:
            fitting = [name for name in formats.WRITERS if formats.writer(name).takes_trees == is_tree]
            held = "trees" if is_tree else "dependencies"
            raise UsageError(f"'{self.format}' cannot hold {held}", hint=f"write one of {', '.join(fitting)}")
        untouched.id = untouched.id or str(hit.number)
        findings.lines.append(writer.write(untouched, WriteOptions()))


def _distinct(matches: list[Match], telling: tuple[int, ...]) -> Iterable[Match]:
    return {tuple(match[at] for at in telling): match for match in matches}.values()


def _highlight(sentence: Sentence, bound: Iterable[object]) -> list[tuple[str, bool]]:
    """Each word of the sentence, and whether it is under one of the nodes. Empty elements show if matched."""
    marked: set[Node] = set()
    shown: set[Node] = set()
    for node in bound:
        if isinstance(node, Node):
            below = [node, *node.descendants()]
            marked.update(below)
            if not node.words():
                shown.update(below)
    words = sentence.terminals if isinstance(sentence, Tree) else sentence.words
    return [(word.form, word in marked) for word in words if not word.empty or word in shown]


def _subtree(bound: Node | Relation | None, sentence: Sentence) -> str:
    if bound is None:
        return _UNFILLED
    if isinstance(bound, Relation):
        return repr(bound)
    if isinstance(sentence, Tree):
        return "".join(_brackets(bound)).lstrip()
    assert isinstance(bound, Word)
    below = _with_dependents(bound)
    return " ".join(word.form for word in sentence.words if word in below)


def _brackets(top: Node) -> Iterator[str]:
    stack: list[Node | None] = [top]
    while stack:
        node = stack.pop()
        if node is None:
            yield ")"
        elif isinstance(node, Word):
            yield f" {node.form}"
        else:
            yield f" ({node.label}:{node.edge}" if node.edge else f" ({node.label}"
            stack += [None, *reversed(node.kids)]


def _with_dependents(top: Word) -> set[Word]:
    found, stack = {top}, [top]
    while stack:
        for relation in stack.pop().outs:
            if isinstance(relation.dependent, Word) and relation.dependent not in found:
                found.add(relation.dependent)
                stack.append(relation.dependent)
    return found
