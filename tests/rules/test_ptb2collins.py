import pytest

import convert


def arcs(tree):
    return {repr(relation) for relation in convert.load("ptb2collins").convert(tree).relations}


def test_the_label_comes_from_the_phrase_in_which_the_word_stops_being_the_head():
    assert arcs("(S (NP (NP (DT The) (NN lid)) (PP (IN of) (NP (NN tin)))) (VP (VBD fell)) (. .))") == {
        "NP/NN/DT/left(lid, The)",
        "S/VP/NP/left(fell, lid)",
        "NP/NP/PP/right(lid, of)",
        "PP/IN/NP/right(of, tin)",
        "root(ROOT, fell)",
        "S/VP/./right(fell, .)",
    }


def test_traces_and_function_tags_change_nothing():
    annotated = """(NP (NP (NN jam)) (SBAR (WHNP-1 (-NONE- 0))
        (S (NP-SBJ (PRP we)) (VP (VBD made) (NP (-NONE- *T*-1)) (NP-TMP (NN today))))))"""
    bare = "(NP (NP (NN jam)) (SBAR (S (NP (PRP we)) (VP (VBD made) (NP (NN today))))))"
    assert arcs(annotated) == arcs(bare)
    assert "NP/NP/SBAR/right(jam, made)" in arcs(bare)


@pytest.mark.parametrize(
    ("tree", "head"),
    [
        ("(NP (NN salt) (, ,) (CC and) (NN pepper))", "salt"),
        ("(NP (NN salt) (CC and) (NN pepper) (NNS mills))", "mills"),
        ("(NP (CD two) (CC or) (CD three))", "two"),
        ("(NP (NNP Ada) (CC and) (NNP Bo) (POS 's))", "'s"),
        ("(ADVP (RB up) (CC and) (RB away))", "up"),
        ("(PRN (-LRB- -LRB-) (NP (NN sic)) (-RRB- -RRB-))", "sic"),
    ],
)
def test_the_head_of_a_flat_phrase(tree, head):
    assert f"root(ROOT, {head})" in arcs(tree)


def test_every_word_of_a_treebank_gets_one_head():
    rules = convert.load("ptb2collins")
    graphs = [rules.convert(tree) for tree in convert.read("examples/english.mrg")]
    assert graphs
    for graph in graphs:
        assert sorted(arc.dependent.position for arc in graph.relations) == [w.position for w in graph.words]
        assert sum(arc.head is graph.root for arc in graph.relations) == 1
