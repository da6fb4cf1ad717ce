"""The chunks and the relations of EASy and PASSAGE, each by type."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple, TypeAlias, cast

from convert.formats.trees.chunk_relations import chunks_of, relations_of
from convert.model.nodes import Node, Word
from convert.model.scheme import Scheme
from convert.model.tree import Tree
from convert.scoring.alignment import Pair
from convert.scoring.counting import Counts, Figures, Item, ItemPair, Row, Tally, pair_figures, pair_up
from convert.scoring.metrics.base import Metric, Options
from convert.scoring.metrics.trees.brackets import trees_of
from convert.scoring.metrics.trees.cells import Cells, cells_of

_KINDS = ("chunks", "relations")
_SIDES = ("gold", "test", "agreed")

_Span: TypeAlias = tuple[int, ...]


class Easy(Metric):
    """A tally's labels are `KIND TYPE`, so that the table can put each type under its kind."""

    name = "easy"
    takes_trees = True
    accepts = ("subtypes", "only")
    headline = measures = _KINDS

    def __init__(self, options: Options, scheme: Scheme | None) -> None:
        super().__init__(options, None)
        self._with_constants = options.subtypes is not False
        self.settings["subtypes"] = self._with_constants

    def compare(self, pair: Pair) -> Tally:
        gold, test = map(_Side, trees_of(pair), cells_of(pair))
        chunks = self._pair_up(gold.chunks(), test.chunks())
        relations = self._pair_up(gold.relations(self._with_constants), test.relations(self._with_constants))
        tally = Tally()
        tally.count(chunks + relations, labelled=True)
        labels: dict[str, list[str]] = {side: [] for side in _SIDES}
        for kind, pairs in zip(_KINDS, (chunks, relations), strict=True):
            part = Tally()
            part.count(pairs, labelled=True)
            for side, types in zip(_SIDES, part.labels, strict=True):
                tally.counts[f"{kind}_{side}"] = part.counts[side]
                labels[side] += [f"{kind} {type}" for type in types]
        tally.labels = labels["gold"], labels["test"], labels["agreed"]
        return tally

    def _pair_up(self, gold: list[Item], test: list[Item]) -> list[ItemPair]:
        wanted = [item for item in gold if self.chosen(item.label)]
        given = [item for item in test if self.chosen(item.label)]
        return _with_confusions(pair_up(wanted, given))

    def figures(self, counts: Counts) -> Figures:
        together = pair_figures(counts)
        figures = {name: value for name, value in together.items() if not name.startswith("unlabelled_")}
        for kind in _KINDS:
            rates = Row(*(counts[f"{kind}_{side}"] for side in _SIDES)).figures
            figures[kind] = rates["f1"]
            figures |= {f"{kind}_{name}": rates[name] for name in ("precision", "recall")}
        return figures

    def rows(self, counted: Mapping[str, Row]) -> Mapping[str, Row]:
        """The sums of each kind, and below them its types, most frequent first."""
        ordered = sorted(counted, key=lambda label: (-counted[label].gold, label))
        table = {}
        for kind in _KINDS:
            types = {label.partition(" ")[2]: counted[label] for label in ordered if label.startswith(kind)}
            if types:
                table[kind] = Row(*map(sum, zip(*types.values(), strict=True)))
                table |= types
        return table

    def outline(self, rows: Mapping[str, Row]) -> list[tuple[str, int]]:
        return [(label, int(label not in _KINDS)) for label in rows]

    def cautions(self, rows: Mapping[str, Row], counts: Counts) -> list[str]:
        if self.only:
            return []
        return [
            f"the {side} side has no {kind}"
            for side in ("gold", "test")
            for kind in _KINDS
            if not counts[f"{kind}_{side}"]
        ]


class _Key(NamedTuple):
    spans: frozenset[_Span]
    details: frozenset[object] = frozenset()
    """Of a relation: which span has which role, and the constants."""


def _with_confusions(pairs: list[ItemPair]) -> list[ItemPair]:
    """Roles are named by type. So also pair what is left over, if it has the same words and another type."""
    found = [(gold, test) for gold, test in pairs if gold and test]
    extra = [test for gold, test in pairs if test and not gold]
    missing = [gold for gold, test in pairs if gold and not test]
    confused: list[ItemPair] = []
    for wanted in missing:
        rival = next((given for given in extra if _is_confusion(wanted, given)), None)
        if rival:
            extra.remove(rival)
        confused.append((wanted, rival))
    return [*found, *confused, *((None, given) for given in extra)]


def _is_confusion(wanted: Item, given: Item) -> bool:
    return wanted.label != given.label and cast(_Key, wanted.key).spans == cast(_Key, given.key).spans


class _Side:
    """One side of a pair. A node is known by the cells that its words cover."""

    def __init__(self, trees: Sequence[Tree], cells: Cells) -> None:
        self._trees = trees
        self._cells: defaultdict[Word | None, list[int]] = defaultdict(list)
        for number, word in enumerate(cells):
            self._cells[word].append(number)

    def chunks(self) -> list[Item]:
        nodes = [node for tree in self._trees for node in chunks_of(tree)]
        return list(map(self._chunk, nodes))

    def relations(self, with_constants: bool) -> list[Item]:
        return [self._relation(node, with_constants) for tree in self._trees for node in relations_of(tree)]

    def _relation(self, node: Node, with_constants: bool) -> Item:
        roles = {role: self._span(target) for role, target in node.links}
        details: set[object] = set(roles.items())
        if with_constants:
            details.update(node.funcs)
        key = _Key(frozenset(roles.values()), frozenset(details))
        return Item(key, node.cat, partial(_describe_relation, node))

    def _chunk(self, node: Node) -> Item:
        return Item(_Key(frozenset([self._span(node)])), node.cat, partial(_describe_chunk, node))

    def _span(self, node: Node) -> _Span:
        return tuple(cell for word in node.words() for cell in self._cells[word])


def _describe_words(node: Node) -> str:
    words = node.words()
    places = dict.fromkeys(str(word.position) for word in (*words[:1], *words[-1:]))
    return f"{' '.join(word.form for word in words)}:{'-'.join(places)}"


def _describe_chunk(node: Node) -> str:
    return f"[{node.cat} {_describe_words(node)}]"


def _describe_relation(node: Node) -> str:
    roles = [f"{role} = {_describe_words(target)}" for role, target in node.links]
    return f"{node.cat}({', '.join([*roles, *node.funcs])})"
