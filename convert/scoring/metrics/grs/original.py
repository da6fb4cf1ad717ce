"""The original mode, which takes weights."""

from collections import defaultdict
from collections.abc import Mapping

from convert.model.scheme import Scheme
from convert.scoring.alignment import Pair
from convert.scoring.alignment.joining import joined_graphs
from convert.scoring.counting import (
    Row,
    Tally,
)
from convert.scoring.metrics.base import Options
from convert.scoring.metrics.grs.relations import Relations
from convert.scoring.metrics.slots import Filled, Pool, relations_in


class Original(Relations):
    """Each test relation is right or wrong as a whole, and counts as its weight."""

    name = "gr-original"
    accepts = ("only", "features")
    takes_weights = True

    def __init__(self, options: Options, scheme: Scheme | None) -> None:
        super().__init__(options, scheme)
        covering = relations_in(self.scheme, "covers_leaves")
        declared = self.scheme.relations.values()
        inner = {parent for relation in declared for parent in relation.parents}
        self._covered = {
            (parent, relation.name)
            for relation in declared
            if relation.name not in inner
            for parent in covering.intersection(relation.parents)
        }

    def compare(self, pair: Pair) -> Tally:
        gold, test = (self._without_features(self.slots.fill(graph)) for graph in joined_graphs(pair))
        tally = Tally()
        pool = Pool(gold, self.slots)
        right, unmatched = [], []
        for given in test:
            if wanted := next((near for near in pool.near(given) if self._fits(near, given)), None):
                pool.take(wanted)
                right.append(given)
            else:
                unmatched.append(given)
        self._judge_right(tally, right)
        for one, other in self._leftovers(list(pool.free), Pool(unmatched, self.slots)):
            items = self._item(one, 1), self._item(other, other.relation.weight if other else 0)
            if any(items):
                tally.judge(*items, right=False)
        gold_labels = [filled.label for filled in gold]
        test_weights, right_weights = _weights(test), _weights(right)
        tally.labels = gold_labels, test_weights, right_weights
        total = Row(sum(map(self.chosen, gold_labels)), *map(self._chosen_sum, (test_weights, right_weights)))
        tally.counts.update(total._asdict())
        tally.count_concepts(*total)
        return tally

    def _fits(self, gold: Filled, test: Filled) -> bool:
        is_related = gold.label in self.ancestors(test.label) or (test.label, gold.label) in self._covered
        return is_related and self.slots.match(gold, test)

    def _chosen_sum(self, weights: Mapping[str, float]) -> float:
        return sum(weight for label, weight in weights.items() if self.chosen(label))


def _weights(relations: list[Filled]) -> dict[str, float]:
    found: dict[str, float] = defaultdict(int)
    for filled in relations:
        found[filled.label] += filled.relation.weight
    return found
