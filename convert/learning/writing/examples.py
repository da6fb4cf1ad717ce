"""The example of a rule: the shortest piece of the training text on which it acts, and rightly.

Each is read back and run as `convert test` will, since a piece may convert otherwise than the whole.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice

from convert import formats
from convert.formats.base import WriteOptions
from convert.language.parser import parse_file
from convert.language.syntax import Example
from convert.learning.draft import Action
from convert.learning.lessons import Answers, Attempt, Lesson
from convert.learning.trial import Application, Trial, heads_of
from convert.learning.writing import spelling
from convert.learning.writing.fragments import Fragment, as_sentence, fragments
from convert.model.copying import copy_tree
from convert.model.errors import ConvertError
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Relation, Word
from convert.model.tree import Tree
from convert.workbench.examples.facts import read_example

_MOST_TRIED = 60
_COST_OF_A_LONG_FORMAT = 6
"""In words. A format with a line for each word is used if the rule needs more than brackets can hold."""
_INDENT = " " * 4


class Examples:
    def __init__(self, trial: Trial, rule: str, action: Action, defined: Collection[str]) -> None:
        """`defined` are the names that a category could be mistaken for."""
        self._trial, self._rule, self._action, self._defined = trial, rule, action, defined

    def best(self, occurrences: Sequence[tuple[Lesson, Application]]) -> str | None:
        """From places where the rule was right."""
        pieces: list[tuple[Fragment, Sentence, Answers]] = []
        for lesson, application in occurrences:
            source = lesson.sentence
            if isinstance(source, Tree):
                source = self._trial.attempt(lesson).sentence
            found = fragments(source, self._key_words(source, application))
            pieces += [(fragment, source, lesson.answers) for fragment in found]
        candidates = [
            (piece[0].cost + _COST_OF_A_LONG_FORMAT * is_long, number, is_long)
            for number, piece in enumerate(pieces)
            for is_long in (False, True)
        ]
        for _, number, is_long in islice(sorted(candidates), _MOST_TRIED):
            fragment, source, answers = pieces[number]
            texts = _plainest_first(as_sentence(fragment, source), is_long)
            if example := self._first_to_pass(texts, _answers_for(fragment, answers), strict=True):
                return example
        return self._whole_sentence(sorted((lesson for lesson, _ in occurrences), key=_length))

    def of_idleness(self, lessons: Iterable[Lesson]) -> str:
        """For a rule that was never right, or never needed."""
        for lesson in islice(sorted(lessons, key=_length), _MOST_TRIED):
            for text in _all_texts(lesson.sentence):
                if self._run(text, {}) and not self._applications():
                    return f"{text}\n{_INDENT}gives nothing"
        return ""

    def _key_words(self, source: Sentence, application: Application) -> set[int]:
        if self._action is not Action.CHOOSE or not isinstance(source, Tree):
            return {application.word, *application.others}
        phrases = [node for node in source.nodes() if _positions(node.words()) == application.others]
        return {kid.lex.position for node in phrases[-1:] for kid in node.kids if kid.lex} | {
            application.word
        }

    def _whole_sentence(self, lessons: list[Lesson]) -> str | None:
        for strict in (True, False):
            for lesson in lessons:
                if example := self._first_to_pass(_all_texts(lesson.sentence), lesson.answers, strict):
                    return example
        return None

    def _run(self, text: str, answers: Answers) -> Attempt | None:
        with suppress(ConvertError):
            [example] = parse_file(f"{text} gives nothing", "example")
            assert isinstance(example, Example)
            return self._trial.attempt(
                Lesson(read_example(example, self._trial.pipeline.input_scheme), answers)
            )
        return None

    def _applications(self) -> list[Application]:
        return [one for one in self._trial.applications if one.rule == self._rule]

    def _first_to_pass(self, texts: Iterable[str], answers: Answers, strict: bool) -> str | None:
        """If `strict`, all that the example shows is as in the gold."""
        for text in texts:
            attempt = self._run(text, answers)
            if attempt and (own := self._applications()):
                verdicts = [verdict for one, verdict in self._trial.judged(attempt) if one.rule == self._rule]
                expectation, is_true = self._expectation(attempt, own)
                if expectation and (not strict or (all(verdicts) and is_true)):
                    return _joined(text, expectation)
        return None

    def _expectation(self, attempt: Attempt, own: list[Application]) -> tuple[list[str], bool]:
        """Its parts, and whether the gold agrees."""
        graph, answers = attempt.graph, attempt.answers
        word = next(word for word in graph.words if word.position == own[0].word and not word.copy)
        form = f"word = {spelling.constant(word.form)}"
        if self._action is Action.CHOOSE:
            return [f"matches {self._phrase(attempt, own[0])} <# __[{form}]"], True
        if self._action is Action.RETAG:
            is_true = word.position in answers and answers[word.position].upos == word.upos
            return [f"matches __[{form}, upos = {spelling.option(word.upos or '', ())}]"], is_true
        decided = {application.word for application in own}
        shown = {
            position: relation
            for position, relation in heads_of(graph).items()
            if position in decided or (relation.origin and relation.origin.rule == self._rule)
        }
        known = [(answers[position], relation) for position, relation in shown.items() if position in answers]
        is_true = all(answer.worth_of(relation) == 1 for answer, relation in known)
        return _listed("gives", shown.values(), graph), is_true

    def _phrase(self, attempt: Attempt, choice: Application) -> str:
        """The phrase whose head was chosen. Its length tells it from any other of its category."""
        assert isinstance(attempt.sentence, Tree) and choice.gave
        category = spelling.name(choice.gave, self._defined)
        if sum(node.cat == choice.gave for node in attempt.sentence.nodes()) == 1:
            return category
        return f"{category}[length = {len(choice.others)}]"


def _length(lesson: Lesson) -> int:
    return len(lesson.sentence.words)


def _positions(words: Iterable[Word]) -> set[int]:
    return {word.position for word in words}


def _answers_for(fragment: Fragment, answers: Answers) -> Answers:
    """A head outside the piece is unknown."""
    renumbered: dict[int | None, int] = {old: new for new, old in enumerate([0, *fragment.positions()])}
    return {
        renumbered[position]: answer._replace(head=renumbered.get(answer.head))
        for position, answer in answers.items()
        if position in renumbered
    }


def _joined(text: str, expectation: list[str]) -> str:
    on_one_line = " ".join([text, *expectation])
    if "\n" not in text and len(on_one_line) <= spelling.WIDTH:
        return on_one_line
    return text + "\n" + spelling.wrapped(_INDENT + expectation[0], expectation[1:], _INDENT + "  ").rstrip()


def _all_texts(sentence: Sentence) -> Iterator[str]:
    yield from _texts(sentence, is_long=False)
    yield from _texts(sentence, is_long=True)


def _plainest_first(piece: Sentence, is_long: bool) -> Iterator[str]:
    """An edge label that all nodes share is mostly a filler, which the example can do without."""
    if isinstance(piece, Tree) and not is_long:
        edges = {node.edge for node in piece.nodes() if node is not piece.root}
        if len(edges) == 1 and any(edges):
            plain = copy_tree(piece)
            for node in plain.nodes():
                node.edge = None
            yield from _texts(plain, is_long)
    yield from _texts(piece, is_long)


def _texts(sentence: Sentence, is_long: bool) -> Iterator[str]:
    """The ways to write the input of an example."""
    if is_long:
        for name in ("export" if isinstance(sentence, Tree) else "conllu", "jsonl"):
            if text := _written(sentence, name):
                yield f'  example """\n{text}\n"""'
    elif isinstance(sentence, Graph):
        tagged = " ".join(f"{word.form}/{word.tag or word.upos or '_'}" for word in sentence.words)
        yield _joined(f"  example {spelling.quoted(tagged)}", _listed("with", sentence.relations, sentence))
    elif text := _written(sentence, "brackets"):
        yield spelling.wrapped("  example", re.split(r" (?=\()", text), _INDENT * 3)


def _written(sentence: Sentence, name: str) -> str | None:
    with suppress(ConvertError):
        lines = formats.writer(name).write(sentence, WriteOptions(False)).strip("\n").split("\n")
        return "\n".join(line for line in lines if not line.startswith("# "))
    return None


def _listed(keyword: str, relations: Iterable[Relation], graph: Graph) -> list[str]:
    forms = Counter(word.form for word in (graph.root, *graph.words))

    def named(word: object) -> str:
        assert isinstance(word, Word)
        text = word.form if word.form.isalnum() else spelling.quoted(word.form)
        return f"{text}:{word.position}" if forms[word.form] > 1 else text

    facts = [
        f"{spelling.declared(one.label)}({named(one.head)}, {named(one.dependent)})" for one in relations
    ]
    if not facts:
        return []
    return [keyword, *(f"{fact}," for fact in facts[:-1]), facts[-1]]
