"""What a change of rules does over a corpus."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

from convert import formats
from convert.compiler.loading import load_pipeline
from convert.engine.pipeline import Pipeline
from convert.formats.base import Note, Record
from convert.language.loader import load_program
from convert.model.errors import UsageError
from convert.model.graph import Sentence
from convert.scoring import Score, score
from convert.scoring.counting import Mistake
from convert.workbench.changes import Change, changes
from convert.workbench.explain.stages import writes_lemmas
from convert.workbench.showing import columns, counted, excerpt
from convert.workbench.tally import Tally


def load_both(names: Sequence[str], shared: Sequence[str], own: Sequence[Sequence[str]]) -> list[Pipeline]:
    """Each rule set gets its own variants, and those of the shared ones that it declares."""
    declared = [load_program(name).variants if shared else {} for name in names]
    unknown = [variant for variant in shared if not any(variant in known for known in declared)]
    return [
        load_pipeline(name, [*(variant for variant in shared if variant in known), *unknown, *extra])
        for name, known, extra in zip(names, declared, own, strict=True)
    ]


class Diff:
    """With `keep`, the results are held for scoring."""

    def __init__(self, old: Pipeline, new: Pipeline, examples: int, keep: bool) -> None:
        if old.gives_trees != new.gives_trees:
            which = "old" if old.gives_trees else "new"
            raise UsageError(f"only the {which} rules give trees", hint="both must give trees, or relations")
        if keep and old.scheme and new.scheme and old.scheme.name != new.scheme.name:
            cause = f"the old rules give {old.scheme.name}, and the new give {new.scheme.name}"
            raise UsageError(cause, hint="one gold file cannot judge both")
        self._pipelines = old, new
        self._examples = examples
        self._changes = Tally(examples)
        self._sentences = self._changed = 0
        self._results: tuple[list[Sentence], list[Sentence]] | None = ([], []) if keep else None

    def add(self, number: int, record: Record) -> None:
        old, new = (one.convert(formats.parse(record, one.input_scheme)) for one in self._pipelines)
        found = list(changes(old, new, all(map(writes_lemmas, self._pipelines))))
        self._sentences += 1
        self._changed += bool(found)
        for change in found:
            self._changes.add(change.kind, number, new, partial(_describe, change, new))
        if self._results:
            self._results[0].append(old)
            self._results[1].append(new)

    def report(self, limit: int) -> Iterator[str]:
        yield f"{self._changed:,} of {counted(self._sentences, 'sentence')} changed"
        yield from self._changes.lines("Changes", limit)

    def against(self, gold: str, metric: str | None, limit: int, note: Note) -> Iterator[str]:
        """The mistakes that went and came, as the scorer counts them, and the two scores."""
        assert self._results
        old = score(gold, self._results[0], versus=self._results[1], metric=metric, note=note)
        assert old.comparison
        new = old.comparison.other
        fixed, broken, gone, come = (Tally(self._examples) for _ in range(4))
        better = worse = 0
        for before, after, sentence in zip(old.sentences, new.sentences, self._results[1], strict=True):
            for tally, mistakes, others in (
                (fixed, before.missing, after.missing),
                (broken, after.missing, before.missing),
                (gone, before.extra, after.extra),
                (come, after.extra, before.extra),
            ):
                for mistake in _without(mistakes, others):
                    kind = mistake.label + (f"  ({mistake.origin.rule})" if mistake.origin else "")
                    tally.add(kind, before.number, sentence, partial(_text, mistake))
            better += after.loss < before.loss
            worse += after.loss > before.loss
        yield from fixed.lines("Fixed (in the gold data, and now found)", limit)
        yield from broken.lines("Broken (in the gold data, and no longer found)", limit)
        yield from gone.lines("Wrong, and gone", limit)
        yield from come.lines("Wrong, and new", limit)
        counts = [f"{tally.counts.total():,}" for tally in (fixed, broken, gone, come)]
        yield ""
        yield "{} fixed, {} broken; {} wrong and gone, {} wrong and new".format(*counts)
        yield f"{counted(better, 'sentence')} better and {worse:,} worse, by the metric {old.metric}"
        yield from _scores(old)


def _describe(change: Change, sentence: Sentence) -> tuple[str, ...]:
    return (excerpt(sentence, change.positions), *change.lines)


def _without(mistakes: list[Mistake], others: list[Mistake]) -> Iterator[Mistake]:
    left = Counter(mistake.text for mistake in others)
    for mistake in mistakes:
        left[mistake.text] -= 1
        if left[mistake.text] < 0:
            yield mistake


def _text(mistake: Mistake) -> tuple[str, ...]:
    return (mistake.text,)


def _scores(old: Score) -> Iterator[str]:
    assert old.comparison
    rows = [("", "old", "new", "change", "p")]
    for name in old.headline:
        before, after, digits = old.figures[name], old.comparison.other.figures[name], old.digits
        p = old.comparison.differences[name].p
        rows.append(
            (name, f"{before:.{digits}f}", f"{after:.{digits}f}", f"{after - before:+.{digits}f}", f"{p:.3f}")
        )
    return columns(rows)
