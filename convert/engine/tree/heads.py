"""Choosing head children, from the bottom up."""

from __future__ import annotations

from convert.engine.run import Run
from convert.engine.tree.families import HAS_EMPTY
from convert.engine.tree.phrase_rules import PhraseRules, Phrases
from convert.model.nodes import ROOT, Node, Origin, Word, by_start

PENDING = Word("")
"""Stands for the head word of a phrase while it is being chosen. It has no form and leads nowhere."""
PENDING.empty = True

_DEFAULT = "default"


def without_heads(rules: PhraseRules, top: Node) -> Phrases:
    """The phrases from one down that have no head yet. None at all, if one is being given its head."""
    by_category, stack = rules.by_category, [top]
    phrases: Phrases = []
    while stack:
        node = stack.pop()
        category = by_category.get(node.cat) or rules.for_category(node.cat)
        bits, mask = category.bits, 0
        for kid in reversed(node.kids):
            if kid.lex is None:
                stack.append(kid)
            elif kid.lex is PENDING:
                return []
            mask |= bits.get(kid.cat, 0)
            if kid.edge:
                mask |= category.edge_bits.get(kid.edge, 0)
            if kid.empty:
                mask |= HAS_EMPTY
        phrases.append((node, category.by_mask.get(mask) or category.choices(mask)))
    return phrases


def choose_heads(run: Run, rules: PhraseRules, phrases: Phrases, final: bool) -> None:
    """Give a head to each of the phrases that has none."""
    for node, choices in reversed(phrases):
        if node.lex is not None:
            continue
        kids = node.kids
        head: Node | list[Node] | None
        if len(kids) == 1:
            head = kids[0]
        else:
            node.lex = PENDING
            if choices.has_empty and not node.empty:
                kids = [kid for kid in kids if not kid.empty]
            for choose, origin in choices.choosers:
                if (head := choose(run, node, kids)) is not None:
                    if origin and (run.observer or isinstance(head, list) or head.parent is not node):
                        head = _checked(run, node, head, origin)
                    break
            else:
                head = _default(run, rules, node, kids, final)
            if isinstance(head, list):
                _set_heads(node, head)
                continue
        node.head = head
        node.lex = head.lex
        node.lexes = head.lexes


def _checked(run: Run, node: Node, chosen: Node | list[Node], origin: Origin) -> list[Node]:
    """A head rule may choose any node below the phrase."""
    heads = chosen if isinstance(chosen, list) else [chosen]
    if any(_child_above(node, head) is None for head in heads):
        raise run.error(f"chooses a head that is not below its {node.cat}", origin)
    run.deep_heads |= any(head.parent is not node for head in heads)
    if run.observer:
        run.observer.matched(origin, [(node, *heads)], run.sentence)
    return sorted(set(heads), key=by_start)


def _child_above(node: Node, below: Node | None) -> Node | None:
    if node.parent is None and node.cat != ROOT:  # flattened or pruned: its children no longer point to it
        return next((kid for kid in node.kids if kid is below or below in kid.descendants()), None)
    while below and below.parent is not node:
        below = below.parent
    return below


def _set_heads(node: Node, heads: list[Node]) -> None:
    children = list(dict.fromkeys(filter(None, [_child_above(node, head) for head in heads])))
    words = list(dict.fromkeys(word for head in heads for word in head.lexes or (head.lex,) if word))
    node.head, node.lex = children[0], words[0]
    if len(children) > 1:
        node.heads = children
    if len(words) > 1:
        node.lexes = words


def _default(run: Run, rules: PhraseRules, node: Node, kids: list[Node], final: bool) -> Node | list[Node]:
    table = rules.table
    if final and len(kids) > 1 and not node.empty:
        if run.observer:
            run.observer.head_defaulted(node)
        if node.cat not in table and node.cat != ROOT:
            run.services.warnings[f"no head rule for '{node.cat}', so the default was used"] += 1
    if _DEFAULT in table and (chosen := table[_DEFAULT](run, node, kids)):
        return chosen
    return kids[0]
