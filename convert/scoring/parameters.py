"""Parameter files in evalb's syntax: the user's own, and the bundled ones with their facts about tokens."""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from convert.bundled import rules_folder
from convert.model.errors import Place, UsageError, suggest
from convert.model.nodes import Word

_NUMBER_KEYS = ("LABELED", "CUTOFF_LEN", "DEBUG", "MAX_ERROR")
_EVALB_KEYS = {
    **dict.fromkeys(_NUMBER_KEYS, 1),
    **dict.fromkeys(("DELETE_LABEL", "DELETE_LABEL_FOR_LENGTH", "DELETE_WORD", "QUOTE_LABEL"), 1),
    **dict.fromkeys(("EQ_LABEL", "EQ_WORD"), 2),
}
_TOKEN_KEYS = {
    **dict.fromkeys(("PUNCTUATION_UPOS", "OTHER_UPOS", "PUNCTUATION_TAG", "PUNCTUATION_RELATION")),
    "QUOTE_WORD": None,
    "ESCAPE": 2,
}


class Parameters(NamedTuple):
    """What an evalb parameter file says. The defaults are those of an empty one."""

    labelled: bool = True
    cutoff: int = 40
    deleted: frozenset[str] = frozenset()
    deleted_for_length: frozenset[str] = frozenset()
    same_label: Mapping[str, str] = {}
    same_word: Mapping[str, str] = {}
    deleted_words: frozenset[str] = frozenset()
    quote_labels: frozenset[str] = frozenset()


class Tokens(NamedTuple):
    """Which words are punctuation, and how treebanks escape characters."""

    universal_tags: frozenset[str]
    other_universal_tags: frozenset[str]
    tags: frozenset[str]
    relations: frozenset[str]
    escapes: Mapping[str, str]
    escaped: re.Pattern[str]
    """Finds any of the escapes."""
    quotes: frozenset[str]
    """The words to which evalb's QUOTE_LABEL applies."""

    def is_punctuation(self, word: Word, relation: str = "") -> bool:
        # That column may also hold a coarse tag of the treebank's own, which decides only if it is known.
        if word.upos in self.other_universal_tags:
            return False
        if word.upos in self.universal_tags or word.upos in self.tags:
            return True
        if word.tag:
            return word.tag in self.tags or word.tag in self.universal_tags
        return relation in self.relations

    def unescape(self, form: str) -> str:
        if not self.escaped.search(form):
            return form
        for escape, character in self.escapes.items():
            form = form.replace(escape, character)
        return form


def bundled_file(name: str) -> Path:
    return rules_folder() / "schemes" / name


@cache
def tokens() -> Tokens:
    lines = _read(bundled_file("tokens.prm"), _TOKEN_KEYS)
    escapes = {values[0]: values[1] for values in lines["ESCAPE"]}
    return Tokens(
        _values(lines["PUNCTUATION_UPOS"]),
        _values(lines["OTHER_UPOS"]),
        _values(lines["PUNCTUATION_TAG"]),
        _values(lines["PUNCTUATION_RELATION"]),
        escapes,
        re.compile("|".join(map(re.escape, escapes))),
        _values(lines["QUOTE_WORD"]),
    )


def bundled_lists(name: str, keys: Iterable[str]) -> list[frozenset[str]]:
    """The values of each key, in a bundled file that has no other keys."""
    return list(map(_values, _read(bundled_file(name), dict.fromkeys(keys)).values()))


def read_parameters(path: Path) -> Parameters:
    lines = _read(path, _EVALB_KEYS)
    numbers = {key: int(lines[key][-1][0]) for key in _NUMBER_KEYS if lines[key]}
    return Parameters(
        bool(numbers.get("LABELED", 1)),
        numbers.get("CUTOFF_LEN", Parameters().cutoff),
        _values(lines["DELETE_LABEL"]),
        _values(lines["DELETE_LABEL_FOR_LENGTH"]),
        _classes(lines["EQ_LABEL"]),
        _classes(lines["EQ_WORD"]),
        _values(lines["DELETE_WORD"]),
        _values(lines["QUOTE_LABEL"]),
    )


def _read(path: Path, keys: Mapping[str, int | None]) -> dict[str, list[list[str]]]:
    """The values on each line, by key. `keys` says how many each one takes."""
    try:
        text = path.read_text(encoding="utf-8-sig")
    except OSError as error:
        raise UsageError(f"cannot read the parameter file: {error.strerror}", Place(str(path))) from None
    except UnicodeError:
        raise UsageError("cannot read the parameter file: it is not UTF-8", Place(str(path))) from None
    lines: dict[str, list[list[str]]] = {key: [] for key in keys}
    for number, line in enumerate(text.splitlines(), 1):
        key, *values = line.split() or ["#"]
        if key.startswith("#"):
            continue
        place = Place(str(path), number, line.index(key) + 1, len(key), line)
        if key not in keys:
            raise UsageError(f"unknown parameter '{key}'", place, suggest(key, keys, "parameters"))
        if keys[key] not in (None, len(values)):
            raise UsageError(f"{key} has {len(values)} values", place, f"it takes {keys[key]}")
        if key in _NUMBER_KEYS and not (values[0].isdecimal() and len(values[0]) < 10):
            raise UsageError(f"{key} takes a whole number", place)
        lines[key].append(values)
    return lines


def _values(lines: list[list[str]]) -> frozenset[str]:
    return frozenset(value for line in lines for value in line)


def _classes(pairs: list[list[str]]) -> dict[str, str]:
    """Map each name to one member of its class of equal names."""
    same: dict[str, str] = {}
    for first, second in pairs:
        kept, merged = same.setdefault(first, first), same.setdefault(second, second)
        same = {name: kept if member == merged else member for name, member in same.items()}
    return same
