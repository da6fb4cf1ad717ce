"""Results that wait to be scored. A packed graph is small, and cheap to send from a worker."""

import pickle
from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

from convert.model.graph import Graph, Sentence
from convert.model.nodes import Relation, Word
from convert.model.scheme import Scheme

_word_row = attrgetter("form", "tag", "position", "copy", "lemma", "upos", "morph", "misc", "notes")
_PACKED_APART = frozenset({"root", "words", "relations", "enhanced", "scheme", "alternatives"})


class _Packed(NamedTuple):
    data: bytes
    scheme: Scheme | None
    """Shared by all graphs of a chunk."""


class Waiting(Sequence[Sentence]):
    """A graph comes back without the tree that it was made from, and without other parses."""

    def __init__(self) -> None:
        self._items: list[_Packed | Sentence] = []

    def append(self, sentence: Sentence) -> None:
        self._items.append(_packed(sentence) if isinstance(sentence, Graph) else sentence)

    def extend(self, later: "Waiting") -> None:
        self._items += later._items

    def __len__(self) -> int:
        return len(self._items)

    def __getitem__(self, index: Any) -> Any:
        item = self._items[index]
        return _unpacked(item) if isinstance(item, _Packed) else item


def _packed(graph: Graph) -> _Packed:
    numbers = {word: number for number, word in enumerate([graph.root, *graph.words])}

    def rows(relations: Iterable[Relation]) -> list[tuple[object, ...]]:
        """A word is written as its number, which no other value is."""
        found: list[tuple[object, ...]] = []
        for relation in relations:
            values = [
                numbers.setdefault(value, len(numbers)) if isinstance(value, Word) else value
                for value in (relation.head, relation.dependent, *relation.extra)
            ]
            found.append((relation.label, relation.slots, relation.origin, relation.weight, values))
        return found

    relations, enhanced = rows(graph.relations), rows(graph.enhanced)
    facts = {name: value for name, value in vars(graph).items() if name not in _PACKED_APART}
    parts = list(map(_word_row, numbers)), len(graph.words), relations, enhanced, facts
    return _Packed(pickle.dumps(parts), graph.scheme)


def _unpacked(packed: _Packed) -> Graph:
    word_rows, length, relation_rows, enhanced_rows, facts = pickle.loads(packed.data)
    words = list(map(_word, word_rows))
    graph = Graph(words[1 : length + 1], [_relation(row, words) for row in relation_rows], words[0])
    graph.enhanced = [_relation(row, words) for row in enhanced_rows]
    graph.scheme = packed.scheme
    vars(graph).update(facts)
    return graph


def _word(row: tuple[Any, ...]) -> Word:
    word = Word(*row[:3])
    word.copy, word.lemma, word.upos, word.morph, word.misc, word.notes = row[3:]
    return word


def _relation(row: tuple[Any, ...], words: list[Word]) -> Relation:
    label, slots, origin, weight, values = row
    head, dependent, *extra = [words[value] if isinstance(value, int) else value for value in values]
    relation = Relation(label, head, dependent, origin)
    relation.slots, relation.extra, relation.weight = slots, tuple(extra), weight
    return relation
