import nltk
import pytest
from hypothesis import given
from hypothesis import strategies as st
from tree_samples import BRACKETS, EXPORT, as_brackets, cut, forms, nested, shape, written

from convert.formats import read_text
from convert.formats.trees.nltk_tree import from_nltk, to_nltk
from convert.model.errors import DataError
from convert.model.labels import split_label
from convert.model.limits import MAX_CHARACTERS, MAX_DEPTH, MAX_WORDS
from convert.model.tree import Tree

TREES = nested(st.text("aé\\#%*<\u00a0\u2028", min_size=1, max_size=4))


def one(text):
    (tree,) = read_text(text)
    return tree


def links(text):
    words = [word for word in one(text).terminals if word.empty]
    return [[(label, node.label) for label, node in word.links] for word in words]


@pytest.mark.parametrize("wrapper", ["( {})", "({})", "(ROOT {})", "(TOP\n{})", "(S1 {})", "{}"])
def test_wrappers_give_the_same_tree(wrapper):
    tree = one(wrapper.format("(S (NN rain) (VBZ falls))"))
    assert [node.cat for node in tree.nodes()] == ["ROOT", "S", "NN", "VBZ"]
    assert tree.wrapped == (wrapper != "{}")
    assert one(written(tree)).root.label == tree.root.label


@pytest.mark.parametrize("failure", ["(())", "()", "(ROOT)", "(S1 ())", "( ( ) )"])
@pytest.mark.parametrize("gap", ["\n", " "])
def test_a_failed_parse_is_an_empty_sentence(failure, gap):
    trees = read_text(gap.join(["((S (A a)))", failure, "((S (B b)))"]))
    assert [forms(tree) for tree in trees] == ["a", "", "b"]
    assert one(written(trees[1])).root.kids == []


@pytest.mark.parametrize(
    ("text", "outcome"),
    [
        ("(NP (DT the) (NN file(s)))", "error 1:18 a '(' follows the word 'file'"),
        ("(NP (SYM \\) (NN x))", "\\ x"),
        ("(S (NNP New York) (VBZ sleeps))", "error 1:9 two words, 'New' and 'York', under one tag"),
        ("(S (A a)\n  b)", "error 2:3 the word 'b' has no tag"),
        ("  (S (A a) (B))", "error 1:13 'B' stands alone in its brackets"),
        ("(S (-LRB- () (A a) (-RRB- )))", "error 1:11 empty brackets inside a tree"),
        ("(S (A \u00a0a\u00a0) (-LRB- -LRB-))", "\u00a0a\u00a0 -LRB-"),
        ("( (S (A a) ( (S (B b)))))", "a b"),
        ("( (CODE <TURN>))", "<TURN>"),
    ],
)
def test_odd_leaves(text, outcome):
    assert cut(text) == [outcome]


@pytest.mark.parametrize("wrapper", ["( {})", "(ROOT {})", "{}"])
@pytest.mark.parametrize("gap", ["\n", "\n\n"])
def test_unpaired_brackets_spoil_only_their_own_tree(wrapper, gap):
    trees = ["(S (A a))", "(S (NP (B b) (C c))", "(S (D d))", "(S (NP (E e))) (F f))", "(S (G g))"]
    found = cut(gap.join(map(wrapper.format, trees)))
    assert found[0::2] == ["a", "d", "g"]
    assert found[1] == f"error {1 + len(gap)}:1 this tree is never closed"
    assert found[3].startswith(f"error {1 + 3 * len(gap)}:") and found[3].endswith("closes nothing")


def test_a_missing_bracket_in_a_corpus_on_one_line():
    found = cut("( (S (A a))) ( (S (B b)) ( (S (C c)))")
    assert found == ["a", "error 1:14 this tree is never closed", "c"]


def test_banners_are_noted_and_stray_text_is_reported():
    notes = []
    text = "*x* (C) 1990 *x*\nA title (draft)\n<S ID=1> (S (A a))\n</S>\nwhat\nis this\n(S (B b))\n"
    assert cut(text, note=notes.append) == ["a", "stray 5:1 stray text between trees", "b"]
    assert notes == ["file:1: skipped text that is not a tree"]
    assert cut("S (A a) (B b))\n(S (C c))") == ["stray 1:1 stray text between trees", "c"]
    assert cut("only a title\n") == ["stray 1:1 no tree in this file"]


@pytest.mark.parametrize(
    ("label", "parts"),
    [
        ("-LRB-", ("-LRB-", (), None, None, None)),
        ("-NONE-", ("-NONE-", (), None, None, None)),
        ("NP-SBJ=2", ("NP", ("SBJ",), None, "2", None)),
        ("PP-LOC-CLR-3", ("PP", ("LOC", "CLR"), "3", None, None)),
        ("ADVP|PRT", ("ADVP", (), None, None, None)),
        ("S-TOPIC", ("S", ("TOPIC",), None, None, None)),
        ("NX=PER:OA-MOD", ("NX", ("PER",), None, None, "OA-MOD")),
        (":", (":", (), None, None, None)),
    ],
)
def test_labels_come_apart(label, parts):
    assert split_label(label)[1:] == parts
    node = one(f"(S ({label} (A a)))").nodes()[2]
    assert (node.cat, node.funcs, node.index, node.edge) == (*parts[:3], parts[4])


