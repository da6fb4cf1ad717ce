"""Matching the slots of grammatical relations, as the scheme's settings direct."""

from collections.abc import Sequence
from typing import NamedTuple

from convert.formats.dependencies.grs.plain import Row
from convert.model.errors import DataError, RuleError, suggest
from convert.model.graph import Graph
from convert.model.nodes import Relation, Word
from convert.model.scheme import BINARY, DEPENDENT, HEAD, Scheme
from convert.scoring.alignment.tokens import place_of
from convert.scoring.metrics.spelling import Spellings

_JOINER = "_"
_UNBUILT = Relation("", None, None)
"""Stands for a relation that was only read as text. No rule made it, and it has no lemmas."""


class Filled:
    """A relation as text."""

    __slots__ = ("dependent", "extra", "head", "label", "number", "relation", "slots")

    def __init__(self, row: Row, number: int, relation: Relation = _UNBUILT) -> None:
        self.label, self.slots, self.head, self.dependent, self.extra = row
        self.number = number
        self.relation = relation

    def is_same(self, other: "Filled") -> bool:
        same_words = self.head == other.head and self.dependent == other.dependent
        return same_words and self.label == other.label and self.extra == other.extra

    def values(self) -> dict[str, list[str | None]]:
        """By slot, in order. A slot has several values where it is variadic."""
        main = {HEAD: self.head, DEPENDENT: self.dependent}
        extra = iter(self.extra)
        found: dict[str, list[str | None]] = {}
        for slot in self.slots:
            found.setdefault(slot, []).append(main.pop(slot) if slot in main else next(extra))
        return found

    def describe(self) -> str:
        shown = (value or "_" for values in self.values().values() for value in values)
        return f"({' '.join([self.label, *shown])})"


class _Folding(NamedTuple):
    """The setting `fold`."""

    marker: str
    label: str
    slot: str
    value: str


def relations_in(scheme: Scheme, key: str, names: Sequence[str] | None = None) -> frozenset[str]:
    """The relations that a setting names."""
    names = scheme.settings.get(key, ()) if names is None else names
    for name in names:
        if name not in scheme.relations:
            cause = f"the setting '{key}' of scheme {scheme.name} names the unknown relation '{name}'"
            raise RuleError(cause, hint=suggest(name, scheme.relations, "relations"))
    return frozenset(names)


class Slots:
    def __init__(self, scheme: Scheme) -> None:
        self.scheme = scheme
        self.open_slot = scheme.setting("open_slot")
        self.open_relations = relations_in(scheme, "open_relations")
        self.wildcards = frozenset(scheme.settings.get("wildcard", ()))
        self._folding = _folding(scheme)
        self._fitting: set[tuple[str, tuple[str, ...]]] = set()
        """The labels and slot names that are known to be as the scheme declares."""

    def fill(self, graph: Graph) -> list[Filled]:
        texts, fitting = Spellings(graph), self._fitting
        found = []
        for number, relation in enumerate(graph.relations):
            if (relation.label, relation.slots) not in fitting:
                relation = self._fitted(relation, graph)
            extra = tuple(map(texts.__getitem__, relation.extra))
            row = relation.label, relation.slots, texts[relation.head], texts[relation.dependent], extra
            found.append(Filled(row, number, relation))
        return found

    def fold(self, relations: list[Filled]) -> list[Filled]:
        """Drop each marker, after writing it into a slot of the relations that share its head."""
        if not self._folding:
            return relations
        marker, label, slot, value = self._folding
        if not (marked := {filled.head for filled in relations if filled.label == marker}):
            return relations
        for filled in relations:
            if filled.label == label and filled.head in marked and filled.values().get(slot) == [None]:
                _set_slot(filled, slot, value)
        return [filled for filled in relations if filled.label != marker]

    def match(self, gold: Filled, test: Filled) -> bool:
        """Whether the slots that both have agree."""
        if gold.head != test.head and _names_lemma(gold, test):
            return gold.extra == test.extra
        if gold.head and test.head and not self._agree(gold.head, test.head, is_open=False):
            return False  # the usual reason, which is quick to see
        test_values = test.values()
        for slot, wanted in gold.values().items():
            given = test_values.get(slot, wanted)
            if given == wanted:
                continue
            is_open = slot == self.open_slot and test.label in self.open_relations
            if len(given) != len(wanted):
                return False
            if not all(self._agree(one, other, is_open) for one, other in zip(wanted, given, strict=True)):
                return False
        return True

    def anchor(self, filled: Filled) -> str | None:
        """The dependent, if it can match only itself."""
        value = filled.dependent
        if value is None or value in self.wildcards or _JOINER in value:
            return None
        return value

    def set_aside_same(
        self, gold: list[Filled], test: list[Filled]
    ) -> tuple[list[Filled], list[Filled], list[Filled]]:
        """The test relations that can only match an equal gold one, and the rest of each side.

        That is most of them, and spares them the search. It needs every dependent to match only itself.
        """
        wanted, given = _by_dependent(gold), _by_dependent(test)
        dependents = wanted.keys() | given.keys()
        is_loose = None in dependents or not self.wildcards.isdisjoint(dependents)
        if is_loose or _JOINER in "".join(filter(None, dependents)):
            return [], gold, test
        same = {
            dependent: other
            for dependent, one in wanted.items()
            if one and (other := given.get(dependent)) and one.is_same(other)
        }
        other_gold, other_test = ([one for one in side if one.dependent not in same] for side in (gold, test))
        return list(same.values()), other_gold, other_test

    def _fitted(self, relation: Relation, graph: Graph) -> Relation:
        """A relation that was read without its scheme gets its slot names here."""
        if declared := self.scheme.find(relation.label):
            if set(relation.slots) <= set(declared.slots):
                self._fitting.add((relation.label, relation.slots))
                return relation
            if slots := declared.slots_for(len(relation.slots)):
                named = Relation.of(relation.label, slots, relation.args)
                named.origin, named.weight = relation.origin, relation.weight
                return named
        raise DataError(
            f"scheme {self.scheme.name} has no relation like {relation!r}",
            place_of(graph),
            "name the right scheme with --rules, or map the test side with --map-test",
        )

    def _agree(self, one: str | None, other: str | None, is_open: bool) -> bool:
        if one == other:
            return True
        if one is None or other is None:
            return is_open
        return self._akin(one, other)

    def _akin(self, one: str, other: str) -> bool:
        if one in self.wildcards or other in self.wildcards:
            return True
        return (_JOINER in one and other in one) or (_JOINER in other and one in other)


