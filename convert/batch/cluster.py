"""Running a task on chunks on a Dask cluster. The workers need this package, but no rule files."""

import logging
import pickle
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import CancelledError
from typing import Any, TypeVar

from convert.model.errors import ConvertError, UsageError
from convert.version import __version__

Work = TypeVar("Work")
Result = TypeVar("Result")

_CONNECT_SECONDS = 10
_SECONDS_WITHOUT_WORKERS = 60
_CHUNKS_PER_THREAD = 4

_VERSIONS = f"convert {__version__} on Python {sys.version_info.major}.{sys.version_info.minor}"
_loaded = threading.local()


def on_cluster(
    address: str, task: Callable[[Work], Result], chunks: Iterator[Work]
) -> Generator[Result, None, None]:
    with _connect(address) as client:
        # Submitted and not scattered, so that the scheduler can restore it when a worker is lost.
        packed_task = client.submit(bytes, pickle.dumps(task))
        pending: deque[Any] = deque()
        most = 0
        for number, chunk in enumerate(chunks):
            if number % 100 == 0:
                most = _CHUNKS_PER_THREAD * max(2, sum(client.nthreads().values()))
            pending.append(client.submit(_work, _VERSIONS, packed_task, _Parcel(chunk), pure=False))
            while len(pending) >= most:
                yield _result(client, pending.popleft())
        while pending:
            yield _result(client, pending.popleft())


class _Parcel:
    """Keeps Dask from searching the chunk for tasks."""

    def __init__(self, chunk: object) -> None:
        self.chunk = chunk


def _connect(address: str) -> Any:
    try:
        import distributed
    except ImportError:
        hint = "install this package with its 'cluster' extra"
        raise UsageError("--scheduler needs dask.distributed", hint=hint) from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    connect: Any = distributed.Client
    try:
        return connect(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise UsageError(f"cannot reach a scheduler at {address}: {error}") from None


def _result(client: Any, future: Any) -> Any:
    last_worker_seen = time.monotonic()
    try:
        while time.monotonic() - last_worker_seen < _SECONDS_WITHOUT_WORKERS:
            try:
                return future.result(timeout=2)
            except TimeoutError:
                if client.nthreads():
                    last_worker_seen = time.monotonic()
    except ConvertError:
        raise
    except (Exception, CancelledError) as error:
        hint = f"the scheduler and every worker need {_VERSIONS}"
        raise ConvertError(f"the cluster failed: {type(error).__name__}: {error}", hint=hint) from None
    raise ConvertError(f"the cluster has had no workers for {_SECONDS_WITHOUT_WORKERS} seconds")


def _work(versions: str, packed_task: bytes, parcel: _Parcel) -> object:
    if versions != _VERSIONS:
        raise UsageError(f"a worker has {_VERSIONS}, but this is {versions}")
    if getattr(_loaded, "packed_task", None) != packed_task:
        _loaded.task, _loaded.packed_task = pickle.loads(packed_task), packed_task
    return _loaded.task(parcel.chunk)
