"""Pairing by id and by text, and what a refusal says."""

import io
import sys

import pytest

from convert.formats import read_text
from convert.model.errors import DataError, UsageError
from convert.scoring import score
from convert.scoring.alignment import Unpaired, align

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

SENTENCES = [
    "the old goat ate all of the hay",
    "the ferry left without us again",
    "nobody mended the blue gate",
    "rain fell on the quiet harbour",
]


def tree(text):
    return f"(S {' '.join(f'(NN {word})' for word in text.split())})\n"


def trees(*texts):
    return "".join(map(tree, texts))


def chain(text, name):
    """Each word depends on the one before."""
    rows = (f"{at}\t{word}\t_\tX\t_\t_\t{at - 1}\tdep\t_\t_\n" for at, word in enumerate(text.split(), 1))
    return f"# sent_id = {name}\n{''.join(rows)}\n"


def chains(*numbers):
    return "".join(chain(SENTENCES[number], f"s{number}") for number in numbers)


def sizes(gold, test):
    return [(len(pair.gold), len(pair.test)) for pair in align(read_text(gold), read_text(test), "text")]


def test_by_id_a_missing_sentence_counts_against_recall_and_a_further_one_is_reported(scored):
    notes = []
    result = scored(chains(0, 1, 2), chains(3, 2, 0), align="id", metric="triples", note=notes.append)
    assert (result.figures["precision"], result.figures["recall"]) == (100, pytest.approx(1300 / 19))
    assert result.unpaired == Unpaired(gold_sentences=1, test_sentences=1, gold_words=6, test_words=6)
    assert (result.figures["failed"], result.worst()[0].id, len(notes)) == (1, "s1", 2)


@pytest.mark.parametrize(
    "test, cause",
    [
        (chains(0, 1, 0), "sentences 1 and 3 both have the id 's0'"),
        (chain(SENTENCES[0], "other"), "no sentence id in common"),
        (chain("the old goat ate all of the oats", "s0"), "(?s)word 8 is 'hay'.*--align text"),
    ],
)
def test_ids_that_cannot_pair(scored, test, cause):
    with pytest.raises(DataError, match=cause):
        scored(chains(0, 1), test, align="id")


@pytest.mark.parametrize(
    "gold, test, way",
    [
        (chains(0, 1, 2), chains(0, 2), "\n--align id"),
        (chains(0, 1, 2), chains(2, 1, 0), "\n--align id"),
        (chains(0, 1, 2), chains(0) + chain(SENTENCES[2], "s1"), "\n--align text"),
        (trees(*SENTENCES), trees(*SENTENCES[1:]), "\n--align text"),
        (trees(*SENTENCES[:2]), trees(*SENTENCES[2:]), "\nneither"),
    ],
)
def test_a_refusal_names_the_option_that_works(scored, gold, test, way):
    with pytest.raises(DataError, match=way):
        scored(gold, test)
    with pytest.raises(DataError, match=way):
        align(read_text(gold), read_text(test))


def test_text_groups_sentences_across_other_breaks_and_gaps():
    first, second, third, fourth = SENTENCES
    gold = trees(*SENTENCES)
    assert sizes(gold, trees(f"{first} {second}", "nobody mended", "the blue gate", fourth)) == [
        (2, 1),
        (1, 2),
        (1, 1),
    ]
    assert sizes(gold, trees(first, third)) == [(1, 1), (1, 0), (1, 1), (1, 0)]
    misspelt = third.replace("blue", "blew")
    assert sizes(gold, trees(first, misspelt, "then came snow", fourth)) == [
        (1, 1),
        (1, 0),
        (1, 1),
        (0, 1),
        (1, 1),
    ]


def test_words_are_paired_across_escapes_stray_characters_and_multiword_tokens():
    rows = ["1\t(", "2-3\tdu", "2\tde", "3\tle", "4\tpain", "5\t”", "6\tcan", "7\tnot"]
    gold = "".join(row + "\t_" * 8 + "\n" for row in rows)
    (pair,) = align(read_text(gold, "conllu"), read_text(tree("-LRB- de le pain$ '' cannot")), "text")
    assert [(one.form, other.form) for one, other in pair.words] == [
        ("(", "-LRB-"),
        ("de", "de"),
        ("le", "le"),
        ("pain", "pain$"),
        ("”", "''"),
    ]


