"""What follows from resolved patterns. Every yes is a proof; a no may only mean that none was found."""

from collections import Counter
from collections.abc import Mapping
from itertools import combinations

from convert.compiler import analysis
from convert.language import syntax
from convert.language.syntax import And, Bind, Feature, Literal, Not, Or, Step, Test, all_of, conjuncts
from convert.workbench.spelling import spell, spells_out

_WEAKER = {
    "<:": ("<1", "<-1", "<", "<<"),
    "<1": ("<", "<<"),
    "<-1": ("<", "<<"),
    "<#": ("<", "<<"),
    "-[]->": ("<", "<<"),
    "<": ("<<",),
    "<-[]-": (">", ">>"),
    ">": (">>",),
    "$+": ("$++", "$"),
    "$-": ("$--", "$"),
    "$++": ("$",),
    "$--": ("$",),
    ".": ("..",),
    ",": (",,",),
}
_ONE_NODE = frozenset({">", "<:", "<1", "<-1", "$+", "$-"})
"""The operators that lead to at most one node of a tree."""
_ONE_VALUE = frozenset({"word", "lower", "lemma", "tag", "upos", "cat", "label"})


def _constants(feature: Feature) -> set[str] | None:
    """The values that a feature test allows, if it only lists some."""
    options = feature.comparison.options
    plain = all(isinstance(option, syntax.Template) and option.constant is not None for option in options)
    return feature.comparison.constants() if options and plain else None


def implies(specific: Test, general: Test, names: Mapping[str, str], graph: bool) -> bool:
    """Whether `general` holds wherever `specific` does, with its `names` on the nodes that they map to."""
    return _Prover(names, graph).holds(specific, general) and _names_freely(general, names)


def _names_freely(general: Test, names: Mapping[str, str]) -> bool:
    """Whether a pattern has these names, and none of its names is a condition, which the prover ignores."""
    mentions = Counter(name.text for name in syntax.node_names(general))
    if any(count > 1 for count in mentions.values()) or any(syntax.walk(general, syntax.Same)):
        return False
    return names.keys() <= mentions.keys() <= {bind.name.text for bind in syntax.walk(general, Bind)}


class _Prover:
    def __init__(self, names: Mapping[str, str], graph: bool) -> None:
        self._names = names
        self._graph = graph

    def holds(self, known: Test, goal: Test) -> bool:
        if isinstance(known, Literal) and (texts := analysis.plain_names(goal)):
            return known.text in texts
        if isinstance(goal, And):
            return all(self.holds(known, part) for part in goal.tests)
        if isinstance(goal, Bind | syntax.Optional) and self._names.keys().isdisjoint(analysis.binds(goal)):
            return True
        if isinstance(goal, Or) and any(self.holds(known, part) for part in goal.tests):
            return self._names.keys().isdisjoint(analysis.binds(goal))
        return any(self._follows(fact, goal) for fact in conjuncts(known))

    def _follows(self, fact: Test, goal: Test) -> bool:
        match fact, goal:
            case Or(tests), _:
                whole = {Literal(name) for part in tests if (name := spells_out(part, tests))}
                return all(self.holds(part, goal) for part in tests if part not in whole)
            case (Literal(), Literal()) | (syntax.Regex(), syntax.Regex()):
                return fact == goal
            case Bind(name), Bind(wanted):
                return self._names[wanted.text] == name.text
            case Feature() as one, Feature() as other if one.name.text == other.name.text:
                given, allowed = _constants(one), _constants(other)
                if given and allowed:
                    return given <= allowed
                return other.comparison == syntax.Comparison()
            case Not(excluded), Not(unwanted):
                return implies(unwanted, excluded, {}, self._graph)
            case Literal(text), Not(unwanted) if not self._graph:
                categories = analysis.categories(unwanted)
                return categories is not None and text not in categories
            case Step() as one, Step() as other:
                operator = one.relation
                return (
                    other.relation in (operator, *_WEAKER.get(operator, ()))
                    and self.holds(one.target, other.target)
                    and (other.via is None or (one.via is not None and self.holds(one.via, other.via)))
                )
        return False


def contradiction(test: Test, graph: bool) -> str | None:
    """Why no node can match a pattern, if that can be shown."""
    parts = conjuncts(test)
    if not graph and analysis.categories(test) == frozenset():
        limits = [spell(part) for part in parts if analysis.categories(part)]
        if len(limits) > 1:
            return f"no node is both {' and '.join(limits)}"
    for part in parts:
        if cause := _in_part(part, all_of(*(other for other in parts if other is not part)), graph):
            return cause
    for one, other in combinations(parts, 2):
        if _clash(one, other, graph):
            return f"'{spell(one)}' and '{spell(other)}' exclude each other"
    return None


def _in_part(part: Test, rest: Test, graph: bool) -> str | None:
    match part:
        case Step(_, target):
            return contradiction(target, graph)
        case Or(tests):
            causes = [contradiction(choice, graph) for choice in tests]
            return causes[0] if all(causes) else None
        case Not(inner) if implies(rest, inner, {}, graph):
            return f"it needs '{spell(inner)}' and forbids it"
        case Feature(name) if name.text == "lower" and (texts := _constants(part)):
            if all(text != text.lower() for text in texts):
                return f"'lower' is never '{min(texts)}', which has a capital"
    return None


def _clash(one: Test, other: Test, graph: bool) -> bool:
    if isinstance(one, Feature) and isinstance(other, Feature) and one.name.text == other.name.text:
        some, others = _constants(one), _constants(other)
        return one.name.text in _ONE_VALUE and bool(some and others and some.isdisjoint(others))
    if isinstance(one, Step) and isinstance(other, Step) and not graph:
        operators = {one.relation, other.relation}
        same_node = operators <= _ONE_NODE if len(operators) == 1 else operators <= {"<:", "<1", "<-1", "<"}
        if same_node and (len(operators) == 1 or "<:" in operators):
            return contradiction(all_of(one.target, other.target), graph) is not None
    return False
