"""What a rule does, in a sentence of English for its `##` lines."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from convert.learning.draft import NOT_THE_ROOT, Action, Finding
from convert.learning.evidence import properties
from convert.learning.evidence.nodes import ALONG_HEADS
from convert.learning.evidence.probes import TARGET, Condition
from convert.learning.evidence.properties import Piece, Property

_MOST_VALUES = 5
_SAMPLES = 3


class _Some(NamedTuple):
    """A place where there may be several nodes."""

    one: str
    none: str


def _some(noun: str) -> _Some:
    return _Some(f"some {noun}", f"no {noun}")


_Places: TypeAlias = dict[str, str | _Some]

_ANYWHERE: _Places = {
    "": "it",
    "$-": "the sister just before it",
    "$+": "the sister just after it",
    "$--": _some("earlier sister"),
    "$++": _some("later sister"),
}
_IN_TREES: _Places = _ANYWHERE | {
    ">": "its parent",
    "> >": "its grandparent",
    "> <": _some("child of its parent"),
    "> <#": "its parent's head child",
    f"> {ALONG_HEADS}": _some("child along its parent's line of heads"),
    "> >># >": _some("phrase above its grandparent, along the line of heads,"),
    "> >># <": _some("child of a higher phrase with its parent's head word"),
    "> $-": "the node just before its parent",
    "> $+": "the node just after its parent",
    "$+ <": _some("child of its next sister"),
    "<": _some("child of it"),
    "<#": "its head child",
    "<,": "its first child",
    "<-": "its last child",
    ALONG_HEADS: _some("child along its line of heads"),
    "<<,": _some("node at its left edge"),
    "<<-": _some("node at its right edge"),
    "<~": _some("node that is linked to it"),
    "<~ >": _some("parent of a node that is linked to it"),
}
_IN_GRAPHS: _Places = _ANYWHERE | {
    ">": "its head",
    "> >": "the head of its head",
    "<": _some("dependent of it"),
    "<,": "its first dependent",
    "< <": _some("dependent of its dependents"),
    ",": "the word before it",
    ".": "the word after it",
    TARGET: "the new head",
    f"{TARGET} <": _some("dependent of the new head"),
    f"{TARGET} $-": "the sister just before the new head",
    f"{TARGET} $+": "the sister just after the new head",
}
_POSITIONS = {
    "$- >#": "it is right after the head",
    "$+ >#": "it is right before the head",
    "$-- >#": "it is after the head",
    "$++ >#": "it is before the head",
    "> >#": "its parent is a head child",
}
_TRAITS = {
    properties.ANYTHING: "is there",
    properties.EMPTY: "is empty",
    properties.CAPITAL: "has a capital letter",
    properties.BEFORE_HEAD: "is before its head",
}
_FEATURES = {
    "name": "category",
    "cat": "category",
    "func": "function",
    "edge": "edge label",
    "link": "secondary edge",
    "lower": "word",
    "upos": "UPOS",
    "morph": "morphology",
}
_PIECES = {
    Piece.PREFIX: "that begins with",
    Piece.SUFFIX: "that ends in",
    Piece.PART: "with the part",
    Piece.SHAPE: "with",
}
_ROUTES = {
    "$-": "the sister just before it",
    "$+": "the sister just after it",
    "$--": "an earlier sister",
    "$++": "a later sister",
    "> >": "the head of its head",
    "$-- <": "a dependent of an earlier sister",
    "$++ <": "a dependent of a later sister",
    "> $--": "an earlier sister of its head",
    "> $++": "a later sister of its head",
}


def describe(findings: Sequence[Finding], in_graph: bool) -> str:
    """The findings share their action and their label."""
    cases = [f"if {_conditions(finding, in_graph)}" for finding in findings if finding.conditions]
    return " ".join(filter(None, [_effect(findings[0], in_graph), "; or ".join(cases)])) + "."


def _effect(finding: Finding, in_graph: bool) -> str:
    label = _shown(finding.label or "")
    match finding.action:
        case Action.CHOOSE:
            return "A child is the head"
        case Action.TOP:
            return f"The top of the sentence is {label}"
        case Action.ATTACH if not in_graph:
            return f"A child is {label}"
        case Action.ATTACH | Action.RELABEL | Action.RETAG:
            return f"A word becomes {label}"
        case Action.MOVE if finding.label:
            return f"A word moves, as {label}, under {_ROUTES[' '.join(finding.route)]}"
        case Action.MOVE:
            return f"A word moves under {_ROUTES[' '.join(finding.route)]}"
        case Action.INVERT:
            return f"A word takes the place of its head, which becomes its {label},"
    return f"A word takes the place and the dependents of its head, which becomes its {label},"


def _conditions(finding: Finding, in_graph: bool) -> str:
    told = [condition for condition in finding.conditions if condition != NOT_THE_ROOT]
    told.sort(key=lambda one: (one.negated, len(one.probe.path), one.probe.tested != properties.NAME))
    *others, last = (_clause(condition, in_graph) for condition in told)
    if not others:
        return last
    return f"{', '.join(others)}, and {last}"


def _clause(condition: Condition, in_graph: bool) -> str:
    path = " ".join(condition.probe.path)
    if path in _POSITIONS:
        return _denied_if(condition.negated, _POSITIONS[path])
    place = (_IN_GRAPHS if in_graph else _IN_TREES)[path]
    predicate = _predicate(condition, in_graph)
    if isinstance(place, str):
        return f"{place} {_denied_if(condition.negated, predicate)}"
    return f"{place.none if condition.negated else place.one} {predicate}"


def _denied_if(negated: bool, statement: str) -> str:
    if not negated:
        return statement
    if statement.startswith("has "):
        return statement.replace("has ", "does not have ", 1)
    return statement.replace("is ", "is not ", 1)


def _predicate(condition: Condition, in_graph: bool) -> str:
    tested = condition.probe.tested
    if tested in _TRAITS:
        return _TRAITS[tested]
    values, feature = _choice(tested, condition.values), _FEATURES.get(tested.feature, tested.feature)
    if tested == properties.NAME:
        return f"is {values}"
    if tested == properties.EDGE and in_graph:
        return f"is attached as {values}"
    match tested.piece:
        case Piece.WHOLE:
            return f"has the {feature} {values}"
        case Piece.ENTRY:
            return f"has {tested.key} {values}"
        case Piece.LETTER:
            return f"has a {feature} whose letter {tested.size + 1} is {values}"
    return f"has a {feature} {_PIECES[tested.piece]} {values}"


def _choice(tested: Property, values: Sequence[str]) -> str:
    texts = [_shown(value) for value in values]
    if tested.is_lexical:
        texts = [_quoted(value) for value in values]
    elif tested.piece is Piece.SHAPE:
        texts = list(values)
    if len(texts) > _MOST_VALUES:
        texts[_SAMPLES:] = [f"one of {len(texts) - _SAMPLES} others"]
    *others, last = texts
    return " or ".join(filter(None, [", ".join(others), last]))


def _shown(label: str) -> str:
    if label[:1].isalnum() and label.isprintable():
        return label
    return _quoted(label)


def _quoted(text: str) -> str:
    """A line break would end the comment."""
    return '"' + " ".join(text.split()) + '"'
