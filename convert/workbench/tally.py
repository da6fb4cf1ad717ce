"""Counting things by kind, and keeping the shortest sentences as examples."""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple

from convert.model.graph import Sentence
from convert.workbench.showing import counted


class Sample(NamedTuple):
    length: int
    number: int
    lines: tuple[str, ...]


class Tally:
    def __init__(self, examples: int) -> None:
        self.counts: Counter[str] = Counter()
        self._examples = examples
        self._samples: dict[str, list[Sample]] = {}

    def add(
        self, kind: str, number: int, sentence: Sentence, describe: Callable[[], tuple[str, ...]]
    ) -> None:
        """`describe` is called only if the sentence is kept as an example."""
        self.add_by_length(kind, number, len(sentence.words), describe)

    def add_by_length(
        self, kind: str, number: int, length: int, describe: Callable[[], tuple[str, ...]]
    ) -> None:
        self.counts[kind] += 1
        samples = self._samples.setdefault(kind, [])
        is_better = len(samples) < self._examples or (samples and length < samples[-1].length)
        if is_better and all(sample.number != number for sample in samples):
            samples[:] = sorted([*samples, Sample(length, number, describe())])[: self._examples]

    def merge(self, later: "Tally") -> None:
        self.counts.update(later.counts)
        for kind, samples in later._samples.items():
            self._samples[kind] = sorted([*self._samples.get(kind, []), *samples])[: self._examples]

    def lines(self, heading: str, limit: int, name: Callable[[str], str] = str) -> Iterator[str]:
        """The most frequent kinds under a heading; all of them if the limit is 0."""
        if not self.counts:
            return
        yield from ("", f"{heading}: {self.counts.total():,}")
        ranked = sorted(self.counts, key=lambda kind: (-self.counts[kind], kind))
        shown = ranked[: limit or None]
        width = len(f"{self.counts[ranked[0]]:,}") + 2
        for kind in shown:
            yield f"{self.counts[kind]:>{width},}  {name(kind)}"
            for _, number, (first, *rest) in self._samples[kind]:
                yield f"{'':{width}}    sentence {number}: {first}"
                yield from (f"{'':{width}}      {line}" for line in rest)
        if left := ranked[len(shown) :]:
            count = sum(self.counts[kind] for kind in left)
            yield f"{count:>{width},}  of {counted(len(left), 'more kind')}; --top 0 shows all"
