"""Regular expressions: Python's, and Java's as Tregex has them.

Java's are rewritten for `re`. Those that it cannot take go to the `regex` package, which is slow to import.
"""

import re
import warnings
from typing import cast

from convert.model.errors import Place, RuleError

_FOR_REGEX_PACKAGE = "(?V1)(?-f)"
"""Set operations, and case folding of single characters only."""

_PIECE = re.compile(
    r"""\\Q(?P<quoted>.*?)(?:\\E|\Z)
      | \\(?P<property>[pP])(?:\{(?P<long_name>[^}]*)\}|(?P<short_name>\w))
      | \\x\{(?P<hexadecimal>[0-9a-fA-F]{1,6})\}
      | \\0(?P<octal>[0-3]?[0-7]{1,2})
      | \\c(?P<control>.)
      | \\k<(?P<group>\w+)>
      | \\. | \[\^?\]? | && | .""",
    re.VERBOSE | re.DOTALL,
)
_FLAGS = re.compile(r"\(\?([a-zA-Z]*)(?:-[a-zA-Z]*)?[:)]")

_ASCII_CLASSES = {"d": "0-9", "w": "a-zA-Z0-9_", "s": r" \t\n\x0b\f\r"}
_SPACE_CLASSES = {
    "h": r" \t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000",
    "v": r"\n\x0b\f\r\x85\u2028\u2029",
}
_OTHER_ESCAPES = {r"\z": r"\Z", r"\Z": "$", r"\e": r"\x1b", r"\G": "^"}
_NAMED_CLASSES = {
    "Lower": "a-z",
    "Upper": "A-Z",
    "Alpha": "a-zA-Z",
    "Digit": "0-9",
    "Alnum": "a-zA-Z0-9",
    "XDigit": "0-9a-fA-F",
    "Punct": r"!-/:-@\[-`{-~",
    "Graph": "!-~",
    "Print": " -~",
    "Blank": r" \t",
    "Space": _ASCII_CLASSES["s"],
    "Cntrl": r"\x00-\x1f\x7f",
    "ASCII": r"\x00-\x7f",
    "javaLowerCase": r"\p{Lowercase}",
    "javaUpperCase": r"\p{Uppercase}",
    "javaWhitespace": r"\p{White_Space}",
    "javaLetter": r"\p{L}",
    "javaDigit": r"\p{Nd}",
    "javaLetterOrDigit": r"\p{L}\p{Nd}",
}


def compile_regex(source: str) -> re.Pattern[str]:
    """What `from_java` or `from_python_or_java` has given."""
    if not source.startswith(_FOR_REGEX_PACKAGE):
        return re.compile(source)
    import regex

    return cast(re.Pattern[str], regex.compile(source))


def from_python_or_java(written: str, place: Place, settle_doubt_as_java: bool = False) -> str:
    """Python's reading, if it has one. It is in doubt about `[[a]b]` and `[a&&b]`, Java's sets."""
    if _python_takes(written, with_doubt=not settle_doubt_as_java):
        return written
    return from_java(written, place)


def from_java(written: str, place: Place) -> str:
    translation = _Translation(written)
    if not translation.has_set_operations and _python_takes(translation.source):
        return translation.source
    import regex

    source = _FOR_REGEX_PACKAGE + translation.source
    try:
        regex.compile(source)
    except regex.error as error:
        raise RuleError(f"bad regular expression: {getattr(error, 'msg', error)}", place) from None
    except (OverflowError, RecursionError, ValueError):
        raise RuleError("bad regular expression: it is too large", place) from None
    return source


def _python_takes(source: str, with_doubt: bool = False) -> bool:
    with warnings.catch_warnings():
        if not with_doubt:
            warnings.simplefilter("error", FutureWarning)
        try:
            re.compile(source)
        except (re.error, OverflowError, RecursionError, FutureWarning):
            return False
    return True


class _Translation:
    """A regular expression of Java's, in Python's syntax."""

    def __init__(self, written: str) -> None:
        flags = "".join(_FLAGS.findall(written))
        self._classes = _SPACE_CLASSES if "U" in flags else _SPACE_CLASSES | _ASCII_CLASSES
        self._open_sets = 0
        self.has_set_operations = False
        self.source = _python_groups("".join(map(self._piece, _PIECE.finditer(written))))
        needs_unicode = "u" in flags.lower() or re.search(r"\\[pPbB]", self.source)
        if "i" in flags and not needs_unicode:  # Java then folds the case of ASCII letters only
            self.source = f"(?a){self.source}"

    def _piece(self, piece: re.Match[str]) -> str:
        if piece["quoted"] is not None:
            return re.escape(piece["quoted"])
        if piece["property"]:
            name = piece["long_name"] or piece["short_name"]
            if name not in _NAMED_CLASSES:
                return piece[0]
            return self._set(_NAMED_CLASSES[name], negated=piece["property"] == "P")
        if piece["hexadecimal"]:
            return f"\\U{int(piece['hexadecimal'], 16):08x}"
        if piece["octal"]:
            return f"\\x{int(piece['octal'], 8):02x}"
        if piece["control"]:
            return re.escape(chr(ord(piece["control"]) ^ 64))
        if piece["group"]:
            return f"(?P={piece['group']})"
        if piece[0].startswith("\\"):
            return self._escape(piece[0])
        return self._plain(piece[0])

    def _escape(self, escape: str) -> str:
        letter = escape[1:]
        if letter.lower() in self._classes:
            return self._set(self._classes[letter.lower()], negated=letter.isupper())
        return _OTHER_ESCAPES.get(escape, escape)

    def _set(self, members: str, negated: bool) -> str:
        self.has_set_operations |= self._open_sets > 0
        return f"[^{members}]" if negated else f"[{members}]"

    def _plain(self, text: str) -> str:
        if text.startswith("["):
            self.has_set_operations |= self._open_sets > 0
            self._open_sets += 1
            return text.replace("]", "\\]")
        if not self._open_sets:
            return text
        if text == "]":
            self._open_sets -= 1
        self.has_set_operations |= text == "&&"
        if text in ("|", "~", ":", "(", "&"):  # no operator, POSIX class or group starts inside Java's sets
            return f"\\{text}"
        return text


def _python_groups(source: str) -> str:
    """Named groups, and flags without those that only Java has."""
    source = re.sub(r"(?<!\\)\(\?<(?=\w)", "(?P<", source)
    return _FLAGS.sub(_python_flags, source)


def _python_flags(flags: re.Match[str]) -> str:
    kept = re.sub("[uUd]", "", flags[0]).replace("-)", ")").replace("-:", ":")
    return kept.replace("(?)", "")
