"""The result of scoring."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import Any, NamedTuple

from convert.model.nodes import Origin
from convert.scoring.alignment import Pair, Unpaired
from convert.scoring.causes.ranking import Cause
from convert.scoring.counting import Figures, Mistake, Row, Tally, percent
from convert.scoring.statistics.bootstrap import CONFIDENCE, Difference
from convert.scoring.statistics.entropy import PerBit

PER_BIT_DIGITS = 4


class SentenceScore(NamedTuple):
    number: int
    """Counts the gold sentences from 1."""
    id: str
    figures: Figures
    loss: float
    """The number of mistakes or edits, or the similarity lost."""
    missing: list[Mistake]
    extra: list[Mistake]
    words: list[tuple[str, float]]
    """Each word with its score, under leaf-ancestor."""

    @classmethod
    def of(cls, pair: Pair, tally: Tally, figures: Figures) -> "SentenceScore":
        missing = [item.as_mistake() for item in tally.missing]
        extra = [item.as_mistake() for item in tally.extra]
        return cls(pair.number, pair.id, figures, tally.loss, missing, extra, tally.words)


class RuleScore(NamedTuple):
    origin: Origin
    made: int
    right: int

    @property
    def precision(self) -> float:
        return percent(self.right, self.made)


class Oracle(NamedTuple):
    """How well the first parses of n-best lists were chosen (Crouch et al. 2002)."""

    figure: str
    """The name of the figure that the rest is in."""
    parses: int
    lower_bound: float
    """What choosing at random would give, on average."""
    first: float
    upper_bound: float
    error_reduction: float
    """The percentage of the way from the lower bound to the upper that the first parses go."""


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
    unpaired: Unpaired = Unpaired()
    measures: tuple[str, ...] = ()
    """The figures that have a precision and a recall of their own."""
    causes: list[Cause] | None = None
    """The most points first."""
    oracle: Oracle | None = None
    per_bit: PerBit | None = None

    def __repr__(self) -> str:
        shown = ", ".join(f"{name} {round(self.figures[name], self.digits)}" for name in self.headline)
        return f"<Score {self.metric}: {shown}>"

    def worst(self, count: int | None = None) -> list[SentenceScore]:
        """The sentences with mistakes, worst first."""
        return worst_first(self.sentences)[:count]

    def as_dict(self, *, errors: int = 0, confusion: bool = False, sentences: bool = False) -> dict[str, Any]:
        """What `convert score --json` prints, with the options of the same names."""
        found: dict[str, Any] = {
            "metric": self.metric,
            **self._round(self.figures),
            "settings": self.settings,
            "unpaired": asdict(self.unpaired),
            **self._wished_for(),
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

    def _wished_for(self) -> dict[str, Any]:
        found: dict[str, Any] = {}
        if self.oracle:
            figures = self.oracle._asdict()
            found["oracle"] = {"figure": figures.pop("figure"), **self._round(figures)}
        if self.per_bit:
            model, entropy, rates = self.per_bit
            rounded = {name: round(value, PER_BIT_DIGITS) for name, value in rates.items()}
            found["per_bit"] = {"model": model, "entropy": round(entropy, self.digits), **rounded}
        if self.causes is not None:
            found["causes"] = [_cause(cause, self.digits) for cause in self.causes]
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


def worst_first(sentences: Iterable[SentenceScore]) -> list[SentenceScore]:
    """Those with mistakes."""
    return sorted((sentence for sentence in sentences if sentence.loss), key=lambda sentence: -sentence.loss)


def _cause(cause: Cause, digits: int) -> dict[str, Any]:
    found = cause._asdict()
    del found["cases"]
    examples = [example._asdict() for example in cause.examples]
    return found | {"points": round(cause.points, digits), "examples": examples}
