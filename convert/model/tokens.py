"""Tokens of the text that hold several words."""

from typing import NamedTuple

_MISC = 7


class Multiword(NamedTuple):
    """A surface token that spans several words, with the CoNLL-U columns after its form."""

    first: int
    last: int
    form: str
    columns: tuple[str, ...] = ()

    @property
    def misc(self) -> str | None:
        return self.columns[_MISC] if len(self.columns) > _MISC else None

    def with_misc(self, misc: str | None) -> "Multiword":
        before = self.columns[:_MISC] or ("_",) * _MISC
        return self._replace(columns=(*before, misc or "_", *self.columns[_MISC + 1 :]))
