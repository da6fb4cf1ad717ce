"""What parsers print: scores, n-best lists, failures, several layers, and bare punctuation."""

import pytest
from dialect_samples import A_SD, B_SD, BLLIP, CANDC, CORENLP, OTHER_A, OTHER_A_SD, RASP, STANFORD, A, B
from support import cli
from tree_samples import cut, forms, outcomes, written

from convert.formats import read, read_text, records
from convert.model.errors import DataError

BOTH = ["Owls hunt", "Mice hide"]
WITH_FAILURE = ["Owls hunt", "", "Mice hide"]


def words(text, format=None):
    return list(map(forms, read_text(text, format)))


def parses(sentence):
    return [written(tree).strip() for tree in (sentence, *sentence.alternatives)]


def relations(graph):
    return list(map(repr, graph.relations))


@pytest.mark.parametrize(
    "mark", ["SENTENCE_SKIPPED_OR_UNPARSABLE", "null", 'No parse for: "Eh"', "-Infinity\t(())"]
)
@pytest.mark.parametrize("gap", ["\n", "\n\n"])
def test_a_failure_keeps_its_place(mark, gap):
    assert words(gap.join([A, mark, B])) == WITH_FAILURE
    assert words(gap.join([mark, A, mark, mark])) == ["", "Owls hunt", "", ""]


@pytest.mark.parametrize("mark", ["SENTENCE_SKIPPED_OR_UNPARSABLE", "(())"])
@pytest.mark.parametrize("gap", ["\n", "\n\n"])
def test_a_failure_among_dependencies_keeps_its_place(mark, gap):
    assert words(f"{A_SD}\n\n{mark}{gap}{B_SD}\n") == WITH_FAILURE
    assert words(f"{mark}{gap}{A_SD}\n\n{mark}\n") == ["", "Owls hunt", ""]
    assert words(f"{A_SD}\n\n" * 2000 + f"{mark}{gap}{B_SD}\n")[-3:] == WITH_FAILURE


@pytest.mark.parametrize(
    "score", ["-40.5\n", "-40.5\t", "1.2e-10 ", "-3.5 : ", "-1.5 -40.5\n", "7\n", "vitprob=0.5\n"]
)
def test_scores_are_skipped(score):
    assert words(f"{score}{A}\n{score}{A}\n{score}{B}\n") == ["Owls hunt", *BOTH]


def test_a_score_without_a_tree_is_reported():
    assert cut(f"-1.5\n{A}\n-2.5\n") == ["Owls hunt", "stray 3:1 stray text between trees"]


@pytest.mark.parametrize("size", [None, 1, 50])
def test_a_counted_list_is_one_sentence(size):
    assert cut(BLLIP * 100, size=size) == WITH_FAILURE * 100


def test_all_parses_of_a_list_are_within_reach():
    first, second, third = read_text(BLLIP)
    assert [first.id, second.id, third.id] == ["first", "second", "third"]
    assert parses(first) == parses(first) == [A, OTHER_A]
    assert parses(read_text(BLLIP.replace("-40.5", "-50.5"))[0]) == [OTHER_A, A]


@pytest.mark.parametrize("count", ["1", "3"])
def test_a_list_must_have_the_size_that_it_announces(count):
    fault = f"error 1:1 this list announces {count} parses, but has 2"
    assert cut(BLLIP.replace("2", count, 1)) == [fault, "", "Mice hide"]


def test_a_title_is_not_the_head_of_a_list():
    assert words(f"2019 release\n{A}\n{B}") == BOTH


def test_scored_parses_of_the_same_words_are_a_list():
    first, second = read_text(f"-1.5\t{A}\n-2.5\t{OTHER_A}\n\n-1.5\t{A}\n\n")
    assert (parses(first), parses(second)) == ([A, OTHER_A], [A])


def test_unscored_parses_of_the_same_words_have_two_readings():
    text = f"{A}\n{OTHER_A}\n\n{A}\n\n"
    with pytest.raises(DataError, match="--from nbest or --from brackets"):
        read_text(text)
    assert list(map(parses, read_text(text, "nbest"))) == [[A, OTHER_A], [A]]
    assert len(read_text(text, "brackets")) == 3


@pytest.mark.parametrize(
    "start",
    [
        "<DOC>\n<DOCID> 12 </DOCID>\n<HEADER>\nA title (draft)\nof two lines\n</HEADER>\n",
        "<doc id=1>\nA title\n<p>\n",
        "<DATE>1999</DATE>\n",
    ],
)
def test_each_sgml_document_is_read_like_the_first(start):
    assert words("".join(f"{start}<S ID=1>\n{tree}\n</S>\n</DOC>\n" for tree in (A, B))) == BOTH


def test_an_unparsed_sentence_in_sgml_is_reported():
    assert cut(f"<S>{A}</S>\n<S>Eh</S>\n") == ["Owls hunt", "stray 2:4 stray text between trees"]


def test_words_before_a_tree_are_skipped_only_if_they_are_its_own():
    assert words(f"{A}\nMice hide\n\nMice/NNS hide/VBP\n\n{B}") == BOTH
    assert cut(f"{A}\nMice run\n{B}")[1].startswith("stray")


