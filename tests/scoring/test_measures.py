"""The smaller measures and evalb's parameters, each on a case worked by hand."""

import pytest

from convert.model.errors import UsageError

GOLD = "(S (NP (NNS Goats)) (VP (VBD ate) (NP (NN hay))))"
ONE_WRONG = "(S (NP (NNS Goats)) (VP (VBD ate) (ADVP (NN hay))))"
THREE_WRONG = "(S (XP (NNS Goats)) (XP (VBD ate) (XP (NN hay))))"
N_BEST = f"3 a\n-1.0\n{ONE_WRONG}\n-2.0\n{GOLD}\n-3.0\n{THREE_WRONG}\n\n"


def test_an_n_best_list_is_its_first_parse_unless_the_oracle_chooses(scored):
    assert scored(GOLD, N_BEST).figures["f1"] == 75
    result = scored(GOLD, N_BEST, oracle=True)
    assert (result.figures["f1"], result.settings["oracle"], result.worst()) == (100, True, [])
    # The three parses have 3, 4 and 1 of 4 brackets right: 8 of 12 at random. (75 - 66.67) / (100 - 66.67)
    assert result.as_dict()["oracle"] == {
        "figure": "f1",
        "parses": 3,
        "lower_bound": 66.67,
        "first": 75,
        "upper_bound": 100,
        "error_reduction": 25,
    }


def test_the_oracle_converts_every_parse(scored):
    result = scored(GOLD, N_BEST, oracle=True, rules="ptb2sd", note=print)
    assert result.oracle.first < result.oracle.upper_bound == result.figures["las"] == 100


def test_an_oracle_without_lists_says_so(scored):
    notes = []
    assert scored(GOLD, ONE_WRONG, oracle=True, note=notes.append).oracle.error_reduction == 0
    assert "nothing to choose" in notes[0]


def test_per_bit_for_trees(scored):
    # S has two expansions and so has VBD, each used once; the rest is certain. So 4 bits in 2 sentences.
    gold = "(S (VP (VBD ran)))\n(S (NP (PRP we)) (VP (VBD hid)))"
    result = scored(gold, gold.replace("NP", "XP"), per_bit=True)
    assert (result.per_bit.entropy, result.per_bit.figures) == (2, {"precision": 40, "recall": 40})
    assert "PCFG" in result.as_dict()["per_bit"]["model"]


def test_per_bit_for_dependencies(scored, conllu):
    # The root takes 'ran' or stops, and 'ran' takes 'we' or stops: four choices of one bit each.
    gold = conllu("we/X/2/nsubj ran/X/0/root")
    result = scored(gold, gold.replace("nsubj", "obj"), per_bit=True)
    assert (result.per_bit.entropy, result.per_bit.figures) == (4, {"uas": 25, "las": 12.5})
    with pytest.raises(UsageError, match="no precision or recall"):
        scored(GOLD, GOLD, metric="span-edit", per_bit=True)


@pytest.mark.parametrize("metric", ["gr", "gr-original", "triples"])
def test_concept_accuracy(scored, metric):
    # 1 agrees of at most 3, and 1 of at most 2.
    gold = "1\n(det a b)\n(dobj c a)\n(aux c d)\n\n2\n(det e f)\n"
    test = "1\n(det a b)\n(iobj c a)\n\n2\n(det e f)\n(dobj g e)\n"
    assert scored(gold, test, metric=metric).figures["concept_accuracy"] == 40


def test_an_escaped_slash_is_one_word_in_a_gr_file_and_in_a_tree(scored):
    tree = r"(S (NP (PRP We)) (VP (VBD ate) (NP (CD 1\/2))))"
    for spelling in (r"1\/2", r"1\\/2", "1/2"):
        gold = f"1\n(ncsubj ate We _)\n(dobj ate {spelling})\n"
        assert scored(gold, tree, rules="ptb2gr").figures["f1"] == 100


def test_delete_word(scored, write):
    sides = "(S (NP (NN rain)) (UH um))", "(S (NP (NN rain) (NN um)))"
    assert scored(*sides, parameters=write("my.prm", "LABELED 1")).figures["f1"] == 50
    figures = scored(*sides, parameters=write("my.prm", "DELETE_WORD um")).figures
    assert (figures["f1"], figures["words"]) == (100, 1)


def test_quote_label_keeps_a_mark_that_only_one_side_would_delete(scored, write):
    gold, test = "(S (NP (NNS goats)) ('' '))", "(S (NP (NNS goats) (POS ')))"
    plain = "DELETE_LABEL ''\n"
    assert scored(gold, test, parameters=write("my.prm", plain)).figures["f1"] == 100
    quoting = write("my.prm", plain + "QUOTE_LABEL ''\nQUOTE_LABEL POS\n")
    assert scored(gold, test, parameters=quoting).figures["f1"] == 50
    assert scored(gold, gold, parameters=quoting).figures["words"] == 1


@pytest.mark.parametrize("label", ["S-TOPIC", "S=2", "S##mood=ind|x=a-b##", "S-OBJ##a=b##", "S##lem=a:b##"])
def test_labels_are_cut_as_evalb_cuts_them(scored, label):
    test = f"({label} (NN##case=nom|lem=a-b## rain) (.##_## .))"
    result = scored(test, "(S (NN rain) (. .))")
    assert (result.rows, result.figures["tagging_accuracy"], result.figures["words"]) == (
        {"S": (1, 1, 1)},
        100,
        1,
    )


def test_rules_that_also_map_are_said_to_leave_dependency_files_alone(scored, conllu):
    notes = []
    text = conllu("we/X/2/nsubj ran/X/0/root")
    assert scored(text, text, rules="ptb2ud", note=notes.append).figures["las"] == 100
    assert "--map-test" in notes[0]
