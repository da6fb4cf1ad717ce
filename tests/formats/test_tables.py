"""Dependencies in other columns than the usual ten."""

import pytest
from dialect_samples import CONLL2009, CONLLUP, MALTTAB, MST, table
from tree_samples import written

from convert.formats import read_text, reader
from convert.model.errors import DataError

OWLS = [("Owls", "NNS", 2, "nsubj"), ("hunt", "VBP", 0, "root")]


def rows(graph):
    return [(r.dependent.form, r.dependent.tag, r.head.position, r.label) for r in graph.relations]


@pytest.mark.parametrize("separate", [table, str])
@pytest.mark.parametrize(
    "text",
    [
        "1 Owls owl N NNS _ 2 nsubj\n2 hunt hunt V VBP _ 0 root\n",
        "1 Owls owl NNS O 2 nsubj\n2 hunt hunt VBP O 0 root\n",
        "1 Owls owl NNS Number=Plur 2 nsubj\n2 hunt hunt VBP _ 0 root\n",
        "1 Owls owl N NNS 2 nsubj\n2 hunt hunt V VBP 0 root\n",
        "#own\n1-2 Owlshunt _ _ _ _ _ _\n1 Owls owl N NNS _ 2 nsubj\n2 hunt hunt V VBP _ 0 root\n",
        CONLL2009.replace("\t", " "),
        MALTTAB.replace("\t", " "),
        "Owls NNS 1 nsubj\nhunt VBP -1 root\n",
        MST.replace("\t", " "),
    ],
)
def test_each_table_gives_the_same_tree(separate, text):
    assert rows(read_text(separate(text))[0]) == OWLS


@pytest.mark.parametrize(
    "text",
    [
        "1 Owls owl N NNS _ 2\n2 hunt hunt V VBP _ 0\n",
        "Owls NNS 2\nhunt VBP 0\n",
        "Owls hunt\nNNS VBP\n2 0\n",
    ],
)
def test_labels_may_be_missing(text):
    assert rows(read_text(table(text))[0]) == [(form, tag, head, "_") for form, tag, head, _ in OWLS]


@pytest.mark.parametrize("text", [MALTTAB, MST])
def test_a_word_may_look_like_a_comment(text):
    assert rows(read_text(text)[1]) == [("#owls", "NN", 0, "root")]


def test_a_first_word_may_look_like_an_id():
    assert rows(read_text(table("1 CD 2 num\nowl NN 0 root\n"))[0])[0] == ("1", "CD", 2, "num")
    assert rows(read_text(table("1 old owl hoots\nCD JJ NN VB\na b c d\n3 3 4 0\n"))[0])[0] == (
        "1",
        "CD",
        3,
        "a",
    )


def test_ids_are_not_taken_for_words():
    with pytest.raises(DataError, match="columns"):
        read_text(table("1 Owls 2 nsubj\n2 hunt 0 root\n"))


def test_a_square_of_numbers_has_two_readings():
    with pytest.raises(DataError, match="--from mst or --from malttab"):
        read_text(table("a b 3\nX Y 3\n3 3 0\n"))


def test_conll2009_says_which_of_its_twin_columns_it_reads():
    notes = []
    list(reader("conll2009").split([CONLL2009], "in", notes.append))
    assert "--from conll2009-predicted" in notes[0]
    predicted = [("Owls", "NN", 0, "root"), ("hunt", "NN", 1, "dep")]
    assert rows(read_text(CONLL2009, "conll2009-predicted")[0]) == predicted
    parsed = table("1 Owls _ owl _ NNS _ _ -1 2 _ nsubj _ _\n2 hunt _ hunt _ VBP _ _ -1 0 _ root _ _\n")
    assert rows(read_text(parsed)[0]) == OWLS


@pytest.mark.parametrize("format", [None, "conllu"])
def test_conllu_plus_is_written_back(format):
    (graph,) = read_text(CONLLUP, format)
    assert [word.notes for word in graph.words] == [{"OWN:MWE": "1:VID"}, None]
    assert written(graph, "conllup") == CONLLUP
    widened = written(graph, "conllu")
    assert widened.startswith(
        "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC OWN:MWE\n"
    )
    assert table("\n1-2 Owlshunt _ _ _ _ _ _ _ _ *\n1 Owls _ NOUN _ _ 2 nsubj _ _ 1:VID\n") in widened
    assert written(read_text(widened)[0], "conllup") == widened


def test_conllu_plus_loses_no_value():
    (graph,) = read_text(CONLLUP)
    graph.words[0].lemma = "owl"
    with pytest.raises(DataError, match="conllup cannot hold LEMMA.*write conllu instead"):
        written(graph, "conllup")


@pytest.mark.parametrize(
    ("text", "old", "new", "fault"),
    [
        (CONLLUP, "\t2\tnsubj", "\t7\tnsubj", ":4:13: the HEAD '7' is no word"),
        (CONLLUP, "\t1:VID", "", ":4:1: expected 6 columns, found 5"),
        (CONLLUP, "ID FORM", "ID", ":1:1: global.columns must name ID and FORM"),
        (CONLL2009, "\t0\t1\t", "\t1\t1\t", ":1:28: the heads form a cycle"),
        (MALTTAB, "\t2\t", "\t3\t", ":1:10: the head '3' is no word"),
        (MALTTAB, "#owls\tNN", "#owls\tNN\tN", ":4:1: the columns of this row do not fit"),
        (MST, "nsubj\t", "", ":3:1: this line has 1 values for 2 words"),
        (MST, "NN\nroot\n", "", ":6:1: this sentence has 2 lines"),
    ],
)
def test_faults_have_their_place(text, old, new, fault):
    with pytest.raises(DataError, match=fault):
        read_text(text.replace(old, new))
