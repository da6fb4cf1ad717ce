"""Recall by construction (Rimell, Clark and Steedman 2009), against gold that lists some dependencies."""

import re
from collections.abc import Mapping
from functools import partial

from convert.model.errors import DataError
from convert.model.graph import Graph
from convert.model.nodes import Relation, Value, Word
from convert.model.scheme import Scheme
from convert.scoring.alignment import Pair
from convert.scoring.alignment.joining import joined_graphs
from convert.scoring.alignment.tokens import place_of
from convert.scoring.counting import Counts, Figures, Item, Row, Tally, percent
from convert.scoring.metrics.base import Metric, Options
from convert.scoring.metrics.triples import describe_relation

_SLOT = "construction"
_EXTENSION = re.compile("[_:]")


class Constructions(Metric):
    name = "constructions"
    accepts = ("labelled", "only")
    headline = ("recall",)
    gold_is_complete = False

    def __init__(self, options: Options, scheme: Scheme | None) -> None:
        super().__init__(options, None)
        self.settings["labelled"] = self.labelled

    def compare(self, pair: Pair) -> Tally:
        gold, test = joined_graphs(pair)
        tally = Tally()
        listed, recovered = [], []
        for number, wanted in enumerate(gold.relations):
            construction = _construction(wanted, gold)
            if not self.chosen(construction):
                continue
            listed.append(construction)
            if given := next((given for given in test.relations if self._recovers(given, wanted)), None):
                recovered.append(construction)
                if given.origin:
                    tally.right_origins.append(given.origin)
            else:
                tally.counts["mislabelled"] += any(_same_words(given, wanted) for given in test.relations)
                describe = partial(_describe, construction, wanted, gold)
                tally.judge(Item(None, construction, describe, None, number), None, right=False)
        tally.labels = listed, [], recovered
        tally.counts.update(gold=len(listed), agreed=len(recovered))
        return tally

    def figures(self, counts: Counts) -> Figures:
        gold, agreed = counts["gold"], counts["agreed"]
        return {"recall": percent(agreed, gold), "gold": gold, "agreed": agreed}

    def row_figures(self, rows: Mapping[str, Row]) -> Figures:
        return {"macro_recall": sum(row.figures["recall"] for row in rows.values()) / (len(rows) or 1)}

    def cautions(self, rows: Mapping[str, Row], counts: Counts) -> list[str]:
        if counts["mislabelled"]:
            return [f"missed only by their label, which --unlabelled ignores: {counts['mislabelled']}"]
        return []

    def _recovers(self, given: Relation, wanted: Relation) -> bool:
        """A label such as `prep_of` stands for the relations to and from the word that it names."""
        same_head = _same_word(given.head, wanted.head)
        same_dependent = _same_word(given.dependent, wanted.dependent)
        _, *named_words = _EXTENSION.split(given.label.lower())
        if same_head and same_dependent:
            return not self.labelled or _is_or_extends(given.label, wanted.label)
        if same_head:
            return _form(wanted.dependent) in named_words
        return same_dependent and _form(wanted.head) in named_words


def _construction(relation: Relation, graph: Graph) -> str:
    name = dict(zip(relation.slots, relation.args, strict=True)).get(_SLOT)
    if not isinstance(name, str):
        cause = f"the gold relation {relation!r} names no construction"
        raise DataError(cause, place_of(graph), "this metric needs gold in the format 'constructions'")
    return name


def _is_or_extends(label: str, stem: str) -> bool:
    return label == stem or label.startswith((f"{stem}_", f"{stem}:"))


def _same_words(given: Relation, wanted: Relation) -> bool:
    return _same_word(given.head, wanted.head) and _same_word(given.dependent, wanted.dependent)


def _same_word(given: Value, wanted: Value) -> bool:
    """A copy counts as its word. Without a position, the spelling decides."""
    if not (isinstance(given, Word) and isinstance(wanted, Word)):
        return False
    if given.position:
        return given.position == wanted.position
    return given.form == wanted.form


def _form(value: Value) -> str | None:
    return value.form.lower() if isinstance(value, Word) else None


def _describe(construction: str, relation: Relation, graph: Graph) -> str:
    return f"{describe_relation(relation, graph)} in {construction}"