def _by_dependent(relations: list[Filled]) -> dict[str | None, Filled | None]:
    """None for a dependent that has several."""
    found: dict[str | None, Filled | None] = {}
    for filled in relations:
        found[filled.dependent] = None if filled.dependent in found else filled
    return found


def _names_lemma(gold: Filled, test: Filled) -> bool:
    """A gold feature may name its word by the lemma, as PARC's do."""
    word = test.relation.head
    is_feature = DEPENDENT not in gold.slots and gold.slots.count(HEAD) == len(gold.extra) == 1
    return is_feature and isinstance(word, Word) and word.lemma == gold.head


def _folding(scheme: Scheme) -> _Folding | None:
    setting = scheme.settings.get("fold")
    if not setting:
        return None
    if len(setting) != len(_Folding._fields):
        raise RuleError(f"'fold' in scheme {scheme.name} must be: marker, relation, slot, value")
    folding = _Folding(*setting)
    relations_in(scheme, "fold", (folding.marker, folding.label))
    if folding.slot not in scheme.relations[folding.label].slots:
        raise RuleError(f"'fold' in scheme {scheme.name} names the unknown slot '{folding.slot}'")
    return folding


def _set_slot(filled: Filled, slot: str, value: str) -> None:
    if slot in BINARY:
        setattr(filled, slot, value)
        return
    extra = list(filled.extra)
    extra[[name for name in filled.slots if name not in BINARY].index(slot)] = value
    filled.extra = tuple(extra)


class Pool:
    """The relations of one side that are not matched yet, indexed so that few need to be tried."""

    def __init__(self, relations: Sequence[Filled], slots: Slots) -> None:
        self.free = {filled: rank for rank, filled in enumerate(relations)}
        self._anchor = anchor = slots.anchor
        self._by_anchor: dict[str | None, list[Filled]] = {None: []}
        for filled in relations:
            self._by_anchor.setdefault(anchor(filled), []).append(filled)

    def near(self, other: Filled) -> Sequence[Filled]:
        """In order, the free relations whose dependent could match that of `other`."""
        anchor = self._anchor(other)
        if anchor is None:
            return list(self.free)
        same, loose = self._by_anchor.get(anchor, []), self._by_anchor[None]
        if loose:
            return sorted(same + loose, key=self.free.__getitem__)
        return same

    def take(self, filled: Filled) -> Filled:
        del self.free[filled]
        self._by_anchor[self._anchor(filled)].remove(filled)
        return filled
