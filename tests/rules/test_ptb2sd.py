from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import cli, shown

import convert
from convert.scoring import score

BASIC_VARIANTS = [(), ("3.3.0",), ("copula-head",)]

PLAIN = "(S (NP (NNS Owls)) (VP (VBP seem) (ADJP (JJ wise))) (. .))"
QUESTION = """(SBARQ (WHNP-1 (WP What)) (SQ (VBP do) (NP-SBJ (PRP you)) (VP (VB think)
    (SBAR (-NONE- 0) (S (NP-SBJ (PRP she)) (VP (VBD baked) (NP (-NONE- *T*-1))))))) (. ?))"""
CONTROL = """(S (NP-SBJ-1 (NNP Ada)) (VP (VBZ hopes) (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VP (VB ski))))))"""

PHRASES = "NP NP-TMP NML WHNP ADJP ADVP WHADVP QP PP VP S SINV SQ SBAR SBARQ FRAG UCP PRN CONJP ZP"
WORDS = """CC:and ,:, ::; NN:owl NNS:days VBZ:is TO:to IN:of IN:that WP:what CD:3 $:$ JJ:wise RB:not DT:the
    VBN:seen VBG:going VB:go EX:there POS:'s MD:will JJR:more -NONE-:*T*-1 -NONE-:*-1 -NONE-:0
    -NONE-:*RNR*-1 -NONE-:*ICH*-1"""

leaves = st.sampled_from(["({} {})".format(*word.rsplit(":", 1)) for word in WORDS.split()])
any_tree = st.recursive(
    leaves,
    lambda below: st.builds(
        lambda label, index, children: f"({label}{index} {' '.join(children)})",
        st.sampled_from(PHRASES.split()),
        st.sampled_from(["", "", "-1"]),
        st.lists(below, min_size=1, max_size=5),
    ),
    max_leaves=25,
)


@pytest.fixture(scope="module", params=BASIC_VARIANTS, ids=str)
def basic(request):
    return convert.load("ptb2sd", request.param)


@pytest.fixture(scope="module")
def traces():
    return convert.load("ptb2sd", ["traces"])


def assert_tree(graph):
    heads = {relation.dependent.position: relation.head.position for relation in graph.relations}
    assert len(graph.relations) == len(heads) == len(graph.words)
    assert list(heads.values()).count(0) == 1
    for position in heads:
        for _ in heads:
            position = heads.get(position, 0)
        assert position == 0


def rows(*options, text=PLAIN):
    result = cli("run", "ptb2sd", "-", *options, input=text)
    assert (result.returncode, result.stderr) == (0, "")
    return [line.split("\t") for line in result.stdout.splitlines() if line and not line.startswith("#")]


@settings(deadline=None, max_examples=200)
@given(st.lists(any_tree, min_size=1, max_size=3))
def test_any_bracketing_gives_one_tree(basic, phrases):
    assert_tree(basic.convert(f"(ROOT {' '.join(phrases)} (. .))"))


@settings(deadline=None, max_examples=200)
@given(any_tree)
def test_traces_leave_no_word_without_a_head(traces, phrase):
    graph = traces.convert(f"(ROOT {phrase} (. .))")
    assert {relation.dependent for relation in graph.relations} == set(graph.words)


@pytest.mark.parametrize(
    "text",
    [
        "(SBAR (WHNP (WP what)) (CC and) (S (NP (PRP I)) (VP (VBD sat) (PP (IN on)))))",
        "(SBARQ (WHNP (WP What)) (SQ (VBZ is) (NP (PRP it)) (PP (IN for))))",
        "(S (CODE (SYM <turn>)) (NP (PRP We)) (VP (VBD left)))",
        "(NP (CC and) (CC or) (CC but) (CC nor))",
    ],
)
def test_shapes_that_invite_a_cycle_or_a_lost_word(basic, text):
    assert_tree(basic.convert(text))


