"""Names that say what a rule matches, and what a list is a list of."""

import unicodedata

from convert.learning.draft import NOT_THE_ROOT, Action, Finding
from convert.learning.evidence import properties
from convert.learning.evidence.nodes import ALONG_HEADS
from convert.learning.evidence.probes import OF_PARENT, TARGET, Condition, Probe
from convert.learning.evidence.properties import Piece
from convert.learning.writing.spelling import identifier

_PREPOSITIONS = {
    "": "",
    TARGET: "",
    ">": "of",
    "> >": "below",
    "> >># >": "below",
    "> <#": "of",
    "> <": "beside",
    "> >># <": "beside",
    f"> {ALONG_HEADS}": "beside",
    "$-": "after",
    "$--": "after",
    ",": "after",
    "$+": "before",
    "$++": "before",
    ".": "before",
    "<": "with",
    ALONG_HEADS: "with",
    "<#": "headed_by",
    "<,": "opened_by",
    "<<,": "opened_by",
    "<-": "closed_by",
    "<<-": "closed_by",
    "<~": "traced_to",
}
_OPPOSITES = {"with": "without", "in": "outside"}
_POSITIONS = {
    Probe(("$-",), properties.ANYTHING): ("not_first", "first"),
    Probe(("$+",), properties.ANYTHING): ("not_last", "last"),
    Probe(("<",), properties.ANYTHING): ("with_dependents", "without_dependents"),
    Probe(("$-", ">#"), properties.ANYTHING): ("right_after_head", "not_right_after_head"),
    Probe(("$+", ">#"), properties.ANYTHING): ("right_before_head", "not_right_before_head"),
    Probe(("$--", ">#"), properties.ANYTHING): ("after_head", "before_head"),
    Probe(("$++", ">#"), properties.ANYTHING): ("before_head", "after_head"),
    Probe((), properties.BEFORE_HEAD): ("before_head", "after_head"),
}
"""What is said if the probe finds something, and if it does not."""
_TRAITS = {
    properties.ANYTHING: "",
    properties.EMPTY: "empty",
    properties.TRACE: "trace",
    properties.CAPITAL: "capitalised",
    properties.BEFORE_HEAD: "preposed",
}
_SHAPES = {"a digit": "number", "a hyphen": "hyphenated", "no letter or digit": "symbol"}
_ROUTES = {
    "$-": ("previous", "sister"),
    "$+": ("next", "sister"),
    "$--": ("earlier", "sister"),
    "$++": ("later", "sister"),
    "> >": ("higher", "head"),
    "$-- <": ("earlier", "niece"),
    "$++ <": ("later", "niece"),
    "> $--": ("earlier", "aunt"),
    "> $++": ("later", "aunt"),
}
_ROLES = {">": "parent", "> >": "grandparent", "> <#": "head", "<#": "head", TARGET: "target"}
_ROLES_BY_OPERATOR = {"$": "sister", "<": "child", ",": "neighbour", ".": "neighbour"}
_LISTS = {"name": "categories", "func": "functions", "edge": "labels", "lower": "words", "lemma": "lemmas"}
_LONGEST_VALUE = 17
_USUAL_PARTS = 2


def topic_of(finding: Finding) -> str:
    """What the finding is about: the label that it gives, or else the one that it starts from."""
    if finding.action is Action.CHOOSE:
        return "_".join([*map(_value, _parents(finding)), "head"])
    if finding.action in (Action.MOVE, Action.INVERT, Action.PROMOTE):
        return _as_name(finding.conditions[0].values[0])
    return _as_name(finding.label or "")


def _parents(finding: Finding) -> list[Condition]:
    return [one for one in finding.conditions if one.probe == OF_PARENT and not one.negated]


def _as_name(label: str) -> str:
    text = identifier(label)
    if text and text[0].isalpha():
        return text
    return f"label_{text}".rstrip("_")


