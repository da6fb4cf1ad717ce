"""Keeping compiled rule sets, and the parser for rules, between runs.

An entry holds code, so it is used only if nobody but this user can have written it. Any fault,
from a damaged entry to a full disk, just means making it again.
"""

import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path

_MAX_ENTRIES = 200
_DIGEST_SIZE = 32


def _is_private(status: os.stat_result) -> bool:
    return sys.platform == "win32" or (status.st_uid == os.getuid() and not status.st_mode & 0o022)


def _folder() -> Path:
    base = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    folder = Path(os.environ.get("CONVERT_CACHE") or os.path.join(base, "treeconvert"))
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if not _is_private(folder.stat()):
        raise PermissionError(folder)
    return folder


@cache
def _code_digest() -> str:
    """Of the code that writes and runs entries."""
    package = Path(__file__).parent
    digest = sha256()
    for pattern in ("grammar.lark", "language/**/*.py", "compiler/**/*.py", "engine/**/*.py", "model/*.py"):
        for path in sorted(package.glob(pattern)):
            digest.update(path.read_bytes())
    return digest.hexdigest()


def _entry(kind: str, key: Sequence[object]) -> Path:
    """The file for a key, which also depends on Python and on our own code."""
    digest = sha256(repr((sys.version, _code_digest(), key)).encode(errors="surrogatepass"))
    return _folder() / f"{digest.hexdigest()[:32]}.{kind}"


def fetch(kind: str, key: Sequence[object]) -> bytes | None:
    with suppress(OSError, ValueError), _entry(kind, key).open("rb") as file:
        digest, data = file.read(_DIGEST_SIZE), file.read()
        if _is_private(os.fstat(file.fileno())) and sha256(data).digest() == digest:
            return data
    return None


def store(kind: str, key: Sequence[object], data: bytes) -> None:
    """The oldest entries of this kind make room."""
    from tempfile import mkstemp

    with suppress(OSError):
        entry = _entry(kind, key)
        handle, temporary = mkstemp(dir=entry.parent)
        try:
            with open(handle, "wb") as file:
                file.write(sha256(data).digest() + data)
            os.replace(temporary, entry)
        finally:
            Path(temporary).unlink(missing_ok=True)
        entries = sorted(entry.parent.glob(f"*{entry.suffix}"), key=lambda path: path.stat().st_mtime)
        for old in entries[:-_MAX_ENTRIES]:
            old.unlink()
