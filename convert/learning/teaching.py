"""The stages of learning. Each starts from what the engine makes of the rules so far."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from types import CodeType
from typing import Protocol

from convert.learning.draft import Draft
from convert.learning.induction.edits import Corpus
from convert.learning.induction.heads import learn_heads
from convert.learning.induction.labels import label_children, label_words
from convert.learning.induction.maps import RELABELLING, RETAGGING, STRUCTURAL, learn_maps
from convert.learning.induction.upos import learn_usual_upos
from convert.learning.lessons import Attempt, Lesson
from convert.learning.trial import Trial, compiled
from convert.learning.writing.folder import Folder, Setting
from convert.model.errors import DataError
from convert.model.tree import Tree

# The shares of the rules that each stage may use. The labels get what is left.
_FOR_HEADS = 0.25
_FOR_REPAIRS = 0.33
_FOR_RESTRUCTURING = 0.45
_FOR_UPOS = 0.12


class Progress(Protocol):
    def __call__(self, stage: str, share: float) -> Callable[[float], None]:
        """Start a stage that is this share of the work. The result is told each share of it that is done."""


def compile_folder(folder: Folder) -> CodeType:
    with TemporaryDirectory() as name:
        folder.write(Path(name))
        return compiled(Path(name))


class Teacher:
    def __init__(self, setting: Setting, lessons: Sequence[Lesson], most: int, progress: Progress) -> None:
        self._setting, self._lessons, self._most, self._progress = setting, lessons, most, progress
        self._base = setting.base
        self._lemma = Trial(setting.base.code).pipeline.lemma
        self._draft = Draft()

    def teach(self) -> Draft:
        """A base that edits graphs has the last word on the trees, so no heads are learnt for it."""
        share_of_repairs = _FOR_REPAIRS
        if self._base.edits_graphs:
            share_of_repairs = 1 - _FOR_UPOS
            if self._setting.takes_trees and self._base.extracts_final_labels:
                self._learn_labels()
        elif self._setting.takes_trees:
            self._learn_heads()
            self._learn_labels()
        else:
            self._learn_mapping()
            share_of_repairs = 0
        corpus = Corpus(self._attempts(), self._lemma, labels_count=True)
        advance = self._progress("maps", 0.15)
        self._draft.repairs = learn_maps(
            corpus, STRUCTURAL + RELABELLING, self._share(share_of_repairs), advance
        )
        self._draft.usual_upos = learn_usual_upos(corpus)
        self._draft.retaggings = learn_maps(
            corpus, RETAGGING, self._share(_FOR_UPOS), self._progress("UPOS", 0.1)
        )
        return self._draft

    def _share(self, share: float) -> int:
        return int(self._most * share)

    def _learn_heads(self) -> None:
        trees = [(tree, answers) for tree, _, answers in self._attempts() if isinstance(tree, Tree)]
        entries = self._base.program.heads if self._base.chooses_heads else None
        learn_heads(
            self._draft, trees, self._lemma, entries, self._share(_FOR_HEADS), self._progress("heads", 0.15)
        )

    def _learn_labels(self) -> None:
        label_children(
            self._draft, self._attempts(), self._lemma, self._most, self._progress("relations", 0.35)
        )

    def _learn_mapping(self) -> None:
        corpus = Corpus(self._attempts(), self._lemma, labels_count=False)
        advance = self._progress("structure", 0.3)
        self._draft.restructurings = learn_maps(corpus, STRUCTURAL, self._share(_FOR_RESTRUCTURING), advance)
        del corpus
        label_words(self._draft, self._attempts(), self._lemma, self._most, self._progress("relations", 0.2))

    def _attempts(self) -> list[Attempt]:
        code = self._base.code
        if self._draft != Draft():
            code = compile_folder(Folder(self._draft, self._setting))
        trial, attempts = Trial(code), []
        for lesson in self._lessons:
            with suppress(DataError):
                attempts.append(trial.attempt(lesson))
        return attempts
