"""Running a rule set on lessons with the real engine, and watching what its rules do."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from types import CodeType
from typing import Any, NamedTuple

from convert.compiler.loading import build
from convert.engine.compiled import Match
from convert.engine.observer import Observer
from convert.engine.pipeline import Pipeline
from convert.language.loader import load_program
from convert.learning.draft import Action
from convert.learning.lessons import Answers, Attempt, Lesson
from convert.model.copying import copy_sentence
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Origin, Relation, Word


def compiled(folder: Path) -> CodeType:
    return build(load_program(str(folder)), observed=True)


class Application(NamedTuple):
    """One time that a rule acted."""

    rule: str
    word: int
    """The position of the word that it decided about."""
    others: frozenset[int]
    """Those of the other words that it acted on. For a head, they are all of the phrase."""
    gave: str | None = None
    """A label or a UPOS; for a head, the category of its phrase."""


class Trial(Observer):
    def __init__(
        self, code: CodeType, watched: Mapping[str, Action] | None = None, without: str | None = None
    ):
        self.pipeline = Pipeline(code, self, without)
        self.applications: list[Application] = []
        """Those of the watched rules, in the last sentence."""
        self._watched = watched or {}
        self._graph: Graph | None = None
        self._acting: list[dict[str, Any]] = []

    def attempt(self, lesson: Lesson) -> Attempt:
        """Raises `DataError` if the rules fail on the sentence."""
        sentence = copy_sentence(lesson.sentence)
        self.applications, self._graph = [], None
        result = self.pipeline.convert(sentence)
        if isinstance(sentence, Graph):
            self._note_emitted(sentence)
        graph = result if isinstance(result, Graph) else self._graph or Graph(result.words, [])
        graph.dropped = result.dropped
        return Attempt(sentence, graph, lesson.answers)

    def judged(self, attempt: Attempt) -> Iterator[tuple[Application, bool | None]]:
        """Each application in the last sentence, and whether it was right, if the gold tells."""
        heads = heads_of(attempt.graph)
        for application in self.applications:
            verdict = None
            if application.word in attempt.answers:
                verdict = _is_right(application, self._watched[application.rule], heads, attempt.answers)
            yield application, verdict

    def stage_done(self, stage: str, sentence: Sentence) -> None:
        if stage == "rewrite":
            self.applications.clear()  # heads that a rewrite has asked for are chosen again
        if stage == "extract" and isinstance(sentence, Graph):
            self._graph = sentence
            self._note_emitted(sentence)

    def _note_emitted(self, graph: Graph) -> None:
        for relation in graph.relations:
            rule = relation.origin.rule if relation.origin else ""
            if self._watched.get(rule) in (Action.TOP, Action.ATTACH):
                self._note(rule, relation.dependent, [relation.head], relation.label)

    def matched(self, origin: Origin, matches: list[Match], sentence: Sentence) -> None:
        action = self._watched.get(origin.rule)
        if action is Action.CHOOSE:
            for phrase, head in matches:
                self._note(origin.rule, head.lex, phrase.words(), phrase.cat)
        elif action is Action.INVERT or action is Action.PROMOTE:
            for nodes in _named(origin, matches):
                self._note(origin.rule, nodes["arc"].head, [nodes["arc"].dependent])
        elif action is Action.MOVE:
            for nodes in _named(origin, matches):
                self._note(origin.rule, nodes["arc"].dependent, [nodes["arc"].head, nodes["target"]])
        elif action is Action.RELABEL or action is Action.RETAG:
            self._acting = _named(origin, matches)

    def applied(self, origin: Origin, sentence: Sentence) -> None:
        for nodes in self._acting:
            if isinstance(arc := nodes.get("arc"), Relation):
                self._note(origin.rule, arc.dependent, [arc.head], arc.label)
            else:
                self._note(origin.rule, nodes["word"], [], nodes["word"].upos)
        self._acting = []

    def _note(self, rule: str, word: object, others: list[Any], gave: str | None = None) -> None:
        if isinstance(word, Word):
            positions = frozenset(other.position for other in others) - {0}
            self.applications.append(Application(rule, word.position, positions, gave))


def _named(origin: Origin, matches: list[Match]) -> list[dict[str, Any]]:
    return [dict(zip(origin.names, match[1:], strict=True)) for match in matches]


def heads_of(graph: Graph) -> dict[int, Relation]:
    """The relation of the word at each position."""
    ends: Iterator[tuple[object, Relation]] = ((one.dependent, one) for one in graph.relations)
    return {word.position: relation for word, relation in ends if isinstance(word, Word) and not word.copy}


def _is_right(application: Application, action: Action, heads: dict[int, Relation], answers: Answers) -> bool:
    """The head that counts is the last that the word has, since several maps may lead to it."""
    answer = answers[application.word]
    if action is Action.RETAG:
        return application.gave == answer.upos
    if action is Action.CHOOSE:
        return answer.head not in application.others
    relation = heads.get(application.word)
    return bool(relation and answer.has_head(relation.head) and application.gave in (None, answer.label))
