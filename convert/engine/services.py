"""What the run of each sentence takes from its rule set."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from convert.engine.lemmas import Lemmatizer
from convert.engine.needs import Needs
from convert.engine.observer import Observer


@dataclass(slots=True)
class Services:
    lemmatizer: Lemmatizer
    kinds: Callable[[str], list[str]]
    """A label, and those above it in the schemes."""
    warnings: Counter[str]
    observer: Observer | None
    needs: Needs
    hyphenated: tuple[str, ...] = ()
    """The categories that have a hyphen in them."""
