"""Judging a change of rules against gold data."""

from collections import Counter
from collections.abc import Iterator
from functools import partial

from convert.formats.base import Note
from convert.scoring import Score
from convert.scoring.alignment import Pair
from convert.scoring.comparing import Watcher
from convert.scoring.counting import Mistake
from convert.scoring.inputs import Reading, Source
from convert.scoring.metrics.base import Options
from convert.scoring.schemes import RuleSets
from convert.scoring.scorer import Scorer
from convert.scoring.sides import Side
from convert.scoring.totals import Wishes
from convert.workbench.diff.comparing import Results
from convert.workbench.showing import columns, counted
from convert.workbench.tally import Tally


def against_gold(
    results: Results, gold: str, metric: str | None, align: str | None, limit: int, examples: int, note: Note
) -> Iterator[str]:
    """The mistakes that went and came, as the scorer counts them, and the two scores."""
    old, lengths = _score(results, gold, metric, align, note)
    assert old.comparison
    new = old.comparison.other
    fixed, broken, gone, come = (Tally(examples) for _ in range(4))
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
                kind = mistake.label
                if mistake.origin:
                    kind += f"  ({mistake.origin.rule})"
                tally.add_by_length(kind, after.number, lengths[after.number], partial(_text, mistake))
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
    results: Results, gold: str, metric: str | None, align: str | None, note: Note
) -> tuple[Score, dict[int, int]]:
    """The comparison, and the length of a sentence for each gold sentence's number."""
    lengths = {}

    def keep(pair: Pair, tally: object) -> None:
        lengths[pair.number] = len((pair.test or pair.gold)[0].words)

    sources: dict[str, Source] = {"gold": gold, "test": results.old, "second test": results.new}
    sides = [Side(role, source, Reading(), note) for role, source in sources.items()]
    scorer = Scorer(sides, RuleSets(), metric, Options(), note)
    return scorer.score(align, Wishes(resampling=True), watcher=Watcher(keep)), lengths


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
