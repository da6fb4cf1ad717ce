"""The table of udeval, the scorer of the CoNLL 2018 and IWPT 2020 shared tasks."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache, partial
from typing import TypeAlias

from convert import formats
from convert.formats.base import WriteOptions
from convert.model.graph import Graph
from convert.model.nodes import ROOT, Relation, Word
from convert.model.scheme import Scheme
from convert.scoring.alignment import Pair
from convert.scoring.alignment.checking import by_position
from convert.scoring.alignment.joining import graphs_of
from convert.scoring.alignment.words import Span
from convert.scoring.counting import Counts, Figures, Item, ItemPair, Row, Tally
from convert.scoring.metrics.base import Metric, Options
from convert.scoring.metrics.triples import describe_relation
from convert.scoring.parameters import bundled_lists

_WORDS = ("gold", "test", "aligned")
_CONTENT_WORDS = ("gold_content", "test_content", "aligned_content")
_EDGES = ("gold_edges", "test_edges", None)
_MEASURES = {
    "tokens": ("tokens", "gold_tokens", "test_tokens", None),
    "sentences": ("same_sentences", "gold_sentences", "test_sentences", None),
    "words": ("aligned", "gold", "test", None),
    **{name: (name, *_WORDS) for name in ("upos", "xpos", "ufeats", "alltags", "lemmas")},
    "uas": ("paired", *_WORDS),
    "las": ("agreed", *_WORDS),
    **{name: (name, *_CONTENT_WORDS) for name in ("clas", "mlas", "blex")},
    **{name: (name, *_EDGES) for name in ("elas", "eulas")},
}
"""The counts behind each row: what is right, and what there is in gold, in test and among aligned words."""


class _Analysis:
    """What one side says of one word."""

    __slots__ = ("edges", "features", "function_words", "head", "item", "label", "word")

    def __init__(self, word: Word, features: list[str]) -> None:
        self.word = word
        self.features = features
        self.head: _Analysis | None = None
        self.label = "_"
        self.item: Item | None = None
        self.function_words: list[_Analysis] = []
        self.edges: list[tuple[_Analysis, str]] = []
        """The heads and labels in DEPS."""


_TOP = _Analysis(Word(ROOT), [])
_Partners: TypeAlias = Mapping[_Analysis | None, _Analysis]
"""The gold word of each test word that has one."""


class Universal(Metric):
    name = "ud"
    headline = ("uas", "las")
    measures = tuple(_MEASURES)
    default_alignment = "text"

    def __init__(self, options: Options, scheme: Scheme | None) -> None:
        super().__init__(options, scheme)
        keys = ("CONTENT_RELATION", "FUNCTION_RELATION", "UNIVERSAL_FEATURE")
        self._content, self._functional, self._universal = bundled_lists("udeval.prm", keys)
        self._features = lru_cache(maxsize=4096)(self._universal_features)

    def compare(self, pair: Pair) -> Tally:
        gold, test = map(self._analyse, graphs_of(pair))
        aligned = [(gold[wanted], test[given]) for wanted, given in pair.words]
        partners: _Partners = {_TOP: _TOP, **{given: wanted for wanted, given in aligned}}
        tally = Tally()
        tally.count(_attachments(list(gold.values()), list(test.values()), partners), labelled=True)
        counts = tally.counts
        for wanted, given in aligned:
            self._count_word(counts, wanted, given, partners)
            _count_edges(counts, wanted, given, partners)
        counts["aligned"] = len(aligned)
        for role, words in (("gold", gold.values()), ("test", test.values())):
            counts[role] = len(words)
            counts[f"{role}_content"] = sum(word.label in self._content for word in words)
            counts[f"{role}_edges"] = sum(len(word.edges) for word in words)
        _count_boundaries(counts, pair)
        return tally

    def figures(self, counts: Counts) -> Figures:
        """The shares are computed in udeval's order, so that they round as its do."""
        found = {}
        for name, (right_name, gold_name, test_name, aligned_name) in _MEASURES.items():
            right, gold, test = counts[right_name], counts[gold_name], counts[test_name]
            found[name] = _share(2 * right, gold + test)
            found[f"{name}_precision"] = _share(right, test)
            found[f"{name}_recall"] = _share(right, gold)
            if aligned_name:
                found[f"{name}_aligned"] = _share(right, counts[aligned_name])
        return found

    def cautions(self, rows: Mapping[str, Row], counts: Counts) -> list[str]:
        if counts["gold"] and not counts["gold_content"]:
            return ["no gold word has a relation of Universal Dependencies, so CLAS, MLAS and BLEX are 0"]
        return []

    def _universal_features(self, morph: str | None) -> list[str]:
        features = (morph or "").split("|")
        return sorted(feature for feature in features if feature.partition("=")[0] in self._universal)

    def _analyse(self, graphs: Sequence[Graph]) -> dict[Word, _Analysis]:
        found: dict[Word, _Analysis] = {}
        first_number = 0
        for graph in graphs:
            words = {
                at: _Analysis(word, self._features(word.morph)) for at, word in by_position(graph).items()
            }
            found |= {analysis.word: analysis for analysis in words.values()}
            _attach({0: _TOP, **words}, graph, first_number)
            first_number += len(graph.relations)
        for word in found.values():
            if word.label in self._functional and word.head and word.head is not _TOP:
                word.head.function_words.append(word)
        return found

    def _count_word(self, counts: Counts, gold: _Analysis, test: _Analysis, partners: _Partners) -> None:
        upos, xpos = gold.word.upos == test.word.upos, gold.word.tag == test.word.tag
        features = gold.features == test.features
        lemma = gold.word.lemma in (None, test.word.lemma)
        counts["upos"] += upos
        counts["xpos"] += xpos
        counts["ufeats"] += features
        counts["alltags"] += upos and xpos and features
        counts["lemmas"] += lemma
        if gold.label not in self._content:
            return
        counts["aligned_content"] += 1
        if gold.label == test.label and _same_head(gold, test, partners):
            counts["clas"] += 1
            counts["blex"] += lemma
            counts["mlas"] += upos and features and _same_function_words(gold, test, partners)


