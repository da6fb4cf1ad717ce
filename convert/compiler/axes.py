"""The operators: for each, code that gives the nodes it leads to from the node `{n}`."""

import re
from typing import Literal, NamedTuple

from convert.language.syntax import ANYWHERE, TREGEX_BEFORE, Step
from convert.model.errors import RuleError


class Axis(NamedTuple):
    code: str
    single: bool = False
    """Whether the code gives one node or None, and not a sequence."""
    check: str = ""
    """Code that tells whether a known node `{m}` is among them, where that is quicker than looking."""
    target: str = "{x}"
    """The node, given an item `{x}` of the sequence."""
    via: str = ""
    """What the inside of an arrow describes, given an item."""
    via_kind: Literal["arc", "text"] = "text"
    cost: int = 4
    is_list: bool = False
    """Whether the code gives a list, which is true if there is any node."""


def _one(code: str) -> Axis:
    return Axis(code, single=True, cost=2)


def _far(code: str, check: str = "") -> Axis:
    return Axis(code, check=check, cost=12)


_SAME_PARENT = "{n}.parent is {m}.parent is not None"

TREE = {
    "==": _one("{n}"),
    ANYWHERE: _far(""),  # the matcher narrows it down
    "<": Axis("{n}.kids", check="{m}.parent is {n}", is_list=True),
    ">": _one("{n}.parent"),
    "<:": _one("({n}.kids[0] if len({n}.kids) == 1 else None)"),
    ">:": _one("tree.parent_of_only({n})"),
    "<1": _one("({n}.kids[0] if {n}.kids else None)"),
    "<-1": _one("({n}.kids[-1] if {n}.kids else None)"),
    "<N": _one("tree.child({n}, {i})"),
    ">N": _one("tree.parent_of({n}, {i})"),
    "<<": _far("{n}.descendants()", "{n} in tree.ancestors({m})"),
    ">>": _far("tree.ancestors({n})"),
    "<<,": Axis("tree.edge_below({n}, 0)"),
    "<<-": Axis("tree.edge_below({n}, -1)"),
    "<<:": Axis("tree.only_below({n})"),
    "<<<": _far("tree.leaves({n})"),
    "<<<N": Axis("tree.leaf({n}, {i})", single=True, cost=12),
    ">>,": Axis("tree.edge_above({n}, 0)"),
    ">>-": Axis("tree.edge_above({n}, -1)"),
    ">>:": Axis("tree.only_above({n})"),
    "$": Axis("tree.sisters({n})", check=_SAME_PARENT + " and {n} is not {m}"),
    "$+": _one("tree.next_sister({n})"),
    "$-": _one("tree.previous_sister({n})"),
    "$++": Axis("tree.later_sisters({n})", check=_SAME_PARENT + " and {n}.start < {m}.start"),
    "$--": Axis("tree.earlier_sisters({n})", check=_SAME_PARENT + " and {m}.start < {n}.start"),
    ".": Axis("tree.next_nodes(s, {n})", cost=6),
    ",": Axis("tree.previous_nodes(s, {n})", cost=6),
    TREGEX_BEFORE: Axis("tree.left_edge_of_previous(s, {n})"),
    "..": _far("tree.later_nodes(s, {n})", "{n}.end <= {m}.start"),
    ",,": _far("tree.earlier_nodes(s, {n})", "{m}.end <= {n}.start"),
    # In a rewrite these choose the heads of a whole phrase.
    "<#": Axis("tree.head_children(s, {n})", cost=12),
    ">#": Axis("tree.headed(s, {n})", single=True, cost=20),
    "<<#": _far("tree.heads_below(s, {n})"),
    ">>#": _far("tree.heads_above(s, {n})"),
    "-[]->": Axis("{n}.kids", via="{x}.edge"),
    "<-[]-": Axis("(({n}.parent,) if {n}.parent else ())", via="{n}.edge"),
    "~>": Axis("{n}.links", target="{x}[1]"),
    "~[]~>": Axis("{n}.links", target="{x}[1]", via="{x}[0]"),
    "<~": Axis("s.links_to({n})", target="{x}[1]", cost=6),
    "<~[]~": Axis("s.links_to({n})", target="{x}[1]", via="{x}[0]", cost=6),
}

