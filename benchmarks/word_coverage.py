"""Count the words that appear in some relation. The benchmarks of the GR rule sets share this."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from convert import Graph, Word


@dataclass
class Coverage:
    counted: int = 0
    """The words that should be in a relation."""
    missing: list[tuple[Graph, Word]] = field(default_factory=list)
    """Those of them that are not."""
    left_out: Counter[str] = field(default_factory=Counter)
    """The words that were not counted, by reason."""

    @property
    def percent(self) -> float:
        return 100 * (1 - len(self.missing) / self.counted) if self.counted else 0.0

    def __str__(self) -> str:
        left_out = ", ".join(f"{reason} {count}" for reason, count in sorted(self.left_out.items()))
        return f"{self.percent:.2f}% of {self.counted} words (left out: {left_out})"


def has_no_letter_or_digit(word: Word) -> bool:
    return not any(character.isalnum() for character in word.form)


def word_coverage(
    graphs: Iterable[Graph],
    is_punctuation: Callable[[Word], bool] = has_no_letter_or_digit,
    omitted: Callable[[Graph, Word], str | None] = lambda graph, word: None,
) -> Coverage:
    """A word is covered if it fills a slot of any kind, itself and not merely by its spelling.

    Punctuation and one-word sentences are left out. So is a word for which `omitted` names a kind that the
    scheme omits, whether or not it is in a relation.
    """
    coverage = Coverage()
    for graph in graphs:
        words = [word for word in graph.words if not is_punctuation(word)]
        slots = (value for relation in graph.relations for value in relation.args)
        covered = {value.position for value in slots if isinstance(value, Word)}
        for word in words:
            if reason := "one-word sentence" if len(words) == 1 else omitted(graph, word):
                coverage.left_out[reason] += 1
                continue
            coverage.counted += 1
            if word.position not in covered:
                coverage.missing.append((graph, word))
    return coverage
