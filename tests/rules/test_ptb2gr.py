"""What the examples in rules/ptb2gr cannot say: agreement between kinds of tree, the manual, odd input."""

import io
import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import convert

MANUAL = Path(__file__).parents[2] / "docs" / "rule-sets" / "ptb2gr.md"

MANUAL_TREES = """
(S (NP (NNS Owls)) (VP (VBP hoot)))
(S (NP (NNS Nets)) (VP (VBD were) (VP (VBN cast))))
(SINV (`` ") (S (VP (VB Run))) (, ,) ('' ") (VP (VBD cried)) (NP (NNP Ada)))
(S (NP (PRP We)) (VP (VBD urged) (NP (PRP them)) (S (VP (TO to) (VP (VB vote))))))
(NP (VBG rising) (NNS tides))
(S (S (VP (TO To) (VP (VB wait)))) (VP (VBZ hurts)))
(S (SBAR (IN That) (S (NP (PRP it)) (VP (VBD sank)))) (VP (VBZ matters)))
(VP (VB Hand) (NP (PRP me)) (NP (DT the) (NN rope)))
(VP (VB Rely) (PP (IN on) (NP (NN luck))))
(NP (NP (DT the) (NN edge)) (PP (IN of) (NP (NN town))))
(VP (VB Climb) (PP (IN out) (PP (IN of) (NP (NN bed)))))
(S (NP (PRP It)) (VP (VBZ is) (RB not) (ADJP (JJ ripe))))
(VP (VB See) (SBAR (IN that) (S (NP (PRP it)) (VP (VBZ fits)))))
(NP (NP (NNP Hal) (POS 's)) (JJ old) (NN boat))
(NP (QP ($ $) (CD 4) (CD million)))
(NP (PDT all) (DT the) (NNS eggs))
(S (NP (PRP It)) (VP (VBZ is) (PP (IN in) (NP (NN bloom)))))
(NP (NNP Acme) (NNP Rope) (NNP Corp.))
(NP (JJ real) (NN estate) (NNS agents))
(S (S (NP (PRP It)) (VP (VBD froze))) (: ;) (S (NP (PRP we)) (VP (VBD skated))))
(NP (NP (NN rye)) (CONJP (RB rather) (IN than)) (NP (NNS oats)))
(VP (VB Buy) (NP (NP (NN jam)) (CONJP (RB as) (RB well) (IN as)) (NP (NNS figs))))
(S (NP (NNS Owls)) (VP (VBP have) (VP (VBN been) (VP (VBG hunting)))))
(NP (CC either) (NP (NN jam)) (CC or) (NP (NNS figs)))
(VP (VB Give) (PRT (RP up)))
(NP (QP (JJR more) (IN than) (CD ten)) (NNS miles))
(NP (NP (NNS geese)) (VP (VBG flying) (ADVP (RB south))))
(VP (VB Wait) (SBAR (IN until) (S (NP (PRP it)) (VP (VBZ sets)))))
(NP (NP (NNS dogs)) (SBAR (WHNP (WDT that)) (S (VP (VBP bark)))))
(NP (NP (NNS dogs)) (SBAR (WHNP (WDT which)) (S (VP (VBP bark)))))
(SBARQ (WHNP (WP What)) (SQ (VBD did) (NP (PRP you)) (VP (VB fix))))
(S (NP (PRP It)) (VP (VBD sank) (PP (IN because) (IN of) (NP (NN ice)))))
(VP (VB Wash) (CC and) (VB dry) (NP (NNS cups)))
(S (S (NP (NNP Ann)) (VP (VBD took) (NP (NN tea)))) (CC and) (S (NP (NNP Bo)) (NP (NN milk))))
(S (NP (NP (NNP Ada)) (, ,) (NP (PRP$ our) (NN pilot)) (, ,)) (VP (VBD waved)))
(S (NP (NNP Hal)) (VP (VBD was) (VP (VBN stung) (PP (IN by) (NP (NNS wasps))))))
"""

