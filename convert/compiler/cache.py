"""Keeping a compiled rule set for as long as the files that went into it are unchanged."""

import marshal
from collections.abc import Sequence
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from types import CodeType

from convert import caching
from convert.bundled import find_rules
from convert.model.errors import UsageError

_KIND = "rules-code"


def fetch(key: Sequence[object]) -> CodeType | None:
    data = caching.fetch(_KIND, key)
    if data is None:
        return None
    with suppress(OSError, ValueError, EOFError, TypeError, UsageError):
        files, lookups, code = marshal.loads(data)
        same_files = all(sha256(Path(path).read_bytes()).hexdigest() == was for path, was in files.items())
        same_imports = all(str(find_rules(name, folder)[0]) == found for name, folder, found in lookups)
        if same_files and same_imports and isinstance(code, CodeType):
            return code
    return None


def store(
    key: Sequence[object], files: dict[str, str], lookups: list[tuple[str, str, str]], code: CodeType
) -> None:
    caching.store(_KIND, key, marshal.dumps((files, lookups, code)))
