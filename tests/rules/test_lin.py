import io
import json
from itertools import product

import pytest
from support import cli

import convert

NORMALISE = ["coordination", "auxiliaries"]


def analysis(words, heads, labels=None):
    """A CoNLL-X sentence from "word/TAG ...", the heads and the labels."""
    tokens = [token.split("/") for token in words.split()]
    labels = labels.split() if labels else ["_"] * len(tokens)
    rows = enumerate(zip(tokens, heads, labels, strict=True), 1)
    return "".join(
        f"{at}\t{form}\t_\t{tag}\t{tag}\t_\t{head}\t{label}\t_\t_\n"
        for at, ((form, tag), head, label) in rows
    )


def heads_after(variants, *sentence):
    graph = convert.load("lin", variants).convert(analysis(*sentence))
    above = {relation.dependent: relation.head.position for relation in graph.relations}
    return [above.get(word) for word in graph.words]


@pytest.mark.parametrize("tags", ["N Aux V Adv", "PRP MD VB RB", "PRON AUX VERB ADV"])
@pytest.mark.parametrize("heads", [[2, 0, 2, 2], [2, 0, 2, 3], [3, 0, 2, 3], [3, 3, 0, 2], [3, 3, 0, 3]])
def test_analyses_of_an_auxiliary_become_one(tags, heads):
    words = " ".join(map("/".join, zip(["We", "must", "row", "harder"], tags.split(), strict=True)))
    assert heads_after(["auxiliaries"], words, heads) == [3, 3, 0, 3]


@pytest.mark.parametrize(("subject", "adverb"), list(product([2, 3, 4, 5], repeat=2)))
def test_a_chain_of_auxiliaries_loses_its_dependents_wherever_they_hang(subject, adverb):
    words = "It/PRP may/MD have/VB been/VBN leaking/VBG slowly/RB"
    assert heads_after(["auxiliaries"], words, [subject, 0, 2, 3, 4, adverb]) == [5, 5, 5, 5, 0, 5]


def test_a_main_verb_have_stays_the_head():
    assert heads_after(["auxiliaries"], "We/PRP have/VBP to/TO row/VB", [2, 0, 2, 3]) == [2, 0, 4, 2]


@pytest.mark.parametrize("tags", ["V N Conj N", "VB NNS CC NN", "VERB NOUN CCONJ PROPN"])
@pytest.mark.parametrize("heads", [[0, 3, 1, 3], [0, 1, 2, 3], [0, 1, 4, 2], [0, 4, 4, 1], [0, 1, 2, 2]])
def test_analyses_of_a_coordination_become_one(tags, heads):
    words = " ".join(map("/".join, zip(["Pack", "figs", "and", "Brie"], tags.split(), strict=True)))
    assert heads_after(["coordination"], words, heads) == [0, 1, 2, 2]


@pytest.mark.parametrize(
    ("heads", "labels"),
    [
        ([5, 5, 5, 5, 0, 5], "part part part part root part"),
        ([0, 1, 2, 3, 4, 5], "root coord coord coord coord conj"),
        ([0, 1, 1, 1, 6, 1], "root conj conj conj cc conj"),
        ([6, 6, 6, 6, 6, 0], "part part part part part root"),
    ],
)
def test_analyses_of_a_list_become_one(heads, labels):
    words = "figs/N nuts/N oats/N rye/N and/Conj salt/N"
    assert heads_after(["coordination"], words, heads, labels) == [0, 1, 1, 1, 1, 1]


@pytest.mark.parametrize("heads", [[2, 4, 2, 0, 4], [0, 1, 1, 1, 1]])
def test_nested_conjunctions_go_to_the_first_conjunct(heads):
    assert heads_after(["coordination"], "figs/N or/Conj nuts/N and/Conj salt/N", heads) == [0, 1, 1, 1, 1]


def test_a_conjunction_that_opens_the_sentence_is_left_alone():
    assert heads_after(["coordination"], "But/CC we/PRP rowed/VBD", [3, 3, 0]) == [3, 3, 0]


def test_two_conventions_give_the_same_file_with_labels():
    function_heads = (
        "(We N < will subj) (will Aux * root) (row V < and) (and Conj > will cmpl) (sing V > and)"
    )
    content_heads = "(We N < row subj) (will Aux < row spec) (row V * root) (and Conj > row) (sing V > and)"
    rules, written = convert.load("lin", NORMALISE), []
    for text in (function_heads, content_heads):
        convert.write([rules.convert(text)], out := io.StringIO(), format="lin")
        written.append(out.getvalue())
    assert written[0] == written[1]
    assert "(will Aux < row aux)\n(row V * root)\n(and Conj > row cc)\n(sing V > row conj)" in written[0]


@pytest.mark.parametrize(
    ("variants", "errors", "uas"),
    [([], 2, 77.78), (["pp-attachment"], 1, 50.0), (["no-pp-attachment"], 1, 85.71)],
)
def test_prepositional_attachment_is_scored_apart(tmp_path, variants, errors, uas):
    words = "We/N ate/V hot/A soup/N with/P spoons/N at/P noon/N today/Adv"
    (tmp_path / "key").write_text(analysis(words, [2, 0, 4, 2, 2, 5, 2, 7, 2]))
    (tmp_path / "answer").write_text(analysis(words, [2, 0, 2, 2, 4, 5, 2, 7, 2]))
    switches = [f"--variant={name}" for name in variants]
    result = cli(
        "score", tmp_path / "key", tmp_path / "answer", "--metric=lin", "--map=lin", "--json", *switches
    )
    figures = json.loads(result.stdout)
    assert (figures["errors"], figures["uas"]) == (errors, uas)


def test_a_preposition_below_its_noun_is_scored_by_the_attachment_of_the_phrase():
    words = "sat/VERB on/ADP Bo/PROPN 's/PART hat/NOUN"
    heads = heads_after(["pp-attachment"], words, [0, 5, 5, 3, 1], "root case nmod:poss case obl")
    assert heads == [None, 1, None, None, None]
