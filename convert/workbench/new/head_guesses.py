"""A first head table, guessed from how children are spread over the phrases of a treebank."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from convert.model.tree import Tree
from convert.workbench.coverage.gaps import is_punctuation
from convert.workbench.spelling import quoted

_MAX_STEPS = 8
_OFTEN, _RARELY = 0.1, 0.005
_PHRASE_WEIGHT, _DEPENDENT_WEIGHT = 0.3, 0.1
_SPECIAL_ENTRIES = ("default", "__")
_KEYWORDS = ("default", "first", "last", "all", "then")


class _Child(NamedTuple):
    cat: str
    edge: str | None


_Phrases = Counter[tuple[_Child, ...]]


class HeadGuesses:
    """A likely head is common under its parent and rare elsewhere. An edge label that stands exactly once
    in most phrases is taken to mark the head."""

    def __init__(self) -> None:
        self._phrases: defaultdict[str, _Phrases] = defaultdict(Counter)
        self._children: Counter[str] = Counter()

    def add(self, tree: Tree) -> None:
        for node in tree.nodes():
            if not (node.is_tag or node.empty):
                overt = [kid for kid in node.kids if not kid.empty]
                content = [kid for kid in overt if not (kid.is_tag and kid.lex and is_punctuation(kid.lex))]
                if node.parent or len(overt) > 1:
                    self._phrases[node.cat][tuple(_Child(kid.cat, kid.edge) for kid in content or overt)] += 1
                    self._children.update(kid.cat for kid in content or overt)

    def entries(self) -> Iterator[str]:
        """One for each category, most frequent first."""
        edge = self._head_edge()
        for cat, phrases in sorted(self._phrases.items(), key=lambda item: (-item[1].total(), item[0])):
            if cat in _SPECIAL_ENTRIES:
                continue
            runs = groupby(self._steps(phrases, edge), lambda step: step[0])
            steps = (f"{side} {' then '.join(test for _, test in run)}" for side, run in runs)
            yield f"{_name(cat)}: {', '.join(steps)}"

    def _head_edge(self) -> str | None:
        once: Counter[str | None] = Counter()
        for phrases in self._phrases.values():
            for children, count in phrases.items():
                edges = Counter(child.edge for child in children if child.edge)
                once.update({edge: count for edge in edges if edges[edge] == 1 and edge[0].isalpha()})
        total = sum(phrases.total() for phrases in self._phrases.values())
        return next((edge for edge, count in once.most_common(1) if 2 * count > total), None)

    def _weights(self, phrases: _Phrases) -> dict[str, float]:
        """A word is likelier than a phrase. Where only children are common, so is a child that can be one."""
        here: Counter[str] = Counter()
        alone: Counter[str] = Counter()
        for children, count in phrases.items():
            for child in children:
                here[child.cat] += count
                if len(children) == 1:
                    alone[child.cat] += count
        telling = alone.total() > _OFTEN * phrases.total()
        weights = {}
        for cat, count in here.items():
            weights[cat] = count / self._children[cat] * (_PHRASE_WEIGHT if cat in self._phrases else 1)
            if telling and alone[cat] <= _RARELY * count:
                weights[cat] *= _DEPENDENT_WEIGHT
        return weights

    def _steps(self, phrases: _Phrases, edge: str | None) -> Iterator[tuple[str, str]]:
        """Each step takes the likeliest head of the phrases that the steps before it have left."""
        weights = self._weights(phrases)
        left = {
            kids: n for kids, n in phrases.items() if not (edge and any(kid.edge == edge for kid in kids))
        }
        if edge and len(left) < len(phrases):
            yield "first", f"__[edge = {quoted(edge)}]"
        for _ in range(_MAX_STEPS):
            present: Counter[str] = Counter()
            lean: Counter[str] = Counter()
            for children, count in left.items():
                cats = [child.cat for child in children]
                for cat in dict.fromkeys(cats):
                    present[cat] += count
                    lean[cat] += count * (cats.index(cat) - cats[::-1].index(cat))
            if not present:
                return
            best = max(present, key=lambda cat: (present[cat] * weights[cat], lean[cat]))
            yield "last" if lean[best] > 0 else "first", _name(best)
            left = {kids: n for kids, n in left.items() if all(kid.cat != best for kid in kids)}


def _name(cat: str) -> str:
    return f'"{cat}"' if cat in _KEYWORDS or "-" in cat.strip("-") else quoted(cat)
