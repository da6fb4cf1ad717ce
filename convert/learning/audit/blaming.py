"""One suspect for each error.

A wrong label makes its neighbours look odd too. So the likeliest error of each neighbourhood is corrected,
and all are judged again in the corrected treebank.
"""

import math
from typing import NamedTuple

import numpy as np

from convert.learning.audit.clues import Facts, Kind
from convert.learning.audit.judging import Judge, Verdicts
from convert.learning.audit.surroundings import Surroundings
from convert.learning.counting.statistics import Reals
from convert.learning.counting.treebank import NOWHERE, Flags, Numbers, Treebank

_ROUNDS = 2
_WORTH_CORRECTING = -1.0
_WORTH_LISTING = -9.0
"""Both are logarithms of odds."""
_DISCOUNTS = {Kind.TAG: 8, Kind.EDGE: 20}
"""A tag or an edge label needs so many times the odds to rank with a label that holds a structure."""


class Blame(NamedTuple):
    row: int
    kind: Kind
    score: float
    """Between 0 and 1."""
    better: int


def rows_on_trial(treebank: Treebank) -> dict[Kind, Numbers]:
    """The rows for each kind of label of which the treebank has more than one."""
    tagged = treebank.tokens[treebank.category[treebank.tokens] != 0]
    if treebank.has_trees:
        has_roles = np.isin(treebank.category, treebank.category[treebank.role != 0])
        rows = {Kind.PHRASE: treebank.phrases, Kind.TAG: tagged, Kind.EDGE: np.flatnonzero(has_roles)}
    else:
        rows = {Kind.TAG: tagged, Kind.RELATION: np.flatnonzero(treebank.role)}
    return {
        kind: found
        for kind, found in rows.items()
        if len(np.unique(column_of(kind, treebank.category, treebank.role)[found])) > 1
    }


def column_of(kind: Kind, category: Numbers, role: Numbers) -> Numbers:
    if kind in (Kind.EDGE, Kind.RELATION):
        return role
    return category


def blame(around: Surroundings) -> list[Blame]:
    """The likeliest first."""
    treebank = around.treebank
    facts = Facts(around, treebank.category, treebank.role)
    judges = [
        Judge(kind, rows, column_of(kind, facts.category, facts.role), facts)
        for kind, rows in rows_on_trial(treebank).items()
    ]
    verdicts = [judge.verdicts(judge.doubtful()) for judge in judges]
    corrected = np.zeros(len(treebank.parent), bool)
    for _ in range(_ROUNDS):
        odds = _highest_odds(treebank, verdicts)
        corrected = _stands_out(around, odds, corrected) & (odds > _WORTH_CORRECTING)
        category, role = treebank.category.copy(), treebank.role.copy()
        for judge, found in zip(judges, verdicts, strict=True):
            chosen = corrected[found.rows] & (found.odds == odds[found.rows])
            column_of(judge.kind, category, role)[found.rows[chosen]] = found.better[chosen]
        facts = Facts(around, category, role)
        for judge in judges:
            judge.recount(facts, column_of(judge.kind, category, role))
        verdicts = [
            judge.verdicts(found.rows[found.odds > _WORTH_LISTING])
            for judge, found in zip(judges, verdicts, strict=True)
        ]
    odds = _highest_odds(treebank, verdicts)
    listed = _stands_out(around, odds, corrected) & (odds > _WORTH_LISTING)
    blames = [
        Blame(int(row), judge.kind, _score(judge.kind, own_odds), int(better))
        for judge, found in zip(judges, verdicts, strict=True)
        for row, own_odds, better in zip(*found, strict=True)
        if listed[row] and own_odds == odds[row]
    ]
    return sorted(blames, key=lambda blamed: (-blamed.score, blamed.row))


def _score(kind: Kind, odds: float) -> float:
    return 1 / (1 + math.exp(-odds) * _DISCOUNTS.get(kind, 1))


def _highest_odds(treebank: Treebank, verdicts: list[Verdicts]) -> Reals:
    odds = np.full(len(treebank.parent), -np.inf)
    for found in verdicts:
        odds[found.rows] = np.maximum(odds[found.rows], found.odds)
    return odds


def _stands_out(around: Surroundings, odds: Reals, corrected: Flags) -> Flags:
    """Whether no parent, child or next sister is likelier to be wrong, unless it was corrected already."""
    parent = around.treebank.parent
    rivals = np.where(corrected, -np.inf, odds)
    strongest: Reals = np.maximum.reduce([rivals[parent], rivals[around.left], rivals[around.right]])
    np.maximum.at(strongest, parent, rivals)
    strongest[NOWHERE] = np.inf
    return odds >= strongest
