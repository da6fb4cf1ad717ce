import json
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from convert.cli.score import command
from convert.formats import read_text
from convert.scoring import score
from convert.scoring.metrics.choice import METRICS

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

RIGHT = "goats/NOUN/2/nsubj ran/VERB/0/root"
WRONG = "goats/NOUN/0/root ran/VERB/1/acl"


def run(*arguments):
    return CliRunner().invoke(command, list(map(str, arguments)), catch_exceptions=False).stdout


@pytest.fixture
def systems(write, conllu):
    """Gold, a system that has 10 of 40 sentences right, and one that has 30."""
    return [write(f"{n}.conllu", conllu(*[RIGHT] * n, *[WRONG] * (40 - n))) for n in (40, 10, 30)]


def test_json_is_the_result_as_a_dict(systems):
    gold, test, other = systems
    printed = json.loads(run(gold, test, other, "--json", "--errors", 2, "--confusion", "--sentences"))
    assert printed == score(gold, test, versus=other).as_dict(errors=2, confusion=True, sentences=True)
    assert (printed["uas"], printed["versus"]["las"], len(printed["worst"])) == (25, 75, 2)


def test_the_bootstrap_is_paired_and_seeded(systems):
    gold, test, other = systems
    first, again, reseeded = (score(gold, test, versus=other, seed=seed).comparison for seed in (1, 1, 2))
    found = first.differences["las"]
    assert found == again.differences["las"] != reseeded.differences["las"]
    # 20 of 40 sentences differ, so the standard error of the difference is 7.9.
    assert found.difference == pytest.approx((50, 34.5, 65.5), abs=3)
    assert found.p < 0.01
    same = score(gold, test, versus=test).comparison.differences["las"]
    assert (same.difference, same.p) == ((0, 0, 0), 1)
    assert same.first.low < 25 < same.first.high


def test_the_report_shows_everything_asked_for(systems):
    text = run(*systems, "--errors", 1, "--confusion", "--sentences")
    for part in ("missing nsubj(ran-2, goats-1)", "punctuation: yes; subtypes: no", "seed 0", "75.00 ["):
        assert part in text


def test_the_table_is_indented_and_words_are_not_markup(write):
    gold, test = (write(name, f"1\n(dobj fed [/{name}])\n") for name in ("red", "bold"))
    text = run(gold, test, "--errors", 1, "--only", "obj,det")
    assert all(part in text for part in ("(dobj fed [/red])", "\nobj ", "\n dobj "))


@pytest.mark.parametrize("metric", [name for name, kind in METRICS.items() if kind.takes_trees])
def test_every_tree_metric_reports_and_compares(metric):
    files = (
        Path(__file__).parent / f"papers/roark-{name}.mrg" for name in ("gold", "shallow", "misattached")
    )
    text = run(*files, "--metric", metric, "--errors", 1, "--sentences", "--samples", 10)
    assert f"metric: {metric}" in text and "Paired bootstrap" in text


def test_the_help_names_every_metric():
    listed = next(option.help for option in command.params if option.name == "metric")
    assert set(METRICS) <= set(listed.replace(",", " ").replace(".", " ").split())


SCHEME = """
scheme mine tree { output = conllu }
relation top(head, dependent)
relation subject(head, dependent)
relation object(head, dependent)
"""
RULES = """
heads {
  S: first VP
  VP: first VBD
  NP: first NNS
}
rule before { match S < (NP=noun $++ VP=verb)  emit subject(verb, noun) }
rule after { match VP=verb < NP=noun  emit subject(verb, noun) }
"""
MAPPING = """
map rename { match __ -[subject=arc]-> __  relabel arc as object }
"""
TREE = "(S (NP (NNS goats)) (VP (VBD ate) (NP (NNS hats))))"
SD = "subject(ate-2, goats-1)\nobject(ate-2, hats-3)\n"


def test_rules_convert_trees_and_are_scored_one_by_one(scored, write):
    result = scored(SD, TREE, rules=write("mine.rules", SCHEME + RULES), only=["subject", "object"])
    assert [(rule.origin.rule, rule.precision) for rule in result.rules] == [("after", 0), ("before", 100)]
    assert result.sentences[0].extra[0].origin.rule == "after"


def test_the_callers_trees_are_left_alone(write):
    rules = write("mine.rules", SCHEME + RULES)
    trees = read_text(TREE)
    assert score(trees, trees, rules=rules).figures["las"] == 100
    assert all(node.head is None for node in trees[0].nodes())


def test_mappings(scored, write):
    mapping = write("rename.rules", SCHEME + MAPPING)
    test = SD.replace("object", "subject")
    assert scored(SD, test).figures["f1"] == 50
    assert scored(SD, test, map_both=mapping).figures["f1"] == 100
    assert scored(test, test, map_test=mapping).figures["f1"] == 0


def test_every_reference_figure(data):
    benchmark = Path(__file__).parents[2] / "benchmarks" / "scoring.py"
    done = subprocess.run([sys.executable, benchmark, data, "--quiet"], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "424 of 424 lines equal the reference\n")


def test_a_long_table_has_every_sentence(write, conllu):
    file = write("long.conllu", conllu(*[RIGHT] * 400))
    rows = [line.split() for line in run(file, file, "--sentences").splitlines()]
    assert rows[0][:4] == ["sentence", "id", "uas", "las"] and rows[401][:3] == ["400", "400", "100.00"]
