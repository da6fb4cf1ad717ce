"""What the page is told of the suspects of an audit."""

from typing import NamedTuple


class Doubt(NamedTuple):
    sentence: int
    node: int
    """Its place among the nodes of the tree as it was read, parents first, or among a graph's words.
    The root is 0."""
    verdict: str
    reason: str
    score: float
    suggestion: str | None
