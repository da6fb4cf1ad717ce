"""CorpusSearch, discbracket, CESS, CoNLL-2012, Alpino, and XML with misplaced sentences."""

import pytest
from dialect_samples import ALPINO, CESS, CONLL2012, DISCBRACKET, INTERRUPTED, PSD
from tree_samples import BRACKETS, EXPORT, TIGERXML, cut, forms, shape, written

from convert.formats import read, read_text


def test_corpussearch_ids_and_codes_are_no_words():
    first, second = read_text(PSD)
    assert (first.id, forms(first)) == ("TALE,1.1", "sang-sing songs we knew")
    assert (second.id, forms(second)) == ("TALE,1.2", "Chapter 0")
    assert written(second) == "( (CODE (NP (N Chapter) (NUM 0))))\n"


def test_corpussearch_empty_elements_are_those_of_penn_trees():
    tree = read_text(PSD)[0]
    assert shape(tree) == shape(read_text(written(tree), "brackets")[0])
    empties = [(word.trace, [node.label for _, node in word.links]) for word in tree.terminals if word.empty]
    assert empties == [("*con*", []), ("0", []), ("0", []), ("*T*", ["WNP-1"])]


@pytest.mark.parametrize(
    "text",
    [
        "( (ID A,1) (IP (NP-SBJ *pro*) (VB go)))",
        "( (IP (NP-SBJ *pro*) (VB go)))",
        "(ROOT (IP (VB go)) (ID A,1))",
        "( (VERSION (FORMAT dash)))\n\n( (IP (VB go) (LB |)))",
        "( (CODING-IP a:b) (IP (VB go) (CODE {COM:two words})) (ID A,1))",
    ],
)
def test_corpussearch_is_known_by_any_of_its_marks(text):
    assert list(map(forms, read_text(text))) == ["go"]


@pytest.mark.parametrize("text", ["( (NP (SYM *) (CD 0)))", "( (NP (SYM *) (ID 0)))", "(NP (SYM *) (ID 0))"])
def test_penn_trees_are_not_taken_for_corpussearch(text):
    assert list(map(forms, read_text(text))) == ["* 0"]


def test_corpussearch_faults_keep_their_place():
    assert cut("( (IP (NP *con*) (N a b)) (ID A))", "psd") == [
        "error 1:21 two words, 'a' and 'b', under one tag"
    ]
    assert cut("( (N a) (ID A) (N b) (ID B))", "psd") == ["error 1:22 a second ID in one tree"]


def test_corpussearch_texts(data):
    trees = list(read([str(path) for path in (data / "as-saved/icepahc").glob("*.psd")]))
    assert (len({tree.id for tree in trees}), sum(len(tree.words) for tree in trees)) == (867, 12053)


@pytest.mark.parametrize(
    "text",
    [
        DISCBRACKET,
        DISCBRACKET.replace("\n", "\ta comment\n"),
        "(ROOT (S (VP (VBN 0) (NP (PRP 3))) (VBZ 1) (NP (PRP 2))))\tGefunden hat er ihn\n",
        "(ROOT (S (VP (VBN 1) (NP (PRP 4))) (VBZ 2) (NP (PRP 3))))\tGefunden hat er ihn\n",
    ],
)
def test_discbracket_has_crossing_branches(text):
    (tree,) = read_text(text)
    assert forms(tree) == "Gefunden hat er ihn"
    assert [word.position for word in tree.nodes()[2].words()] == [1, 4]
    assert written(tree, "discbracket") == DISCBRACKET


@pytest.mark.parametrize("text", [BRACKETS, EXPORT, "(S (A 1=2) (B =))"])
def test_what_is_written_as_discbracket_reads_back(text):
    tree = read_text(text)[0]
    (again,) = read_text(written(tree, "discbracket"))
    assert (forms(again), shape(again)[0]) == (forms(tree), shape(tree)[0])


@pytest.mark.parametrize(
    ("leaf", "fault"),
    [
        ("b", "the word 'b' has no position"),
        ("0=b", "two words have the position 0"),
        ("2=b", "no word has the position 1"),
    ],
)
def test_discbracket_positions_are_checked(leaf, fault):
    assert cut(f"(S (A 0=a) (B {leaf}))\n", "discbracket") == [f"error 1:15 {fault}"]


def test_cess_leaves_have_lemmas():
    (tree,) = read_text(CESS)
    assert [(word.form, word.lemma) for word in tree.words] == [("Cantan", "cantar"), ("0", "0"), (".", ".")]
    assert tree.terminals[0].trace == "*0*"


