"""Finding the rule that made a wrong decision, among all that touched a relation."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from convert.model.nodes import Origin, Relation, Value, Word
from convert.scoring.causes.configurations import lowest_phrase
from convert.scoring.causes.decisions import Decisions, State

HEAD_ENTRY = "head entry for "


class Culprit(NamedTuple):
    """A rule or a head entry. Its name is empty where the test side came from no rules."""

    name: str = ""
    place: str = ""
    renaming: tuple[str, str] | None = None
    """If it changed one wrong label to another, those two. The whole corpus shows if that was a decision."""


NO_RULE = Culprit("no rule")


def rule(origin: Origin | None) -> Culprit:
    return Culprit(origin.rule, f"{origin.file}:{origin.line}") if origin else Culprit()


def for_head_choice(chosen: Word, wanted: Word, relation: Relation | None, decisions: Decisions) -> Culprit:
    """The relation, if there is one, hangs the wanted word below the chosen one."""
    if undoer := decisions.undone.get((wanted, chosen)):
        return rule(undoer)
    phrase = lowest_phrase(chosen, wanted)
    heads = (phrase.lex, *phrase.lexes) if phrase else ()
    # A wrong head lower down may have stood in for the chosen word.
    if relation and chosen not in heads and relation.head not in heads:
        return for_dependent(relation, decisions)
    assert phrase
    if phrase in decisions.head_rules:
        return rule(decisions.head_rules[phrase])
    if phrase in decisions.defaulted:
        return Culprit(f"no {HEAD_ENTRY}{phrase.cat} applies")
    return Culprit(HEAD_ENTRY + phrase.cat)


def for_attachment(
    relation: Relation, wanted: Value, decisions: Decisions, was_due: Callable[[Value, Value], bool]
) -> Culprit:
    """Who undid the right attachment, or else last chose a head.

    A move is no choice if it `was_due`: if the new head rightly took the place of the old one.
    """
    if undoer := decisions.undone.get((wanted, relation.dependent)):
        return rule(undoer)
    history = decisions.history(relation)
    for before, after in reversed(list(pairwise(history))):
        if before.head is not after.head and not was_due(before.head, after.head):
            return rule(after.origin)
    return rule(history[0].origin)


def for_dependent(relation: Relation, decisions: Decisions) -> Culprit:
    """Who last chose the two words."""
    return rule(_last_move(decisions.history(relation)).origin)


def for_label(
    relation: Relation, is_wanted: Callable[[str], bool], decisions: Decisions
) -> tuple[Culprit, ...]:
    """Who replaced the right label. If it never was there, all who gave a label, the latest first."""
    history = decisions.history(relation)
    changes = [(before, after) for before, after in pairwise(history) if before.label != after.label]
    for before, after in reversed(changes):
        if is_wanted(before.label):
            return (rule(after.origin),)
    renamers = [
        rule(after.origin)._replace(renaming=(before.label, after.label)) for before, after in changes
    ]
    return (*reversed(renamers), rule(history[0].origin))


def for_making(relation: Relation, decisions: Decisions) -> Culprit:
    return rule(decisions.history(relation)[0].origin)


def for_slots(relation: Relation, decisions: Decisions) -> Culprit:
    history = decisions.history(relation)
    changes = [after for before, after in pairwise(history) if before.extra != after.extra]
    return rule([history[0], *changes][-1].origin)


def _last_move(history: list[State]) -> State:
    moves = [
        after
        for before, after in pairwise(history)
        if before.head is not after.head or before.dependent is not after.dependent
    ]
    return moves[-1] if moves else history[0]
