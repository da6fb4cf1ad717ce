"""What the written rule set scores on the sentences that were held out, and what `learn` prints."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from types import CodeType
from typing import NamedTuple

from convert.learning.base import Base
from convert.learning.ceiling import best_attachments
from convert.learning.lessons import Lesson
from convert.learning.pairing import Pairing, Passage
from convert.learning.trial import Trial
from convert.model.errors import DataError
from convert.model.graph import Graph
from convert.model.tree import Tree
from convert.ruleset import load
from convert.scoring import Score, score
from convert.scoring.alignment.pairs import counted

_CAUSES = 5


class HeldOut:
    """All figures are the scorer's, and leave out punctuation and subtypes."""

    def __init__(self, passages: Sequence[Passage], align: str) -> None:
        self.lessons = [lesson for passage in passages for lesson in passage.lessons]
        self._gold = [graph for passage in passages for graph in passage.gold]
        self._align = "text" if align == "text" else "order"

    def score_folder(self, folder: str) -> Score:
        """As `convert score` would, with the rules as they are on disk."""
        sentences = [lesson.sentence for lesson in self.lessons]
        has_trees = isinstance(sentences[0], Tree)
        return score(
            self._gold,
            sentences,
            rules=folder if has_trees else None,
            map_test=None if has_trees else folder,
            metric="attachment",
            align=self._align,
            punctuation=False,
            causes=True,
            note=lambda _: None,
        )

    def las(self, code: CodeType) -> float:
        trial = Trial(code)
        graphs = [_graph(trial, lesson) for lesson in self.lessons]
        result = score(
            self._gold, graphs, metric="attachment", align=self._align, punctuation=False, note=lambda _: None
        )
        return result.figures["las"]

    def upos(self, folder: str) -> float | None:
        """The percentage of the paired words that get the gold's UPOS, if that has any."""
        rules, agreements = load(folder), list[bool]()
        for sentence, answers in self.lessons:
            given = {word.position: word.upos for word in rules.convert(sentence).words if not word.copy}
            agreements += [given.get(at) == answer.upos for at, answer in answers.items() if answer.upos]
        return 100 * sum(agreements) / len(agreements) if agreements else None

    def attainable(self, base: Base) -> int:
        """The words that the best head children would attach rightly; in dependencies, any maps."""
        trial, count = Trial(base.code), 0
        for lesson in self.lessons:
            sentence = trial.attempt(lesson).sentence
            if isinstance(sentence, Tree) and not base.edits_graphs:
                count += best_attachments(sentence, lesson.answers)
            else:
                count += sum(
                    one.head is not None and not one.is_punctuation for one in lesson.answers.values()
                )
        return count


def _graph(trial: Trial, lesson: Lesson) -> Graph:
    with suppress(DataError):
        return trial.attempt(lesson).graph
    return Graph([], [])


class Report(NamedTuple):
    folder: str
    rules: int
    rows: int
    trained: int
    held_out: int
    pairing: Pairing
    score: Score
    upos: float | None
    attainable: int
    is_bound_by_heads: bool
    base_las: float | None
    dropped: int
    unpruned_las: float

    @property
    def ceiling(self) -> float:
        return 100 * self.attainable / max(self.score.figures["words"], 1)

    def lines(self) -> Iterator[str]:
        size = f"{counted(self.rules, 'rule')} and {counted(self.rows, 'lexicon row')}"
        yield f"Wrote {size} to {self.folder}, learnt from {counted(self.trained, 'sentence')}."
        yield from self._unused()
        yield ""
        yield from self._figures()
        if self.base_las is not None and self.score.figures["las"] < self.base_las:
            yield "The base alone does better there. Read the learnt rules before you rely on them."
        yield from self._causes()

    def _unused(self) -> Iterator[str]:
        if unused := self.pairing.unused.lines():
            yield "Sentences that could not be used:"
            yield from (f"  {line}" for line in unused)
        if words := self.pairing.unpaired_words:
            yield f"Gold words that the input splits or spells otherwise, and that teach nothing: {words:,}"

    def _figures(self) -> Iterator[str]:
        figures = self.score.figures
        sentences, words = counted(self.held_out, "sentence"), counted(int(figures["words"]), "word")
        yield f"On the {sentences} held out ({words}), without punctuation or subtypes:"
        yield _row("LAS", figures["las"], self._pruning())
        yield _row("UAS", figures["uas"])
        if self.upos is not None:
            yield _row("UPOS", self.upos)
        if self.base_las is not None:
            yield _row("base", self.base_las, "its LAS alone")
        if self.is_bound_by_heads:
            yield _row("ceiling", self.ceiling, "the best LAS by head children and labels; maps can pass it")
        else:
            yield _row("ceiling", self.ceiling, "the words whose gold head is in their sentence of the input")

    def _pruning(self) -> str:
        if not self.dropped:
            return ""
        return f"{self.unpruned_las:.1f} before dropping {counted(self.dropped, 'rule')} that did harm there"

    def _causes(self) -> Iterator[str]:
        if causes := (self.score.causes or [])[:_CAUSES]:
            yield ""
            yield "The largest causes of error there, in points of LAS:"
        for cause in causes:
            yield f"  {cause.points:4.1f}  {cause.summary}"
            if cause.rule:
                yield f"        {cause.rule}  {cause.place}".rstrip()


def _row(name: str, figure: float, remark: str = "") -> str:
    return f"  {name:<8} {figure:5.1f}  {remark}".rstrip()
