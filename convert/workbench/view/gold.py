"""Comparing the results with gold data. The scorer decides all, so the page agrees with `convert score`."""

from collections.abc import Sequence
from typing import NamedTuple

from convert.engine.pipeline import Pipeline
from convert.formats.base import Note
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Relation, Value, Word
from convert.ruleset import RuleSet
from convert.scoring.alignment import Pair
from convert.scoring.alignment.joining import graphs_of
from convert.scoring.causes.decisions import Decisions
from convert.scoring.causes.places import with_places
from convert.scoring.comparing import Watcher
from convert.scoring.counting import Item, Tally
from convert.scoring.inputs import Reading
from convert.scoring.metrics.base import Options
from convert.scoring.schemes import RuleSets
from convert.scoring.scorer import Scorer
from convert.scoring.sides import Side
from convert.scoring.totals import Wishes
from convert.workbench.view.figure import Figure, Json, Verdict


class Gold(NamedTuple):
    """A gold file, and how to score against it."""

    path: str
    format: str | None = None
    metric: str | None = None
    options: Options = Options()
    align: str | None = None


class Comparison:
    def __init__(
        self,
        gold: Gold,
        pipeline: Pipeline,
        results: Sequence[Graph],
        decisions: Decisions,
        encoding: str | None,
        note: Note,
    ) -> None:
        self._gold, self._variants = gold, pipeline.variants
        self._compared: dict[Sentence, tuple[Pair, Tally]] = {}
        sides = [
            Side("gold", gold.path, Reading(gold.format, encoding), note),
            Side("test", results, Reading(), note),
        ]
        scorer = Scorer(sides, RuleSets(RuleSet(pipeline)), gold.metric, gold.options, note)
        self._metric = scorer.metric
        self._score = scorer.score(gold.align, Wishes(causes=True), watcher=Watcher(self._keep, decisions))
        self._causes_of_missing: dict[tuple[int, int], int] = {}
        self._causes_of_extra: dict[tuple[int, int], int] = {}
        """The rank of each mistake's cause, by the numbers of its sentence and its relation."""
        for rank, cause in enumerate(self._score.causes or ()):
            for sentence, missing, extra in cause.cases:
                self._causes_of_missing |= {(sentence, number): rank for number in missing}
                self._causes_of_extra |= {(sentence, number): rank for number in extra}

    def mark(self, figure: Figure) -> Json:
        """Put the mistakes into the figure, and give the facts to show above it."""
        if figure.result not in self._compared:
            return {"unpaired": True}
        pair, tally = self._compared[figure.result]
        gold, test = graphs_of(pair)
        missing = self._mistakes(pair, gold, tally.missing, self._causes_of_missing)
        extra = self._mistakes(pair, test, tally.extra, self._causes_of_extra)
        partners = None if pair.in_step else dict(pair.words)
        if len(test) > 1:
            homes = {wanted: graph for wanted, given in pair.words for graph in test if given in graph.words}
            missing = {
                relation: cause
                for relation, cause in missing.items()
                if _home(relation, homes, test[0]) is figure.result
            }
        figure.compare(Verdict(gold, self._metric.relations(figure.result), missing, extra, partners))
        figures = self._metric.figures(tally.counts)
        return {"score": {name: figures[name] for name in self._score.headline}}

    def as_json(self, rules: str) -> Json:
        score = self._score
        causes = with_places(score.causes or [], rules, self._variants)
        return {
            "file": self._gold.path,
            "metric": score.metric,
            "settings": self._metric.settings,
            "score": {name: score.figures[name] for name in score.headline},
            "unpaired": str(score.unpaired),
            "causes": [
                {"summary": one.summary, "rule": one.rule, "place": one.place}
                | {"mistakes": one.mistakes, "points": one.points}
                for one in causes
            ],
        }

    def _keep(self, pair: Pair, tally: Tally) -> None:
        self._compared |= dict.fromkeys(pair.test, (pair, tally))

    def _mistakes(
        self, pair: Pair, graphs: Sequence[Graph], items: list[Item], causes: dict[tuple[int, int], int]
    ) -> dict[Relation, int]:
        scored = [relation for graph in graphs for relation in self._metric.relations(graph)]
        numbers = [item.number for item in items if item.number is not None]
        return {scored[number]: causes[pair.number, number] for number in numbers}


def _home(relation: Relation, homes: dict[Word, Graph], default: Graph) -> Graph:
    """The result in which a gold relation is drawn, where one gold sentence spans several."""
    ends: tuple[Value, ...] = (relation.dependent, relation.head)
    return next((homes[end] for end in ends if isinstance(end, Word) and end in homes), default)
