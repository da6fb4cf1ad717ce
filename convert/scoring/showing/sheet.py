"""What a report is written on."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence


class Sheet(ABC):
    def __init__(self, digits: int) -> None:
        self._digits = digits

    def cell(self, value: object) -> str:
        if isinstance(value, float):
            return f"{value:.{self._digits}f}"
        return printable(str(value))

    @abstractmethod
    def line(self, text: str = "", style: str | None = None) -> None:
        """The style is `bold` or a colour."""

    @abstractmethod
    def table(
        self,
        titles: Sequence[str],
        rows: Iterable[Sequence[object]],
        text_columns: int = 1,
        caption: str | None = None,
    ) -> None:
        """The text columns come first. The others hold numbers, and are set to the right."""


def printable(text: str) -> str:
    if text.isprintable():
        return text
    return "".join(character if character.isprintable() else " " for character in text)
