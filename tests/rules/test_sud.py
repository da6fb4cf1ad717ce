"""ud2sud and sud2ud as a whole. Their rules carry examples of their own."""

from pathlib import Path

import pytest
from support import cli

import convert

FRENCH = (Path(__file__).parents[2] / "examples/french.conllu").read_text(encoding="utf-8")


def run(rules, text):
    """The output, without the comments that say what made it."""
    result = cli("run", rules, "-", input=text)
    assert result.returncode == 0, result.stderr
    return "".join(line for line in result.stdout.splitlines(True) if not line.startswith("# convert."))


def test_function_words_become_heads():
    rows = [line.split("\t") for line in run("ud2sud", FRENCH).splitlines() if line[:1].isdigit()]
    assert [" ".join([row[1], *row[6:8]]) for row in rows] == [
        "Elle 2 subj",
        "a 0 root",
        "parlé 2 comp:aux@tense",
        "du _ _",
        "de 3 comp:obl",
        "le 6 det",
        "marché 4 comp",
        ". 2 punct",
    ]


def test_the_way_back_restores_tree_words_tokens_and_comments():
    assert run("sud2ud", run("ud2sud", FRENCH)) == FRENCH


def test_input_in_the_other_scheme_is_refused():
    for rules, text in (("sud2ud", FRENCH), ("ud2sud", run("ud2sud", FRENCH))):
        result = cli("run", rules, "-", input=text)
        assert result.returncode == 1
        assert "another scheme" in result.stderr


@pytest.mark.parametrize(("source", "target", "floor"), [("ud", "sud", 97.8), ("sud", "ud", 98.6)])
def test_accuracy_on_sequoia(data, source, target, floor):
    rules = convert.load(f"{source}2{target}")
    ours = map(rules.convert, convert.read(data / f"pairs/sud.train.{source}.conllu"))
    assert convert.score(data / f"pairs/sud.train.{target}.conllu", ours).figures["las"] >= floor