def test_dependencies_by_text(scored, conllu):
    gold = conllu("We/X/3/nsubj cannot/X/3/aux stay/X/0/root", "Go/X/0/root now/X/1/advmod")
    test = conllu("We/X/4/nsubj can/X/4/aux not/X/4/advmod stay/X/0/root Go/X/4/conj now/X/5/advmod")
    result = scored(gold, test, align="text", metric="triples")
    assert [result.figures[name] for name in ("agreed", "gold", "test")] == [3, 5, 6]
    assert str(result.unpaired) == "unpaired: 1 gold word, 2 test words; joined or split: 2 gold sentences"
    assert scored(gold, test, align="text").figures["las"] == 60


def test_brackets_by_text(scored):
    gold = "(S (NP (JJ sea-green) (NNS boats)) (VP (VBD sank)) (. .))\n(S (NP (PRP We)) (VP (VBD swam)))"
    test = """(S (S (NP (ADJP (NN sea) (HYPH -) (JJ green)) (NNS boats)) (VP (VBD sank) (NN .)))
                 (S (NP (PRP We)) (VP (VBD swam))))"""
    result = scored(gold, test, align="text")
    assert [result.figures[name] for name in ("agreed", "gold", "test", "words")] == [6, 6, 8, 5]
    assert result.figures["tagging_accuracy"] == 80
    assert [mistake.label for mistake in result.sentences[0].extra] == ["S", "ADJP"]


@pytest.mark.parametrize("metric", ["parseval", "leaf-ancestor", "rule-edit", "span-edit", "label-edit"])
def test_a_missing_tree_is_a_failed_parse(scored, metric):
    first, _, *rest = SENTENCES
    failed = scored(trees(*SENTENCES), tree(first) + "(())\n" + trees(*rest), metric=metric)
    missing = scored(trees(*SENTENCES), trees(first, *rest), metric=metric, align="text")
    assert missing.figures == failed.figures and failed.figures["failed"] == 1


def test_text_needs_all_the_words_and_the_same_text(scored):
    with pytest.raises(UsageError, match="lists only relations"):
        scored("dep(a-1, b-2)\n", "dep(a-1, b-2)\n", align="text")
    with pytest.raises(DataError, match="too little text"):
        scored(trees(*SENTENCES[:2]), trees(*SENTENCES[2:]), align="text")


def test_two_systems_with_different_breaks_are_resampled_together(scored, write):
    joined = write("joined", trees(" ".join(SENTENCES[:2]), *SENTENCES[2:]))
    result = scored(trees(*SENTENCES), trees(*SENTENCES), versus=joined, align="text", samples=20)
    assert result.comparison.differences["recall"].difference.value == -50


@pytest.mark.parametrize("blank", [0, 2, 3])
def test_a_blank_line_is_a_failed_parse_if_the_files_then_agree(scored, blank):
    lines = list(map(tree, SENTENCES))
    lines[blank] = "\n"
    notes = []
    result = scored(trees(*SENTENCES), "".join(lines) + "\n", note=notes.append)
    assert (result.figures["recall"], result.worst()[0].number) == (75, blank + 1)
    assert notes == ["blank lines on the test side count as failed parses: 1"]


def test_other_blank_lines_are_only_space(scored):
    assert scored(trees(*SENTENCES), "\n".join(map(tree, SENTENCES))).figures["recall"] == 100
    with pytest.raises(DataError, match="not aligned at sentence 2"):
        scored(trees(*SENTENCES), tree(SENTENCES[0]) + trees(*SENTENCES[2:]) + "\n")


def test_standard_input_can_be_read_twice(write, monkeypatch):
    text = tree(SENTENCES[0]) + "\n" + trees(*SENTENCES[2:])
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    assert score(write("gold", trees(*SENTENCES)), "-").figures["recall"] == 75
