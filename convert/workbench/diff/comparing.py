"""Converting each sentence with two rule sets, and counting the differences."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from convert import formats
from convert.compiler.loading import load_pipeline, share_variants
from convert.engine.pipeline import Pipeline
from convert.formats.base import Record
from convert.model.errors import UsageError
from convert.model.graph import Sentence
from convert.scoring.schemes import is_same_scheme
from convert.workbench.diff.changes import Change, changes
from convert.workbench.diff.packing import Waiting
from convert.workbench.showing import counted, excerpt
from convert.workbench.tally import Tally


def load_both(names: Sequence[str], shared: Sequence[str], own: Sequence[Sequence[str]]) -> list[Pipeline]:
    """Each rule set gets its own variants, and those of the shared ones that it declares."""
    shares = zip(names, share_variants(names, shared), own, strict=True)
    return [load_pipeline(name, [*share, *extra]) for name, share, extra in shares]


class Results(NamedTuple):
    old: Waiting
    new: Waiting


class Differences:
    def __init__(self, examples: int) -> None:
        self.changes = Tally(examples)
        self.sentences = self.changed = 0
        self.results = Results(Waiting(), Waiting())

    def merge(self, later: "Differences") -> None:
        self.changes.merge(later.changes)
        self.sentences += later.sentences
        self.changed += later.changed
        self.results.old.extend(later.results.old)
        self.results.new.extend(later.results.new)

    def report(self, limit: int) -> Iterator[str]:
        yield f"{self.changed:,} of {counted(self.sentences, 'sentence')} changed"
        yield from self.changes.lines("Changes", limit)


class Diff:
    """With `keep`, the results are held for scoring."""

    def __init__(self, old: Pipeline, new: Pipeline, keep: bool) -> None:
        if old.gives_trees != new.gives_trees:
            which = "old" if old.gives_trees else "new"
            raise UsageError(f"only the {which} rules give trees", hint="both must give trees, or relations")
        if keep and old.scheme and new.scheme and not is_same_scheme(old.scheme, new.scheme):
            cause = f"the old rules give {old.scheme.name}, and the new give {new.scheme.name}"
            raise UsageError(cause, hint="one gold file cannot judge both")
        self._pipelines = old, new
        self._keep = keep
        self.needs_one_process = keep and old.gives_trees
        """Trees that are held cannot be sent to another."""

    def add(self, differences: Differences, number: int, record: Record) -> None:
        old, new = (one.convert(formats.parse(record, one.input_scheme)) for one in self._pipelines)
        found = list(changes(old, new, by_lemma=all(one.writes_lemmas for one in self._pipelines)))
        differences.sentences += 1
        differences.changed += bool(found)
        for change in found:
            differences.changes.add(change.kind, number, new, partial(_describe, change, new))
        if self._keep:
            differences.results.old.append(old)
            differences.results.new.append(new)


def _describe(change: Change, sentence: Sentence) -> tuple[str, ...]:
    return (excerpt(sentence, change.positions), *change.lines)
