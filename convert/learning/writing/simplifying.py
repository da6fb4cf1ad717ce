"""Saying the conditions of a finding in fewer words, with the same meaning."""

from dataclasses import replace

from convert.learning.draft import NOT_THE_ROOT, Finding
from convert.learning.evidence import properties
from convert.learning.evidence.probes import TARGET, TO_ONE_NODE, Condition, Probe

_WITH_ONE_VALUE = (properties.EDGE, properties.TAG, properties.UPOS, properties.LOWER, properties.LEMMA)


def simplified(finding: Finding, in_graph: bool) -> Finding:
    """Conditions that ask the same question become one."""
    kept: list[Condition] = []
    for condition in finding.conditions:
        for place, earlier in enumerate(kept):
            if joined := _joined(earlier, condition, in_graph):
                kept[place] = joined
                break
        else:
            kept.append(condition)
    return replace(finding, conditions=tuple(kept))


def _joined(one: Condition, other: Condition, in_graph: bool) -> Condition | None:
    if one.probe != other.probe or NOT_THE_ROOT in (one, other):
        return None
    if one.negated and other.negated:
        return one._replace(values=tuple(dict.fromkeys(one.values + other.values)))
    if not _has_one_answer(one.probe, in_graph):
        return None
    wanted, further = sorted((one, other), key=lambda condition: condition.negated)
    values = tuple(value for value in wanted.values if (value in further.values) != further.negated)
    return wanted._replace(values=values) if values else None


def _has_one_answer(probe: Probe, in_graph: bool) -> bool:
    """In a graph, a name is the tag and the UPOS."""
    is_category = probe.tested == properties.NAME and not in_graph
    finds_one_node = TO_ONE_NODE.issuperset(set(probe.path) - {TARGET})
    return finds_one_node and (is_category or probe.tested in _WITH_ONE_VALUE)
