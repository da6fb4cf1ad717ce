"""Watching a conversion. The examples in rule files and the workbench are built on this."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from convert.engine.compiled import CompiledRule, Finder, Match
from convert.model.graph import Sentence
from convert.model.nodes import Node, Origin


class Observer:
    """Sentences and nodes are live: they go on changing after the call."""

    def stage_done(self, stage: str, sentence: Sentence) -> None:
        """Called with read, rewrite, heads, extract and map, for the stages that a sentence passes."""

    def matched(self, origin: Origin, matches: list[Match], sentence: Sentence) -> None:
        """A rule has been tried, and is about to act on its matches. A head rule reports its successes."""

    def pattern_matched(self, origin: Origin, number: int) -> None:
        """One of a rule's alternative patterns, counted from 0, has found something."""

    def edited(self, origin: Origin) -> None:
        """A rule's actions on one match have changed the sentence, or have won a feature of a word."""

    def applied(self, origin: Origin, sentence: Sentence) -> None:
        """A rule has acted on all its matches."""

    def head_defaulted(self, node: Node) -> None:
        """No head rule or table entry chose a head for this phrase."""


def watched(rule: CompiledRule, observer: Observer) -> CompiledRule:
    """The same rule, which tells the observer when a pattern matches and when its actions have an effect."""

    def reporting(search: Callable[..., Any], number: int) -> Callable[..., Any]:
        def search_and_report(*arguments: object) -> Any:
            found = search(*arguments)
            if found:
                observer.pattern_matched(rule.origin, number)
            return found

        return search_and_report

    def act_and_report(run: Any, match: Match) -> None:
        assert rule.apply
        changed_before, run.changed = run.changed, False
        settings_before = len(run.settings)
        rule.apply(run, match)
        if run.changed or len(run.settings) > settings_before:
            observer.edited(rule.origin)
        run.changed |= changed_before

    finders = [Finder(reporting(one.find, at), one.needs, one.start) for at, one in enumerate(rule.finders)]
    choosers = [one._replace(choose=reporting(one.choose, at)) for at, one in enumerate(rule.choosers)]
    return replace(rule, finders=tuple(finders), choosers=tuple(choosers), apply=act_and_report)
