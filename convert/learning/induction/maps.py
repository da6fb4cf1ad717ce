"""Learning maps from the mistakes that are left: the one that mends most is applied, and so on."""

from collections import Counter
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from convert.learning.draft import NOT_THE_ROOT, Action, Finding
from convert.learning.evidence.links import NONE, Flags, Numbers, Weights
from convert.learning.evidence.probes import Condition, Probe, target_probes, upos_probes, word_probes
from convert.learning.evidence.properties import EDGE, UPOS
from convert.learning.evidence.table import Table, meeting
from convert.learning.induction.edits import GRANDPARENT, ROUTES, Corpus, Edit, Sites, State
from convert.learning.induction.search import Search, first_of_each

STRUCTURAL = [*(Edit(Action.MOVE, route) for route in ROUTES), Edit(Action.INVERT), Edit(Action.PROMOTE)]
RELABELLING = [Edit(Action.RELABEL)]
RETAGGING = [Edit(Action.RETAG)]

_SMALLEST_CLASS = 3.0
_LEAST_PROFIT = 1.0
_LEAST_FOR_A_LABEL = 1.0
_LIKELY_SHARE = 0.6
_STILL_GOOD = 0.8
"""The share of its profit that a map must have kept while others were applied."""
_SHARE_OF_COMPANIONS = 0.1
"""A map may extend to other labels that have this much to gain, beside the one that it is sought for."""
_COST_OF_A_WRONG_TARGET = 0.3
"""It may come before the right one."""
_MOST_FOR_A_SITE = 1.0
"""One inversion may mend many relations, but it is still one witness."""
_DISCOUNT_OF_SISTERS = 0.6
"""Sisters that are all misplaced mostly share one cause, so they count for less than so many witnesses."""


class _Mistakes(NamedTuple):
    """A class of mistakes: the edit that would mend them, and the label or UPOS that their words have."""

    edit: Edit
    old: int


class _Proposal(NamedTuple):
    edit: Edit
    conditions: tuple[Condition, ...]
    cost: float
    profit: float = 0


def learn_maps(
    corpus: Corpus, edits: list[Edit], most: int, advance: Callable[[float], None]
) -> list[Finding]:
    """The maps in their order. The corpus is left as they leave it."""
    learner, findings = _Learner(corpus, edits), list[Finding]()
    while len(findings) < most and (finding := learner.next_map()):
        findings.append(finding)
        advance(1 / most)
    advance(1 - len(findings) / max(most, 1))
    return findings


