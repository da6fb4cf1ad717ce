"""Converting chunks in worker processes on this machine.

Each worker has a pipe of its own and one chunk at a time. So nothing can block on a full pipe, a dead
worker shows as a closed pipe, and workers end by themselves when the main process does.
"""

from __future__ import annotations

import marshal
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import chain, islice
from typing import TYPE_CHECKING, Any

from convert.engine.chunks import Chunk, Converted, Results, Settings, convert_chunk, in_process
from convert.engine.pipeline import Pipeline
from convert.model.errors import ConvertError

if TYPE_CHECKING:
    from multiprocessing.process import BaseProcess

_FEWEST_CHUNKS = 4
"""Starting workers costs more than they save on a smaller input."""
_AHEAD = 4
"""How many finished chunks for each worker may wait for an earlier one."""


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_workers(jobs: int, pipeline: Pipeline, settings: Settings, chunks: Iterator[Chunk]) -> Results:
    start = list(islice(chunks, _FEWEST_CHUNKS if jobs > 1 else 0))
    chunks = chain(start, chunks)
    if len(start) < _FEWEST_CHUNKS:
        yield from in_process(pipeline, settings, chunks)
        return
    pool = _Pool(jobs, marshal.dumps(pipeline.code), settings)
    try:
        yield from pool.convert(chunks)
    finally:
        pool.stop()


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


class _Pool:
    def __init__(self, size: int, code: bytes, settings: Settings) -> None:
        self._size = size
        self._job = code, settings
        self._workers: dict[Any, BaseProcess] = {}
        self._idle: list[Any] = []
        self._busy: dict[Any, int] = {}
        """The number of the chunk that each pipe's worker has."""

    def convert(self, chunks: Iterator[Chunk]) -> Iterator[Converted]:
        from multiprocessing.connection import wait

        finished: dict[int, Converted | ConvertError] = {}
        sent = given = 0
        waiting = next(chunks, None)
        while waiting or given < sent:
            while waiting and len(self._busy) < self._size and sent - given < self._size * _AHEAD:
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

    def _send(self, chunk: Chunk, number: int) -> None:
        pipe = self._idle.pop() if self._idle else self._start_worker()
        try:
            pipe.send(chunk)
        except OSError:
            raise self._death(pipe) from None
        self._busy[pipe] = number

    def _receive(self, pipe: Any) -> tuple[int, Converted | ConvertError]:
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
        process = context.Process(target=_work, args=(theirs, inherited, *self._job), daemon=True)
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

    def stop(self) -> None:
        for pipe, process in self._workers.items():
            process.kill()
            process.join()
            pipe.close()


def _work(pipe: Any, inherited: list[Any], code: bytes, settings: Settings) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the main process's business
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    for other in inherited:
        other.close()
    pipeline = Pipeline(marshal.loads(code))
    with suppress(EOFError, OSError):
        while True:
            chunk = pipe.recv()
            try:
                pipe.send(convert_chunk(pipeline, settings, chunk))
            except ConvertError as error:
                pipe.send(error)
