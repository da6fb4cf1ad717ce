"""Each command and flag of the release. Only `run`, `grep --count` and `score --json` promise their text."""

import gzip
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

TREES = "inputs/trees.mrg"
OTHER_TREES = "inputs/other-trees.mrg"
RULES = "rules/tree.rules"
GOLD = "outputs/tree.conllu"
READING = "--from brackets --encoding utf-8"

FLAGS = {
    "run": "-o --output --from --to --variant --positions --encoding --jobs --scheduler --keep-going",
    "score": """--metric --rules --map-test --map --variant --labelled --unlabelled --punctuation
        --no-punctuation --subtypes --no-subtypes --enhanced --no-enhanced --only --parameters --errors
        --confusion --sentences --samples --seed --from --gold-from --test-from --encoding --json""",
    "grep": "--count --all --tgrep --rules --variant --from --encoding",
    "test": "",
    "check": "--variant --from --encoding",
    "explain": "--sentence --steps --why-not --word --variant --from --encoding",
    "coverage": "--top --examples --whole --variant --from --encoding --keep-going",
    "diff": """--gold --metric --top --examples --variant --old-variant --new-variant --from --encoding
        --keep-going""",
    "view": """-o --output --sentences --variant --from --encoding --keep-going --gold --gold-from --metric
        --punctuation --no-punctuation --subtypes --no-subtypes""",
    "new": "--from --encoding",
    "list": "",
}

CALLS = {
    "--version": "convert ",
    "list": "ptb2gr",
    f"list {RULES}": "subject",
    f"run {RULES} {TREES} {READING} --variant plain --jobs 2 --keep-going --to sd": "dep(mend-4, net-6)",
    f"run {RULES} examples/english.mrg": "subj",
    f"grep PP-LOC {TREES} {READING}": "Bergen",
    f"explain {RULES} {TREES} {READING} --sentence 1 --sentence 3 --steps --variant plain": "ferry",
    f"explain {RULES} {TREES} --sentence 1 --why-not object --word painted": "object",
    f"coverage {RULES} {TREES} {READING} --top 0 --examples 2 --whole --variant plain --keep-going": "other",
    f"diff {RULES} {RULES} {TREES} {READING} --old-variant plain --top 5 --examples 1 --keep-going": "obj",
    f"diff {RULES} {RULES} {TREES} --new-variant plain --gold {GOLD} --metric triples": "obj",
    f"diff {RULES} rules/overrides.rules {TREES} --variant plain": "subj",
    f"view {RULES} {TREES} {READING} --sentences 1,2-3 --variant plain --keep-going": "Bergen",
    f"view {RULES} {TREES} --gold {GOLD} --gold-from conllu --no-punctuation --subtypes": "Bergen",
    f"view {RULES} {TREES} --gold outputs/tree.sd --metric triples --punctuation --no-subtypes": "Bergen",
    f"score {TREES} {OTHER_TREES} --errors 1 --confusion --sentences": "89.8",
}

BY_RULES = f"{GOLD} {OTHER_TREES} --rules {RULES}"
GRS = f"outputs/graph.gr {OTHER_TREES} --rules rules/graph.rules"
BY_TREES = f"{TREES} {OTHER_TREES}"
SCORES = {
    GRS: {"metric": "gr", "precision": 93.1, "recall": 79.41, "f1": 85.71, "macro_f1": 74.31},
    f"{GRS} --metric gr-original": {"precision": 94.74, "recall": 78.26, "gold": 23},
    BY_RULES: {"metric": "attachment", "uas": 85.71, "las": 85.71, "words": 28, "sentences": 3, "failed": 0},
    f"{BY_RULES} --no-punctuation --subtypes --gold-from conllu --test-from brackets": {"words": 25},
    f"{BY_RULES} --variant plain": {"uas": 85.71, "las": 82.14},
    f"{BY_RULES} --only obj": {"words": 1},
    f"{BY_RULES} --metric triples --labelled --no-subtypes --no-enhanced": {"f1": 85.71, "agreed": 24},
    f"{BY_RULES} --metric lin": {"errors": 4, "uas": 85.71},
    "outputs/copies.conllu outputs/copies.sd --enhanced": {"metric": "triples", "f1": 100, "gold": 12},
    "outputs/copies.sd inputs/graphs.conllu --map-test rules/maps.rules": {"f1": 100},
    "inputs/graphs.conllu inputs/graphs.conllu --map rules/maps.rules --metric triples": {"gold": 12},
    f"{BY_TREES} {READING}": {"metric": "parseval", "precision": 95.65, "recall": 84.62, "f1": 89.8},
    f"{BY_TREES} --unlabelled --punctuation": {"words": 28},
    f"{BY_TREES} --parameters inputs/evalb.prm": {"gold": 22},
    f"{BY_TREES} --metric leaf-ancestor": {"leaf_ancestor": 0.961, "sentence_mean": 0.961},
    f"{BY_TREES} --metric rule-edit": {"accuracy": 73.08, "error_rate": 26.92, "edits": 7},
    f"{BY_TREES} --metric span-edit": {"accuracy": 84.62, "edits": 4},
    f"{BY_TREES} --metric label-edit": {"accuracy": 84.62, "edits": 4},
}