class _Learner:
    def __init__(self, corpus: Corpus, edits: list[Edit]) -> None:
        self._corpus = corpus
        self._edits = edits
        self._retags = edits == RETAGGING
        self._anchor = Probe((), UPOS if self._retags else EDGE)
        """Every map tests it, which keeps the search small and lets the engine skip most words."""
        self._column = corpus.nodes.columns[self._anchor.tested.feature]
        self._probes = upos_probes(corpus.nodes) if self._retags else word_probes(corpus.nodes)
        self._searched: dict[_Mistakes, tuple[float, _Proposal | None]] = {}
        """The size that a class had when it was searched, and what was found."""

    def next_map(self) -> Finding | None:
        classes = self._classes()
        while classes:
            mistakes = max(classes, key=lambda one: self._promise(one, classes[one]))
            if self._promise(mistakes, classes[mistakes]) < _LEAST_PROFIT:
                break
            if not self._is_searched(mistakes, classes[mistakes]):
                self._searched[mistakes] = classes[mistakes], self._propose(mistakes, classes)
                continue
            _, proposal = self._searched.pop(mistakes)
            assert proposal
            state, support, profit = self._tried(proposal)
            if profit > max(_STILL_GOOD * proposal.profit, 0):
                self._corpus.adopt(state)
                return self._finding(proposal, support, profit)
        return None

    def _finding(self, proposal: _Proposal, support: int, profit: float) -> Finding:
        action, route, code = proposal.edit
        label = None if code == NONE else str(self._column.raws[code])
        return Finding(action, label, proposal.conditions, support, profit, route)

    def _is_searched(self, mistakes: _Mistakes, size: float) -> bool:
        return mistakes in self._searched and abs(self._searched[mistakes][0] - size) < size / 4

    def _promise(self, mistakes: _Mistakes, size: float) -> float:
        if not self._is_searched(mistakes, size):
            return _LIKELY_SHARE * size
        _, proposal = self._searched[mistakes]
        return proposal.profit if proposal else 0

    def _classes(self) -> dict[_Mistakes, float]:
        corpus, sizes = self._corpus, dict[_Mistakes, float]()
        for edit in self._edits:
            sites = corpus.sites(edit)
            ideal = corpus.ideal_labels(edit, sites)
            gains = corpus.gains(edit, sites, ideal).clip(max=_MOST_FOR_A_SITE)
            mended = np.flatnonzero(gains > 0)
            old = self._column.codes[sites.words[mended]]
            for label, code, gain in zip(
                ideal[mended].tolist(), old.tolist(), gains[mended].tolist(), strict=True
            ):
                key = _Mistakes(Edit(edit.action, edit.route, label), code)
                sizes[key] = sizes.get(key, 0) + gain
        return {
            key: size for key, size in sizes.items() if size >= _SMALLEST_CLASS and self._column.raws[key.old]
        }

    def _propose(self, mistakes: _Mistakes, classes: Mapping[_Mistakes, float]) -> _Proposal | None:
        corpus, edit = self._corpus, mistakes.edit
        sites = corpus.sites(edit)
        sites = sites.only(np.isin(self._column.codes[sites.words], self._companions(mistakes, classes)))
        old, rivals = self._column.codes[sites.words], corpus.rivals(edit, sites)
        gains = self._steering_gains(edit, sites)
        probes = self._probes
        if edit.action is Action.MOVE:
            probes = probes | target_probes(corpus.nodes)
        table = Table(corpus.nodes, probes, *sites)
        search = Search(table, gains, gains > 0, rivals)
        clause = search.best((gains > 0) & (old == mistakes.old))
        if clause.profit < 0 or (clause := search.polished(clause)).profit < _LEAST_PROFIT:
            return None
        taken = first_of_each(clause.cases, rivals)
        anchor = self._anchoring(old[taken], gains[taken])
        tests = [test for test in clause.tests if table.probes[test.probe] != self._anchor]
        others = [table.condition(test, taken[gains[taken] > 0]) for test in tests]
        if edit.route == GRANDPARENT:
            others.append(NOT_THE_ROOT)
        proposal = _Proposal(edit, (anchor, *others), clause.cost)
        _, _, profit = self._tried(proposal)
        return proposal._replace(profit=profit) if profit >= _LEAST_PROFIT else None

    def _companions(self, mistakes: _Mistakes, classes: Mapping[_Mistakes, float]) -> list[int]:
        """The labels that one map may serve together. Punctuation has reasons of its own."""
        least = _SHARE_OF_COMPANIONS * classes[mistakes]
        codes = [
            other.old for other, size in classes.items() if other.edit == mistakes.edit and size >= least
        ]
        is_minor = self._is_of_punctuation(mistakes.old)
        return [code for code in codes if self._is_of_punctuation(code) == is_minor]

    def _is_of_punctuation(self, code: int) -> bool:
        return bool(self._corpus.is_punctuation[self._column.codes == code].mean() > 1 / 2)

    def _steering_gains(self, edit: Edit, sites: Sites) -> Weights:
        gains = self._corpus.gains(edit, sites, edit.label).clip(-_MOST_FOR_A_SITE, _MOST_FOR_A_SITE)
        if edit.action is Action.MOVE:
            heads = self._corpus.state.heads[sites.words[gains > 0]]
            gains[gains > 0] /= np.bincount(heads)[heads] ** _DISCOUNT_OF_SISTERS
            gains[gains == 0] = -_COST_OF_A_WRONG_TARGET * self._corpus.weights[sites.words[gains == 0]]
        return gains

    def _anchoring(self, old: Numbers, gains: Weights) -> Condition:
        by_code = Counter(dict(enumerate(np.bincount(old, gains).tolist())))
        paying = [
            str(self._column.raws[code]) for code, gain in by_code.most_common() if gain > _LEAST_FOR_A_LABEL
        ]
        return Condition(self._anchor, tuple(paying))

    def _tried(self, proposal: _Proposal) -> tuple[State, int, float]:
        """What a map does to the corpus as it is: the new state, the sites that gain, and the profit."""
        corpus, edit = self._corpus, proposal.edit
        sites = corpus.sites(edit)
        for condition in proposal.conditions:
            meets: Flags = meeting(corpus.nodes, condition, *sites)
            sites = sites.only(meets)
        sites = sites.only(first_of_each(np.arange(len(sites.words)), corpus.rivals(edit, sites)))
        state = corpus.edited(edit, sites)
        support = int(np.count_nonzero(corpus.gains(edit, sites, edit.label) > 0))
        gain = corpus.total_worth(state) - corpus.total_worth(corpus.state)
        return state, support, gain - proposal.cost
