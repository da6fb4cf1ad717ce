"""What a change of rules does over a corpus."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

from convert import formats
from convert.compiler.loading import load_pipeline, share_variants
from convert.engine.pipeline import Pipeline
from convert.formats.base import Note, Record
from convert.model.errors import UsageError
from convert.model.graph import Sentence
from convert.scoring import Score
from convert.scoring.alignment import Pair
from convert.scoring.comparing import Watcher
from convert.scoring.counting import Mistake
from convert.scoring.inputs import Reading, Source
from convert.scoring.metrics.base import Options
from convert.scoring.schemes import RuleSets, is_same_scheme
from convert.scoring.scorer import Scorer
from convert.scoring.sides import Side
from convert.scoring.totals import Wishes
from convert.workbench.changes import Change, changes
from convert.workbench.explain.stages import writes_lemmas
from convert.workbench.showing import columns, counted, excerpt
from convert.workbench.tally import Tally


def load_both(names: Sequence[str], shared: Sequence[str], own: Sequence[Sequence[str]]) -> list[Pipeline]:
    """Each rule set gets its own variants, and those of the shared ones that it declares."""
    shares = zip(names, share_variants(names, shared), own, strict=True)
    return [load_pipeline(name, [*share, *extra]) for name, share, extra in shares]


class Diff:
    """With `keep`, the results are held for scoring."""

    def __init__(self, old: Pipeline, new: Pipeline, examples: int, keep: bool) -> None:
        if old.gives_trees != new.gives_trees:
            which = "old" if old.gives_trees else "new"
            raise UsageError(f"only the {which} rules give trees", hint="both must give trees, or relations")
        if keep and old.scheme and new.scheme and not is_same_scheme(old.scheme, new.scheme):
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

    def against(
        self, gold: str, metric: str | None, align: str | None, limit: int, note: Note
    ) -> Iterator[str]:
        """The mistakes that went and came, as the scorer counts them, and the two scores."""
        old, shown = self._score(gold, metric, align, note)
        assert old.comparison
        new = old.comparison.other
        fixed, broken, gone, come = (Tally(self._examples) for _ in range(4))
        better = worse = 0
        earlier = {sentence.number: sentence for sentence in old.sentences}
        for after in new.sentences:
            before = earlier.get(after.number, after)  # rules that change words may pair them differently
            for tally, mistakes, others in (
                (fixed, before.missing, after.missing),
                (broken, after.missing, before.missing),
                (gone, before.extra, after.extra),
                (come, after.extra, before.extra),
            ):
                for mistake in _without(mistakes, others):
                    kind = mistake.label + (f"  ({mistake.origin.rule})" if mistake.origin else "")
                    tally.add(kind, after.number, shown[after.number], partial(_text, mistake))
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
        if "align" in old.settings:
            yield from dict.fromkeys([str(old.unpaired), str(new.unpaired)])
        yield from _scores(old)

    def _score(
        self, gold: str, metric: str | None, align: str | None, note: Note
    ) -> tuple[Score, dict[int, Sentence]]:
        """The comparison, and a sentence for each gold sentence's number."""
        assert self._results
        shown = {}

        def keep(pair: Pair, tally: object) -> None:
            shown[pair.number] = (pair.test or pair.gold)[0]

        sources: dict[str, Source] = {"gold": gold, "test": self._results[0], "second test": self._results[1]}
        sides = [Side(role, source, Reading(), note) for role, source in sources.items()]
        scorer = Scorer(sides, RuleSets(), metric, Options(), note)
        return scorer.score(align, Wishes(resampling=True), watcher=Watcher(keep)), shown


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
