"""The ways of looking at a node. Each clue puts it with the nodes that look the same in that way."""

from enum import StrEnum
from functools import cached_property

import numpy as np

from convert.learning.audit.surroundings import Surroundings
from convert.learning.counting.statistics import Keys, key, productions
from convert.learning.counting.treebank import Numbers


class Kind(StrEnum):
    """What may be wrong."""

    PHRASE = "phrase"
    TAG = "tag"
    EDGE = "edge"
    RELATION = "relation"
    VARIATION = "variation"


_OF_PHRASES = (
    "production parent left right",
    "production",
    "production_with_roles",
    "production_with_words",
    "production parent",
    "eldest",
    "eldest second",
    "youngest",
    "eldest youngest",
    "telling_child",
    "telling_child parent",
    "telling_word",
    "first_word",
    "last_word eldest",
    "first_tag last_tag",
    "text",
    "parent",
    "parent left",
    "parent right",
    "parent left right",
    "parent sisters",
    "parent sisters_with_roles",
    "parent grandparent left",
    "parent left eldest",
    "parent right youngest",
    "parent word_before",
    "tag_before first_tag",
    "last_tag tag_after",
    "word_before eldest",
)
_OF_TAGS = (
    "word parent",
    "form",
    "word",
    "word own_role",
    "word word_before",
    "word word_after",
    "word tag_before",
    "word tag_after",
    "word parent left right",
    "shape ending",
    "shape long_ending",
    "shape beginning",
    "morphology",
    "parent own_role",
    "parent sisters",
    "parent left right",
    "tag_before tag_after",
    "parent ending",
)
_OF_EDGES = (
    "own_category parent sisters_with_roles",
    "own_category",
    "own_category parent",
    "own_category parent left right",
    "own_category parent left_role right_role",
    "own_category parent parent_role",
    "own_category parent production_with_roles",
    "own_category parent first_word",
    "own_category parent last_word",
    "own_category parent telling_word",
    "own_category first_word last_word",
    "own_category parent word_before",
    "own_category parent parent_word",
    "first_word parent_word",
    "own_category parent morphology",
    "own_category text",
)
_OF_RELATIONS = (
    "own_category parent side production_with_roles",
    "own_category",
    "own_category parent side",
    "own_category parent distance",
    "own_category parent side parent_role",
    "own_category parent side left_role right_role",
    "own_category side sisters_with_roles",
    "own_category side eldest_role youngest_role",
    "own_category parent side eldest_word",
    "own_category side parent_word",
    "morphology parent side",
    "morphology parent_morphology side eldest_role",
    "word",
    "word parent side",
    "word parent_word",
    "word word_before",
    "word word_after",
    "own_category side tag_before tag_after",
)
CLUES = {Kind.PHRASE: _OF_PHRASES, Kind.TAG: _OF_TAGS, Kind.EDGE: _OF_EDGES, Kind.RELATION: _OF_RELATIONS}
"""Each clue names the facts that it combines. The first of a kind is enough to clear a node."""


class Facts:
    """What clues are made of, for some rows, under one labelling of the treebank."""

    def __init__(self, around: Surroundings, category: Numbers, role: Numbers) -> None:
        self.around, self.category, self.role = around, category, role
        treebank = around.treebank
        self._placed = key(around.rank, category)
        self._placed_with_role = key(self._placed, role)
        self._production = productions(treebank, self._placed)
        self._with_roles = productions(treebank, self._placed_with_role)
        self._with_words = productions(treebank, key(self._placed, around.lower))

    def of(self, rows: Numbers) -> dict[str, Keys]:
        around, category, role = self.around, self.category, self.role
        treebank, lower = around.treebank, around.lower
        parent, left, right = treebank.parent[rows], around.left[rows], around.right[rows]
        eldest, youngest = around.eldest[rows], around.youngest[rows]
        first, last = around.first_word[rows], around.last_word[rows]
        before, after = around.before[rows], around.after[rows]
        distance = treebank.first[rows] - treebank.first[parent]
        return {
            "own_category": category[rows],
            "own_role": role[rows],
            "production": self._production[rows],
            "production_with_roles": self._with_roles[rows],
            "production_with_words": self._with_words[rows],
            "eldest": category[eldest],
            "eldest_role": role[eldest],
            "eldest_word": lower[eldest],
            "second": category[around.right[eldest]],
            "youngest": category[youngest],
            "youngest_role": role[youngest],
            "telling_child": category[self.telling_child[rows]],
            "telling_word": lower[self._telling_word[rows]],
            "parent": category[parent],
            "parent_role": role[parent],
            "parent_word": lower[self._telling_word[parent]],
            "parent_morphology": treebank.morphology[parent],
            "grandparent": category[treebank.parent[parent]],
            "left": category[left],
            "right": category[right],
            "left_role": role[left],
            "right_role": role[right],
            "sisters": self._production[parent] - self._placed[rows] + around.rank[rows],
            "sisters_with_roles": self._with_roles[parent] - self._placed_with_role[rows] + around.rank[rows],
            "side": np.sign(distance),
            "distance": np.clip(distance, -4, 4),
            "text": around.text[rows],
            "form": treebank.word[rows],
            "word": lower[rows],
            "shape": around.shape[rows],
            "beginning": around.beginning[rows],
            "ending": around.ending[rows],
            "long_ending": around.long_ending[rows],
            "morphology": treebank.morphology[self._telling_word[rows]],
            "first_word": lower[first],
            "last_word": lower[last],
            "word_before": lower[before],
            "word_after": lower[after],
            "first_tag": category[first],
            "last_tag": category[last],
            "tag_before": category[before],
            "tag_after": category[after],
        }

    @cached_property
    def telling_child(self) -> Numbers:
        """For want of heads: the child whose category most often goes with one category of parent."""
        treebank = self.around.treebank
        children, size = treebank.children, len(treebank.names)
        parents, categories = treebank.parent[children], self.category[children]
        pairs, counts = np.unique(categories * size + self.category[parents], return_counts=True)
        commonest = np.zeros(size, np.int64)
        np.maximum.at(commonest, pairs // size, counts)
        loyalty = commonest[categories] * 1000 // (np.bincount(categories)[categories] + 1)
        best = np.zeros_like(treebank.parent)
        np.maximum.at(best, parents, loyalty * len(best) + children)
        return best % len(best)

    @cached_property
    def _telling_word(self) -> Numbers:
        """The word at which telling children end."""
        is_word = self.around.treebank.word != 0
        reached = np.where(is_word, np.arange(len(is_word)), self.telling_child)
        while not np.array_equal(further := reached[reached], reached):
            reached = further
        return reached


def keys_of(clue: str, facts: dict[str, Keys]) -> Keys:
    return key(*(facts[name] for name in clue.split()))
