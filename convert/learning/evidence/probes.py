"""The places where a rule may look, and what it may ask there.

Each has a cost, which is low for what a linguist would try first, and high for far context and for
pieces of words. The higher it is, the more evidence a condition needs.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from convert.learning.evidence import properties
from convert.learning.evidence.nodes import ALONG_HEADS, Nodes, TreeNodes
from convert.learning.evidence.properties import ANYTHING, EDGE, FUNCTION, NAME, Piece, Property

Path: TypeAlias = tuple[str, ...]
"""Operators of the rule language, to be followed in turn."""
Costs: TypeAlias = dict[Property, float]

TARGET = "target"
"""Starts a path at the word that a map moves something under."""
TO_ONE_NODE = frozenset({">", "$-", "$+", "<,", "<-", "<#", ">#", ",", "."})
"""The operators that never lead to several."""

_LARGE_TAG_SET = 60
_LARGE_SCRIPT = 150
"""With so many letters, each is a syllable or a morpheme."""
_MOST_LETTERS = 10


class Probe(NamedTuple):
    path: Path
    tested: Property


OF_PARENT = Probe((">",), NAME)


class Condition(NamedTuple):
    """Some node at the end of the probe's path has one of the values; or, if negated, none has."""

    probe: Probe
    values: tuple[str, ...]
    negated: bool = False


class _Questions:
    """The properties that tell something in one corpus, in groups."""

    def __init__(self, nodes: Nodes) -> None:
        self._nodes = nodes
        self.exists: Costs = {ANYTHING: 0.0}
        self.label = self._filled({NAME: 0.0})
        if len(nodes.values(EDGE).texts) > 1:  # a lone edge label is a filler
            self.label[EDGE] = 0.0
        self.tag = self._pieces("tag")
        self.category_pieces: Costs = {}
        if isinstance(nodes, TreeNodes):
            self.category_pieces = _affixes("cat", Piece.PREFIX, (2,), 0.1)
            self.label |= self._filled({FUNCTION: 0.0})
            self.tag |= self._filled({properties.TAG: 0.2, properties.UPOS: 0.1})
        self.word: Costs = {properties.LEMMA if nodes.has_lemmas else properties.LOWER: 0.5}
        self.morphology = self._morphology()
        self.ending = _affixes("lower", Piece.SUFFIX, (1, 2, 3), 1.0)
        self.spelling: Costs = {
            properties.LOWER: 0.6,
            **self.ending,
            **_affixes("lower", Piece.PREFIX, (2, 3), 1.6),
            properties.SHAPE: 0.5,
            properties.CAPITAL: 0.5,
        }
        if len({text[:1] for text in self._texts("lower")}) > _LARGE_SCRIPT:
            self.spelling |= _affixes("lower", Piece.PREFIX, (1,), 1.2)
        self.basics = self.label | self.tag | self.word
        if self.category_pieces and len(self._texts("cat")) > _LARGE_TAG_SET:
            self.basics |= self.category_pieces
        self.everything = self.spelling | self.basics | self.morphology

    def _filled(self, costs: Costs) -> Costs:
        return {tested: cost for tested, cost in costs.items() if self._nodes.values(tested).texts}

    def _texts(self, feature: str) -> list[str]:
        return [raw for raw in self._nodes.columns[feature].raws if isinstance(raw, str)]

    def _pieces(self, feature: str) -> Costs:
        """Large tag sets are made of parts, and rules about a part reach tags that were never seen."""
        texts = self._texts(feature)
        pieces = _affixes(feature, Piece.PREFIX, (1, 2), 0.3)
        if len(texts) > _LARGE_TAG_SET:
            pieces |= _affixes(feature, Piece.SUFFIX, (1, 2), 0.6)
            if _are_positional(texts):
                places = range(1, min(len(texts[-1]), _MOST_LETTERS))
                pieces |= {Property(feature, Piece.LETTER, place): 0.6 for place in places}
            elif not all(text.isalnum() for text in texts if text[0].isalnum()):
                pieces[Property(feature, Piece.PART)] = 0.3
        return self._filled(pieces)

    def _morphology(self) -> Costs:
        texts = self._texts("morph")
        names = sorted({name for text in texts for name, _ in properties.morph_entries(text)})
        if names:
            return {Property("morph", Piece.ENTRY, key=name): 0.3 for name in names}
        if all(text.isalnum() for text in texts if text[0].isalnum()):
            return self._pieces("morph") | self._filled(_affixes("morph", Piece.SUFFIX, (1, 2), 0.6))
        return self._filled({Property("morph", Piece.PART): 0.3})


def _affixes(feature: str, piece: Piece, sizes: Iterable[int], cost: float) -> Costs:
    return {Property(feature, piece, size): cost for size in sizes}


def _are_positional(tags: list[str]) -> bool:
    lengths = {len(tag) for tag in tags if tag.isascii() and not tag.startswith(("ROOT", "-"))}
    return len(lengths) == 1 and min(lengths) > 3


