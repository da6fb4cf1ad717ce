"""Rule files of the release mean what they meant."""

from pathlib import Path

import pytest

TREES = "inputs/trees.mrg"
GRAPHS = "inputs/graphs.conllu"

RUNS = {
    "tree-patterns.gr": ["rules/tree-patterns.rules", TREES, "inputs/crossing.export"],
    "graph-patterns.gr": ["rules/graph-patterns.rules", GRAPHS],
    "rewrites.mrg": ["rules/rewrites.rules", TREES],
    "translation.gr": ["rules/translation.rules", GRAPHS],
    "overrides.conllu": ["rules/overrides.rules", TREES],
    "overrides-deeper.conllu": ["rules/overrides.rules", TREES, "--variant", "deeper"],
    "more-overrides.gr": ["rules/more-overrides.rules", TREES],
    "chained.sd": ["rules/chained.rules", TREES, "--to", "sd"],
}


@pytest.mark.parametrize("result", RUNS)
def test_a_rule_file_gives_the_same_result(command, unstamped, result):
    outcome = command("run", *RUNS[result])
    assert outcome.status == 0, outcome.err
    assert unstamped(outcome.out) == unstamped(Path("results", result).read_text("utf-8"))


@pytest.mark.parametrize("name", ["tree", "graph", "rewrites", "maps", "translation", "overrides"])
def test_its_examples_pass(command, name):
    outcome = command("test", f"rules/{name}.rules")
    assert outcome.status == 0, outcome.out + outcome.err


@pytest.mark.parametrize(
    "expectation",
    [
        "gives det(net, the)",
        "gives exactly det(net, a), dep(net, a)",
        "gives nothing",
        "never det(net, a)",
        "rejected",
        "matches NP < JJ",
    ],
)
def test_an_untrue_example_fails(command, tmp_path, expectation):
    rules = tmp_path / "main.rules"
    rules.write_text(
        "heads { NP: last NN }\n"
        f"rule det {{ match NP=n < DT=d  emit det(n, d)  example (NP (DT a) (NN net)) {expectation} }}"
    )
    assert command("test", rules).status == 1


def test_a_rule_rejects_a_sentence(command):
    outcome = command("run", "rules/maps.rules", "outputs/copies.sd")
    assert outcome.status == 1
    assert "prep_on is collapsed" in outcome.err


def test_variants_exclude_each_other_and_can_be_withdrawn(command):
    both = ["--variant", "deep", "--variant", "shallow"]
    assert command("run", "rules/overrides.rules", TREES, *both).status == 2
    assert command("run", "rules/withdrawn.rules", TREES).status == 0
    assert command("run", "rules/withdrawn.rules", TREES, "--variant", "plain").status == 2
