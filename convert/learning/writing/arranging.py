"""From findings to rules: keeping to the limit, sorting into files, and keeping the order that matters."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import combinations

from convert.learning.draft import Action, Draft, Finding
from convert.learning.evidence.probes import OF_PARENT, Probe
from convert.learning.lessons import stem

_MOST_PATTERNS = 3


@dataclass(eq=False)
class Rule:
    findings: list[Finding]
    """They share their action and their label. The commonest is first."""
    before: "Rule | None" = None
    outranks: "set[Rule]" = field(default_factory=set)
    """All the rules that it must come before, directly or not."""

    @property
    def support(self) -> int:
        return sum(finding.support for finding in self.findings)

    @property
    def family(self) -> str:
        return stem(self.findings[0].label or "").partition("@")[0]


def gather(draft: Draft, most: int | None) -> dict[Finding, Rule]:
    """A rule for each finding. If those are too many, alike ones join and the weakest leave the draft."""
    while True:
        rules = _ranked(draft.findings())
        excess = 0 if most is None else len(rules) + draft.default_rules - most
        excess -= _join_alike(rules, excess)
        if excess <= 0:
            return {finding: rule for rule in rules for finding in rule.findings}
        weakest = sorted(draft.findings(), key=lambda finding: finding.profit)
        draft.drop(set(weakest[: max(1, excess // 2)]))


def keep_to_limit(draft: Draft, most: int) -> None:
    gather(draft, most)


def _ranked(findings: list[Finding]) -> list[Rule]:
    rules = {finding: Rule([finding]) for finding in findings}
    for finding in reversed(findings):
        for other in finding.outranks:
            rules[finding].outranks |= {rules[other], *rules[other].outranks}
    return list(rules.values())


def _join_alike(rules: list[Rule], wanted: int) -> int:
    """Tells how many rules have been saved."""
    if wanted <= 0:
        return 0
    listed = [rule for rule in rules if rule.findings[0].action in (Action.CHOOSE, Action.ATTACH)]
    pairs = [(one, other) for one, other in combinations(listed, 2) if _do_the_same(one, other)]
    merged_into: dict[Rule, Rule] = {}
    for one, other in sorted(pairs, key=lambda pair: _distance(*pair)):
        while one in merged_into:
            one = merged_into[one]
        while other in merged_into:
            other = merged_into[other]
        is_ordered = one in other.outranks or other in one.outranks
        has_room = len(one.findings + other.findings) <= _MOST_PATTERNS
        if one is not other and has_room and not is_ordered:
            _join(one, other, rules)
            merged_into[other] = one
        if len(merged_into) == wanted:
            break
    return len(merged_into)


def _do_the_same(one: Rule, other: Rule) -> bool:
    first, second = one.findings[0], other.findings[0]
    if first.action is not second.action:
        return False
    if first.action is Action.CHOOSE:
        return any(probe == OF_PARENT for probe, _ in _facts(first) & _facts(second))
    return first.label == second.label


def _facts(finding: Finding) -> set[tuple[Probe, str]]:
    return {(one.probe, value) for one in finding.conditions if not one.negated for value in one.values}


def _distance(one: Rule, other: Rule) -> tuple[int, int]:
    """Rules about the same sort of node are joined first, and of those the rare ones."""
    shared = {probe for probe, _ in _facts(one.findings[0]) & _facts(other.findings[0])}
    return -min(len(shared), 2), one.support + other.support


def _join(kept: Rule, absorbed: Rule, rules: list[Rule]) -> None:
    rules.remove(absorbed)
    kept.findings = sorted(kept.findings + absorbed.findings, key=lambda finding: -finding.support)
    kept.outranks |= absorbed.outranks
    for rule in rules:
        if kept in rule.outranks or absorbed in rule.outranks:
            rule.outranks = (rule.outranks - {absorbed}) | {kept} | kept.outranks


def in_order(rules: Iterable[Rule]) -> list[Rule]:
    """So that none needs `before`, and else the commonest first."""
    left, ordered = sorted(dict.fromkeys(rules), key=lambda rule: -rule.support), []
    while left:
        ordered.append(next(rule for rule in left if not any(rule in other.outranks for other in left)))
        left.remove(ordered[-1])
    return ordered


def by_family(rules: list[Rule]) -> dict[str, list[Rule]]:
    """The files in their order. A rule that must beat one of an earlier file is given its `before`."""
    families: dict[str, list[Rule]] = {}
    for rule in in_order(rules):
        families.setdefault(rule.family, []).append(rule)
    names = _family_order(families)
    placed: list[Rule] = []
    for rule in (rule for name in names for rule in families[name]):
        rule.before = next((other for other in placed if other in rule.outranks), None)
        placed.insert(placed.index(rule.before) if rule.before else len(placed), rule)
    return {name: families[name] for name in names}


def _family_order(families: dict[str, list[Rule]]) -> list[str]:
    """Next is always the family that leaves the fewest rules out of place, for its size."""
    beaten = {
        rule: {other.family for other in rule.outranks} for rules in families.values() for rule in rules
    }
    left, names = list(families), list[str]()
    while left:
        in_place = [rule for name in left for rule in families[name] if beaten[rule].isdisjoint(names)]
        displaced = Counter(name for rule in in_place for name in beaten[rule] if name != rule.family)
        helped = Counter(rule.family for rule in in_place if beaten[rule] - {rule.family})
        names.append(min(left, key=lambda name: displaced[name] / (helped[name] + 1)))
        left.remove(names[-1])
    return names
