"""The SimpleMRS notation of one structure."""

import re

from convert.formats.base import Record
from convert.formats.dependencies.mrs.structure import Mrs, Predication
from convert.formats.trees.locating import place_in
from convert.model.errors import DataError

_OPENING, _CLOSING = re.compile(r"\s*+(\[)"), re.compile(r"\s*+(\])")
_LIST_OPENING, _LIST_CLOSING = re.compile(r"\s*+(<)"), re.compile(r"\s*+(>)")
_STRING = re.compile(r'\s*+"((?:[^"\\]|\\.)*+)"', re.DOTALL)
_LINK = re.compile(r"\s*+<(-?[0-9]{1,9}:-?[0-9]{1,9}|[0-9]+#[0-9]+|@[0-9]+|[0-9]+(?: [0-9]+)*)>")
_FEATURE = re.compile(r'\s*+([^\s:<>\[\]"]++):')
_VARIABLE = re.compile(r"\s*+([^\W\d][\w-]*?[0-9]++)(?![\w:-])")
_SYMBOL = re.compile(r'\s*+([^\s:<>\[\]"]++)(?!:)')
_PREDICATE = re.compile(r"\s*+(_(?:(?!<-?[0-9@][^>\s]*>(?:\s|$))\S)++)")
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)


def read_mrs(record: Record) -> Mrs:
    """Raises `DataError`. What follows the structure after a semicolon is a parser's derivation."""
    return _Notation(record).structure()


class _Notation:
    def __init__(self, record: Record) -> None:
        self.record = record
        self.at = 0
        self.mrs = Mrs()

    def error(self, cause: str, hint: str = "") -> DataError:
        text = self.record.text
        at = min(len(text) - len(text[self.at :].lstrip()), len(text.rstrip()))
        return DataError(cause, place_in(text, at, self.record.file, self.record.line), hint)

    def take(self, token: re.Pattern[str]) -> str | None:
        found = token.match(self.record.text, self.at)
        if not found:
            return None
        self.at = found.end()
        return found[1]

    def need(self, token: re.Pattern[str], what: str) -> str:
        found = self.take(token)
        if found is not None:
            return found
        if self.record.text[self.at :].strip():
            raise self.error(f"expected {what}")
        raise self.error(f"the MRS ends where {what} should follow", "is it cut short?")

    def string(self) -> str | None:
        found = self.take(_STRING)
        return found and _ESCAPE.sub(r"\1", found)

    def structure(self) -> Mrs:
        self.need(_OPENING, "the '[' of an MRS")
        self.take(_LINK)
        self.mrs.text = self.string() or ""
        seen = set()
        while not self.take(_CLOSING):
            start = self.at
            part = self.need(_FEATURE, "TOP, INDEX, RELS, HCONS, ICONS or the closing ']'").upper()
            if part in seen or part not in ("TOP", "LTOP", "INDEX", "RELS", "HCONS", "ICONS"):
                self.at = start
                raise self.error(f"'{part}' is no part of an MRS, or stands twice", "is a ']' missing above?")
            seen.add(part)
            self.part(part)
        rest = self.record.text[self.at :].strip()
        if rest and not rest.startswith(";"):
            raise self.error("unexpected text after the MRS", "is there a ']' too many?")
        return self.mrs

    def part(self, name: str) -> None:
        if name in ("TOP", "LTOP"):
            self.mrs.top = self.variable()
        elif name == "INDEX":
            self.mrs.index = self.variable()
        else:
            self.need(_LIST_OPENING, f"the '<' of {name}")
            while not self.take(_LIST_CLOSING):
                if name == "RELS":
                    self.mrs.predications.append(self.predication())
                    continue
                left, _, right = (
                    self.variable(),
                    self.need(_SYMBOL, "a constraint, such as qeq"),
                    self.variable(),
                )
                if name == "HCONS":
                    self.mrs.outscoped[left] = right

    def variable(self) -> str:
        name = self.need(_VARIABLE, "a variable, such as x3").lower()
        if self.take(_OPENING):
            self.take(_SYMBOL)
            properties = self.mrs.properties.setdefault(name, {})
            while not self.take(_CLOSING):
                feature = self.need(_FEATURE, f"a property of {name}, or its ']'")
                properties[feature.upper()] = self.need(_SYMBOL, f"a value of {feature}").lower()
        return name

    def predication(self) -> Predication:
        self.need(_OPENING, "the '[' of a predication, or the '>' that ends RELS")
        predicate = self.string() or self.take(_PREDICATE) or self.need(_SYMBOL, "a predicate")
        span = _characters(self.take(_LINK))
        self.string()
        start = self.at
        if self.need(_FEATURE, "LBL").upper() != "LBL":
            self.at = start
            raise self.error("expected LBL")
        found = Predication(predicate.lower().lstrip("'").removesuffix("_rel"), self.variable(), span)
        while not self.take(_CLOSING):
            start = self.at
            role = self.need(_FEATURE, "a role, or the predication's ']'").upper()
            if role in found.arguments:
                self.at = start
                raise self.error(f"the predication has a second {role}")
            if (constant := self.string()) is not None:
                found.constant = constant
            else:
                found.arguments[role] = self.variable()
        return found


def _characters(link: str | None) -> tuple[int, int] | None:
    """Other links count tokens or edges, which only the parser knows."""
    start, is_span, end = (link or "").partition(":")
    if is_span and 0 <= int(start) < int(end):
        return int(start), int(end)
    return None
