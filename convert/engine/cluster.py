"""Converting chunks on a Dask cluster. The workers need this package, but no rule files."""

import logging
import marshal
import sys
import threading
import time
from collections import deque
from collections.abc import Iterator
from concurrent.futures import CancelledError
from typing import Any

from convert.engine.chunks import Chunk, Converted, Results, Settings, convert_chunk
from convert.engine.pipeline import Pipeline
from convert.model.errors import ConvertError, UsageError
from convert.version import __version__

_CONNECT_SECONDS = 10
_SECONDS_WITHOUT_WORKERS = 60
_CHUNKS_PER_THREAD = 4

_VERSIONS = f"convert {__version__} on Python {sys.version_info.major}.{sys.version_info.minor}"
_loaded = threading.local()


def on_cluster(address: str, pipeline: Pipeline, settings: Settings, chunks: Iterator[Chunk]) -> Results:
    with _connect(address) as client:
        # A task and not scattered data, so that the scheduler can restore it when a worker is lost.
        code = client.submit(bytes, marshal.dumps(pipeline.code))
        pending: deque[Any] = deque()
        most = 0
        for number, chunk in enumerate(chunks):
            if number % 100 == 0:
                most = _CHUNKS_PER_THREAD * max(2, sum(client.nthreads().values()))
            pending.append(client.submit(_convert, _VERSIONS, code, _Parcel(settings, chunk), pure=False))
            while len(pending) >= most:
                yield _result(client, pending.popleft())
        while pending:
            yield _result(client, pending.popleft())


class _Parcel:
    """Keeps Dask from searching the chunk for tasks."""

    def __init__(self, settings: Settings, chunk: Chunk) -> None:
        self.settings = settings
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


def _result(client: Any, future: Any) -> Converted:
    last_worker_seen = time.monotonic()
    try:
        while time.monotonic() - last_worker_seen < _SECONDS_WITHOUT_WORKERS:
            try:
                converted: Converted = future.result(timeout=2)
                return converted
            except TimeoutError:
                if client.nthreads():
                    last_worker_seen = time.monotonic()
    except ConvertError:
        raise
    except (Exception, CancelledError) as error:
        hint = f"the scheduler and every worker need {_VERSIONS}"
        raise ConvertError(f"the cluster failed: {type(error).__name__}: {error}", hint=hint) from None
    raise ConvertError(f"the cluster has had no workers for {_SECONDS_WITHOUT_WORKERS} seconds")


def _convert(versions: str, code: bytes, parcel: _Parcel) -> Converted:
    if versions != _VERSIONS:
        raise UsageError(f"a worker has {_VERSIONS}, but this is {versions}")
    if getattr(_loaded, "code", None) != code:
        _loaded.pipeline, _loaded.code = Pipeline(marshal.loads(code)), code
    return convert_chunk(_loaded.pipeline, parcel.settings, parcel.chunk)