GRAPH = {
    "==": _one("{n}"),
    ANYWHERE: _far(""),  # the matcher narrows it down
    "<": Axis("{n}.outs", target="{x}.dependent", is_list=True),
    ">": Axis("{n}.ins", target="{x}.head", is_list=True),
    "-[]->": Axis("{n}.outs", target="{x}.dependent", via="{x}", via_kind="arc"),
    "<-[]-": Axis("{n}.ins", target="{x}.head", via="{x}", via_kind="arc"),
    "~>": Axis("s.links.outs[{n}]", target="{x}.dependent"),
    "<~": Axis("s.links.ins[{n}]", target="{x}.head"),
    "~[]~>": Axis("s.links.outs[{n}]", target="{x}.dependent", via="{x}", via_kind="arc"),
    "<~[]~": Axis("s.links.ins[{n}]", target="{x}.head", via="{x}", via_kind="arc"),
    "<:": Axis("({n}.outs if len({n}.outs) == 1 else ())", target="{x}.dependent"),
    ">:": Axis("[h for h in graph.heads({n}) if len(h.outs) == 1]"),
    "<N": _one("graph.dependent({n}, {i})"),
    ">N": Axis("graph.heads_of({n}, {i})"),
    "<<": _far("reachable({n}, graph.dependents)", "{n} in reachable({m}, graph.heads)"),
    ">>": _far("reachable({n}, graph.heads)", "{m} in reachable({n}, graph.heads)"),
    "$": Axis("graph.sisters(s, {n}, 0, False)"),
    "$+": Axis("graph.sisters(s, {n}, 1, True)"),
    "$-": Axis("graph.sisters(s, {n}, -1, True)"),
    "$++": Axis("graph.sisters(s, {n}, 1, False)"),
    "$--": Axis("graph.sisters(s, {n}, -1, False)"),
    ".": _one("(s.by_position.get({n}.position + 1) if {n}.position else None)"),
    ",": _one("s.by_position.get({n}.position - 1)"),
    "..": _far("graph.later(s, {n})", "0 < {n}.position < {m}.position"),
    ",,": _far("graph.earlier(s, {n})", "0 < {m}.position < {n}.position"),
}


def axis_for(step: Step, graph: bool) -> Axis:
    table = GRAPH if graph else TREE
    operator = step.relation
    if operator in table:
        return table[operator]
    numbered = re.fullmatch(r"([<>]+)(-?\d+)", operator)
    if numbered and f"{numbered[1]}N" in table:
        number, axis = int(numbered[2]), table[f"{numbered[1]}N"]
        return axis._replace(code=axis.code.replace("{i}", str(number - 1 if number > 0 else number)))
    if operator.endswith("+"):
        return _chain(table[operator[:-1]])
    cause = f"'{step.operator}' has no meaning in a dependency graph"
    raise RuleError(cause, step.place, "use <, >, << or -[label]->")


def goes_down(step: Step) -> int | None:
    """How many levels of a tree an operator goes down, if that is always the same."""
    operator = step.relation
    if operator == "==" or operator.startswith("$"):
        return 0
    if operator == "-[]->" or re.fullmatch(r"<(-?\d+|[:#])?", operator):
        return 1
    if operator == "<-[]-" or re.fullmatch(r">(-?\d+|[:#])?", operator):
        return -1
    return None


def _chain(axis: Axis) -> Axis:
    """One or more steps along an axis."""
    step = axis.code.format(n="y")
    if axis.single:
        return _far(f"along({{n}}, lambda y: {step}, {{through}})")
    if axis.target != "{x}":
        step = f"[{axis.target.format(x='z')} for z in {step}]"
    return _far(f"reachable({{n}}, lambda y: {step}, {{through}})")
