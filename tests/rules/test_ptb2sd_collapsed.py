from itertools import islice

import pytest
from support import cli

import convert

JOURNEY = """(S (NP (NNP Ada) (CC and) (NNP Bo))
    (VP (VBD came) (PP (PP (IN by) (NP (NN bus))) (CC and) (PP (IN on) (NP (NN foot))))))"""
SIMPLE = "(S (NP (NNP Ada)) (VP (VBD came) (PP (IN by) (NP (NN bus)))))"


def arcs(sentence, *variants):
    return {repr(relation) for relation in convert.load("ptb2sd", variants).convert(sentence).relations}


def run(text, *options):
    return cli("run", "ptb2sd", "-", *options, input=text)


def body(output):
    return [line for line in output.splitlines() if line and not line.startswith("#")]


def test_a_copy_is_primed_in_sd_and_shares_the_first_subject():
    assert body(run(JOURNEY, "--variant=ccprocessed").stdout) == [
        "nsubj(came-4, Ada-1)",
        "nsubj(came-4', Ada-1)",
        "conj_and(Ada-1, Bo-3)",
        "nsubj(came-4, Bo-3)",
        "root(ROOT-0, came-4)",
        "conj_and(came-4, came-4')",
        "prep_by(came-4, bus-6)",
        "prep_on(came-4', foot-9)",
    ]


def test_conllu_has_copies_as_empty_nodes_and_further_heads_in_deps():
    rows = [line.split("\t") for line in body(run(JOURNEY, "--variant=ccprocessed", "--to=conllu").stdout)]
    deps = {row[0]: row[8] for row in rows}
    assert deps["4.1"] == "4:conj_and"
    assert deps["3"] == "1:conj_and|4:nsubj"
    assert deps["9"] == "4.1:prep_on"


def test_conllx_keeps_a_collapsed_word_without_a_head():
    rows = [line.split("\t") for line in body(run(SIMPLE, "--variant=collapsed", "--to=conllx").stdout)]
    assert [row[6:8] for row in rows] == [["2", "nsubj"], ["0", "root"], ["_", "_"], ["2", "prep_by"]]


def test_conllx_refuses_what_is_no_tree():
    result = run(JOURNEY, "--variant=collapsed", "--to=conllx")
    assert result.returncode == 1
    assert "conllu" in result.stderr


@pytest.mark.parametrize("format", ["conllx", "conllu"])
@pytest.mark.parametrize("variant", ["collapsed", "ccprocessed"])
def test_basic_dependencies_collapse_as_their_trees_do(format, variant):
    basic = cli("run", "ptb2sd", "examples/english.mrg", "--to", format).stdout
    direct = body(cli("run", "ptb2sd", "examples/english.mrg", "--variant", variant).stdout)
    assert any(line.startswith("agent(") for line in direct)
    assert body(run(basic, "--variant", variant).stdout) == direct


def test_dependencies_without_tags_are_refused():
    result = run(run(SIMPLE).stdout, "--variant=collapsed")
    assert result.returncode == 1
    assert "Penn Treebank tags" in result.stderr


@pytest.mark.parametrize(
    ("tree", "wanted"),
    [
        (
            "(SBARQ (WHNP (WP Who)) (SQ (VBD did) (NP (PRP you)) (VP (VB row) (PP (IN with)))))",
            "prep_with(row, Who)",
        ),
        (
            "(SBARQ (WHNP (WP Who)) (SQ (VBD was) (NP (PRP it)) (VP (VBN knitted) (PP (IN by)))))",
            "agent(knitted, Who)",
        ),
        (
            "(S (VP (VB Pay) (PP (IN in) (NP (NP (NN case)) (PP (IN of) (NP (NN loss)))))))",
            "prep_in_case_of(Pay, loss)",
        ),
        (
            "(NP (NP (NNS eggs)) (SBAR (WHNP (NP (CD two)) (WHPP (IN of) (WHNP (WDT which))))"
            " (S (VP (VBD broke)))))",
            "prep_of(two, eggs)",
        ),
    ],
)
def test_from_the_tree(tree, wanted):
    assert wanted in arcs(tree, "collapsed")


def test_a_trace_overrules_the_guess_about_a_fronted_object():
    tree = """(NP (NP (NN song)) (SBAR (WHNP-1 (WDT that)) (S (NP-SBJ-2 (PRP I))
        (VP (VBP want) (S (NP-SBJ (-NONE- *-2)) (VP (TO to) (VP (VB sing) (NP (-NONE- *T*-1)))))))))"""
    assert "dobj(want, song)" in arcs(tree, "collapsed")
    objects = {arc for arc in arcs(tree, "collapsed", "traces") if arc.startswith("dobj")}
    assert objects == {"dobj(sing, song)"}


def test_a_reduced_passive_has_an_agent_in_version_3_3_0():
    tree = "(NP (NP (NNS socks)) (VP (VBN knitted) (PP (IN by) (NP (NNP Bo)))))"
    assert "agent(knitted, Bo)" in arcs(tree, "collapsed", "3.3.0")


@pytest.mark.parametrize("other", ["3.3.0", "copula-head", "traces"])
def test_with_other_variants_every_relation_hangs_from_the_root(other):
    rules = convert.load("ptb2sd", ["ccprocessed", other])
    graphs = [rules.convert(tree) for tree in convert.read("examples/english.mrg")]
    assert any(arc.label.startswith("prep_") for graph in graphs for arc in graph.relations)
    for graph in graphs:
        reached = {graph.root}
        while further := {arc.dependent for arc in graph.relations if arc.head in reached} - reached:
            reached |= further
        assert all(arc.head in reached and arc.label != "ref" for arc in graph.relations)


@pytest.mark.parametrize(
    ("variant", "treebank", "floor"),
    [
        ("collapsed", "wsj", 99.93),
        ("collapsed", "craft", 99.88),
        ("collapsed", "masc", 99.7),
        ("ccprocessed", "wsj", 99.93),
        ("ccprocessed", "craft", 99.88),
        ("ccprocessed", "masc", 99.65),
    ],
)
def test_agreement_with_corenlp(data, variant, treebank, floor):
    rules = convert.load("ptb2sd", [variant])
    ours = map(rules.convert, islice(convert.read(data / f"english/{treebank}.mrg"), 500))
    gold = islice(convert.read(data / f"sd/{treebank}.{variant}.sd"), 500)
    assert convert.score(gold, ours, metric="triples", punctuation=False).figures["f1"] >= floor
