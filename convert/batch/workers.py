"""Running a task on chunks in worker processes on this machine.

Each worker has a pipe of its own and one chunk at a time. So nothing can block on a full pipe, a dead
worker shows as a closed pipe, and workers end by themselves when the main process does.
"""

from __future__ import annotations

import signal
import sys
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, contextmanager, suppress
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar

from convert.model.errors import ConvertError

if TYPE_CHECKING:
    from multiprocessing.process import BaseProcess

Work = TypeVar("Work")
Result = TypeVar("Result")

_FEWEST_CHUNKS = 4
"""Starting workers costs more than they save on a smaller input."""
_AHEAD = 4
"""How many finished chunks for each worker may wait for an earlier one."""


def in_workers(
    jobs: int, task: Callable[[Work], Result], chunks: Iterator[Work]
) -> Generator[Result, None, None]:
    if jobs == 1:
        yield from map(task, chunks)
        return
    source = _Source(chunks)
    start = list(islice(source, _FEWEST_CHUNKS))
    if len(start) < _FEWEST_CHUNKS:
        yield from map(task, start)
    else:
        with closing(_Pool(jobs, task)) as pool:
            yield from pool.results(chain(start, source))
    if source.fault:
        raise source.fault


class _Source(Generic[Work]):
    """Chunks are read ahead. A fault in reading waits here, so that earlier results and faults come first."""

    def __init__(self, chunks: Iterator[Work]) -> None:
        self._chunks = chunks
        self.fault: ConvertError | None = None

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> Work:
        try:
            return next(self._chunks)
        except ConvertError as fault:
            self.fault = fault
            raise StopIteration from None


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Starting a process runs fork handlers and destructors, in which Python would swallow a Ctrl-C."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class _Pool(Generic[Work, Result]):
    def __init__(self, size: int, task: Callable[[Work], Result]) -> None:
        self._size = size
        self._task = task
        self._workers: dict[Any, BaseProcess] = {}
        self._idle: list[Any] = []
        self._busy: dict[Any, int] = {}
        """The number of the chunk that each pipe's worker has."""

    def results(self, chunks: Iterator[Work]) -> Iterator[Result]:
        from multiprocessing.connection import wait

        finished: dict[int, Result | ConvertError] = {}
        sent = given = 0
        waiting = next(chunks, None)
        while waiting is not None or given < sent:
            while waiting is not None and self._has_room(unanswered=sent - given):
                self._send(waiting, sent)
                sent += 1
                waiting = next(chunks, None)
            if given in finished:
                result = finished.pop(given)
                given += 1
                if isinstance(result, ConvertError):
                    raise result
                yield result
            else:
                finished.update(self._receive(pipe) for pipe in wait(list(self._busy)))

    def _has_room(self, unanswered: int) -> bool:
        return len(self._busy) < self._size and unanswered < self._size * _AHEAD

    def _send(self, chunk: Work, number: int) -> None:
        pipe = self._idle.pop() if self._idle else self._start_worker()
        try:
            pipe.send(chunk)
        except OSError:
            raise self._death(pipe) from None
        self._busy[pipe] = number

    def _receive(self, pipe: Any) -> tuple[int, Result | ConvertError]:
        try:
            result = pipe.recv()
        except (EOFError, OSError):
            raise self._death(pipe) from None
        self._idle.append(pipe)
        return self._busy.pop(pipe), result

    @_interrupts_held()
    def _start_worker(self) -> Any:
        import multiprocessing

        forks = sys.platform == "linux"
        context: Any = multiprocessing.get_context("fork" if forks else "spawn")
        ours, theirs = context.Pipe()
        inherited = [ours, *self._workers] if forks else []
        process = context.Process(target=_work, args=(theirs, inherited, self._task), daemon=True)
        process.start()
        self._workers[ours] = process
        theirs.close()
        return ours

    def _death(self, pipe: Any) -> ConvertError:
        process = self._workers[pipe]
        process.join(1)
        status = process.exitcode or 0
        how = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
        return ConvertError(f"a worker process {how}", hint="if memory is short, try --jobs 1")

    def close(self) -> None:
        for pipe, process in self._workers.items():
            process.kill()
            process.join()
            pipe.close()


def _work(pipe: Any, inherited: list[Any], task: Callable[[Work], Result]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the main process's business
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    for other in inherited:
        other.close()
    with suppress(EOFError, OSError):
        while True:
            chunk = pipe.recv()
            try:
                pipe.send(task(chunk))
            except ConvertError as error:
                pipe.send(error)