def test_the_package_runs_as_a_module_and_lists_its_commands():
    printed = subprocess.check_output([sys.executable, "-m", "convert", "-h"], text=True)
    assert set(FLAGS) <= set(printed.split())


@pytest.mark.parametrize("name", FLAGS)
def test_a_command_offers_its_flags(command, name):
    outcome = command(name, "--help")
    assert outcome.status == 0
    assert {"-h", *FLAGS[name].split()} <= set(re.findall(r"-[-\w]+", outcome.out))


@pytest.mark.parametrize("call", CALLS)
def test_a_call_succeeds(command, call):
    outcome = command(*call.split())
    assert outcome.status == 0, outcome.err
    assert CALLS[call] in outcome.out


@pytest.mark.parametrize("call", SCORES)
def test_score_gives_the_same_figures(command, call):
    outcome = command("score", *call.split(), "--json")
    assert outcome.status == 0, outcome.err
    report = json.loads(outcome.out)
    assert {key: report[key] for key in SCORES[call]} == SCORES[call]


def test_score_json_has_its_sections(command):
    options = f"--rules {RULES} --errors 1 --confusion --sentences --samples 20 --seed 3 --json"
    report = json.loads(command("score", GOLD, OTHER_TREES, TREES, *options.split()).out)
    assert {"rules", "rules_hash", "punctuation", "subtypes"} <= set(report["settings"])
    assert {"precision", "recall", "f1", "gold", "test", "agreed"} <= set(report["labels"]["subj"])
    assert {"rule", "file", "line", "made", "right", "precision"} <= set(report["rules"][0])
    assert {"number", "id", "las", "missing", "extra"} <= set(report["worst"][0])
    assert {"gold", "test", "count"} <= set(report["confusion"][0])
    assert {"first", "second", "difference", "p"} <= set(report["bootstrap"]["las"])
    assert (report["bootstrap"]["samples"], report["bootstrap"]["seed"]) == (20, 3)
    assert [sentence["number"] for sentence in report["by_sentence"]] == [1, 2, 3]
    assert report["versus"]["las"] == 100


@pytest.mark.parametrize(
    ("options", "count"),
    [
        (["NP < NN=noun"], 3),
        (["NP < NN=noun", "--all"], 4),
        (["NP < DT", "--tgrep"], 1),
        (["VP <# Verb", "--rules", RULES, "--variant", "plain"], 5),
    ],
)
def test_grep_counts(command, options, count):
    assert command("grep", *options, TREES, "--count").out == f"{count}\n"


def test_run_and_view_write_files(command, unstamped, tmp_path):
    assert command("run", RULES, TREES, "-o", tmp_path / "out.gz").status == 0
    written = gzip.decompress((tmp_path / "out.gz").read_bytes()).decode()
    assert unstamped(written) == unstamped(Path(GOLD).read_text())
    assert command("view", RULES, TREES, "--output", tmp_path / "page.html").status == 0
    assert "Bergen" in (tmp_path / "page.html").read_text("utf-8")


def test_new_starts_a_rule_set_that_passes(command, tmp_path):
    assert command("new", tmp_path / "mine", TREES, *READING.split()).status == 0
    assert command("test", tmp_path / "mine").status == 0
    assert command("run", tmp_path / "mine", TREES).status == 0


def test_check_passes_sound_rules_and_fails_faulty_ones(command):
    assert command("check", RULES).status == 0
    assert command("check", RULES, TREES, "--variant", "plain", *READING.split()).status == 0
    assert command("check", "rules/unchanged.rules").status == 1


def test_the_exit_statuses(command, tmp_path):
    damaged = tmp_path / "damaged.mrg"
    damaged.write_text("( (S (NP (NN Rain)) (VP (VBD fell)) )\n( (S (VP (VB Row))) )\n")
    assert command("run", RULES, damaged).status == 1
    carried_on = command("run", RULES, damaged, "--keep-going")
    assert (carried_on.status, "Row" in carried_on.out) == (1, True)
    assert command("run", "no-such-rules", TREES).status == 2
    assert command("run", RULES, TREES, "--no-such-flag").status == 2
