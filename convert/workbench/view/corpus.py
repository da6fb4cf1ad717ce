"""Converting the input, and comparing it with gold data, for the page."""

from collections.abc import Callable, Container, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from convert import formats
from convert.batch.corpus import header_facts
from convert.compiler.loading import load_pipeline
from convert.formats.base import Note, Record, Stray
from convert.model.errors import DataError, Place, UsageError
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Origin
from convert.scoring.causes.decisions import Decisions
from convert.workbench.view.doubts import Doubt
from convert.workbench.view.figure import Figure, Json
from convert.workbench.view.gold import Comparison, Gold
from convert.workbench.view.rule_text import describe_rule, where_written
from convert.workbench.view.steps import Steps, Together

_NO_RULES = str(Path(__file__).with_name("unchanged.rules"))


class _Shown(NamedTuple):
    figure: Figure
    facts: Json


class View:
    """Gathers what a page shows."""

    def __init__(self, rules: str | None, variants: Sequence[str], gold: Gold | None, note: Note) -> None:
        """Without rules, the input is shown as it is."""
        self._history = Steps()
        self._decisions = Decisions()
        observer = Together(self._history, self._decisions) if gold else self._history
        self.pipeline = load_pipeline(rules or _NO_RULES, variants, observer)
        self._rules_name = rules or ""
        self.errors = 0
        self._gold, self._note = gold, note
        self._rules: dict[Origin, int] = {}
        self._shown: dict[int, _Shown] = {}
        self._results: list[Graph] = []
        self._count = 0

    def read(
        self,
        items: Iterable[Record | Stray],
        chosen: Container[int] | None = None,
        report: Callable[[DataError], None] | None = None,
    ) -> None:
        """With `report`, a bad sentence is passed to it and shown with its error. Without, it is raised."""
        for item in items:
            if isinstance(item, Stray):
                self._fail(item.error, report)
                continue
            self._count += 1
            is_shown = chosen is None or self._count in chosen
            if is_shown or self._gold:  # the score is that of the whole input
                shown = self._convert(item, report)
                self._results.append(shown.figure.result)
                if is_shown:
                    self._shown[self._count] = shown
        if not self._shown:
            if self._count:
                raise UsageError(f"--sentences chooses none of the input's {self._count:,} sentences")
            raise DataError("there are no sentences to show")

    def doubt(self, doubts: Sequence[Doubt]) -> None:
        """Mark these nodes in the sentences that were read. The likeliest error comes first."""
        for rank, doubt in enumerate(doubts, 1):
            if shown := self._shown.get(doubt.sentence):
                shown.figure.doubts[rank] = doubt

    def _fail(self, error: DataError, report: Callable[[DataError], None] | None) -> None:
        if report is None:
            raise error
        self.errors += 1
        report(error)

    def _convert(self, record: Record, report: Callable[[DataError], None] | None) -> _Shown:
        place = Place(record.file, record.line)
        facts: Json = {"number": self._count, "place": str(place)}
        result = Graph([], [])
        result.scheme = self.pipeline.scheme
        given: Sentence = result
        try:
            given = formats.parse(record, self.pipeline.input_scheme)
            facts["id"] = result.id = given.id
            converted = self.pipeline.convert(given)
            if isinstance(converted, Graph):
                result = converted
            elif self._gold:
                raise UsageError(f"{self.pipeline.name} gives no relations to compare with the gold data")
        except DataError as error:
            placed = DataError(error.cause, error.place or place, error.hint)
            self._fail(placed, report)
            facts["error"] = str(placed)
            if given is result:
                self._history.stage_done("read", result)
            elif isinstance(given, Graph):
                result.root = given.root
        return _Shown(Figure(given, result, self._history, self._rules), facts)

    def as_json(self, inputs: Sequence[str], encoding: str | None = None) -> Json:
        page: Json = {**header_facts(self.pipeline), "inputs": ", ".join(inputs), "total": self._count}
        if not self._rules_name:
            page["rules"] = "Suspects"
        if self._gold:
            page["gold"] = self._compare(self._gold, encoding)
        has_rules = bool(self._rules_name)
        page["sentences"] = [facts | figure.as_json(has_rules) for figure, facts in self._shown.values()]
        loaded = {where_written(rule.origin) for rule in self.pipeline.rules}
        return page | {"origins": [describe_rule(origin, loaded) for origin in self._rules]}

    def as_svg(self, encoding: str | None = None) -> str:
        """The picture of the one sentence that is shown."""
        if len(self._shown) > 1:
            cause = f"--svg draws one sentence, and there are {len(self._shown):,}"
            raise UsageError(cause, hint="choose one, as in --sentences 3")
        if self._gold:
            self._compare(self._gold, encoding)
        ((figure, _),) = self._shown.values()
        return figure.as_svg()

    def _compare(self, gold: Gold, encoding: str | None) -> Json:
        comparison = Comparison(gold, self.pipeline, self._results, self._decisions, encoding, self._note)
        for figure, facts in self._shown.values():
            facts |= comparison.mark(figure)
        return comparison.as_json(self._rules_name)
