"""Comparing the results with gold data. The scorer decides all, so the page agrees with `convert score`."""

from collections import defaultdict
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
from convert.scoring.causes.ranking import Case
from convert.scoring.comparing import Watcher
from convert.scoring.counting import Tally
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
        self._causes = self._score.causes or []
        self._cases: dict[int, list[tuple[int, Case]]] = defaultdict(list)
        """For the number of a sentence, its mistakes with the rank of their cause."""
        for rank, cause in enumerate(self._causes):
            for case in cause.cases:
                self._cases[case.sentence].append((rank, case))

    def mark(self, figure: Figure) -> Json:
        """Put the mistakes into the figure, and give the facts to show above it."""
        if figure.result not in self._compared:
            return {"unpaired": True}
        pair, tally = self._compared[figure.result]
        gold, test = graphs_of(pair)
        wanted, given = self._scored(gold), self._scored(test)
        missing: dict[Relation, int] = {}
        extra: dict[Relation, int] = {}
        substitutes: dict[Relation, Relation] = {}
        for rank, case in self._cases[pair.number]:
            lacking = [wanted[number] for number in case.missing]
            needless = [given[number] for number in case.extra]
            missing |= dict.fromkeys(lacking, rank)
            extra |= dict.fromkeys(needless, rank)
            substitutes |= self._substitutes(lacking, needless, rank, pair)
        if len(test) > 1:
            homes = {word: graph for word, ours in pair.words for graph in test if ours in graph.words}
            missing = {
                relation: cause
                for relation, cause in missing.items()
                if _home(relation, homes, test[0]) is figure.result
            }
        verdict = Verdict(gold, self._metric.relations(figure.result), missing, extra, substitutes)
        if not pair.in_step:
            verdict = verdict._replace(partners=dict(pair.words))
        figure.compare(verdict)
        figures = self._metric.figures(tally.counts)
        return {"score": {name: figures[name] for name in self._score.headline}}

    def as_json(self, rules: str) -> Json:
        score = self._score
        causes = with_places(self._causes, rules, self._variants)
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

    def _scored(self, graphs: Sequence[Graph]) -> list[Relation]:
        return [relation for graph in graphs for relation in self._metric.relations(graph)]

    def _substitutes(
        self, missing: list[Relation], extra: list[Relation], rank: int, pair: Pair
    ) -> dict[Relation, Relation]:
        """The mistakes of one case correspond from the last backwards, unless the words themselves differ."""
        if self._causes[rank].kind != "words":
            return dict(zip(reversed(missing), reversed(extra), strict=False))
        by_dependent = {relation.dependent: relation for relation in extra}
        by_gold_word: dict[Value, Relation] = {
            word: by_dependent[ours] for word, ours in pair.words if ours in by_dependent
        }
        return {one: by_gold_word[one.dependent] for one in missing if one.dependent in by_gold_word}


def _home(relation: Relation, homes: dict[Word, Graph], default: Graph) -> Graph:
    """The result in which a gold relation is drawn, where one gold sentence spans several."""
    ends: tuple[Value, ...] = (relation.dependent, relation.head)
    return next((homes[end] for end in ends if isinstance(end, Word) and end in homes), default)
