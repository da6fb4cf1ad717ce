"""Watching a conversion. The examples in rule files and the workbench are built on this."""

from convert.engine.compiled import Match
from convert.model.graph import Sentence
from convert.model.nodes import Node, Origin


class Observer:
    """Sentences and nodes are live: they go on changing after the call."""

    def stage_done(self, stage: str, sentence: Sentence) -> None:
        """Called with read, rewrite, heads, extract and map, for the stages that a sentence passes."""

    def matched(self, origin: Origin, matches: list[Match], sentence: Sentence) -> None:
        """A rule has been tried, and is about to act on its matches. A head rule reports its successes."""

    def applied(self, origin: Origin, sentence: Sentence) -> None:
        """A rule has acted on all its matches."""

    def head_defaulted(self, node: Node) -> None:
        """No head rule or table entry chose a head for this phrase."""
