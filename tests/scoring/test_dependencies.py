from pathlib import Path

import pytest

from convert.model.errors import DataError, UsageError
from convert.scoring import score

PAPERS = Path(__file__).parent / "papers"
GOLD = "Ada/PROPN/3/nmod:poss goats/NOUN/3/nsubj ran/VERB/0/root !/PUNCT/3/punct"
SD = "nsubj(ran-2, goats-1)\nroot(ROOT-0, ran-2)\nprep_to(ran-2, town-4)\npunct(ran-2, !-5)\n"


def rates(result, *names):
    return tuple(round(result.figures[name], 2) for name in names)


@pytest.mark.parametrize(
    "options, expected",
    [({}, (75, 50)), ({"subtypes": True}, (75, 25)), ({"punctuation": False}, (100, 66.67))],
)
def test_attachment(scored, conllu, options, expected):
    test = "Ada/PROPN/3/nmod goats/NOUN/3/obj ran/VERB/0/root !/SYM/2/punct"
    result = scored(conllu(GOLD), conllu(test), **options)
    assert rates(result, "uas", "las") == expected
    assert result.settings == {"punctuation": True, "subtypes": False} | options


def test_only_chooses_words_by_their_gold_label(scored, conllu):
    result = scored(conllu(GOLD), conllu(GOLD.replace("nmod:poss", "nsubj")), only=["nsubj"])
    assert (result.figures["las"], result.rows) == (100, {"nsubj": (1, 2, 1)})


def test_a_failed_parse_stays_in_the_denominator(scored, conllu):
    assert rates(scored(conllu(GOLD, GOLD), conllu(GOLD, "")), "uas", "las", "failed") == (50, 50, 1)


def test_an_unattached_word_is_wrong_but_costs_no_precision(scored, conllu):
    sides = conllu(GOLD), conllu(GOLD.replace("3/nsubj", "_/_"))
    assert rates(scored(*sides), "uas", "unattached") == (75, 1)
    assert rates(scored(*sides, metric="triples"), "precision", "recall") == (100, 75)


def test_multiword_tokens_and_empty_nodes_are_not_words(scored, conllu):
    plain = conllu(GOLD)
    rich = plain.replace("1\tAda", "1-2\tAdagoats" + "\t_" * 8 + "\n1\tAda")
    rich = rich.replace("4\t!", "3.1\tran\t_\tVERB\t_\t_\t_\t_\t3:conj\t_\n4\t!")
    assert rates(scored(rich, plain), "las", "words") == (100, 4)


def test_triples(scored):
    test = "nsubj(ran-2, goats-1)\nprep_in(ran-2, town-4)\ndep(town-4, goats-1)\n"
    result = scored(SD, test)
    assert rates(result, "precision", "recall", "unlabelled_precision") == (33.33, 25, 66.67)
    assert rates(scored(SD, test, labelled=False), "recall") == (50,)
    assert rates(scored(SD, test, punctuation=False), "recall") == (33.33,)
    assert [mistake.text for mistake in result.sentences[0].extra] == [
        "prep_in(ran-2, town-4)",
        "dep(town-4, goats-1)",
    ]


def test_triples_tell_copies_and_equal_words_apart(scored):
    gold = "conj_and(go-2, go-2')\ndet(cat-4, the-3)\n"
    assert rates(scored(gold, "conj_and(go-2, go-2'')\ndet(cat-4, the-1)\n"), "f1") == (0,)


def test_attachment_refuses_several_heads(scored):
    with pytest.raises(DataError, match="one head a word"):
        scored(SD, SD + "dep(town-4, goats-1)\n", metric="attachment")


@pytest.mark.parametrize("answer, errors", [("key", 0), ("misattached", 1), ("shallow", 5)])
def test_lins_examples(answer, errors):
    result = score(PAPERS / "lin-key.lin", PAPERS / f"lin-{answer}.lin")
    assert (result.metric, result.figures["errors"]) == ("lin", errors)


def test_a_head_that_the_key_does_not_know_is_no_error():
    assert rates(score(PAPERS / "lin-shallow.lin", PAPERS / "lin-misattached.lin"), "errors", "words") == (
        0,
        8,
    )


@pytest.mark.parametrize(
    "test, options, message",
    [
        ("1\n(dobj ran town)\n", {}, "--map-test"),
        ("(S (NN goats))\n", {}, "--rules"),
        (SD, {"metric": "parseval"}, "takes trees"),
        (SD, {"metric": "tripels"}, "did you mean 'triples'"),
        (SD, {"parameters": "my.prm"}, "no option 'parameters'"),
        (SD, {"variants": ["collapsed"]}, "need a rule set"),
        (SD, {"only": ["nsbj"]}, "did you mean 'nsubj'"),
    ],
)
def test_bad_calls(scored, test, options, message):
    with pytest.raises(UsageError, match=message):
        scored(SD, test, **options)