def test_a_tree_of_empty_elements_is_an_empty_sentence(basic):
    graph = basic.convert("(S (NP (-NONE- *)) (VP (-NONE- *?*)))")
    assert (graph.words, graph.relations) == ([], [])


def test_traces_and_most_function_tags_do_not_change_the_basic_result(basic):
    parsed = """(SBARQ (WHNP (WP What)) (SQ (VBP do) (NP (PRP you)) (VP (VB think)
        (SBAR (S (NP (PRP she)) (VP (VBD baked)))))) (. ?))"""
    assert shown(basic.convert(QUESTION)) == shown(basic.convert(parsed))


def test_the_default_format_is_sd():
    assert rows() == [
        ["nsubj(seem-2, Owls-1)"],
        ["root(ROOT-0, seem-2)"],
        ["acomp(seem-2, wise-3)"],
        ["punct(seem-2, .-4)"],
    ]


@pytest.mark.parametrize("to", ["conllx", "conllu"])
def test_conll_has_the_tag_the_head_and_the_label(to):
    assert [(row[4], row[6], row[7]) for row in rows("--to", to, "--variant", "3.3.0")] == [
        ("NNS", "3", "nsubj"),
        ("VBP", "3", "cop"),
        ("JJ", "0", "root"),
        (".", "3", "punct"),
    ]


def test_a_trace_replaces_the_guess_and_nothing_else(traces):
    guessed, followed = (
        set(shown(convert.load("ptb2sd").convert(QUESTION))),
        set(shown(traces.convert(QUESTION))),
    )
    assert (guessed - followed, followed - guessed) == ({"dobj(think, What)"}, {"dobj(baked, What)"})


def test_a_controlled_subject_has_its_second_head_in_deps():
    ada = rows("--to", "conllu", "--variant", "traces", text=CONTROL)[0]
    assert ada[6:9] == ["2", "nsubj", "2:nsubj|4:nsubj"]


def test_traces_that_point_at_each_other_add_nothing(traces):
    text = "(S (NP-1 (-NONE- *-2)) (VP (VB try) (S (NP-2 (-NONE- *-1)) (VP (TO to) (VP (VB ski))))))"
    assert shown(traces.convert(text)) == ["aux(ski, to)", "root(ROOT, try)", "xcomp(try, ski)"]


def test_a_second_trace_of_one_kind_keeps_its_guessed_head(traces):
    text = """(S (PP-1 (IN At) (NP (NN dawn))) (ADVP-2 (RB slowly)) (NP (PRP we))
        (VP (VBD rose) (PP (-NONE- *T*-1)) (ADVP (-NONE- *T*-2))))"""
    assert {"prep(rose, At)", "advmod(rose, slowly)"} <= set(shown(traces.convert(text)))


def test_a_followed_trace_can_be_collapsed():
    text = """(SBARQ (WHNP-1 (WP Who)) (SQ (VBP do) (NP-2 (PRP you)) (VP (VB want) (S (NP (-NONE- *-2))
        (VP (TO to) (VP (VB ski) (PP (IN with) (NP (-NONE- *T*-1)))))))))"""
    assert "prep_with(ski, Who)" in shown(convert.load("ptb2sd", ["traces", "collapsed"]).convert(text))


@pytest.mark.parametrize(
    ("variants", "treebank", "reference", "floor"),
    [
        ([], "wsj", "basic", 99.95),
        ([], "craft", "basic", 99.95),
        ([], "masc", "basic", 99.83),
        (["3.3.0"], "wsj", "basic-3.3.0", 99.76),
        (["copula-head"], "wsj", "basic-copula-head", 99.95),
    ],
)
def test_agreement_with_corenlp(data, variants, treebank, reference, floor):
    rules = convert.load("ptb2sd", variants)
    ours = map(rules.convert, islice(convert.read(data / f"english/{treebank}.mrg"), 500))
    gold = islice(convert.read(data / f"sd/{treebank}.{reference}.conllx"), 500)
    assert score(gold, ours, metric="attachment").figures["las"] >= floor
