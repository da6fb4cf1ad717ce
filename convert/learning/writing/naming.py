"""Names that say what a rule matches, and what a list is a list of."""

from convert.learning.draft import Action, Finding
from convert.learning.evidence import properties
from convert.learning.evidence.nodes import ALONG_HEADS
from convert.learning.evidence.probes import TARGET, Condition, Probe
from convert.learning.evidence.properties import Piece
from convert.learning.writing.spelling import identifier

_PREPOSITIONS = {
    ">": "in",
    "> >": "below",
    "> <#": "beside",
    "> <": "beside",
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
    "<,": "from",
    "<<,": "from",
    "<-": "ending_in",
    "<<-": "ending_in",
    "<~": "traced_to",
    TARGET: "",
    "": "",
}
_ROLES = {">": "parent", "> >": "grandparent", "> <#": "head", "<#": "head", TARGET: "target"}
_ROLES_BY_OPERATOR = {"$": "sister", "<": "child", ",": "neighbour", ".": "neighbour"}
_LISTS = {"name": "categories", "func": "functions", "edge": "labels", "lower": "words", "lemma": "lemmas"}
_ROUTES = {("$-",): "previous", ("$+",): "next", ("$--",): "earlier", ("$++",): "later", (">", ">"): "higher"}
_LONGEST_VALUE = 14
_USUAL_PARTS = 2


def topic_of(finding: Finding) -> str:
    """What the finding is about: the label that it gives, or else the one that it starts from."""
    if finding.action is Action.CHOOSE:
        parents = [one for one in finding.conditions if one.probe == Probe((">",), properties.NAME)]
        return "_".join(filter(None, [*(_value(one) for one in parents if not one.negated), "head"]))
    if finding.action in (Action.MOVE, Action.INVERT, Action.PROMOTE):
        return _as_name(finding.conditions[0].values[0])
    return _as_name(finding.label or "")


def _as_name(label: str) -> str:
    text = identifier(label)
    if text and text[0].isalpha():
        return text
    return f"label_{text}".rstrip("_")


def rule_names(findings: list[Finding]) -> list[str]:
    """Ever longer names, for a rule that has these findings. The first is the commonest."""
    finding = findings[0]
    conditions, start = finding.conditions, topic_of(finding)
    match finding.action:
        case Action.MOVE:
            start, conditions = f"{start}_under_{_ROUTES.get(finding.route, 'nearby')}", conditions[1:]
        case Action.INVERT | Action.PROMOTE:
            start, conditions = f"{finding.action.value}_{start}", conditions[1:]
        case Action.RELABEL | Action.RETAG:
            start, conditions = f"{_as_name(conditions[0].values[0])}_to_{start}", conditions[1:]
        case Action.TOP:
            start = f"top_{start}"
    phrases = [_phrase(condition) for condition in sorted(conditions, key=_salience)]
    parts = [
        part
        for part in dict.fromkeys(phrases)
        if part and not start.startswith(part.removeprefix("in_") + "_head")
    ]
    ending = ["etc"] if len(findings) > 1 else []
    lengths = range(_USUAL_PARTS, max(len(parts), _USUAL_PARTS) + 1)
    return ["_".join([start, *parts[:length], *ending]) for length in lengths]


def _salience(condition: Condition) -> tuple[bool, bool, int, bool]:
    path, tested = condition.probe
    is_target = path == (TARGET,)
    return condition.negated, not is_target, len(path), tested != properties.NAME


def _phrase(condition: Condition) -> str:
    """A few words for one condition, or none if it is too far-fetched for a name."""
    path, tested = condition.probe
    if tested == properties.ANYTHING and path and path[-1] == ">#":
        preposition, what = _PREPOSITIONS.get(" ".join(path[:-1])), "head"
    else:
        preposition, what = _PREPOSITIONS.get(" ".join(path)), _value(condition)
    if preposition is None or not what:
        return ""
    if condition.negated and preposition == "with":
        return f"without_{what}"
    return "_".join(filter(None, ("not" * condition.negated, preposition, what)))


def _value(condition: Condition) -> str:
    tested = condition.probe.tested
    fixed = {
        properties.ANYTHING: "anything",
        properties.EMPTY: "empty",
        properties.TRACE: "trace",
        properties.CAPITAL: "capital",
        properties.BEFORE_HEAD: "preceding",
    }
    if tested in fixed:
        return fixed[tested]
    texts = [text for text in map(identifier, condition.values) if 0 < len(text) <= _LONGEST_VALUE]
    if not texts:
        return "symbol"
    if tested.is_lexical and tested.piece in (Piece.SUFFIX, Piece.PREFIX):
        return f"{tested.piece.value}_{texts[0]}"
    if tested.piece is Piece.SHAPE:
        return texts[0].removeprefix("a_")
    return texts[0]


def role_of(probe: Probe) -> str:
    """Such as `parent_lemmas`."""
    path = " ".join(probe.path)
    role = _ROLES.get(path)
    if role is None and probe.path:
        role = _ROLES_BY_OPERATOR.get(probe.path[-1][0], "context")
    return "_".join(filter(None, (role, _LISTS.get(probe.tested.feature, "tags"))))
