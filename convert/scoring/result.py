"""The result of scoring: the sum of the sentences' tallies."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import Any, NamedTuple

from convert.model.nodes import Origin
from convert.scoring.bootstrap import CONFIDENCE, Difference
from convert.scoring.counting import AGREED, GOLD, TEST, Counts, Figures, Metric, Mistake, Row, Tally, percent


class SentenceScore(NamedTuple):
    number: int
    """Counts from 1."""
    id: str
    figures: Figures
    loss: float
    """The number of mistakes or edits, or the similarity lost."""
    missing: list[Mistake]
    extra: list[Mistake]
    words: list[tuple[str, float]]
    """Each word with its score, under leaf-ancestor."""


class RuleScore(NamedTuple):
    origin: Origin
    made: int
    right: int

    @property
    def precision(self) -> float:
        return percent(self.right, self.made)


class Comparison(NamedTuple):
    other: "Score"
    differences: dict[str, Difference]
    samples: int
    seed: int


class Score(NamedTuple):
    """Figures are not rounded, except by `as_dict`."""

    metric: str
    settings: dict[str, Any]
    figures: Figures
    rows: dict[str, Row]
    """The counts by label, in the order of the table."""
    sentences: list[SentenceScore]
    confusions: dict[tuple[str | None, str | None], int]
    """How often a gold label met another test label, most frequent first. None means no partner."""
    rules: list[RuleScore]
    """The rules behind the test side, most mistakes first."""
    depths: dict[str, int]
    """Each row's depth in the hierarchy."""
    headline: tuple[str, ...]
    """The names of the main figures."""
    digits: int
    comparison: Comparison | None = None

    def __repr__(self) -> str:
        shown = ", ".join(f"{name} {round(self.figures[name], self.digits)}" for name in self.headline)
        return f"<Score {self.metric}: {shown}>"

    def worst(self, count: int | None = None) -> list[SentenceScore]:
        """The sentences with mistakes, worst first."""
        return sorted((s for s in self.sentences if s.loss), key=lambda sentence: -sentence.loss)[:count]

    def as_dict(self, *, errors: int = 0, confusion: bool = False, sentences: bool = False) -> dict[str, Any]:
        """What `convert score --json` prints, with the options of the same names."""
        found: dict[str, Any] = {
            "metric": self.metric,
            **self._round(self.figures),
            "settings": self.settings,
        }
        if self.rows:
            found["labels"] = {
                label: self._round(row.figures | row._asdict()) for label, row in self.rows.items()
            }
        if self.rules:
            found["rules"] = [
                {"rule": rule.origin.rule, "file": rule.origin.file, "line": rule.origin.line}
                | self._round({"made": rule.made, "right": rule.right, "precision": rule.precision})
                for rule in self.rules
            ]
        if confusion:
            found["confusion"] = [
                {"gold": gold, "test": test, "count": count}
                for (gold, test), count in self.confusions.items()
            ]
        if errors:
            found["worst"] = [self._sentence(sentence) for sentence in self.worst(errors)]
        if sentences:
            found["by_sentence"] = [self._sentence(sentence) for sentence in self.sentences]
        if self.comparison:
            other, differences, samples, seed = self.comparison
            found["versus"] = other.as_dict(errors=errors, confusion=confusion, sentences=sentences)
            found["bootstrap"] = {"samples": samples, "seed": seed, "confidence": CONFIDENCE} | {
                name: {
                    "first": self._round(first._asdict()),
                    "second": self._round(second._asdict()),
                    "difference": self._round(difference._asdict()),
                    "p": float(f"{p:.3g}"),
                }
                for name, (first, second, difference, p) in differences.items()
            }
        return found

    def _sentence(self, sentence: SentenceScore) -> dict[str, Any]:
        found = {"number": sentence.number, "id": sentence.id, **self._round(sentence.figures)}
        if sentence.words:
            return found | {
                "word_scores": [[form, round(value, self.digits)] for form, value in sentence.words]
            }
        sides = {"missing": sentence.missing, "extra": sentence.extra}
        return found | {side: [mistake.text for mistake in mistakes] for side, mistakes in sides.items()}

    def _round(self, figures: Mapping[str, float]) -> Figures:
        return {name: round(value, self.digits) for name, value in figures.items()}


class Totals:
    """Adds up one system's tallies."""

    def __init__(self, metric: Metric[Any]) -> None:
        self.metric = metric
        self.counts: list[Counts] = []
        self._sums: Counts = defaultdict(int)
        self._rows: defaultdict[str, list[float]] = defaultdict(lambda: [0, 0, 0])
        self._sentences: list[SentenceScore] = []
        self._confusions: Counter[tuple[str | None, str | None]] = Counter()
        self._verdicts: Counter[tuple[Origin, bool]] = Counter()

    def add(self, tally: Tally, sentence_id: str, failed: bool) -> None:
        counts = tally.counts
        counts.update(sentences=1, failed=int(failed))
        self.counts.append(counts)
        for name, count in counts.items():
            self._sums[name] += count
        for label, row in tally.rows.items():
            total = self._rows[label]
            total[GOLD] += row[GOLD]
            total[TEST] += row[TEST]
            total[AGREED] += row[AGREED]
        self._confusions.update(tally.confusions)
        self._verdicts.update(tally.verdicts)
        figures = self.metric.figures(counts)
        self._sentences.append(
            SentenceScore(
                len(self.counts), sentence_id, figures, tally.loss, tally.missing, tally.extra, tally.words
            )
        )

    def score(self, settings: Mapping[str, Any]) -> Score:
        metric, sums, verdicts = self.metric, self._sums, self._verdicts
        rows = {label: Row(*row) for label, row in self._rows.items() if metric.chosen(label)}
        depths = dict(metric.outline(rows))
        rules = [
            RuleScore(origin, verdicts[origin, True] + verdicts[origin, False], verdicts[origin, True])
            for origin in dict.fromkeys(origin for origin, _ in verdicts)
        ]
        sizes = {"sentences": sums["sentences"], "failed": sums["failed"]}
        return Score(
            metric.name,
            {**metric.settings, **settings},
            metric.figures(sums) | metric.row_figures(rows) | sizes,
            {label: rows[label] for label in depths},
            self._sentences,
            dict(self._confusions.most_common()),
            sorted(rules, key=lambda rule: (rule.right - rule.made, -rule.made, rule.origin.rule)),
            depths,
            metric.headline,
            metric.digits,
        )
