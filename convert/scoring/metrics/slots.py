"""Matching the slots of grammatical relations, as the scheme's settings direct."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from convert.model.errors import DataError, Place, RuleError, suggest
from convert.model.graph import Graph
from convert.model.nodes import Relation, Value, Word
from convert.model.scheme import DEPENDENT, HEAD, Scheme
from convert.scoring.counting import Item

_JOINER = "_"


class Filled(NamedTuple):
    """A relation as text. A slot has several values where it is variadic."""

    label: str
    values: dict[str, tuple[str | None, ...]]
    relation: Relation
    number: int

    def item(self) -> Item:
        return Item(None, self.label, self.describe, self.relation.origin, self.number)

    def describe(self) -> str:
        shown = (value or "_" for values in self.values.values() for value in values)
        return f"({' '.join([self.label, *shown])})"


def uses_lemmas(graph: Graph) -> bool:
    """Whether a graph was made for a scheme of lemmas. What is read from a file is taken as written."""
    return graph.scheme is not None and graph.scheme.setting("words") == "lemma"


def spell(value: Value, lemmas: bool) -> str | None:
    if isinstance(value, Word):
        return (value.lemma or value.form) if lemmas else value.form
    return value


def _slot_text(value: Value, graph: Graph) -> str | None:
    lemmas = uses_lemmas(graph)
    if isinstance(value, Word) and graph.scheme and not lemmas:
        return graph.scheme.spell(value.form, value.notes)
    return spell(value, lemmas)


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
        self.folding = scheme.settings.get("fold", ())
        if self.folding:
            if len(self.folding) != 4:
                raise RuleError(f"'fold' in scheme {scheme.name} must be: marker, relation, slot, value")
            relations_in(scheme, "fold", self.folding[:2])
            if self.folding[2] not in scheme.relations[self.folding[1]].slots:
                raise RuleError(f"'fold' in scheme {scheme.name} names the unknown slot '{self.folding[2]}'")

    def fill(self, graph: Graph) -> list[Filled]:
        found: list[Filled] = []
        for relation in graph.relations:
            values: dict[str, tuple[str | None, ...]] = {}
            for slot, value in zip(self._slots_of(relation, graph), relation.args, strict=True):
                text = _slot_text(value, graph)
                values[slot] = (*values[slot], text) if slot in values else (text,)
            found.append(Filled(relation.label, values, relation, len(found)))
        return found

    def fold(self, relations: list[Filled]) -> list[Filled]:
        """Drop each marker, after writing it into a slot of the relations that share its head."""
        if not self.folding:
            return relations
        marker, label, slot, value = self.folding
        marked = {filled.values.get(HEAD) for filled in relations if filled.label == marker}
        for filled in relations:
            values = filled.values
            if filled.label == label and values.get(HEAD) in marked and values.get(slot) == (None,):
                values[slot] = (value,)
        return [filled for filled in relations if filled.label != marker]

    def match(self, gold: Filled, test: Filled) -> bool:
        """Whether the slots that both have agree."""
        for slot, wanted in gold.values.items():
            given = test.values.get(slot, wanted)
            if given == wanted:
                continue
            is_open = slot == self.open_slot and test.label in self.open_relations
            if len(given) != len(wanted):
                return False
            for one, other in zip(wanted, given, strict=True):
                if one != other and not (is_open if one is None or other is None else self._akin(one, other)):
                    return False
        return True

    def anchor(self, filled: Filled) -> str | None:
        """The dependent, if it can match only itself."""
        value = filled.values.get(DEPENDENT, (None,))[0]
        loose = value is None or value in self.wildcards or _JOINER in value
        return None if loose else value

    def _slots_of(self, relation: Relation, graph: Graph) -> tuple[str, ...]:
        """A relation that was read without its scheme gets its slot names here."""
        if declared := self.scheme.find(relation.label):
            if relation.slots == declared.slots or set(relation.slots) <= set(declared.slots):
                return relation.slots
            if slots := declared.slots_for(len(relation.slots)):
                return slots
        raise DataError(
            f"scheme {self.scheme.name} has no relation like {relation!r}",
            Place(graph.file, graph.line) if graph.file else None,
            "name the right scheme with --rules, or map the test side with --map-test",
        )

    def _akin(self, one: str, other: str) -> bool:
        if one in self.wildcards or other in self.wildcards:
            return True
        return (_JOINER in one and other in one) or (_JOINER in other and one in other)


class Pool:
    """The relations of one side that are not matched yet, indexed so that few need to be tried."""

    def __init__(self, relations: Sequence[Filled], slots: Slots) -> None:
        self.free = dict(enumerate(relations))
        self._slots = slots
        self._numbers: dict[str | None, list[int]] = {}
        for number, filled in self.free.items():
            self._numbers.setdefault(slots.anchor(filled), []).append(number)

    def near(self, other: Filled) -> Iterator[tuple[int, Filled]]:
        """In order, the free relations whose dependent could match that of `other`."""
        anchor = self._slots.anchor(other)
        if anchor is None:
            numbers = list(self.free)
        else:
            numbers = sorted(self._numbers.get(anchor, []) + self._numbers.get(None, []))
        return ((number, self.free[number]) for number in numbers if number in self.free)
