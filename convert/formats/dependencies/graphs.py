"""What the dependency readers and writers share: making a graph, and refusing one that does not fit."""

from collections.abc import Iterable, Sequence
from typing import Any

from convert.formats.base import Record, place_of
from convert.formats.comments import find_id
from convert.formats.paragraphs import check_word_count
from convert.model.errors import DataError
from convert.model.graph import Graph, Sentence
from convert.model.nodes import ROOT, Relation, Word

NO_LABEL = "_"
"""The label of a relation that the input leaves unlabelled."""
_LONGEST_CYCLE_SHOWN = 8
_NUMERALS = [str(number) for number in range(500)]


def make_graph(
    record: Record, words: list[Word], relations: list[Relation], root: Word, comments: Sequence[str]
) -> Graph:
    check_word_count(record, len(words))
    graph = Graph(words, relations, root)
    graph.file, graph.line = record.file, record.line
    graph.comments = comments
    graph.id = find_id(comments)
    return graph


class Mentions:
    """The words of a sentence in a format that lists relations only. Each exists once."""

    def __init__(self) -> None:
        self.root = Word(ROOT, ROOT)
        self._words = {(0, 0, ROOT): self.root}

    def word(self, form: str, position: int = 0, copy: int = 0) -> Word:
        word = self._words.get((position, copy, form))
        if word is None:
            word = self._words[position, copy, form] = Word(form, None, position)
            if copy:
                word.copy = copy
        return word

    def graph(self, record: Record, relations: list[Relation], comments: Sequence[str]) -> Graph:
        words = sorted(self._words.values(), key=lambda word: (word.position, word.copy))[1:]
        graph = make_graph(record, words, relations, self.root, comments)
        graph.partial = True
        return graph


def misfit(sentence: Sentence, name: str, what: str, instead: str) -> DataError:
    """The error for a sentence that the format `name` cannot hold."""
    where = f" in sentence {sentence.id}" if sentence.id else ""
    return DataError(f"{name} cannot hold {what}{where}", place_of(sentence), f"write {instead} instead")


def as_graph(sentence: Sentence, name: str) -> Graph:
    if isinstance(sentence, Graph):
        return sentence
    raise misfit(sentence, name, "a constituency tree", "a tree format")


def word_pairs(graph: Graph, name: str) -> list[tuple[Word, Word, str]]:
    """Head, dependent and label of each relation, for formats that hold no more than that."""
    pairs = [
        (head, dependent, relation.label)
        for relation in graph.relations
        if isinstance(head := relation.head, Word)
        and isinstance(dependent := relation.dependent, Word)
        and not (relation.extra and any(relation.extra))
        and relation.weight == 1.0
    ]
    if len(pairs) == len(graph.relations):
        return pairs
    for relation in graph.relations:
        if not (isinstance(relation.head, Word) and isinstance(relation.dependent, Word)):
            raise misfit(graph, name, f"{relation!r}, which is not between two words,", "gr or jsonl")
        if any(relation.extra):
            raise misfit(graph, name, f"the further slots of {relation!r}", "gr or jsonl")
    raise misfit(graph, name, "weighted relations", "gr or jsonl")


def numbered_words(graph: Graph, name: str) -> list[Word]:
    """The words 1, 2, ... without copies. A position that the graph lacks gets the word `_`."""
    words = graph.words
    if [word.position for word in words if not word.copy] == list(range(1, len(words) + 1)):
        return words
    known: dict[int, Word] = {}
    for word in words:
        if word.copy:
            continue
        if not word.position:
            raise misfit(graph, name, f"the word {word.form!r}, which has no position,", "gr or jsonl")
        if known.setdefault(word.position, word) is not word:
            raise misfit(graph, name, f"two words at position {word.position}", "sd or jsonl")
    return [known.get(at) or Word("_", None, at) for at in range(1, max(known, default=0) + 1)]


def full_tree_cells(graph: Graph) -> list[tuple[str, Word, str, str]] | None:
    """ID, word, HEAD and label of each row, if each word has one plain relation. Written for speed."""
    words, relations = graph.words, graph.relations
    is_graph_scheme = graph.scheme is not None and not graph.scheme.is_tree
    if graph.partial or is_graph_scheme or len(words) != len(relations):
        return None
    cells: list[Any] = [None] * len(words)
    root = graph.root
    try:
        for relation in relations:
            head: Any = relation.head
            word: Any = relation.dependent
            at, above = word.position, head.position
            if words[at - 1] is not word or (words[above - 1] if above else root) is not head:
                return None
            if relation.extra or relation.weight != 1.0:
                return None
            cells[at - 1] = (_NUMERALS[at], word, _NUMERALS[above], relation.label)
    except (AttributeError, IndexError):  # a constant, a gap in the positions, or a very long sentence
        return None
    return cells if words and words[-1].position and all(cells) else None


def tree_heads(graph: Graph, name: str, words: list[Word]) -> tuple[list[int], list[str]]:
    """The head and label of each position, for formats that hold a tree. The head -1 means unattached."""
    size = len(words) + 1
    heads, labels = [-1] * size, [NO_LABEL] * size
    for head, dependent, label in word_pairs(graph, name):
        at, above = dependent.position, head.position
        if head.copy or dependent.copy:
            raise misfit(graph, name, "a copied word", "conllu, sd or jsonl")
        if not (0 < at < size and (0 < above < size or head.form == ROOT)):
            raise misfit(graph, name, f"'{label}' with a word that has no position", "gr or jsonl")
        if heads[at] >= 0:
            raise misfit(graph, name, f"several heads for {dependent.form!r}", "conllu, sd or jsonl")
        heads[at] = above
        labels[at] = label
    if cycle := find_cycle(heads):
        raise misfit(graph, name, f"the cycle {show_cycle(cycle)}", "conllu, sd or jsonl")
    return heads, labels


def find_cycle(heads: Sequence[int]) -> list[int]:
    """The positions on some cycle, given the head of each position: 0 for the root, -1 for none."""
    seen = [0] * len(heads)
    for start in range(1, len(heads)):
        at = start
        while at > 0 and not seen[at]:
            seen[at] = start
            at = heads[at]
        if at > 0 and seen[at] == start:
            cycle = [at]
            while heads[cycle[-1]] != at:
                cycle.append(heads[cycle[-1]])
            return cycle
    return []


def show_cycle(cycle: Iterable[int]) -> str:
    positions = [str(at) for at in cycle]
    if len(positions) > _LONGEST_CYCLE_SHOWN:
        positions[_LONGEST_CYCLE_SHOWN:] = ["..."]
    return " -> ".join([*positions, positions[0]])
