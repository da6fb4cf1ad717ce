import json

import pytest
import toy_treebank
from support import cli

from convert.learning.audit.suspects import Suspect, caveat

RIGHT = "(S (NP-SBJ (PRP we)) (VP (VBD saw) (NP (DT the) (JJ old) (NN owl))))"


def suspects_in(text, *options):
    done = cli("audit", "-", "--json", *options, input=text)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)["suspects"]


def treebank_with(*odd, size=300):
    return "\n".join([*toy_treebank.trees(size), *odd])


def summary(suspect):
    return [suspect[field] for field in ("sentence", "span", "kind", "label", "suggestion")]


def test_each_error_gives_one_suspect():
    text = treebank_with(
        RIGHT.replace("(VP", "(NP"),
        RIGHT.replace("(DT", "(VBD"),
        RIGHT.replace("NP-SBJ", "NP-LOC"),
    )
    found = [suspect for suspect in suspects_in(text) if suspect["score"] > 0.05]
    assert sorted(map(summary, found)) == [
        [301, [2, 5], "phrase", "NP", "VP"],
        [302, [3, 3], "tag", "VBD", "DT"],
        [303, [1, 1], "edge", "LOC", "SBJ"],
    ]


def test_the_text_names_the_place_the_words_and_the_counts(tmp_path):
    text = treebank_with(RIGHT.replace("(VP", "(NP"))
    (tmp_path / "toy.mrg").write_text(text)
    heading, words, reason = cli("audit", "toy.mrg", "--top", 1, cwd=tmp_path).stdout.splitlines()
    assert heading.startswith("toy.mrg:301: phrase NP should probably be VP (sentence 301, score ")
    assert words == "    we [saw the old owl]"
    assert reason == f"    NP over `VBD NP` occurs once; VP {300 - text.count('(PP')} times"


def test_a_span_counts_overt_words():
    odd = "(S (NP-SBJ (-NONE- *)) (PP (VBD saw) (NP (DT the) (NN owl))))"
    assert summary(suspects_in(treebank_with(odd), "--kind", "phrase")[0]) == [
        301,
        [1, 3],
        "phrase",
        "PP",
        "VP",
    ]


def test_the_same_words_bracketed_in_two_ways():
    low = "(VP (VBD sold) (NP (NP (DT a) (NN map)) (PP-LOC (IN near) (NP (DT the) (NN inn)))))"
    high = "(VP (VBD sold) (NP (DT a) (NN map)) (PP-LOC (IN near) (NP (DT the) (NN inn))))"
    text = treebank_with(*(f"(S (NP-SBJ (PRP we)) {phrase})" for phrase in (high, low, high)))
    [found] = suspects_in(text, "--kind", "variation")
    assert summary(found) == [302, [2, 7], "variation", "VP", None]
    assert "once; (VP VBD (NP DT NN) (PP IN (NP DT NN))) twice, as at " in found["reason"]


def test_relations_and_heads_of_a_dependency_treebank():
    graphs = toy_treebank.graphs(600)
    graphs[9][4][3] = "det"
    assert summary(suspects_in(toy_treebank.conllu(graphs))[0]) == [10, [5, 5], "relation", "det", "obj"]
    graphs = toy_treebank.graphs(600)
    graphs[-1][0][2] = 3
    [found] = suspects_in(toy_treebank.conllu(graphs), "--kind", "variation")
    assert (found["sentence"], found["span"]) == (600, [1, 1])


def test_any_number_of_jobs_gives_the_same_list():
    text = treebank_with(RIGHT.replace("(VP", "(NP"), size=4000)
    found = suspects_in(text, "--jobs", 1)
    assert found[0]["sentence"] == 4001
    assert found == suspects_in(text, "--jobs", 2)


@pytest.mark.parametrize("size", [0, 49])
def test_a_corpus_too_small_is_told_so(size):
    done = cli("audit", "-", input=treebank_with(size=size))
    assert done.returncode == 1
    assert "too small to judge" in done.stderr


@pytest.mark.parametrize("tree", [RIGHT, "(X (Y z))", "(())", "(S (NP (-NONE- *)) (X y))"])
def test_a_corpus_without_variety_has_no_suspects(tree):
    done = cli("audit", "-", input="\n".join([RIGHT] * 10 + [tree] * 50))
    assert (done.returncode, done.stdout) == (0, "")
    assert "a small corpus" in done.stderr


def test_trees_and_dependencies_are_not_mixed(tmp_path):
    (tmp_path / "a.mrg").write_text(treebank_with())
    (tmp_path / "b.conllu").write_text(toy_treebank.conllu(toy_treebank.graphs(1)))
    done = cli("audit", "a.mrg", "b.conllu", cwd=tmp_path)
    assert done.returncode == 1
    assert "b.conllu:1: trees and dependencies cannot be counted together" in done.stderr


def test_keep_going_judges_the_sentences_that_can_be_read():
    text = treebank_with("(S (NP two words) stray)", RIGHT.replace("(VP", "(NP"))
    assert cli("audit", "-", input=text).stdout == ""
    done = cli("audit", "-", "--json", "--keep-going", input=text)
    assert done.returncode == 1
    assert ":301:" in done.stderr
    assert json.loads(done.stdout)["suspects"][0]["sentence"] == 302


def test_a_label_that_occurs_nowhere_else_is_a_likely_error():
    [found] = suspects_in(treebank_with(RIGHT.replace("(VP", "(VPP")), "--top", 1)
    assert summary(found) == [301, [2, 5], "phrase", "VPP", "VP"]
    assert found["score"] > 0.5


def test_a_list_that_ends_in_faint_suspects_says_so():
    suspects = [Suspect(*[None] * len(Suspect._fields))._replace(score=score) for score in (0.9, 0.001)]
    assert "under 0.01 for 1 of 2 suspects" in caveat(suspects)
    assert caveat(suspects[:1]) is None


def test_a_kind_that_the_input_lacks_is_not_passed_as_sound():
    done = cli("audit", "-", "--kind", "relation", input="\n".join([RIGHT] * 50))
    assert "no relation labels to judge; its kinds are phrase, tag, edge, variation" in done.stderr


@pytest.mark.parametrize(("words", "is_listed"), [("a b c d", False), ("an old brown owl", True)])
def test_words_that_are_cut_to_a_letter_show_no_variation(words, is_listed):
    flat = "(S (NP (DT {}) (JJ {}) (JJ {}) (NN {})) (VP (VBD x)))".format(*words.split())
    nested = "(S (NP (DT {}) (JJ {}) (NP (JJ {}) (NN {}))) (VP (VBD x)))".format(*words.split())
    done = cli("audit", "-", "--kind", "variation", input="\n".join([flat] * 50 + [nested]))
    assert ("annotated in two ways" in done.stdout) == is_listed
    assert ("seem to be masked" in done.stderr) != is_listed
