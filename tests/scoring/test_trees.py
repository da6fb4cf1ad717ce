from pathlib import Path

import pytest

from convert.model.errors import DataError, UsageError
from convert.scoring import score

PAPERS = Path(__file__).parent / "papers"
GOLD = "(S (NP-SBJ (DT The) (NN goat)) (VP (VBD ran) (PRT (RP off)) (NP (-NONE- *))) (. .))\n"


def counts(result):
    return tuple(result.figures[name] for name in ("gold", "test", "agreed"))


def test_collins_settings(scored):
    test = "(ROOT (S (NP (DT The) (NN goat)) (VP (VBD ran) (ADVP (RB off)) (. .))))\n"
    result = scored(GOLD, test)
    assert counts(result) == (4, 4, 4)
    assert [result.figures[name] for name in ("exact_match", "tagging_accuracy", "length")] == [100, 75, 5]
    assert counts(scored(GOLD, test, punctuation=True)) == (4, 4, 3)


def test_crossing_and_unlabelled(scored):
    test = "(X (DT The) (VP (NN goat) (VBD ran)) (PRT (RP off)) (. .))\n"
    result = scored(GOLD, test)
    assert (counts(result), result.figures["crossing"], result.figures["no_crossing"]) == ((4, 3, 1), 1, 0)
    assert counts(scored(GOLD, test, labelled=False)) == (4, 3, 2)
    assert "(VP goat ran) 2-3" in [mistake.text for mistake in result.sentences[0].extra]


def test_a_repeated_bracket_matches_once(scored):
    assert counts(scored("(S (NP (NN a)) (VB b))", "(S (NP (NP (NN a))) (VB b))")) == (2, 3, 2)


def test_gold_tags_decide_what_is_punctuation(scored):
    gold = "(NP (NP (NNS goats) (POS ')) (NN hay))"
    result = scored(gold, "(NP (NP (NNS goats)) ('' ') (NN hay))")
    assert (counts(result), result.figures["words"]) == ((2, 2, 1), 3)


def test_a_failed_parse_counts_against_every_metric(scored):
    sides = GOLD * 3, f"{GOLD}(())\n{GOLD}"
    figures = scored(*sides).figures
    assert (figures["precision"], figures["failed"]) == (100, 1)
    for name in ("recall", "exact_match", "no_crossing", "tagging_accuracy"):
        assert figures[name] == pytest.approx(200 / 3)
    assert scored(*sides, metric="leaf-ancestor").figures["leaf_ancestor"] == pytest.approx(2 / 3)
    for metric in ("rule-edit", "span-edit", "label-edit"):
        assert scored(*sides, metric=metric).figures["accuracy"] == pytest.approx(200 / 3)


def test_parameter_file(scored, write):
    parameters = write("my.prm", "# mine\nCUTOFF_LEN 3\nDELETE_LABEL VP\nEQ_LABEL NP N\nEQ_WORD goat kid\n")
    test = "(S (N (DT The) (NN kid)) (VBD ran) (ADVP (RP off)) (. .))"
    result = scored(GOLD, test, parameters=parameters)
    assert (counts(result), result.figures["short_sentences"]) == ((3, 3, 2), 0)
    assert scored(GOLD, GOLD.replace("PRT", "X"), parameters=write("u.prm", "LABELED 0")).figures["f1"] == 100


@pytest.mark.parametrize("line", ["LABELLED 1", "LABELED yes", "EQ_LABEL NP"])
def test_a_bad_parameter_is_placed(scored, write, line):
    with pytest.raises(UsageError, match="bad.prm:2:1"):
        scored(GOLD, GOLD, parameters=write("bad.prm", f"DEBUG 0\n{line}\n"))


def test_a_phrase_with_a_gap_matches_by_its_words(scored):
    def export(*parents):
        words = "".join(f"w{n}\tNN\t--\t--\t{parent}\n" for n, parent in enumerate(parents))
        return f"#BOS 1\n{words}#500\tVP\t--\t--\t501\n#501\tS\t--\t--\t0\n#EOS 1\n"

    sides = export(500, 501, 500), export(500, 500, 500)
    assert counts(scored(*sides)) == (2, 2, 1)
    with pytest.raises(DataError, match="has a gap"):
        scored(*sides, metric="label-edit")


def test_leaf_ancestor_example():
    result = score(PAPERS / "sampson-gold.mrg", PAPERS / "sampson-test.mrg", metric="leaf-ancestor")
    found = result.as_dict(sentences=True)
    assert found["leaf_ancestor"] == 0.833
    assert [value for _, value in found["by_sentence"][0]["word_scores"]] == [
        0.917,
        0.583,
        0.583,
        0.917,
        1,
        1,
    ]


@pytest.mark.parametrize(
    "answer, metric, edits",
    [
        ("misattached", "rule-edit", 2),
        ("shallow", "rule-edit", 4),
        ("misattached", "span-edit", 4),
        ("shallow", "span-edit", 3),
        ("misattached", "label-edit", 2),  # a new phrase, and one move of three closing brackets
        ("shallow", "label-edit", 3),
    ],
)
def test_roarks_example(answer, metric, edits):
    figures = score(PAPERS / "roark-gold.mrg", PAPERS / f"roark-{answer}.mrg", metric=metric).figures
    assert (figures["edits"], figures["error_rate"]) == (edits, pytest.approx(100 * edits / 11))


@pytest.mark.parametrize("metric", ["rule-edit", "span-edit", "label-edit"])
def test_a_wrong_label_is_one_edit_and_a_wrong_tag_none(scored, metric):
    assert scored(GOLD, GOLD.replace("PRT", "PP").replace("DT", "JJ"), metric=metric).figures["edits"] == 1
