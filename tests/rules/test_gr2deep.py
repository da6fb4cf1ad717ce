"""The principles of the deep relations, from trees and from the GR file of the same trees."""

from pathlib import Path

import pytest
from support import shown

import convert


@pytest.fixture(scope="module")
def from_trees():
    return convert.load("gr2deep", ["trees"])


@pytest.fixture(scope="module")
def through_file(tmp_path_factory):
    surface, deep = convert.load("ptb2gr"), convert.load("gr2deep")
    path = tmp_path_factory.mktemp("grs") / "surface.gr"

    def run(tree):
        convert.write([surface.convert(tree)], path, format="gr")
        return deep.convert(path.read_text(encoding="utf-8"))

    return run


def clause(subject, predicate):
    return f"(S (NP (NNP {subject})) (VP {predicate}))"


TO_ROW = "(VP (TO to) (VP (VB row)))"
CASES = {
    "active": (clause("Ada", "(VBD mended) (NP (NNS nets))"), "sbj(mended, Ada); dobj(mended, nets)"),
    "passive": (
        "(S (NP (NNS nets)) (VP (VBD were) (VP (VBN mended) (PP (IN by) (NP (NNP Ada))))))",
        "sbj(mended, Ada); dobj(mended, nets)",
    ),
    "passive under raising": (
        clause("Ada", "(VBZ seems) (ADJP (VBN cheered) (PP (IN by) (NP (NNS songs))))"),
        "xcomp(seems, cheered); dobj(cheered, Ada); sbj(cheered, songs)",
    ),
    "passive after a noun": (
        "(NP (NP (NNS nets)) (VP (VBN mended) (PP (IN by) (NP (NNP Ada)))))",
        "xmod(nets, mended); dobj(mended, nets); sbj(mended, Ada)",
    ),
    "passive before a noun": ("(NP (VBN mended) (NNS nets))", "ncmod(nets, mended); dobj(mended, nets)"),
    "subject control": (
        clause("Ada", f"(VBZ tries) (S {TO_ROW})"),
        "sbj(tries, Ada); xcomp(tries, row); sbj(row, Ada)",
    ),
    "raising to subject": (clause("Ada", f"(VBZ seems) (S {TO_ROW})"), "xcomp(seems, row); sbj(row, Ada)"),
    "object control": (
        clause("Ada", f"(VBD persuaded) (NP (NNP Bo)) (S {TO_ROW})"),
        "sbj(persuaded, Ada); dobj(persuaded, Bo); xcomp(persuaded, row); sbj(row, Bo)",
    ),
    "raising to object": (
        clause("Ada", f"(VBZ expects) (S (NP (NNP Bo)) {TO_ROW})"),
        "sbj(expects, Ada); xcomp(expects, row); sbj(row, Bo)",
    ),
    "modifiers": (
        "(NP (JJ young) (NN boat) (NNS builders))",
        "ncmod(builders, young); ext(young, builders); nn(builders, boat)",
    ),
    "predicate": (clause("Ada", "(VBZ is) (ADJP (JJ young))"), "ext(young, Ada)"),
    "a marker and a predicator": (
        clause("Ada", "(VBZ relies) (PP (IN on) (NP (NP (NNS friends)) (PP (IN in) (NP (NNP Leith)))))"),
        "sbj(relies, Ada); iobj(relies, friends); ncmod(friends, in); ext(in, friends); dobj(in, Leith)",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_principle(from_trees, through_file, name):
    tree, expected = CASES[name]
    assert shown(from_trees.convert(tree)) == shown(through_file(tree)) == sorted(expected.split("; "))


def test_the_passive_subjects_of_depbank_are_no_deep_subjects(data):
    rules = convert.load("gr2deep")
    checked = 0
    for graph in convert.read(Path(data, "depbank", "dev140.gr"), rules="schemes/gr2006.rules"):
        passives = [one for one in graph.relations if one.label == "ncsubj" and one.extra == ("obj",)]
        surface = {f"sbj({one.head.form}, {one.dependent.form})" for one in passives}
        assert surface.isdisjoint(shown(rules.convert(graph)))
        checked += len(surface)
    assert checked > 50
