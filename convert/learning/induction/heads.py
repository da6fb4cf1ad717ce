"""Learning which child heads a phrase: a table, and rules for its exceptions."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence

import numpy as np

from convert.learning.draft import Action, Draft, Finding
from convert.learning.evidence.links import numbers
from convert.learning.evidence.nodes import Lemma, TreeNodes
from convert.learning.evidence.probes import OF_PARENT, Condition, head_probes, head_table_probes
from convert.learning.evidence.table import Table
from convert.learning.induction.decision_list import DecisionList, Task
from convert.learning.induction.head_table import Children, learn_head_table
from convert.learning.induction.search import discounts
from convert.learning.lessons import Answers
from convert.model.nodes import Node
from convert.model.tree import Tree

_MOST_PARENTS = 4


def learn_heads(
    draft: Draft,
    trees: Sequence[tuple[Tree, Answers]],
    lemma: Lemma,
    base_entries: Collection[str] | None,
    most: int,
    advance: Callable[[float], None],
) -> None:
    """`base_entries` is None if the base does not choose heads. The trees are given the gold's heads."""
    by_base = {node: node.head for tree, _ in trees for node in tree.nodes()}
    right_heads = _choose_all_gold_heads(trees, Counter())
    clear_cases = Counter(
        (phrase.cat, heads[0].cat) for phrase, heads in right_heads.items() if len(heads) == 1
    )
    right_heads = _choose_all_gold_heads(trees, clear_cases)
    if not right_heads:
        return
    nodes = TreeNodes([tree for tree, _ in trees], lemma)
    candidates = [
        (number, phrase, kid) for number, phrase in enumerate(right_heads) for kid in _overt(phrase)
    ]
    cases = numbers([nodes.number[kid] for _, _, kid in candidates])
    phrases = numbers([number for number, _, _ in candidates])
    is_head = np.array([kid in right_heads[phrase] for _, phrase, kid in candidates])

    chosen = None
    if base_entries is not None:
        chosen = np.array([by_base[phrase] in heads for phrase, heads in right_heads.items()])
    children = Children(Table(nodes, head_table_probes(nodes), cases), phrases, is_head)
    categories = [phrase.cat for phrase in right_heads]
    draft.head_table, is_right = learn_head_table(children, categories, chosen, base_entries or ())

    weights = discounts([tuple(kid.lex and kid.lex.form for kid in phrase.kids) for phrase in right_heads])
    worth = is_head * weights[phrases]
    task = Task(
        Table(nodes, head_probes(nodes), cases),
        worth=lambda _: worth,
        ideal=np.zeros(len(cases), dtype=np.intp),
        kinds=np.unique(categories, return_inverse=True)[1][phrases],
        fallback=is_right * weights,
        groups=phrases,
    )
    exceptions = DecisionList(task)
    exceptions.learn(most, advance)
    draft.head_rules = exceptions.findings(Action.CHOOSE, [None])
    for rank, finding in enumerate(draft.head_rules):
        _name_parents(finding, Counter(categories[at] for at in np.flatnonzero(exceptions.deciders == rank)))


def _name_parents(finding: Finding, parents: Counter[str]) -> None:
    """A rule that says which phrases it is for is plainer, and the engine tries it on no others."""
    others = [condition for condition in finding.conditions if condition.probe != OF_PARENT]
    is_named = any(one.probe == OF_PARENT and not one.negated for one in finding.conditions)
    if not is_named and len(parents) <= _MOST_PARENTS:
        finding.conditions = (Condition(OF_PARENT, tuple(cat for cat, _ in parents.most_common())), *others)


def _overt(phrase: Node) -> list[Node]:
    return [kid for kid in phrase.kids if not kid.empty]


def _choose_all_gold_heads(
    trees: Sequence[tuple[Tree, Answers]], habits: Counter[tuple[str, str]]
) -> dict[Node, list[Node]]:
    """Where the gold leaves the choice open, `habits` decides: how often each category heads each other."""
    right_heads: dict[Node, list[Node]] = {}
    for tree, answers in trees:
        right_heads |= _choose_gold_heads(tree, answers, habits)
    return right_heads


def _choose_gold_heads(
    tree: Tree, answers: Answers, habits: Counter[tuple[str, str]]
) -> dict[Node, list[Node]]:
    """Set the best head of each phrase. Give the equally good ones, where the choice matters."""
    depths = _depths(answers)
    below: dict[Node, set[int]] = {}
    right_heads = {}
    for node in reversed(tree.nodes()):
        if node.is_tag:
            below[node] = {_position(node)}
            continue
        below[node] = set().union(*(below.pop(kid) for kid in node.kids))
        best = kids = _overt(node) or node.kids
        if len(kids) > 1 and not node.empty:
            merits = [_merit(kid, kids, below[node], answers, depths) for kid in kids]
            highest = max(merits)
            best = [kid for kid, merit in zip(kids, merits, strict=True) if merit == highest]
        node.forget_head()
        node.head = max(best, key=lambda kid: habits[node.cat, kid.cat])
        node.lex = node.head.lex
        if len(best) < len(kids):
            right_heads[node] = best
    return dict(reversed(right_heads.items()))


def _position(node: Node) -> int:
    assert node.lex
    return node.lex.position


def _merit(
    kid: Node, kids: list[Node], inside: set[int], answers: Answers, depths: dict[int, int]
) -> tuple[bool, float, int]:
    """A head is no punctuation, and gets most right: its sisters, and its own way out of the phrase."""
    position = _position(kid)
    if position not in answers:
        return True, 0, -len(answers)
    answer = answers[position]
    of_sisters = [answers.get(_position(sister)) for sister in kids]
    governed = sum(other.weight for other in of_sisters if other and other.head == position)
    leads_out = answer.head == 0 or answer.head not in inside
    is_content = not answer.is_punctuation or governed > 0
    return is_content, round(governed + 2 * leads_out, 2), -depths[position]


def _depths(answers: Answers) -> dict[int, int]:
    """How far each word is from the top of the gold."""
    depths: dict[int, int] = {}
    for start in answers:
        way: list[int] = []
        position: int | None = start
        while position in answers and position not in depths and position not in way:
            way.append(position)
            position = answers[position].head
        depth = depths.get(position or 0, 0)
        depths |= {word: depth + steps for steps, word in enumerate(reversed(way), 1)}
    return depths
