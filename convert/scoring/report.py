"""A score as tables for the terminal."""

from collections.abc import Iterable, Sequence
from pathlib import PurePath

from rich import box
from rich.console import Console
from rich.table import Table

from convert.scoring.alignment.pairs import counted
from convert.scoring.causes.ranking import Cause
from convert.scoring.result import PER_BIT_DIGITS, Comparison, Oracle, Score, SentenceScore
from convert.scoring.statistics.bootstrap import CONFIDENCE, Estimate
from convert.scoring.statistics.entropy import PerBit

_RATES = ("precision", "recall", "f1")
_AVERAGES = {"": "micro", "macro_": "macro", "unlabelled_": "unlabelled"}
_MEASURE_COLUMNS = {"precision": "_precision", "recall": "_recall", "f1": "", "aligned accuracy": "_aligned"}
_SHORT = "short_"
_SHOWN_RULES = 20
_SHOWN_ARCS = 6
_LONG_TABLE = 300
_SENTENCE_COUNTS = ("gold", "test", "agreed", "edits", "crossing", "words")


class Report:
    def __init__(self, score: Score) -> None:
        self.score = score
        # Words and labels are data, so rich must not read markup in them.
        self.console = Console(markup=False, highlight=False, emoji=False)
        if not self.console.is_terminal:
            self.console.width = 200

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
            self._table(("gold", "test", "count"), cells, text_columns=2)
        if score.causes is None:
            self._rules()
            self._labels()
        else:
            self._causes(score.causes, top)
        self._summary()
        if score.oracle:
            self._oracle(score.oracle)
        if score.per_bit:
            self._per_bit(score.per_bit)
        if score.comparison:
            self._line("Second system", "bold")
            Report(score.comparison.other).show(
                errors=errors, confusion=confusion, sentences=sentences, top=top
            )
            self._comparison(score.comparison)

    def _summary(self) -> None:
        score = self.score
        settings = "".join(f"; {name}: {_setting(value)}" for name, value in score.settings.items())
        self._line(f"metric: {score.metric}{settings}", "bold")
        self._line(str(score.unpaired))
        figures = dict(score.figures)
        if score.measures:
            rows = (
                (name, *(figures.get(name + end, "") for end in _MEASURE_COLUMNS.values()))
                for name in score.measures
            )
            self._table(("", *_MEASURE_COLUMNS), rows)
            return
        if _SHORT + "sentences" in figures:
            names = [name for name in figures if not name.startswith(_SHORT)]
            self._table(("", "all", "short"), ((n, figures[n], figures.get(_SHORT + n, "")) for n in names))
            return
        rates = [
            (title, *(figures.pop(prefix + name) for name in _RATES))
            for prefix, title in _AVERAGES.items()
            if prefix + "f1" in figures
        ]
        if rates:
            self._table(("", *_RATES), rates)
        self._table(list(figures), [list(figures.values())], text_columns=0)

    def _labels(self) -> None:
        score = self.score
        if not score.rows:
            return
        if score.headline == ("recall",):
            recalls = (
                (label, row.figures["recall"], row.gold, row.agreed) for label, row in score.rows.items()
            )
            self._table(("", "recall", "gold", "agreed"), recalls)
            return
        rows = (
            (" " * score.depths[label] + label, *row.figures.values(), *row)
            for label, row in score.rows.items()
        )
        self._table(("label", *_RATES, "gold", "test", "agreed"), rows)

    def _causes(self, causes: list[Cause], top: int) -> None:
        shown = causes[: top or None]
        for rank, cause in enumerate(shown, 1):
            gain = f"{self._cell(cause.points)} {self.score.headline[-1]}"
            self._line(f"{rank}. +{gain}, {counted(cause.mistakes, 'mistake')}: {cause.summary}", "bold")
            if cause.rule:
                self._line(f"   {cause.rule}  {cause.place}".rstrip())
            for example in cause.examples:
                self._line(f"   sentence {example.number}: {example.text}")
                for text in example.missing[:_SHOWN_ARCS]:
                    self._line(f"     missing {text}", "red")
                for text in example.extra[:_SHOWN_ARCS]:
                    self._line(f"     extra   {text}", "yellow")
            self._line("")
        if rest := causes[len(shown) :]:
            points = self._cell(sum(cause.points for cause in rest))
            self._line(f"{counted(len(rest), 'more cause')}, worth {points} together; --top 0 shows all")
            self._line("")

    def _oracle(self, oracle: Oracle) -> None:
        self._line(f"{oracle.figure} by the choice among {oracle.parses:,} parses", "bold")
        titles = ("random (lower bound)", "first", "best (upper bound)", "error reduction")
        figures = (oracle.lower_bound, oracle.first, oracle.upper_bound, oracle.error_reduction)
        self._table(titles, [figures], text_columns=0)

    def _per_bit(self, per_bit: PerBit) -> None:
        self._line(f"model: {per_bit.model}", "bold")
        titles = ("bits a sentence", *(f"{name} per bit" for name in per_bit.figures))
        rates = (f"{value:.{PER_BIT_DIGITS}f}" for value in per_bit.figures.values())
        self._table(titles, [(per_bit.entropy, *rates)], text_columns=0)

    def _sentences(self) -> None:
        score = self.score
        names = [*score.headline, *(name for name in _SENTENCE_COUNTS if name in score.figures)]
        rows = ((s.number, s.id, *(s.figures[name] for name in names)) for s in score.sentences)
        self._table(("sentence", "id", *names), rows, text_columns=2)

    def _mistakes(self, sentence: SentenceScore) -> None:
        named = f" ({sentence.id})" if sentence.id not in ("", str(sentence.number)) else ""
        figures = ", ".join(f"{name} {self._cell(sentence.figures[name])}" for name in self.score.headline)
        self._line(f"sentence {sentence.number}{named}: {figures}", "bold")
        for side, colour, mistakes in (
            ("missing", "red", sentence.missing),
            ("extra", "yellow", sentence.extra),
        ):
            for mistake in mistakes:
                rule = f"  [{mistake.origin.rule}]" if mistake.origin else ""
                self._line(f"  {side:<8}{mistake.text}{rule}", colour)
        for form, value in sentence.words:
            self._line(f"  {self._cell(value)}  {form}", "red" if value < 1 else None)
        self._line("")

    def _rules(self) -> None:
        rules = self.score.rules
        if not rules:
            return
        rows = (
            (
                r.origin.rule,
                f"{PurePath(r.origin.file).name}:{r.origin.line}",
                r.precision,
                r.made,
                r.made - r.right,
            )
            for r in rules[:_SHOWN_RULES]
        )
        caption = (
            f"{len(rules) - _SHOWN_RULES} more rules are in --json" if len(rules) > _SHOWN_RULES else None
        )
        self._table(("rule", "at", "precision", "made", "wrong"), rows, text_columns=2, caption=caption)

    def _comparison(self, comparison: Comparison) -> None:
        title = (
            f"Paired bootstrap: {comparison.samples} samples, seed {comparison.seed}, {CONFIDENCE}% intervals"
        )
        self._line(title, "bold")
        rows = (
            (name, *map(self._interval, (found.first, found.second, found.difference)), f"{found.p:.3g}")
            for name, found in comparison.differences.items()
        )
        self._table(("", "first", "second", "second - first", "p"), rows)

    def _interval(self, estimate: Estimate) -> str:
        return "{} [{}, {}]".format(*map(self._cell, estimate))

    def _cell(self, value: object) -> str:
        return f"{value:.{self.score.digits}f}" if isinstance(value, float) else _printable(str(value))

    def _line(self, text: str, style: str | None = None) -> None:
        self.console.print(_printable(text), style=style, soft_wrap=True)

    def _table(
        self,
        titles: Sequence[str],
        rows: Iterable[Sequence[object]],
        text_columns: int = 1,
        caption: str | None = None,
    ) -> None:
        cells = [list(map(self._cell, row)) for row in rows]
        if len(cells) > _LONG_TABLE:
            self._plain_table([list(titles), *cells], text_columns)
            return
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, caption=caption)
        for number, title in enumerate(titles):
            table.add_column(title, justify="left" if number < text_columns else "right", overflow="fold")
        for row in cells:
            table.add_row(*row)
        self.console.print(table)
        self._line("")

    def _plain_table(self, rows: list[list[str]], text_columns: int) -> None:
        """rich takes a millisecond a row, which is too long for a row a sentence."""
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        layout = "   ".join(
            f"{{:{'<' if n < text_columns else '>'}{width}}}" for n, width in enumerate(widths)
        )
        lines = [layout.format(*row) for row in rows]
        lines.insert(1, "─" * len(lines[0]))
        self.console.file.write("\n".join(lines) + "\n\n")


def _setting(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return ", ".join(value) if isinstance(value, list) else str(value)


def _printable(text: str) -> str:
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)
