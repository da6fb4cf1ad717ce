"""From variables and handles to dependencies between predications (Oepen and Lønning's reduction)."""

from collections import defaultdict
from collections.abc import Iterator

from convert.formats.dependencies.mrs.structure import OWN_ROLE, Mrs, Predication, sort_of

BOUND_VARIABLE = "BV"


class Reduction:
    def __init__(self, mrs: Mrs) -> None:
        self._mrs = mrs
        self._scopes: dict[str, list[Predication]] = defaultdict(list)
        self._owners: dict[str | None, Predication] = {}
        self._representatives: dict[str, Predication] = {}
        for predication in mrs.predications:
            self._scopes[predication.handle].append(predication)
            if predication.variable and not predication.is_quantifier:
                self._owners.setdefault(predication.variable, predication)

    def top(self) -> Predication | None:
        return self._target(self._mrs.top or "") or self._owners.get(self._mrs.index)

    def dependencies(self) -> Iterator[tuple[str, Predication, Predication]]:
        """Role, head and dependent. An argument that nothing expresses has none."""
        for head in self._mrs.predications:
            if head.is_quantifier:
                if bound := self._owners.get(head.variable):
                    yield BOUND_VARIABLE, head, bound
                continue
            for role, variable in head.arguments.items():
                if role != OWN_ROLE and (dependent := self._target(variable)):
                    yield role, head, dependent

    def _scope_named_by(self, variable: str) -> str | None:
        handle = self._mrs.outscoped.get(variable, variable)
        return handle if handle in self._scopes else None

    def _target(self, variable: str) -> Predication | None:
        handle = self._scope_named_by(variable)
        if handle is None:
            return self._owners.get(variable)
        if handle not in self._representatives:
            self._representatives[handle] = self._representative(self._scopes[handle])
        return self._representatives[handle]

    def _representative(self, scope: list[Predication]) -> Predication:
        """The member that modifies no other, nor anything that another outscopes."""
        if len(scope) == 1:
            return scope[0]
        covered = {member: self._variables_under(member) for member in scope}

        def modifies_another(member: Predication) -> bool:
            arguments = {variable for role, variable in member.arguments.items() if role != OWN_ROLE}
            return any(arguments & covered[other] for other in scope if other is not member)

        return min([member for member in scope if not modifies_another(member)] or scope, key=self._rank)

    def _variables_under(self, predication: Predication) -> set[str | None]:
        """Its own variable, and those of all that it outscopes."""
        reached, waiting = {predication}, [predication]
        while waiting:
            for variable in waiting.pop().arguments.values():
                handle = self._scope_named_by(variable)
                below = set(self._scopes[handle]) - reached if handle else set()
                reached |= below
                waiting += below
        return {member.variable for member in reached if not member.is_quantifier}

    def _rank(self, predication: Predication) -> int:
        """Instances come first, and then events, those with a tense before the others."""
        variable = predication.variable or ""
        if predication.is_quantifier or sort_of(variable) == "x":
            return 0
        if sort_of(variable) != "e":
            return 3
        tense = self._mrs.properties.get(variable, {}).get("TENSE", "untensed")
        return 2 if tense == "untensed" else 1
