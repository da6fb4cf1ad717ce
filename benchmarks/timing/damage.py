"""Copies of gold data with mistakes like a parser's. Scoring a file against itself would be too easy."""

import re
from random import Random

import nltk

_PHRASE_MISTAKES = 0.05
"""The chance of each kind of mistake, for a phrase."""
_TAG_MISTAKES = 0.03
_GR_MISTAKES = 0.06
_CATEGORIES = ("NP", "VP", "PP", "ADJP", "ADVP", "S", "SBAR")
_CONFUSED_TAGS = {"NN": "JJ", "JJ": "NN", "NNP": "NN", "VBD": "VBN", "VBN": "VBD", "IN": "RB", "NNS": "VBZ"}
_CONFUSED_RELATIONS = {"dobj": "obj2", "iobj": "dobj", "ncmod": "xmod", "xcomp": "ccomp", "ccomp": "xcomp"}


def parsed_tree(gold: str, random: Random) -> str:
    """On one line, and without empty elements or function tags."""
    (tree,) = _as_parsed(nltk.Tree.fromstring(gold, remove_empty_top_bracketing=True), random, is_top=True)
    return f"(ROOT {tree.pformat(margin=10**9)})\n"


def _as_parsed(tree: nltk.Tree, random: Random, is_top: bool = False) -> list[nltk.Tree]:
    """What stands in the place of a node."""
    label = tree.label()
    if label == "-NONE-":
        return []
    if isinstance(tree[0], str):
        if random.random() < _TAG_MISTAKES:
            tree.set_label(_CONFUSED_TAGS.get(label, label))
        return [tree]
    children = [parsed for child in tree for parsed in _as_parsed(child, random)]
    is_missed = random.random() < _PHRASE_MISTAKES and not is_top
    if is_missed or not children:
        return children
    if random.random() < _PHRASE_MISTAKES:
        label = random.choice(_CATEGORIES)
    if random.random() < _PHRASE_MISTAKES and len(children) > 1 and children[-2].height() > 2:
        attached_too_low = children.pop()
        children[-1].append(attached_too_low)
    return [nltk.Tree(re.split(r"[-=|]", label)[0], children)]


def parsed_relations(gold: list[str], random: Random) -> list[str]:
    """One sentence's GRs, of which some are missing, relabelled or given another head."""
    relations = [line[1:-1].split() for line in gold]
    heads = [slots[0] for label, *slots in relations if label in ("ncsubj", "dobj", "det")]
    lines = []
    for label, *slots in relations:
        if random.random() < _GR_MISTAKES:
            continue
        if random.random() < _GR_MISTAKES:
            label = _CONFUSED_RELATIONS.get(label, label)
        if random.random() < _GR_MISTAKES and heads:
            has_subtype = label.endswith(("mod", "comp")) or label == "ta"
            slots[int(has_subtype)] = random.choice(heads)
        lines.append(f"({' '.join([label, *slots])})")
    return lines
