import math
import re
from collections import Counter

import pytest
import toy_treebank
from support import cli

from convert.formats import read_text
from convert.learning.refine.deviance import MEASURES

TREES = "\n".join(toy_treebank.trees(300)) + "\n"


def refine(folder, text, *options):
    done = cli("refine", "-", "-o", "splits.rules", *options, input=text, cwd=folder)
    assert done.returncode == 0, done.stderr
    return done.stdout


def run(folder, text, *options):
    done = cli("run", "splits.rules", "-", *options, input=text, cwd=folder)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def productions_and_bits(text):
    trees = read_text(text)
    phrases = [node for tree in trees for node in tree.nodes() if not node.is_tag]
    totals = Counter(node.cat for node in phrases)
    counts = Counter((node.cat, *(kid.cat for kid in node.kids)) for node in phrases)
    bits = sum(count * math.log2(totals[left] / count) for (left, *_), count in counts.items())
    return [str(len(counts)), f"{bits / sum(len(tree.words) for tree in trees):.3f}"]


def row(report, name):
    return next(line.split()[1:] for line in report.splitlines() if line.startswith(name))


def test_the_rules_give_the_trees_that_the_report_describes(tmp_path):
    report = refine(tmp_path, TREES)
    refined = run(tmp_path, TREES)
    assert row(report, "plain")[:2] == productions_and_bits(TREES)
    assert row(report, "refined")[:2] == productions_and_bits(refined)
    assert float(row(report, "refined")[2]) < float(row(report, "plain")[2])
    subjects = set(re.findall(r"\((NP[^ -]*)-SBJ", refined))
    assert len(subjects) == 1
    assert subjects.isdisjoint(re.findall(r"\((NP[^ -]*) ", refined))


@pytest.mark.parametrize(
    "text",
    [
        TREES,
        TREES.replace("(NP ", "(EN-ADD:OA ").replace("(NP-SBJ", "(EN-ADD:ON"),
        TREES.replace("(NN", "(NP"),
        TREES.replace("(VP", "(NP^1"),
        TREES.replace("(NP", "(first").replace("owl", "#").replace("(DT", '("'),
    ],
    ids=["plain", "hyphen", "tag-like-phrase", "label-taken", "odd-names"],
)
def test_the_examples_pass_and_undo_restores_the_trees(tmp_path, text):
    refine(tmp_path, text, "--sample", 0)
    tested = cli("test", "splits.rules", cwd=tmp_path)
    assert tested.returncode == 0, tested.stdout + tested.stderr
    refined = run(tmp_path, text)
    assert refined != text
    assert run(tmp_path, refined, "--variant", "undo") == text


@pytest.mark.parametrize("measure", MEASURES)
def test_each_measure_finds_the_split(tmp_path, measure):
    assert "of what parent annotation gains" in refine(tmp_path, TREES, "--measure", measure, "--sample", 0)
    assert 'relabel phrase as "NP^1"' in (tmp_path / "splits.rules").read_text()


def test_a_held_out_sentence_with_a_new_production_fails_to_parse(tmp_path):
    odd = "(S (VP (VBD sold)))"
    report = refine(tmp_path, "\n".join([*toy_treebank.trees(299), odd]))
    assert [row(report, name)[3] for name in ("plain", "refined", "parent")] == ["1", "1", "1"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n".join(toy_treebank.trees(49)), "too small to judge"),
        ("(S (NP (NN rain)))\n" * 60, "nothing to split"),
        (toy_treebank.conllu(toy_treebank.graphs(60)), "the input has dependencies"),
    ],
    ids=["small", "uniform", "dependencies"],
)
def test_no_file_is_written_for_input_that_cannot_be_refined(tmp_path, text, message):
    done = cli("refine", "-", "-o", "splits.rules", input=text, cwd=tmp_path)
    assert done.returncode == 1
    assert message in done.stderr
    assert not list(tmp_path.iterdir())


def test_the_gain_is_reached_without_empty_nodes_too(tmp_path):
    """The first split only tells which clauses have an empty subject."""
    clause = "(S {} (VP (VB row)))"
    silent, spoken = clause.format("(NP (-NONE- *))"), clause.format("")
    trees = [f"(TOP (X {silent}) (Y {spoken}))"] * 200
    trees += ["(TOP (Z (PP (IN at) (QP (CD six))) (QP (RB about) (CD ten))))"] * 20
    report = refine(tmp_path, "\n".join(trees), "--gain", 50, "--sample", 0)
    assert "Without empty nodes they gain 100%" in report


def test_keep_going_counts_the_sentences_that_can_be_read(tmp_path):
    text = "(S (NP two words) stray)\n" + TREES
    done = cli("refine", "-", "-o", "kept.rules", "--keep-going", input=text, cwd=tmp_path)
    assert done.returncode == 1
    assert ":1:" in done.stderr
    refine(tmp_path, TREES, "--sample", 0)
    assert (tmp_path / "kept.rules").read_text() == (tmp_path / "splits.rules").read_text()
