"""The same words annotated in two ways, after Dickinson and Meurers (2003)."""

from typing import NamedTuple

import numpy as np

from convert.learning.audit.showing import place_of, shortened, times, tokens_of, words_of
from convert.learning.audit.surroundings import Surroundings
from convert.learning.counting.statistics import Keys, key
from convert.learning.counting.treebank import NOWHERE, Numbers, Treebank

_WORDS_WITHOUT_CONTEXT = 4
"""Shorter phrases count as the same only between the same two words."""
_LARGEST_ALPHABET = 200
_REACH = 2
"""In a graph, so many words must be the same on each side."""


class Variant(NamedTuple):
    row: int
    score: float
    """At most a half, because counts alone do not show which way is right."""
    model: int
    """The first row with the usual annotation."""
    own_count: int
    usual_count: int


def has_masked_words(treebank: Treebank) -> bool:
    """A licensed treebank may be handed on with each word cut to a letter. Equal ones then mean nothing."""
    forms = [treebank.names[number] for number in np.unique(treebank.word[treebank.tokens])]
    return len(forms) <= _LARGEST_ALPHABET and all(len(form) == 1 or not form.isalnum() for form in forms)


def variants(around: Surroundings) -> list[Variant]:
    if around.treebank.has_trees:
        return _variant_phrases(around)
    return _variant_arcs(around)


def _variant_phrases(around: Surroundings) -> list[Variant]:
    """Of phrases that differ, the lowest."""
    treebank = around.treebank
    length = treebank.last - treebank.first + 1
    has_branches = length > 1
    has_branches[treebank.parent[length == length[treebank.parent]]] = False
    rows = treebank.phrases[has_branches[treebank.phrases]]
    is_short = length[rows] < _WORDS_WITHOUT_CONTEXT
    context = key(around.lower[around.before[rows]], around.lower[around.after[rows]]) * is_short
    found = _minorities(rows, key(around.text[rows], context), _structures(around)[rows])
    above = {ancestor for variant in found for ancestor in treebank.ancestors_of(variant.row)}
    return [variant for variant in found if variant.row not in above]


def _structures(around: Surroundings) -> Keys:
    """A key for each subtree: its categories, tags and brackets, without empty nodes."""
    treebank = around.treebank
    parent, overt = treebank.parent, np.flatnonzero(around.is_overt)
    waiting = np.bincount(parent[overt], minlength=len(parent))
    below = np.zeros_like(parent)
    ready = overt[waiting[overt] == 0]
    while len(ready):
        offset = treebank.first[ready] - treebank.first[parent[ready]]
        np.add.at(below, parent[ready], key(treebank.category[ready], below[ready], offset))
        np.subtract.at(waiting, parent[ready], 1)
        above = np.unique(parent[ready])
        ready = above[(waiting[above] == 0) & (above != NOWHERE)]
    return key(treebank.category, below)


def _variant_arcs(around: Surroundings) -> list[Variant]:
    """Words in the same few words, with another head among those or another relation.

    Of neighbours that differ, the first.
    """
    treebank = around.treebank
    head = treebank.first[treebank.parent]
    offset = head - treebank.first
    rows = np.flatnonzero((head != 0) & (abs(offset) <= _REACH))
    window, before, after = [around.lower[rows]], rows, rows
    for _ in range(_REACH):
        before, after = around.before[before], around.after[after]
        window += [around.lower[before], around.lower[after]]
    found = _minorities(rows, key(*window), key(offset[rows], treebank.role[rows]))
    differing = {variant.row for variant in found}
    return [variant for variant in found if around.before[variant.row] not in differing]


def _minorities(rows: Numbers, words: Keys, annotations: Keys) -> list[Variant]:
    """The rows whose annotation is not the commonest for their words. Of equals, the first is the model."""
    _, firsts, ways, counts = np.unique(
        key(words, annotations), return_index=True, return_inverse=True, return_counts=True
    )
    commonest_first = np.lexsort((firsts, -counts))
    groups, leaders = np.unique(words[firsts[commonest_first]], return_index=True)
    usual = commonest_first[leaders][np.searchsorted(groups, words)]
    found = []
    for place in np.flatnonzero(ways != usual):
        own_count, usual_count = int(counts[ways[place]]), int(counts[usual[place]])
        score = usual_count / (usual_count + own_count + 1) / 2
        found.append(
            Variant(int(rows[place]), score, int(rows[firsts[usual[place]]]), own_count, usual_count)
        )
    return found


def reason_for(treebank: Treebank, variant: Variant) -> str:
    if treebank.has_trees:
        words = words_of(treebank, variant.row)
        own, usual = _brackets(treebank, variant.row), _brackets(treebank, variant.model)
    else:
        position = treebank.first[variant.row] - 1
        window = tokens_of(treebank, variant.row)[max(0, position - _REACH) : position + _REACH + 1]
        words = [treebank.names[word] for word in treebank.word[window]]
        own, usual = _arc(treebank, variant.row), _arc(treebank, variant.model)
    return (
        f"`{shortened(words)}` has {own} {times(variant.own_count)}; "
        f"{usual} {times(variant.usual_count)}, as at {place_of(treebank, variant.model)}"
    )


def _brackets(treebank: Treebank, top: int) -> str:
    parts: list[str] = []
    pending = [top]
    while pending:
        row = pending.pop()
        if row == NOWHERE:
            parts[-1] += ")"
        elif treebank.word[row]:
            parts.append(treebank.names[treebank.category[row]])
        else:
            parts.append("(" + treebank.names[treebank.category[row]])
            pending += [
                NOWHERE,
                *(child for child in treebank.children_of(row)[::-1] if treebank.first[child]),
            ]
    return " ".join(parts)


def _arc(treebank: Treebank, row: int) -> str:
    names, head = treebank.names, treebank.parent[row]
    governor = names[treebank.word[head]] or names[treebank.category[head]]
    return f"{names[treebank.role[row]]}({governor}, {names[treebank.word[row]]})"
