"""Who does the work on a corpus: this process, workers on this machine, or a cluster."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, closing
from typing import NamedTuple, TypeVar

from convert.batch.workers import in_workers

Work = TypeVar("Work")
Result = TypeVar("Result")


class Workforce(NamedTuple):
    jobs: int | None = None
    """The number of processes. None is one a core."""
    scheduler: str | None = None
    """The address of a Dask cluster, which then does all the work."""

    def results(
        self, task: Callable[[Work], Result], chunks: Iterable[Work]
    ) -> AbstractContextManager[Iterator[Result]]:
        """The task's result for each chunk, in order. Leaving the `with` block ends the workers.

        The task, the chunks and the results must be fit for pickling. A task reaches each worker once. A
        `ConvertError` that it raises is raised here, in its turn.
        """
        if self.scheduler:
            from convert.batch.cluster import on_cluster

            return closing(on_cluster(self.scheduler, task, iter(chunks)))
        return closing(in_workers(self.jobs or available_cores(), task, iter(chunks)))


THIS_PROCESS = Workforce(jobs=1)


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
