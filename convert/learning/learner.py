"""`convert learn`, from sentences to a folder of rules."""

from collections import Counter
from pathlib import Path
from shutil import rmtree
from typing import NamedTuple

from convert.batch.workforce import Workforce
from convert.learning.base import Base
from convert.learning.draft import Draft
from convert.learning.lessons import Lesson
from convert.learning.pairing import Pairing, Side
from convert.learning.pruning import harmful
from convert.learning.report import HeldOut, Report
from convert.learning.teaching import Progress, Teacher, compile_folder
from convert.learning.writing.arranging import keep_to_limit
from convert.learning.writing.folder import Folder, Setting
from convert.learning.writing.notes import take_notes
from convert.model.errors import UsageError
from convert.model.graph import Sentence
from convert.model.tree import Tree
from convert.workbench.new.starting import check_free


class Request(NamedTuple):
    folder: str
    base: Base
    align: str
    most_rules: int
    workforce: Workforce
    progress: Progress


def learn(source: Side, gold: Side, request: Request) -> Report:
    """Write the folder, whole or not at all, and measure it on the sentences that were held out."""
    base = request.base
    _check_fit(base, source.sound)
    request.progress("pairing", 0.05)
    pairing = Pairing(source, gold, base, request.align)
    training, rest = pairing.split()
    lessons = [lesson for passage in training for lesson in passage.lessons]
    held_out = HeldOut(rest, request.align)
    setting = _setting(base, lessons)
    draft = Teacher(setting, lessons, request.most_rules, request.progress).teach()

    request.progress("checking", 0.05)
    keep_to_limit(draft, request.most_rules)
    one_by_one = Folder(draft, setting)
    code = compile_folder(one_by_one)
    unpruned_las = held_out.las(code)
    dropped = harmful(code, one_by_one.rules, held_out.lessons)
    draft.drop(dropped)

    request.progress("examples", 0.15)
    folder = _annotated(draft, setting, lessons, request)
    _save(folder, request.folder)
    return Report(
        folder=request.folder,
        rules=len(folder.rules),
        rows=folder.vocabulary.rows,
        trained=len(lessons),
        held_out=len(held_out.lessons),
        pairing=pairing,
        score=held_out.score_folder(request.folder),
        upos=held_out.upos(request.folder),
        attainable=held_out.attainable(base),
        is_bound_by_heads=setting.takes_trees and not base.edits_graphs,
        base_las=held_out.las(base.code) if base.extracts or base.edits_graphs else None,
        dropped=len(dropped),
        unpruned_las=unpruned_las,
    )


def _check_fit(base: Base, sentences: list[Sentence]) -> None:
    name, has_trees = base.program.name, any(isinstance(sentence, Tree) for sentence in sentences)
    has_graphs = bool(sentences) and not has_trees
    if has_trees and base.is_only_for_graphs:
        hint = "convert the trees first, or give a base that takes trees"
        raise UsageError(f"{name} maps dependencies, but the input holds trees", hint=hint)
    if has_graphs and base.is_only_for_trees:
        raise UsageError(f"{name} converts trees, but the input holds dependencies")


def _setting(base: Base, lessons: list[Lesson]) -> Setting:
    trees = [lesson.sentence for lesson in lessons if isinstance(lesson.sentence, Tree)]
    has_empties = base.rewrites or any(word.empty for tree in trees for word in tree.terminals)
    categories = frozenset(node.cat for tree in trees for node in tree.nodes())
    labels = Counter(answer.label for lesson in lessons for answer in lesson.answers.values())
    description = f"Learnt by `convert learn` from {len(lessons):,} sentences, which the examples quote."
    return Setting(base, bool(trees), has_empties, categories, labels, description)


def _annotated(draft: Draft, setting: Setting, lessons: list[Lesson], request: Request) -> Folder:
    """The rules with their records and examples. Any that is never right is dropped."""
    while True:
        folder = Folder(draft, setting, request.most_rules)
        notes = take_notes(compile_folder(folder), folder, lessons, request.workforce)
        idle = {
            finding
            for name, rule in folder.rules.items()
            if not notes[name].right
            for finding in rule.findings
        }
        if not idle:
            return Folder(draft, setting, request.most_rules, notes)
        draft.drop(idle)


def _save(folder: Folder, name: str) -> None:
    check_free(name)
    path = Path(name)
    path.mkdir(parents=True, exist_ok=True)
    try:
        folder.write(path)
    except BaseException:
        rmtree(path, ignore_errors=True)
        raise
