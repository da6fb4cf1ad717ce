"""A corpus of dependency trees beside its gold, and what each sort of map would do to it.

No edit can make a cycle in any sentence: a word moves to its grandparent, or sideways in one direction.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from convert.learning.draft import Action
from convert.learning.evidence.links import NONE, Flags, Numbers, Weights, numbers
from convert.learning.evidence.nodes import GraphNodes, Lemma
from convert.learning.evidence.probes import Path
from convert.learning.lessons import WORTH_OF_UPOS, Attempt, label_worth

GRANDPARENT = (">", ">")
ROUTES: list[Path] = [
    *((sisters,) for sisters in ("$-", "$+", "$--", "$++")),
    GRANDPARENT,
    *((sisters, "<") for sisters in ("$--", "$++")),
    *((">", sisters) for sisters in ("$--", "$++")),
]
_SHARE_OF_THE_HEAD = 0.3
"""Of the worth of a relation, where labels count."""


class Edit(NamedTuple):
    action: Action
    route: Path = ()
    label: int = NONE
    """The code of the label or the UPOS that it gives."""


class Sites(NamedTuple):
    """Where an edit could act, in the order in which the engine would get there."""

    words: Numbers
    targets: Numbers
    """What each would be moved under; or else its head."""

    def only(self, wanted: Flags | Numbers) -> "Sites":
        return Sites(self.words[wanted], self.targets[wanted])


class State(NamedTuple):
    heads: Numbers
    labels: Numbers
    upos: Numbers


class Corpus:
    def __init__(self, attempts: Sequence[Attempt], lemma: Lemma, labels_count: bool) -> None:
        answers = [answer for attempt in attempts for answer in attempt.answers.values()]
        labels = sorted({answer.label for answer in answers})
        upos = sorted({answer.upos for answer in answers if answer.upos})
        self.nodes = nodes = GraphNodes([attempt.graph for attempt in attempts], lemma, labels, upos)
        self.state = State(nodes.heads, nodes.columns["edge"].codes, nodes.columns["upos"].codes)
        self.labels_count = labels_count

        self.gold = State(*(np.full(len(nodes.words), NONE) for _ in State._fields))
        self.weights = np.zeros(len(nodes.words))
        self.is_punctuation = np.zeros(len(nodes.words), dtype=bool)
        label_codes = {label: code for code, label in enumerate(labels)}
        upos_codes: dict[str | None, int] = {text: code for code, text in enumerate(upos)}
        for _, graph, by_position in attempts:
            number = {
                word.position: nodes.number[word] for word in (graph.root, *graph.words) if not word.copy
            }
            for position, answer in by_position.items():
                word = number[position]
                self.gold.labels[word] = label_codes[answer.label]
                self.gold.upos[word] = upos_codes.get(answer.upos, NONE)
                self.is_punctuation[word] = answer.is_punctuation
                if answer.head is not None:
                    self.gold.heads[word], self.weights[word] = number[answer.head], answer.weight
        given = [raw if isinstance(raw, str) else None for raw in nodes.columns["edge"].raws]
        self._label_worth = np.array([[label_worth(label, gold) for gold in labels] for label in given])

    def worth(self, words: Numbers, heads: Numbers, labels: Numbers | int) -> Weights:
        """Of these words, if they had those heads and labels."""
        worth: Weights = self.weights[words] * (heads == self.gold.heads[words])
        if self.labels_count:
            of_label = self._label_worth[labels, self.gold.labels[words]]
            worth *= _SHARE_OF_THE_HEAD + (1 - _SHARE_OF_THE_HEAD) * of_label
        return worth

    def total_worth(self, state: State) -> float:
        of_relations = self.worth(np.arange(len(state.heads)), state.heads, state.labels).sum()
        return float(of_relations + WORTH_OF_UPOS * np.count_nonzero(state.upos == self.gold.upos))

    def adopt(self, state: State) -> None:
        for own, new in zip(self.state, state, strict=True):
            own[:] = new
        self.nodes.relink()

    def sites(self, edit: Edit) -> Sites:
        heads, is_root = self.state.heads, self.nodes.is_root
        if edit.action is Action.RETAG:
            words = np.flatnonzero(~is_root)
            return Sites(words, heads[words])
        words = np.flatnonzero((heads != NONE) & ~is_root[heads])
        words = words[np.argsort(heads[words], kind="stable")]
        if edit.action is not Action.MOVE:
            return Sites(words, heads[words])
        places, targets = self.nodes.walk(words, edit.route)
        return Sites(words[places], targets).only(~is_root[targets])

    def rivals(self, edit: Edit, sites: Sites) -> Numbers | None:
        """Of the sites with the same number, the edit takes only the first."""
        return {Action.MOVE: sites.words, Action.PROMOTE: sites.targets}.get(edit.action)

    def ideal_labels(self, edit: Edit, sites: Sites) -> Numbers:
        """What the edit had best give at each site."""
        match edit.action:
            case Action.RETAG:
                return self.gold.upos[sites.words]
            case Action.INVERT | Action.PROMOTE:
                return self.gold.labels[sites.targets]
        wanted = self.gold.labels[sites.words]
        needs_a_label = self.labels_count & (wanted != self.state.labels[sites.words])
        return np.where(needs_a_label, wanted, NONE)

    def gains(self, edit: Edit, sites: Sites, new: Numbers | int) -> Weights:
        """What the edit would gain at each site alone, if it gave those labels."""
        (heads, labels, upos), (words, targets) = self.state, sites
        if edit.action is Action.RETAG:
            wanted = self.gold.upos[words]
            change: Weights = (wanted == new).astype(float) - (wanted == upos[words])
            return np.where(wanted == NONE, 0.0, WORTH_OF_UPOS * change)
        before = self.worth(words, heads[words], labels[words])
        if edit.action in (Action.RELABEL, Action.MOVE):
            return self.worth(words, targets, np.where(new == NONE, labels[words], new)) - before
        before += self.worth(targets, heads[targets], labels[targets])
        after = self.worth(words, heads[targets], labels[targets]) + self.worth(targets, words, new)
        if edit.action is Action.PROMOTE:
            for side in ("$--", "$++"):
                places, sisters = self.nodes.links[side].follow(words)
                moved = self.worth(sisters, words[places], labels[sisters])
                after += np.bincount(
                    places, moved - self.worth(sisters, heads[sisters], labels[sisters]), len(words)
                )
        return after - before

    def edited(self, edit: Edit, sites: Sites) -> State:
        """The state after the edit has acted on all these sites."""
        state = State(*(column.copy() for column in self.state))
        if edit.action is Action.RETAG:
            state.upos[sites.words] = edit.label
        elif edit.action in (Action.INVERT, Action.PROMOTE):
            self._invert(state, edit, sites)
        else:
            state.heads[sites.words] = sites.targets
            if edit.label != NONE:
                state.labels[sites.words] = edit.label
        return state

    def _invert(self, state: State, edit: Edit, sites: Sites) -> None:
        """One after another, as the engine does. An arc is named by the dependent that it had at first."""
        heads, labels, _ = state
        roots = np.append(np.flatnonzero(self.nodes.is_root), len(heads))
        dependent_of: dict[int, int] = {}
        arc_of: dict[int, int] = {}
        for arc, first_head in zip(sites.words.tolist(), sites.targets.tolist(), strict=True):
            word = dependent_of.get(arc, arc)
            head = int(heads[word])
            above = arc_of.get(head, head)
            heads[word], labels[word] = heads[head], labels[head]
            heads[head], labels[head] = word, edit.label
            dependent_of |= {above: word, arc: head}
            arc_of |= {word: above, head: arc}
            if edit.action is Action.PROMOTE:
                after = int(np.searchsorted(roots, arc))
                sentence = numbers(range(roots[after - 1], roots[after]))
                heads[sentence[(heads[sentence] == first_head) & (sentence != arc)]] = arc