def _attach(words: Mapping[int, _Analysis], graph: Graph, first_number: int) -> None:
    """Give the words their heads and edges. Those to and from empty nodes are left out."""
    columns = _as_written(graph)
    numbers = {
        (relation.head.position, relation.dependent.position): number
        for number, relation in reversed(list(enumerate(graph.relations)))
        if isinstance(relation.head, Word) and isinstance(relation.dependent, Word)
    }
    for head, dependent, label in _between_words(columns.relations):
        word, number = words[dependent], numbers[head, dependent]
        word.head, word.label = words[head], label.partition(":")[0]
        relation = graph.relations[number]
        describe = partial(describe_relation, relation, graph)
        word.item = Item(None, word.label, describe, relation.origin, first_number + number)
    for head, dependent, label in _between_words(columns.enhanced):
        words[dependent].edges.append((words[head], label))


def _as_written(graph: Graph) -> Graph:
    """What is no tree is scored as CoNLL-U would hold it: with a tree in HEAD, and everything in DEPS."""
    is_tree = len({id(relation.dependent) for relation in graph.relations}) == len(graph.relations)
    has_graph_scheme = graph.scheme is not None and not graph.scheme.is_tree
    if not graph.words or (is_tree and not has_graph_scheme and not graph.partial):
        return graph
    (written,) = formats.read_text(formats.writer("conllu").write(graph, WriteOptions()), "conllu")
    assert isinstance(written, Graph)
    return written


def _between_words(relations: Sequence[Relation]) -> Iterator[tuple[int, int, str]]:
    for relation in relations:
        head, dependent = relation.head, relation.dependent
        if isinstance(head, Word) and isinstance(dependent, Word) and not (head.copy or dependent.copy):
            yield head.position, dependent.position, relation.label


def _attachments(gold: list[_Analysis], test: list[_Analysis], partners: _Partners) -> Iterator[ItemPair]:
    """The relations of two words are a pair if the words are, and their heads too."""
    attached_alike = {
        partners[word]: word
        for word in test
        if word in partners and _same_head(partners[word], word, partners)
    }
    for word in gold:
        if word in attached_alike:
            yield word.item, attached_alike[word].item
        elif word.item:
            yield word.item, None
    for word in test:
        if word.item and partners.get(word) not in attached_alike:
            yield None, word.item


def _same_head(gold: _Analysis, test: _Analysis, partners: _Partners) -> bool:
    return gold.head is not None and partners.get(test.head) is gold.head


def _same_function_words(gold: _Analysis, test: _Analysis, partners: _Partners) -> bool:
    wanted = [(word, word.label, word.word.upos, word.features) for word in gold.function_words]
    given = [(partners.get(word), word.label, word.word.upos, word.features) for word in test.function_words]
    return wanted == given


def _count_edges(counts: Counts, gold: _Analysis, test: _Analysis, partners: _Partners) -> None:
    """As in udeval, an edge counts once for each edge of the other side that it agrees with."""
    for wanted_head, wanted in gold.edges:
        for given_head, given in test.edges:
            if partners.get(given_head) is wanted_head:
                counts["elas"] += wanted == given
                counts["eulas"] += wanted == given or _universal_path(wanted) == _universal_path(given)


def _universal_path(label: str) -> list[str]:
    """Where empty nodes were collapsed, a label is a path such as `conj:and>obl:in`."""
    return [step.partition(":")[0] for step in label.split(">")]


def _count_boundaries(counts: Counts, pair: Pair) -> None:
    gold, test = pair.layouts
    counts.update(
        tokens=_shared(gold.tokens, test.tokens),
        gold_tokens=len(gold.tokens),
        test_tokens=len(test.tokens),
        same_sentences=_shared(gold.sentences, test.sentences),
        gold_sentences=len(gold.sentences),
        test_sentences=len(test.sentences),
    )


def _shared(gold: list[Span], test: list[Span]) -> int:
    return len(gold) if gold == test else (Counter(gold) & Counter(test)).total()


def _share(part: float, whole: float) -> float:
    return 100 * (part / whole) if whole else 0.0