@pytest.mark.parametrize(
    "text",
    [
        STANFORD,
        CORENLP,
        f"{A}\n\n{A_SD}\n\nSENTENCE_SKIPPED_OR_UNPARSABLE\n\n{B}\n\n{B_SD}\n",
        f"{A_SD}\n\n{A}\n\n(())\n{B_SD}\n\n{B}\n",
    ],
)
@pytest.mark.parametrize(("layer", "format"), [("trees", "brackets"), ("dependencies", "sd")])
def test_one_layer_of_a_printout_is_read(tmp_path, text, layer, format):
    path = tmp_path / "printout"
    path.write_text(text)
    notes = []
    items = list(records([str(path)], note=notes.append, layer=layer))
    assert outcomes(items) == WITH_FAILURE and {item.format for item in items} == {format}
    assert f"read the {layer}" in notes[0]
    assert words(text, format) == WITH_FAILURE
    with pytest.raises(DataError, match="--from brackets or --from sd"):
        list(read([str(path)]))


def test_ranked_parses_are_one_sentence_in_either_layer():
    assert parses(read_text(STANFORD, "brackets")[0]) == [A, OTHER_A]
    alone = f"{A_SD}\n\n# Parse 1 with score -1\n{A_SD}\n\n# Parse 2 with score -2\n{OTHER_A_SD}\n"
    for graph in (read_text(STANFORD, "sd")[0], *read_text(alone)):
        assert [other.relations[0].label for other in (graph, *graph.alternatives)] == ["nsubj", "nn"]


def test_trailing_spaces_change_nothing_in_a_printout():
    for format in ("brackets", "sd"):
        assert words(STANFORD.replace("\n", "  \n"), format) == WITH_FAILURE


def test_printed_tokens_give_tags_and_lemmas():
    first, _, third = read_text(CORENLP, "sd")
    assert [(word.tag, word.lemma) for word in first.words] == [("NNS", "owl"), ("VBP", "hunt")]
    assert [word.tag for word in third.words] == ["NNS", "VBP"]
    assert read_text(f"Owls/NNS hunt/VBP\n\n{A_SD}\n")[0].words[0].tag == "NNS"


def test_a_layer_that_is_not_there_is_refused():
    with pytest.raises(DataError, match="has no brackets; read it with --from sd"):
        read_text(f"Owls/NNS hunt/VBP\n\n{A_SD}\n", "brackets")


def test_a_tree_without_dependencies_is_an_empty_sentence():
    assert words(f"{A}\n\n{A_SD}\n\n(ROOT (UH Eh))\n\n\n{B}\n\n{B_SD}\n", "sd") == WITH_FAILURE


@pytest.mark.parametrize(
    ("more", "fault"),
    [(f"\n{A_SD}", ":6:1: a second list"), ("det(hunt-2, a", ":5:1: this is no dependency")],
)
def test_faults_in_a_printout_keep_their_place(more, fault):
    with pytest.raises(DataError, match=fault):
        read_text(f"{A}\n\n{A_SD}\n{more}\n", "sd")


@pytest.mark.parametrize("layout", ["{} {}\n", "{}, {}\n\n", "{}{}\n", "[{}, {}]\n", "[{},\n {}]\n\n"])
def test_several_relations_on_a_line(layout):
    first, second = read_text(layout.format(*A_SD.split("\n")) + layout.format(*B_SD.split("\n")))
    assert relations(first) == ["nsubj(hunt, Owls)", "root(ROOT, hunt)"] and forms(second) == "Mice hide"


def test_an_empty_list_is_a_failed_parse():
    assert words("[]\n[root(ROOT-0, :-)-1), punct(:-)-1, ]-2)]\n[]\n") == ["", ":-) ]", ""]


@pytest.mark.parametrize("start", ["", "1\n", "Eh_UH\n"])
@pytest.mark.parametrize(
    ("line", "relation"),
    [
        ("(conj ; is)", "conj(;, is)"),
        ("(|conj| ; |is|)", "conj(;, is)"),
        ("(ta ( a b)", "ta((, a, b)"),
        ("(dobj of ))", "dobj(of, ))"),
        ("(ta ( a ))", "ta((, a, ))"),
        ("(conj | a |)", "conj(|, a, |)"),
        ("(dobj of R&amp;D)", "dobj(of, R&amp;D)"),
        ("(dobj of_1 file(s)_2)", "dobj(of, file(s))"),
        ("(conj ;:2_; is:3_VBZ)", "conj(;, is)"),
        ("(dobj of |a b|)", "dobj(of, a b)"),
        ("(dobj of it) ; see (3)", "dobj(of, it)"),
    ],
)
def test_bare_punctuation_is_a_word_where_it_can_only_be_one(start, line, relation):
    (graph,) = read_text(f"{start}{line}\n")
    assert relations(graph) == [relation]


def test_rasp_with_trees_notes_and_several_parses():
    first, second = read_text(RASP)
    assert relations(first) == ["ncsubj(hunt, Owls, _)"] and relations(second) == ["ncsubj(hide, Mice, _)"]
    assert list(map(relations, first.alternatives)) == [["ncmod(_, hunt, Owls)"]]


def test_a_further_blank_line_of_candc_is_a_failed_parse():
    assert words(CANDC) == ["Owls hunt", "", "; hide"]
    assert words(CANDC.replace("parser\n", "parser\n\n") + "\n") == ["", "Owls hunt", "", "; hide", ""]
    assert words("(det owl_1 an_0)\n\n\n\n(det elk_1 an_0)\n") == ["an owl", "", "", "an elk"]
    assert words("(det owl_1 an_0)\n\n\n" * 6) == ["an owl"] * 6


def test_a_tree_printed_in_two_layouts_gets_a_note(tmp_path):
    indented = A.replace(" (VP", "\n  (VP")
    (tmp_path / "doubled").write_text(f"{A}\n{indented}\n\n{B}\n")
    (tmp_path / "repeated").write_text(f"{A}\n{A}\n")
    assert "in another layout" in cli("grep", "VP", tmp_path / "doubled").stderr
    assert cli("grep", "VP", tmp_path / "repeated").stderr == ""
