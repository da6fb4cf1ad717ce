"""Whatever rules do, sentences stay sound, and the shortcuts change no result."""

from contextlib import suppress
from random import Random

import pytest
from random_rules import conllx_graph, export_tree, penn_tree, rule_set
from support import build_without_shortcuts

from convert import ConvertError, formats
from convert.compiler.loading import build
from convert.engine.graph.tree_shape import check_tree
from convert.engine.pipeline import Pipeline
from convert.formats.base import WriteOptions
from convert.language.loader import load_program
from convert.model.errors import DataError, RuleError
from convert.model.nodes import Word
from convert.model.tree import Tree


def check_spans(tree):
    assert [word.start for word in tree.terminals] == list(range(len(tree.terminals)))
    below = tree.root.descendants()
    assert len(set(below)) == len(below)
    assert {node for node in below if isinstance(node, Word)} == {w for w in tree.terminals if w.parent}
    for node in (tree.root, *below):
        if node.kids:
            starts = [kid.start for kid in node.kids]
            assert starts == sorted(set(starts)) and all(kid.parent is node for kid in node.kids)
            assert (node.start, node.end) == (starts[0], max(kid.end for kid in node.kids))
            assert node.empty == all(kid.empty for kid in node.kids)
        else:
            assert isinstance(node, Word) or node is tree.root


def outcome(pipeline, text):
    sentence = formats.read_text(text)[0]
    words = list(sentence.words)
    try:
        graph = pipeline.convert(sentence)
    except DataError:
        return None  # of two faults, either may be met first
    if isinstance(sentence, Tree):
        check_spans(sentence)
    assert [word for word in graph.words if not word.copy] == words
    assert [word.position for word in words] == list(range(1, len(words) + 1))
    for one in graph.relations:
        assert {one.head, one.dependent} <= {graph.root, *graph.words}
        assert one.head is not one.dependent
    assert not (graph.scheme.is_tree and check_tree(graph))
    for name in formats.WRITERS:
        writer = formats.writer(name)
        with suppress(ConvertError):
            if not writer.takes_trees or isinstance(sentence, Tree):
                writer.write(sentence if writer.takes_trees else graph, WriteOptions(True))
    return [(one.label, repr(one.args), one.origin and one.origin.rule) for one in graph.relations]


def try_seed(seed, folder):
    """Tells whether the rules were valid."""
    random, graph, file = Random(seed), seed % 3 == 0, folder / f"{seed}.rules"
    rules = rule_set(random, graph)
    file.write_text(rules)
    try:
        program = load_program(str(file))
        quick = Pipeline(build(program))
    except RuleError:
        return False
    plain = Pipeline(build_without_shortcuts(program))
    for make in [conllx_graph] * 8 if graph else [penn_tree, export_tree] * 4:
        text = make(random)
        assert outcome(quick, text) == outcome(plain, text), f"seed {seed}\n{rules}{text}"
    return True


@pytest.mark.parametrize("first", range(0, 150, 50))
def test_random_rule_sets(first, tmp_path):
    assert sum(try_seed(seed, tmp_path) for seed in range(first, first + 50)) > 35
