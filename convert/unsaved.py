"""Reading a rule file or a lexicon, whose latest text may be in an editor and not on disk."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

_texts: ContextVar[Mapping[Path, str] | None] = ContextVar("unsaved", default=None)


@contextmanager
def unsaved_texts(texts: Mapping[Path, str]) -> Iterator[None]:
    """Let these texts stand for the files with these resolved paths."""
    before = _texts.set(texts)
    try:
        yield
    finally:
        _texts.reset(before)


def content_of(path: Path) -> bytes:
    texts = _texts.get()
    if texts and path.resolve() in texts:
        return texts[path.resolve()].encode(errors="replace")
    return path.read_bytes()