TREEBANK_TREES = {
    "raising over a passive": """(S (NP-SBJ-1 (NNS Seeds)) (VP (VBP seem) (S (NP-SBJ-2 (-NONE- *-1))
        (VP (TO to) (VP (VB be) (VP (VBN eaten) (NP (-NONE- *-2))))))))""",
    "object control, newer guidelines": """(S (NP-SBJ (PRP We)) (VP (VBD told) (NP-1 (NNP Bo))
        (S (NP-SBJ (-NONE- *PRO*-1)) (VP (TO to) (VP (VB row)))) (NP-TMP (DT every) (NN day))))""",
    "gap in a complement": """(NP (NP (DT the) (NN key)) (SBAR (WHNP-1 (-NONE- 0)) (S (NP-SBJ (PRP I))
        (VP (VBP think) (SBAR (-NONE- 0) (S (NP-SBJ (-NONE- *T*-1)) (VP (VBZ fits))))))))""",
    "pied piping": """(NP (NP (NNS maps)) (SBAR (WHPP-1 (IN on) (WHNP (WDT which))) (S (NP-SBJ (PRP we))
        (VP (VBP rely) (PP-CLR (-NONE- *T*-1))))))""",
    "stranding": """(SBARQ (WHNP-1 (WP Who)) (SQ (VBD did) (NP-SBJ (PRP she))
        (VP (VB write) (PP-CLR (TO to) (NP (-NONE- *T*-1))))) (. ?))""",
    "quotation": """(SINV (`` ``) (S-TPC-1 (NP-SBJ (PRP It)) (VP (VBZ costs) (NP ($ $) (CD 3) (-NONE- *U*))))
        (, ,) ('' '') (VP (VBD said) (S (-NONE- *T*-1))) (NP-SBJ (NNP Bo)) (. .))""",
    "extraposed subject": """(S (NP-SBJ (NP (PRP It)) (S (-NONE- *EXP*-1))) (VP (VBZ is)
        (ADJP-PRD (JJ wise)) (S-1 (NP-SBJ (-NONE- *)) (VP (TO to) (VP (VB wait))))))""",
}


@pytest.fixture(scope="module")
def schemes():
    variants = {"2006": [], "2002": ["2002"], "features": ["features"]}
    return {name: convert.load("ptb2gr", variants=chosen) for name, chosen in variants.items()}


def relations(rules, tree):
    out = io.StringIO()
    convert.write([rules.convert(tree)], out, format="gr")
    return sorted(line for line in out.getvalue().splitlines() if line.startswith("("))


def as_parsed(tree):
    tree = re.sub(r"\(-NONE- \S+?\)", "", tree)
    while (shorter := re.sub(r"\([^\s()]+\s*\)", "", tree)) != tree:
        tree = shorter
    return re.sub(r"\(([A-Z]+)-\S+", r"(\1", tree)


def manual_rows(heading):
    section = MANUAL.read_text().split(f"## {heading}\n")[1].split("\n## ")[0]
    rows = re.findall(r"^\| [^|]+ \| ([^|]+) \| (`\(.*) \|$", section, re.MULTILINE)
    return [(sentence, re.findall(r"`(.+?)`", shown)) for sentence, shown in rows]


@pytest.mark.parametrize(
    ("scheme", "heading"), [("2006", "Relations"), ("2002", "The 2002 scheme"), ("features", "Features")]
)
def test_the_manual_shows_what_the_rules_give(schemes, scheme, heading):
    trees = {" ".join(re.findall(r"([^\s()]+)\)", tree)): tree for tree in MANUAL_TREES.splitlines()}
    rows = manual_rows(heading)
    assert len(rows) >= 10
    for sentence, shown in rows:
        assert set(shown) <= set(relations(schemes[scheme], trees[sentence])), sentence


def test_the_manual_has_every_leaf_relation():
    labels = {relation[1:].split()[0] for _, shown in manual_rows("Relations") for relation in shown}
    leaves = (
        "ta det aux conj ncmod xmod cmod pmod ncsubj xsubj csubj dobj obj2 iobj pcomp xcomp ccomp passive"
    )
    assert labels == set(leaves.split())


@pytest.mark.parametrize("scheme", ["2006", "2002"])
@pytest.mark.parametrize("construction", TREEBANK_TREES)
def test_a_parsers_tree_gives_what_the_treebanks_does(schemes, scheme, construction):
    tree = TREEBANK_TREES[construction]
    assert "-NONE-" not in as_parsed(tree)
    assert relations(schemes[scheme], as_parsed(tree)) == relations(schemes[scheme], tree) != []


def test_traces_overrule_the_guess(schemes):
    tree = """(S (NP-SBJ (PRP We)) (VP (VBD thanked) (NP-1 (NNP Bo))
        (PP (IN after) (S-NOM (NP-SBJ (-NONE- *-1)) (VP (VBG rowing))))))"""
    assert "(ncsubj rowing Bo _)" in relations(schemes["2006"], tree)
    assert "(ncsubj rowing We _)" in relations(schemes["2006"], as_parsed(tree))