def _probes(places: Iterable[tuple[str, float, Costs]]) -> dict[Probe, float]:
    return {
        Probe(tuple(path.split()), tested): place_cost + cost
        for path, place_cost, costs in places
        for tested, cost in costs.items()
    }


def _around_a_child(ask: _Questions) -> Iterator[tuple[str, float, Costs]]:
    """What is known before the parent has a head."""
    empty = {properties.EMPTY: 0.2, properties.TRACE: 0.3}
    yield "", 0.2, ask.everything | {properties.LINK: 0.3}
    yield ">", 0.3, ask.label
    yield "> >", 0.8, ask.label
    for sister in ("$-", "$+"):
        yield sister, 0.7, ask.exists | ask.basics
    for sisters in ("$--", "$++"):
        yield sisters, 0.8, ask.basics | empty
    yield "<", 0.6, ask.label | ask.word | empty
    yield "<#", 0.8, ask.label
    yield "<,", 0.7, ask.basics
    yield "<-", 0.9, ask.basics | ask.ending
    yield ALONG_HEADS, 0.8, ask.basics | empty
    yield "<<,", 0.8, {NAME: 0.0} | ask.word
    yield "<<-", 1.0, {NAME: 0.0} | ask.word | ask.ending
    yield "<~", 0.5, ask.exists | ask.label | empty
    yield "<~ >", 0.8, ask.label
    for aunt in ("> $-", "> $+"):
        yield aunt, 1.1, ask.exists | ask.label


def head_table_probes(nodes: Nodes) -> dict[Probe, float]:
    """For the steps of a head table."""
    ask = _Questions(nodes)
    return _probes([("", 0.0, ask.label), ("", 2.5, ask.tag), ("", 0.0, ask.category_pieces)])


def head_probes(nodes: Nodes) -> dict[Probe, float]:
    """For a child that may be the head of its phrase."""
    ask = _Questions(nodes)
    return _probes([*_around_a_child(ask), ("> <", 0.6, ask.basics), ("$+ <", 1.2, ask.label)])


def dependent_probes(nodes: Nodes) -> dict[Probe, float]:
    """For a child that is not the head of its phrase."""
    ask = _Questions(nodes)
    beside_head = [(f"{sister} >#", 0.7, ask.exists) for sister in ("$-", "$+")]
    side_of_head = [(f"{sisters} >#", 0.3, ask.exists) for sisters in ("$--", "$++")]
    with_heads = [
        (">", 0.5, ask.tag | ask.word | ask.morphology | ask.ending | {properties.CAPITAL: 0.6}),
        ("> <#", 0.5, ask.label),
        (f"> {ALONG_HEADS}", 0.9, ask.label | ask.word | {properties.TRACE: 0.3}),
        ("> >#", 0.9, ask.exists),
        ("> >", 1.1, ask.tag | ask.word),
        ("> >># >", 1.0, ask.label),
        ("> >># <", 1.0, ask.label | ask.word),
    ]
    return _probes([*_around_a_child(ask), *beside_head, *side_of_head, *with_heads])


def top_probes(nodes: Nodes) -> dict[Probe, float]:
    """For the phrase or word at the top of a sentence."""
    ask = _Questions(nodes)
    return _probes([("", 0.5, ask.basics | ask.morphology), ("<", 1.0, ask.label)])


def word_probes(nodes: Nodes) -> dict[Probe, float]:
    """For a word in a graph."""
    ask = _Questions(nodes)
    relation: Costs = {EDGE: 0.0}
    return _probes(
        [
            ("", 0.2, ask.everything | {properties.BEFORE_HEAD: 0.2}),
            (">", 0.4, ask.basics | ask.morphology | {properties.BEFORE_HEAD: 0.6}),
            ("> >", 1.0, ask.label | ask.word),
            ("<", 0.6, ask.exists | ask.label | ask.word),
            ("<,", 0.9, ask.label),
            ("< <", 1.2, relation),
            *((sister, 0.8, ask.exists | ask.label) for sister in ("$-", "$+")),
            *((sisters, 0.8, ask.label | ask.word) for sisters in ("$--", "$++")),
            *((neighbour, 1.0, ask.label | ask.word) for neighbour in (",", ".")),
        ]
    )


def upos_probes(nodes: Nodes) -> dict[Probe, float]:
    """For a word whose UPOS may change. A bare name would not tell that from the tag."""
    probes: dict[Probe, float] = {}
    for probe, cost in word_probes(nodes).items():
        if probe.tested == NAME:
            probes |= {Probe(probe.path, tested): cost for tested in (properties.UPOS, properties.TAG)}
        else:
            probes[probe] = cost
    return probes


def target_probes(nodes: Nodes) -> dict[Probe, float]:
    """For the word that another may be moved under."""
    ask = _Questions(nodes)
    return _probes(
        [
            (TARGET, 0.2, ask.basics | {properties.BEFORE_HEAD: 0.4, properties.CAPITAL: 0.6}),
            (f"{TARGET} <", 0.8, ask.exists | ask.label),
            *((f"{TARGET} {sister}", 0.9, ask.exists | ask.label) for sister in ("$-", "$+")),
        ]
    )
