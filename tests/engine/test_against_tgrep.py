"""The compiled matcher agrees with nltk.tgrep on random trees and patterns."""

from itertools import count

from hypothesis import given, settings
from hypothesis import strategies as st
from nltk import tgrep
from nltk.tree import ParentedTree

from convert.formats import read_text
from convert.workbench.grep.searchers import Query, pattern_searcher

OPERATORS = """< > << >> <, >, <- >- <1 >1 <2 >2 <3 <-2 >-2 <: >: <<, >>, <<- >>- <<: >>:
    $ $. $, $.. $,, . , .. ,,""".split()  # noqa: SIM905
IN_TGREP = {"<<-": "<<'", ">>-": ">>'"}

labels = st.sampled_from("ABC")
shapes = st.recursive(
    labels.map(lambda label: (label, [])),
    lambda kids: st.tuples(labels, st.lists(kids, min_size=1, max_size=4)),
    max_leaves=14,
)
descriptions = st.sampled_from(["A", "B", "C", "A|B", "/^[BC]/", "/^[A-C]/"])


def constraints(node):
    step = st.tuples(st.sampled_from(["", "", "!"]), st.sampled_from(OPERATORS), node)
    step = step.map(lambda parts: f"{parts[0]}{parts[1]} {parts[2]}")
    either = st.tuples(step, step).map(lambda pair: f"[{pair[0]} | {pair[1]}]")
    return st.lists(step | either, min_size=1, max_size=2).map(" ".join)


def patterns(node):
    return st.tuples(descriptions, constraints(node)).map(" ".join)


nodes = st.recursive(descriptions, lambda node: patterns(node).map("({})".format), max_leaves=3)


def brackets(shape, numbers):
    """Every word differs, because nltk compares subtrees by value."""
    label, kids = shape
    inside = " ".join(brackets(kid, numbers) for kid in kids) or f"w{next(numbers)}"
    return f"({label} {inside})"


def path_of(node):
    return (*path_of(node.parent), node.parent.kids.index(node)) if node.parent else ()


def assert_agreement(pattern, texts):
    theirs = tgrep.tgrep_compile(" ".join(translated(token) for token in pattern.split()))
    ours = pattern_searcher(Query(pattern))
    found = 0
    for text in texts:
        expected = next(tgrep.tgrep_positions(theirs, [ParentedTree.fromstring(text)]))
        assert sorted(path_of(match[0]) for match in ours.matches(read_text(text)[0])) == sorted(expected)
        found += len(expected)
    return found


def translated(token):
    operator = token.lstrip("[!")
    return token.removesuffix(operator) + IN_TGREP.get(operator, operator)


@settings(max_examples=400)
@given(patterns(nodes), st.lists(shapes, min_size=3, max_size=3))
def test_random_patterns(pattern, trees):
    assert_agreement(pattern, [f"(ROOT {brackets(shape, count())})" for shape in trees])


def test_every_operator_on_a_tree_where_it_matches():
    text = "(ROOT (A (B (C a) (A (B (C b))) (B c)) (C (A d) (A e)) (B f) (A (C g))))"
    for operator in OPERATORS:
        assert assert_agreement(f"/^[A-C]/ {operator} A|B", [text]), operator