def test_hyphens_and_nominal_modifiers_of_the_newer_guidelines(schemes):
    tree = "(NP (DT a) (NML (NN deep) (HYPH -) (NN sea)) (NN fish))"
    assert relations(schemes["2006"], tree) == ["(det fish a)", "(ncmod _ fish sea)", "(ncmod _ sea deep)"]


def test_2002_spreads_a_subordinate_clause_over_its_conjuncts(schemes):
    tree = """(S (NP (DT The) (NN pond)) (VP (MD should) (VP (VB remain) (NP (DT a) (NN refuge))
        (SBAR (IN until) (S (S (NP (PRP it)) (VP (VBZ is) (VP (VBN drained) (PP (IN by) (NP (NNS farmers))))))
        (CC or) (S (NP (NNS frogs)) (VP (VBP choose) (S (VP (TO to) (VP (VB leave)))))))))))"""
    assert relations(schemes["2002"], tree) == [
        "(arg_mod by drain farmer subj)",
        "(aux _ drain be)",
        "(aux _ remain shall)",
        "(cmod until remain choose)",
        "(cmod until remain drain)",
        "(conj or drain choose)",
        "(detmod _ pond the)",
        "(detmod _ refuge a)",
        "(ncsubj choose frog _)",
        "(ncsubj drain it obj)",
        "(ncsubj leave frog _)",
        "(ncsubj remain pond _)",
        "(xcomp _ remain refuge)",
        "(xcomp to choose leave)",
    ]


def test_a_trace_of_an_empty_operator_is_dropped_with_it(schemes):
    tree = """(ADJP (JJR deeper) (SBAR (WHADJP-1 (-NONE- *0*))
        (S (NP-SBJ (PRP it)) (VP (VBZ is) (ADJP-PRD-1 (-NONE- *T*))))))"""
    assert relations(schemes["2006"], tree) == ["(ccomp _ deeper is)", "(ncsubj is it _)"]


def test_features_leave_the_relations_alone(schemes):
    for tree in MANUAL_TREES.strip().splitlines():
        assert set(relations(schemes["2006"], tree)) < set(relations(schemes["features"], tree)), tree


def test_disfluency_marks_are_no_words(schemes):
    graph = schemes["2006"].convert("(S (NP (PRP we)) (VP (VBD left)) (. .) (-DFL- E_S))")
    assert [word.form for word in graph.words] == ["we", "left", "."]
    assert [relation.label for relation in graph.relations] == ["ncsubj"]


def test_a_sentence_of_punctuation_has_no_relations(schemes):
    assert relations(schemes["2006"], "(S (`` ``) (. .))") == []


WORDS = """DT/the NN/year NNS/eels NNP/May NNP/Ada CD/4 CD/million $/$ JJR/more JJ/odd IN/than IN/of IN/that
    TO/to CC/and ,/, :/-- ./. ''/'' POS/'s VBZ/is VBD/said VBN/cut VBG/including VB/try MD/may RB/not RP/up
    WDT/which WRB/when PRP/it -LRB-/-LRB- -RRB-/-RRB- -NONE-/*"""
PHRASES = "S S SINV SQ SBAR SBARQ VP VP NP NP NP-SBJ NML PP ADJP ADVP QP PRN WHNP WHADVP UCP FRAG RRC"


def phrases(children):
    parts = st.tuples(st.sampled_from(PHRASES.split()), st.lists(children, min_size=1, max_size=5))
    return parts.map(lambda part: f"({part[0]} {' '.join(part[1])})")


TAGGED = st.sampled_from([f"({word.replace('/', ' ')})" for word in WORDS.split()])


@settings(max_examples=300)
@given(tree=phrases(st.recursive(TAGGED, phrases, max_leaves=12)))
def test_any_tree_converts_and_no_word_depends_on_itself(schemes, tree):
    for rules in schemes.values():
        graph = rules.convert(f"(S {tree} (NN end))")
        assert all(relation.head is not relation.dependent for relation in graph.relations)


@pytest.mark.parametrize(("part", "floor"), [("dev140", 94.0), ("dev160", 92.0)])
def test_accuracy_on_depbank(data, part, floor):
    result = convert.score(data / f"depbank/{part}.gr", data / f"depbank/{part}.mrg", rules="ptb2gr")
    assert result.figures["f1"] >= floor


def test_accuracy_with_features(data):
    sides = data / "depbank/dev140.parc-and-gr", data / "depbank/dev140.mrg"
    assert convert.score(*sides, rules="ptb2gr", variants=["features"]).figures["f1"] >= 93.4
