"""Why a label is odd: the one count that speaks against it most clearly."""

import math

import numpy as np

from convert.learning.audit.blaming import Blame, column_of, rows_on_trial
from convert.learning.audit.clues import Facts, Kind, keys_of
from convert.learning.audit.showing import shortened, times, words_of
from convert.learning.audit.surroundings import Surroundings
from convert.learning.counting.statistics import Keys
from convert.learning.counting.treebank import Numbers

_SITUATIONS = {
    Kind.PHRASE: {
        "production": "over `{production}`",
        "production parent": "over `{production}` under {parent}",
        "text": "over the words `{text}`",
        "parent left right": "under {parent} {between}",
        "eldest": "with {eldest} as its first child",
        "youngest": "with {youngest} as its last child",
        "first_word": "starting with `{first_word}`",
        "own_role": "with {own_role}",
    },
    Kind.TAG: {
        "word": "on `{word}`",
        "word parent": "on `{word}` under {parent}",
        "word word_before": "on `{word}` after {word_before}",
        "word word_after": "on `{word}` before {word_after}",
        "word own_role": "on `{word}` with {own_role}",
        "parent left right": "under {parent} {between}",
        "shape ending": "on a word that looks and ends like `{word}`",
        "parent own_role": "under {parent} with {own_role}",
    },
    Kind.EDGE: {
        "own_category parent": "on {own_category} under {parent}",
        "own_category parent left right": "on {own_category} under {parent} {between}",
        "own_category text": "on {own_category} over the words `{text}`",
        "own_category parent first_word": "on {own_category} starting with `{first_word}` under {parent}",
        "own_category parent production": "on {own_category} over `{production}` under {parent}",
        "own_category parent sisters_with_roles": "on {own_category} under {parent} with these sisters",
        "own_category": "on {own_category}",
    },
    Kind.RELATION: {
        "own_category parent side": "from {parent} to {own_category} on its {side}",
        "word parent side": "from {parent} to `{word}` on its {side}",
        "word parent_word": "from `{parent_word}` to `{word}`",
        "word word_before": "to `{word}` after {word_before}",
        "word word_after": "to `{word}` before {word_after}",
        "own_category parent side production_with_roles": (
            "from {parent} to {own_category} on its {side} that has {dependents}"
        ),
        "own_category": "to {own_category}",
    },
}
"""The clues that can be put into words, the plainest first."""

_UNTAGGED = "a word"
_NEEDS_WORDS = {"text", "first_word"}
_PLAINNESS = 0.5
"""How much more telling a count must be for each step down the list."""


class Reasons:
    """Counts are those of the treebank as it is, with the suspect among them."""

    def __init__(self, around: Surroundings) -> None:
        self._around, self._treebank = around, around.treebank
        self._facts = Facts(around, self._treebank.category, self._treebank.role)
        self._rows = rows_on_trial(self._treebank)
        self._sorted: dict[Kind, list[tuple[Keys, Numbers]]] = {}

    def of(self, blamed: Blame) -> str:
        given = int(column_of(blamed.kind, self._treebank.category, self._treebank.role)[blamed.row])
        own_facts = self._facts.of(np.array([blamed.row]))
        options = []
        situations = zip(_SITUATIONS[blamed.kind].items(), self._labels_by_key(blamed.kind), strict=True)
        for step, ((clue, situation), (keys, labels)) in enumerate(situations):
            if not self._around.is_overt[blamed.row] and _NEEDS_WORDS.intersection(clue.split()):
                continue
            own_key = keys_of(clue, own_facts)[0]
            alike = labels[np.searchsorted(keys, own_key) : np.searchsorted(keys, own_key, side="right")]
            own, other = int((alike == given).sum()), int((alike == blamed.better).sum())
            contrast = math.log((other + 0.01) / own**1.5) - _PLAINNESS * step
            options.append((other > own, contrast, situation, own, other))
        _, _, situation, own, other = max(options)
        where = situation.format_map(self._wording(blamed.row))
        return f"{self._name(given)} {where} occurs {times(own)}; {self._name(blamed.better)} {times(other)}"

    def _labels_by_key(self, kind: Kind) -> list[tuple[Keys, Numbers]]:
        if kind not in self._sorted:
            rows = self._rows[kind]
            facts = self._facts.of(rows)
            labels = column_of(kind, self._treebank.category, self._treebank.role)[rows]
            self._sorted[kind] = []
            for clue in _SITUATIONS[kind]:
                keys = keys_of(clue, facts)
                order = np.argsort(keys)
                self._sorted[kind].append((keys[order], labels[order]))
        return self._sorted[kind]

    def _name(self, label: int) -> str:
        return self._treebank.names[label] or "no label"

    def _wording(self, row: int) -> dict[str, str]:
        treebank, around = self._treebank, self._around

        def category(node: int) -> str:
            name: str = treebank.names[treebank.category[node]]
            return name

        def word(node: int) -> str:
            name: str = treebank.names[treebank.word[node]]
            return name

        def quoted_or(node: int, edge: str) -> str:
            return f"`{word(node)}`" if node else edge

        children, parent = treebank.children_of(row), treebank.parent[row]
        dependents = shortened([self._name(role) for role in treebank.role[children]])
        return {
            "own_category": category(row) or _UNTAGGED,
            "own_role": treebank.names[treebank.role[row]] or "no edge label or function tag",
            "production": shortened([category(child) for child in children]) or word(row),
            "dependents": f"the dependents `{dependents}`" if dependents else "no dependents",
            "eldest": category(around.eldest[row]),
            "youngest": category(around.youngest[row]),
            "parent": category(parent) or _UNTAGGED,
            "parent_word": word(parent) or category(parent),
            "between": _between(category(around.left[row]), category(around.right[row])),
            "side": "left" if treebank.first[row] < treebank.first[parent] else "right",
            "text": shortened(words_of(treebank, row)),
            "word": word(row),
            "first_word": word(around.first_word[row]),
            "word_before": quoted_or(around.before[row], "the start of the sentence"),
            "word_after": quoted_or(around.after[row], "the end of the sentence"),
        }


def _between(left: str, right: str) -> str:
    if left and right:
        return f"between `{left}` and `{right}`"
    if left:
        return f"as the last child after `{left}`"
    if right:
        return f"as the first child before `{right}`"
    return "as the only child"
