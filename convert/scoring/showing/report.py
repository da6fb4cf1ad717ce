"""A score as lines and tables."""

from pathlib import PurePath

from convert.scoring.alignment.pairs import counted
from convert.scoring.causes.ranking import Cause
from convert.scoring.counting import percent
from convert.scoring.result import PER_BIT_DIGITS, Comparison, Oracle, Score, SentenceScore
from convert.scoring.showing.sheet import Sheet
from convert.scoring.statistics.bootstrap import CONFIDENCE, Estimate
from convert.scoring.statistics.entropy import PerBit

_RATES = ("precision", "recall", "f1")
_AVERAGES = {"": "micro", "macro_": "macro", "unlabelled_": "unlabelled"}
_MEASURE_COLUMNS = {"precision": "_precision", "recall": "_recall", "f1": "", "aligned accuracy": "_aligned"}
_SHORT = "short_"
_SHOWN_RULES = 20
_SHOWN_ARCS = 6
_SENTENCE_COUNTS = ("gold", "test", "agreed", "edits", "crossing", "words")


class Report:
    def __init__(self, score: Score, out: Sheet) -> None:
        self.score = score
        self._out = out

    def show(
        self, *, errors: int = 0, confusion: bool = False, sentences: bool = False, top: int = 0
    ) -> None:
        """Details come first, so that the main figures stay on the screen. `top` limits the causes."""
        score = self.score
        if sentences:
            self._sentences()
        for sentence in score.worst(errors):
            self._mistakes(sentence)
        if confusion:
            cells = ((gold or "-", test or "-", count) for (gold, test), count in score.confusions.items())
            self._out.table(("gold", "test", "count"), cells, text_columns=2)
        if score.causes is None:
            self._rules()
            self._labels()
        else:
            self._causes(score.causes, top)
        self._main_figures()
        if score.comparison:
            self._out.line("Second system", "bold")
            Report(score.comparison.other, self._out).show(
                errors=errors, confusion=confusion, sentences=sentences, top=top
            )
            self._comparison(score.comparison)

    def overview(self) -> None:
        """For a reader who starts at the top: the main figures first, and no single sentences."""
        score = self.score
        self._main_figures()
        if score.comparison:
            self._comparison(score.comparison)
        if score.causes:
            rows = ((one.summary, one.rule, one.points, one.mistakes) for one in score.causes)
            self._out.table(("cause", "rule", "points", "mistakes"), rows, text_columns=2)
        self._labels()

    def _main_figures(self) -> None:
        self._summary()
        if self.score.oracle:
            self._oracle(self.score.oracle)
        if self.score.per_bit:
            self._per_bit(self.score.per_bit)

    def _summary(self) -> None:
        score = self.score
        settings = "".join(f"; {name}: {_setting(value)}" for name, value in score.settings.items())
        self._out.line(f"metric: {score.metric}{settings}", "bold")
        self._out.line(str(score.unpaired))
        figures = dict(score.figures)
        if score.measures:
            self._measures()
            return
        if _SHORT + "sentences" in figures:
            names = [name for name in figures if not name.startswith(_SHORT)]
            self._out.table(
                ("", "all", "short"), ((n, figures[n], figures.get(_SHORT + n, "")) for n in names)
            )
            return
        rates = [
            (title, *(figures.pop(prefix + name) for name in _RATES))
            for prefix, title in _AVERAGES.items()
            if prefix + "f1" in figures
        ]
        if rates:
            self._out.table(("", *_RATES), rates)
        self._out.table(list(figures), [list(figures.values())], text_columns=0)

    def _measures(self) -> None:
        names, figures = self.score.measures, self.score.figures
        columns = {
            title: end
            for title, end in _MEASURE_COLUMNS.items()
            if any(name + end in figures for name in names)
        }
        rows = ((name, *(figures.get(name + end, "") for end in columns.values())) for name in names)
        self._out.table(("", *columns), rows)

    def _labels(self) -> None:
        score = self.score
        if not score.rows:
            return
        if score.headline == ("recall",):
            recalls = (
                (label, row.figures["recall"], row.gold, row.agreed) for label, row in score.rows.items()
            )
            self._out.table(("", "recall", "gold", "agreed"), recalls)
            return
        rows = (
            (" " * score.depths[label] + label, *row.figures.values(), *row)
            for label, row in score.rows.items()
        )
        self._out.table(("label", *_RATES, "gold", "test", "agreed"), rows)

    def _causes(self, causes: list[Cause], top: int) -> None:
        shown = causes[: top or None]
        for rank, cause in enumerate(shown, 1):
            gain = f"{self._out.cell(cause.points)} {self.score.headline[-1]}"
            self._out.line(f"{rank}. +{gain}, {counted(cause.mistakes, 'mistake')}: {cause.summary}", "bold")
            if cause.rule:
                self._out.line(f"   {cause.rule}  {cause.place}".rstrip())
            for example in cause.examples:
                self._out.line(f"   sentence {example.number}: {example.text}")
                for text in example.missing[:_SHOWN_ARCS]:
                    self._out.line(f"     missing {text}", "red")
                for text in example.extra[:_SHOWN_ARCS]:
                    self._out.line(f"     extra   {text}", "yellow")
            self._out.line()
        if rest := causes[len(shown) :]:
            points = self._out.cell(sum(cause.points for cause in rest))
            self._out.line(f"{counted(len(rest), 'more cause')}, worth {points} together; --top 0 shows all")
            self._out.line()

    def _oracle(self, oracle: Oracle) -> None:
        self._out.line(f"{oracle.figure} by the choice among {oracle.parses:,} parses", "bold")
        titles = ("random (lower bound)", "first", "best (upper bound)", "error reduction")
        figures = (oracle.lower_bound, oracle.first, oracle.upper_bound, oracle.error_reduction)
        self._out.table(titles, [figures], text_columns=0)

    def _per_bit(self, per_bit: PerBit) -> None:
        self._out.line(f"model: {per_bit.model}", "bold")
        titles = ("bits a sentence", *(f"{name} per bit" for name in per_bit.figures))
        rates = (f"{value:.{PER_BIT_DIGITS}f}" for value in per_bit.figures.values())
        self._out.table(titles, [(per_bit.entropy, *rates)], text_columns=0)

    def _sentences(self) -> None:
        score = self.score
        names = [*score.headline, *(name for name in _SENTENCE_COUNTS if name in score.figures)]
        rows = ((s.number, s.id, *(s.figures[name] for name in names)) for s in score.sentences)
        self._out.table(("sentence", "id", *names), rows, text_columns=2)

    def _mistakes(self, sentence: SentenceScore) -> None:
        name = f"sentence {sentence.number}"
        if sentence.id not in ("", str(sentence.number)):
            name += f" ({sentence.id})"
        figures = ", ".join(
            f"{name} {self._out.cell(sentence.figures[name])}" for name in self.score.headline
        )
        self._out.line(f"{name}: {figures}", "bold")
        for side, colour, mistakes in (
            ("missing", "red", sentence.missing),
            ("extra", "yellow", sentence.extra),
        ):
            for mistake in mistakes:
                rule = f"  [{mistake.origin.rule}]" if mistake.origin else ""
                self._out.line(f"  {side:<8}{mistake.text}{rule}", colour)
        for form, value in sentence.words:
            self._out.line(f"  {self._out.cell(value)}  {form}", "red" if value < 1 else None)
        self._out.line()

    def _rules(self) -> None:
        rules = self.score.rules
        if not rules:
            return
        rows = []
        for origin, made, right in rules[:_SHOWN_RULES]:
            place = f"{PurePath(origin.file).name}:{origin.line}"
            rows.append((origin.rule, place, percent(right, made), made, made - right))
        caption = None
        if len(rules) > _SHOWN_RULES:
            caption = f"{len(rules) - _SHOWN_RULES} more rules are in --json"
        self._out.table(("rule", "at", "precision", "made", "wrong"), rows, text_columns=2, caption=caption)

    def _comparison(self, comparison: Comparison) -> None:
        title = (
            f"Paired bootstrap: {comparison.samples} samples, seed {comparison.seed}, {CONFIDENCE}% intervals"
        )
        self._out.line(title, "bold")
        rows = (
            (name, *map(self._interval, (found.first, found.second, found.difference)), f"{found.p:.3g}")
            for name, found in comparison.differences.items()
        )
        self._out.table(("", "first", "second", "second - first", "p"), rows)

    def _interval(self, estimate: Estimate) -> str:
        return "{} [{}, {}]".format(*map(self._out.cell, estimate))


def _setting(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return ", ".join(value)
    return str(value)