def rule_names(findings: list[Finding], in_graph: bool) -> list[str]:
    """Ever longer names, for a rule that has these findings. The first is the commonest."""
    start, conditions = _start(findings[0])
    conditions.sort(key=_salience)
    phrases = {_phrase(condition, in_graph): condition for condition in conditions}
    phrases.pop("", None)
    parts = [f"marked_{part}" if part == start else part for part in phrases]
    chief = sum(not _is_an_exception(condition) for condition in phrases.values())
    shortest = min(max(chief, 1), _USUAL_PARTS)
    ending = ["etc"] if len(findings) > 1 else []
    lengths = range(shortest, max(len(parts), shortest) + 1)
    return ["_".join([start, *parts[:length], *ending]) for length in lengths]


def _start(finding: Finding) -> tuple[str, list[Condition]]:
    """The start of its name, and the conditions that this does not tell."""
    topic = topic_of(finding)
    conditions = [condition for condition in finding.conditions if condition != NOT_THE_ROOT]
    match finding.action:
        case Action.CHOOSE:
            return topic, [condition for condition in conditions if condition not in _parents(finding)]
        case Action.MOVE:
            where, noun = _ROUTES[" ".join(finding.route)]
            if target := next(filter(_names_the_target, conditions), None):
                conditions.remove(target)
                noun = _value(target)
            return f"{topic}_under_{where}_{noun}", conditions[1:]
        case Action.INVERT | Action.PROMOTE:
            return f"{finding.action.value}_{topic}", conditions[1:]
        case Action.RELABEL | Action.RETAG:
            return f"{_as_name(conditions[0].values[0])}_to_{topic}", conditions[1:]
        case Action.TOP:
            return f"top_{topic}", conditions
    return topic, conditions


def _names_the_target(condition: Condition) -> bool:
    path, tested = condition.probe
    return path == (TARGET,) and tested not in _TRAITS and not condition.negated


def _is_an_exception(condition: Condition) -> bool:
    """What a node must not be says little of what it is."""
    return condition.negated and condition.probe != OF_PARENT and condition.probe not in _POSITIONS


def _salience(condition: Condition) -> tuple[bool, bool, int, bool]:
    path, tested = condition.probe
    return _is_an_exception(condition), condition.negated, len(path), tested != properties.NAME


def _phrase(condition: Condition, in_graph: bool) -> str:
    """A few words for one condition, or none if it is too far-fetched for a name."""
    path, tested = condition.probe
    if condition.probe in _POSITIONS:
        return _POSITIONS[condition.probe][condition.negated]
    preposition, what = _PREPOSITIONS.get(" ".join(path)), _value(condition)
    if preposition is None or not what or path == (TARGET,):
        return ""
    is_a_label = tested in (properties.NAME, properties.FUNCTION, properties.EDGE)
    if path == (">",) and is_a_label and not in_graph:
        preposition = "in"
    if condition.negated:
        preposition = _OPPOSITES.get(preposition, f"not_{preposition}")
    return f"{preposition.rstrip('_')}_{what}".lstrip("_")


def _value(condition: Condition) -> str:
    tested = condition.probe.tested
    if tested in _TRAITS:
        return _TRAITS[tested]
    if tested.piece is Piece.SHAPE:
        return _SHAPES[condition.values[0]]
    texts = (text for text in map(_word_for, condition.values) if 0 < len(text) <= _LONGEST_VALUE)
    text = next(texts, "symbol")
    is_affix = tested.piece is Piece.SUFFIX or (tested.piece is Piece.PREFIX and tested.is_lexical)
    return f"{tested.piece.value}_{text}" if is_affix else text


def _word_for(value: str) -> str:
    """A mark goes by its name, such as `comma`."""
    return identifier(value) or identifier(unicodedata.name(value[-1], ""))


def role_of(probe: Probe) -> str:
    """Such as `parent_lemmas`."""
    path = " ".join(probe.path)
    role = _ROLES.get(path)
    if role is None and probe.path:
        role = _ROLES_BY_OPERATOR.get(probe.path[-1][0], "context")
    return "_".join(filter(None, (role, _LISTS.get(probe.tested.feature, "tags"))))
