"""Learning the label of each dependent: a decision list, and a table for what that leaves."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from convert.learning.draft import Action, Draft, Finding, Lookup
from convert.learning.evidence.links import Weights, numbers
from convert.learning.evidence.nodes import GraphNodes, Lemma, Nodes, TreeNodes
from convert.learning.evidence.probes import Probe, dependent_probes, top_probes, word_probes
from convert.learning.evidence.table import Table
from convert.learning.induction.decision_list import DecisionList, Task
from convert.learning.induction.search import discounts
from convert.learning.lessons import Answer, Answers, Attempt, label_worth
from convert.model.nodes import Node, Relation, Word
from convert.model.tree import Tree

_WEIGHT_UNDER_A_WRONG_HEAD = 0.6
"""The label still matters, since a map may mend the head."""
_LEFT_TO_THE_TABLE = (0.3, 0.6)
"""The worth of a child without a rule, if the table is wrong and if it is right. The first makes rules
precise, and the second gives the plain constructions their rules."""
_MOST_TOP_RULES = 5
_MOST_ROWS = 200


class Dependent(NamedTuple):
    node: int
    word: Word
    head: Word
    answer: Answer
    given: Relation | None = None
    """What the base makes of it."""

    @property
    def has_right_head(self) -> bool:
        return self.head.position == self.answer.head


def label_children(
    draft: Draft, attempts: Sequence[Attempt], lemma: Lemma, most: int, advance: Callable[[float], None]
) -> None:
    """Learn from trees with heads. The relations that the attempts have are those of the base."""
    nodes = TreeNodes([attempt.sentence for attempt in attempts if isinstance(attempt.sentence, Tree)], lemma)
    found = [dependent for attempt in attempts for dependent in _children(attempt, nodes)]
    children = [dependent for dependent in found if dependent.head.position]
    tops = [dependent for dependent in found if not dependent.head.position]
    unattached = [child for child in children if not child.given]
    feature = max(("cat", "edge"), key=lambda one: _right_by_table(nodes, one, unattached))
    usual = _lookup(nodes, feature, unattached)

    def left(child: Dependent) -> float:
        if child.given:
            return _worth_of_base(child)
        if_wrong, if_right = _LEFT_TO_THE_TABLE
        return if_wrong + (if_right - if_wrong) * _worth_by_table(nodes, usual, child)

    rules, labels = _decision_list(nodes, dependent_probes(nodes), children, left)
    rules.learn(most, advance)
    draft.attachments = rules.findings(Action.ATTACH, labels)
    if unattached:
        undecided = [
            child for child, rank in zip(children, rules.deciders, strict=True) if rank == len(rules.entries)
        ]
        of_the_rest = _lookup(nodes, feature, [child for child in undecided if not child.given] or unattached)
        draft.usual_labels = _limited(of_the_rest._replace(rows=usual.rows | of_the_rest.rows))
    if not all(top.given for top in tops):
        _label_tops(draft, nodes, tops)


def label_words(
    draft: Draft, attempts: Sequence[Attempt], lemma: Lemma, most: int, advance: Callable[[float], None]
) -> None:
    """Learn from graphs whose labels are all to be replaced."""
    nodes = GraphNodes([attempt.graph for attempt in attempts], lemma, (), ())
    found = [dependent for attempt in attempts for dependent in _words(attempt, nodes)]
    words = [dependent for dependent in found if dependent.head.position]
    usual = _lookup(nodes, "edge", words)
    rules, labels = _decision_list(
        nodes, word_probes(nodes), words, lambda word: _worth_by_table(nodes, usual, word)
    )
    rules.learn(most, advance)
    draft.attachments = rules.findings(Action.ATTACH, labels)
    if sum(old == new for old, new in usual.rows.items()) > len(usual.rows) / 2:
        usual = usual._replace(otherwise=None)
    draft.usual_labels = _limited(usual)
    _label_tops(draft, nodes, [dependent for dependent in found if not dependent.head.position])


def _children(attempt: Attempt, nodes: TreeNodes) -> Iterator[Dependent]:
    """Without those that a wrong choice of head has put in a false position. They would teach nonsense."""
    tree, graph, answers = attempt
    assert isinstance(tree, Tree)
    given = {relation.dependent: relation for relation in graph.relations}
    pairs: list[tuple[Node, Node | None]] = [(graph.root, tree.root.head)]
    pairs += [(node, kid) for node in tree.nodes() for kid in node.kids if kid.lex is not node.lex]
    answered = {word: answers[word.position] for word in graph.words if word.position in answers}
    for phrase, kid in pairs:
        if kid and kid.lex in answered and (head := _overt_head(phrase)):
            child = Dependent(nodes.number[kid], kid.lex, head, answered[kid.lex], given.get(kid.lex))
            is_in_place = child.has_right_head or phrase is graph.root
            if is_in_place or not (_is_misheaded(phrase, answers) or _is_misheaded(kid, answers)):
                yield child


def _overt_head(phrase: Node) -> Word | None:
    if phrase.lex and not phrase.lex.empty:
        return phrase.lex
    return None


def _is_misheaded(node: Node, answers: Answers) -> bool:
    """Whether the gold puts its head word under another of its words."""
    answer = answers.get(node.lex.position) if node.lex and node.kids else None
    return bool(answer and any(word.position == answer.head for word in node.words()))


def _words(attempt: Attempt, nodes: GraphNodes) -> Iterator[Dependent]:
    for relation in attempt.graph.relations:
        word, head = relation.dependent, relation.head
        if isinstance(word, Word) and isinstance(head, Word) and word.position in attempt.answers:
            yield Dependent(nodes.number[word], word, head, attempt.answers[word.position])


def _worth_of_base(child: Dependent) -> float:
    """A rule would replace the base's head as well as its label."""
    assert child.given and isinstance(child.given.head, Word)
    worth = label_worth(child.given.label, child.answer.label)
    if child.given.head is child.head:
        return worth
    if child.given.head.position == child.answer.head:
        return (1 + worth) / _WEIGHT_UNDER_A_WRONG_HEAD
    return worth * (not child.has_right_head)