def test_a_trace_is_empty_and_linked_at_three_levels():
    tree = read_text(BRACKETS)[0]
    trace, subject = tree.terminals[2], tree.nodes()[2]
    assert (trace.trace, trace.position, tree.terminals[3].position) == ("*", 0, 3)
    for node in (trace, trace.parent, trace.parent.parent):
        assert node.empty and node.links == [("*", subject)]
    assert not trace.parent.parent.parent.empty


def test_an_index_on_the_empty_phrase_leads_to_the_filler():
    text = "(SBAR (WHNP-1 {}) (S (NP-SBJ-1 (-NONE- *T*)) (VP (VBN seen) (NP-1 (-NONE- *)))))"
    expected = [[("*T*", "WHNP-1")], [("*", "WHNP-1")]]
    assert links(text.format("(WP who)")) == expected
    assert links(text.format("(-NONE- 0)")) == [[], *expected]


def test_a_reused_index_leads_to_the_nearest_bearer():
    text = "(S (A-1 (W a)) (X (-NONE- *-1)) (W b) (W c) (B-1 (W d)) (X (-NONE- *-1)))"
    assert links(text) == [[("*", "A-1")], [("*", "B-1")]]


def test_traces_form_chains_but_no_circles():
    assert links("(S (NP-1 (-NONE- *)) (VP (VB go) (NP (-NONE- *-1))))") == [[], [("*", "NP-1")]]
    assert links("(S (NP-1 (-NONE- *-2)) (NP-2 (-NONE- *-1)) (NP-3 (-NONE- *-3)))") == [
        [("*", "NP-2")],
        [],
        [],
    ]


@pytest.mark.parametrize("model", ["NP-2", "NP=2"])
def test_gapping(model):
    first, second = one(f"(S ({model} (A a)) (NP=2 (B b)))").root.kids[0].kids
    assert (list(first.links), second.links) == ([], [("=", first)])


def test_limits():
    def deep(levels):
        return "(S " * levels + "(A a)" + ")" * levels + "\n"

    assert written(from_nltk(to_nltk(one(deep(1000))))) == deep(1000)
    assert "depth limit" in cut(deep(MAX_DEPTH))[0]
    assert f"{MAX_WORDS:,} words" in cut("(S" + " (A a)" * (MAX_WORDS + 1) + ")")[0]
    long, after = cut(f"(S (A {'a' * (MAX_CHARACTERS + 9000)}))\n(S (B b))", size=1 << 18)
    assert f"{MAX_CHARACTERS:,} characters" in long and after == "b"


def test_loose_nodes_are_written_inside_the_phrase_that_they_interrupt():
    rows = ["a A -- HD 500", ", $, -- -- 0", "b B -- HD 502", "; $. -- -- 0", "c C -- - 502", "d D -- - 500"]
    rows += [". $. -- -- 0", "#500 X -- HD 501", "#501 S -- -- 0", "#502 P -- -- 0"]
    text = written(one("\n".join(["#BOS 1", *rows, "#EOS 1", ""])))
    inner = "(A:HD a) ($,:-- ,) (P:-- (B:HD b) ($.:-- ;) (C:- c)) (D:- d)"
    assert text == f"(VROOT (S:-- (X:HD {inner})) ($.:-- .))\n"


def test_the_writer_refuses_crossing_branches():
    with pytest.raises(DataError, match="crossing branch at 'las'"):
        written(one(EXPORT))


@given(
    st.lists(TREES, min_size=1, max_size=4),
    st.sampled_from(["( {})", "(ROOT {})", "{}"]),
    st.sampled_from([" ", "", "\n  ", "\t"]),
    st.sampled_from(["\n", "\n\n", " ", "", "\n "]),
)
def test_any_layout_reads_back(trees, wrapper, space, gap):
    found = read_text(gap.join(wrapper.format(as_brackets(tree, space)) for tree in trees))
    assert [written(tree) for tree in found] == [wrapper.format(as_brackets(tree)) + "\n" for tree in trees]
    for tree in found:
        before = shape(tree)
        assert shape(Tree.build(tree.root, tree.terminals)) == before


def test_unindented_trees():
    assert cut("(ROOT\n(S\n(A a)\n(B b)))\n(ROOT\n(S\n(C c)))\n(S\n(D d)\n(E e))\n") == ["a b", "c", "d e"]


@pytest.mark.parametrize("size", [1, 37, 5000])
def test_block_boundaries_change_nothing(size):
    text = (BRACKETS + "( (S (A a))\n( (S (B b))))\njunk\n((C c)) ((D d))\n") * 60
    assert cut(text, size=size) == cut(text)
    assert len(cut(text)) == 7 * 60


def test_nltk_trees_are_read_like_brackets():
    tree = read_text(BRACKETS)[0]
    theirs = nltk.Tree.fromstring(written(tree))
    assert shape(from_nltk(theirs)) == shape(tree)
    assert to_nltk(tree) == theirs
    assert from_nltk(nltk.Tree.fromstring("(())")).words == []
    with pytest.raises(DataError, match="'dog' has no tag"):
        from_nltk(nltk.Tree.fromstring("(NP (DT a) dog)"))