def test_conll2012_gives_its_trees():
    trees = read_text(CONLL2012)
    assert list(map(written, trees)) == ["(TOP (S (NP (NNS Owls)) (VP (VBP hoot))))\n", "(TOP (SYM *))\n"]
    assert cut(CONLL2012.replace("*)))", "*))"), "conll2012")[0] == "error 1:0 this tree is never closed"
    assert cut(CONLL2012.replace("Owls", "[WORD]"), "conll2012")[0] == "error 2:1 the words are masked"


def test_alpino_words_are_ordered_and_shared_nodes_linked():
    (tree,) = read_text(ALPINO)
    assert (tree.id, forms(tree)) == ("s7", "Zoë heeft gezongen .")
    assert written(tree, "export").split("\n")[1:4] == [
        "Zoë\tZoë\tN\teigen.ev\tsu\t501\tsu\t500",
        "heeft\thebben\tWW\tpv.tgw\thd\t501",
        "gezongen\tzingen\tWW\tvd\thd\t500",
    ]


def test_early_alpino_has_other_attributes_and_no_punctuation():
    (tree,) = read_text(
        '<alpino_ds><node cat="top" rel="top"><node rel="--" cat="pp">'
        '<node rel="hd" pos="prep" root="in plaats van" word="In plaats van" begin="0" end="3"/>'
        '<node rel="obj1" pos="noun" root="thee" word="thee" begin="3" end="4"/>'
        "</node></node><sentence>In plaats van thee ?</sentence></alpino_ds>"
    )
    expected = [("In plaats van", "prep", "in plaats van"), ("thee", "noun", "thee"), ("?", "--", None)]
    assert [(word.form, word.tag, word.lemma) for word in tree.words] == expected


def test_alpino_takes_no_words_from_a_text_with_other_tokens():
    (tree,) = read_text(ALPINO.replace(">Zoë heeft", ">[ @np Zoë ] heeft"))
    assert forms(tree) == "Zoë heeft gezongen ."


def test_alpino_files_may_be_joined_or_collected():
    element = ALPINO.partition("\n")[2]
    failed = '<alpino_ds><node cat="top"/><sentence>Eh</sentence></alpino_ds>'
    assert cut(ALPINO * 2, "alpino", size=7) == ["Zoë heeft gezongen ."] * 2
    assert list(map(forms, read_text(f"<treebank>{element}{failed}</treebank>"))) == [
        "Zoë heeft gezongen .",
        "",
    ]


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ('begin="2" end="3" word', 'begin="1" end="2" word', "two words stand at position 1"),
        ('<node rel="su" index="1"/>', '<node rel="su" index="2"/>', "no node with words has the index 2"),
        (' word="heeft"', "", "this <node> has no word, no children and no index"),
    ],
)
def test_alpino_faults(old, new, fault):
    (found,) = cut(ALPINO.replace(old, new), "alpino")
    assert found.startswith("error") and found.endswith(fault)


def test_alpino_files_give_the_trees_of_their_export(data):
    exported = {tree.id: tree for tree in read([str(data / "pairs/alpino.train.export")])}
    trees = list(read([str(data / "as-saved/alpino")]))
    assert len(trees) == 40
    for tree in trees:
        (nodes, links, words), expected = shape(tree), shape(exported[tree.id])
        assert (nodes, words) == (expected[0], expected[2])
        assert list(map(sorted, links)) == list(map(sorted, expected[1]))


@pytest.mark.parametrize("size", [None, 13])
@pytest.mark.parametrize("format", ["exportxml", "exportxml-deps"])
def test_a_sentence_may_run_past_its_element(format, size):
    assert cut(INTERRUPTED, format, size) == ["Eulen jagen nachts", "Ja"]
    assert written(read_text(INTERRUPTED)[0]).startswith(
        "(VROOT (S:-- (NN:ON Eulen) (V:HD jagen) (ADVX:MOD ("
    )


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("s1_1..s1_3", "s1_1..s1_4", "its span has the word s1_4, which is not there"),
        ("s1_1..s1_3", "s1_1..s1_2", "the word s1_3 is outside its span"),
        ('<word xml:id="s1_2"', '<w xml:id="s1_2"', "words are missing between s1_1 and s1_3"),
        (' span="s1_1..s1_3"', "", "it has no 'span'"),
    ],
)
def test_a_sentence_is_never_shortened(old, new, fault):
    first, second = cut(INTERRUPTED.replace(old, new), "exportxml")
    assert first.startswith("error") and fault in first and second == "Ja"


def test_an_external_subcorpus_is_an_error():
    text = TIGERXML.replace("</body>", '<subcorpus external="file:b.xml"/></body>')
    _, fault = cut(text, "tigerxml")
    assert fault.startswith("stray") and "'b.xml'" in fault


def test_a_sentence_of_unknown_elements_is_no_failed_parse():
    (fault,) = cut("<corpus><s><w>Owls</w></s></corpus>", "tigerxml")
    assert fault == "error 1:12 there is no <t>, and what <w> holds is not read"