def _label_tops(draft: Draft, nodes: Nodes, tops: list[Dependent]) -> None:
    right = [top for top in tops if top.has_right_head] or tops
    usual = draft.top_label = _commonest(top.answer.label for top in right)
    rules, labels = _decision_list(
        nodes, top_probes(nodes), right, lambda top: label_worth(usual, top.answer.label)
    )
    rules.learn(_MOST_TOP_RULES, lambda _: None)
    exceptions: list[Finding] = rules.findings(Action.TOP, labels)
    draft.attachments += exceptions


def _decision_list(
    nodes: Nodes,
    probes: Mapping[Probe, float],
    dependents: list[Dependent],
    left: Callable[[Dependent], float],
) -> tuple[DecisionList, list[str]]:
    """An empty list, and the labels of its outcomes. `left` is the worth of a dependent without a rule."""
    labels = sorted({dependent.answer.label for dependent in dependents})
    outcomes = {label: outcome for outcome, label in enumerate(labels)}
    ideal = numbers([outcomes[dependent.answer.label] for dependent in dependents])
    weights = _weights(dependents)

    @cache
    def worth(outcome: int) -> Weights:
        by_gold = np.array([label_worth(labels[outcome], gold) for gold in labels])
        by_case: Weights = by_gold[ideal]
        return by_case * weights

    table = Table(nodes, probes, numbers([dependent.node for dependent in dependents]))
    fallback = np.array([left(dependent) for dependent in dependents]) * weights
    return DecisionList(Task(table, worth, ideal, np.zeros_like(ideal), fallback)), labels


def _weights(dependents: list[Dependent]) -> Weights:
    keys = [(one.word.form.lower(), one.head.form.lower(), one.answer.label) for one in dependents]
    by_head = np.where([one.has_right_head for one in dependents], 1, _WEIGHT_UNDER_A_WRONG_HEAD)
    weights: Weights = discounts(keys) * by_head * np.array([one.answer.weight for one in dependents])
    return weights


def _commonest(labels: Iterable[str]) -> str:
    return Counter(labels).most_common(1)[0][0]


def _lookup(nodes: Nodes, feature: str, dependents: list[Dependent]) -> Lookup:
    """The commonest label for each value of a feature, the commonest values first."""
    labels: defaultdict[str, list[str]] = defaultdict(list)
    for dependent in dependents:
        if isinstance(value := nodes.raw(feature, dependent.node), str):
            labels[value].append(dependent.answer.label)
    rows = {value: _commonest(labels[value]) for value in sorted(labels, key=lambda one: -len(labels[one]))}
    content = [dependent.answer.label for dependent in dependents if not dependent.answer.is_punctuation]
    return Lookup(feature, rows, _commonest(content or [*rows.values(), ""]))


def _limited(lookup: Lookup) -> Lookup:
    return lookup._replace(rows=dict(list(lookup.rows.items())[:_MOST_ROWS]))


def _worth_by_table(nodes: Nodes, lookup: Lookup, dependent: Dependent) -> float:
    label = lookup.rows.get(str(nodes.raw(lookup.feature, dependent.node)), lookup.otherwise)
    return label_worth(label, dependent.answer.label)


def _right_by_table(nodes: Nodes, feature: str, dependents: list[Dependent]) -> float:
    lookup = _lookup(nodes, feature, dependents)
    return sum(_worth_by_table(nodes, lookup, dependent) for dependent in dependents)
