"""The lexicons that the English rule sets share."""

from pathlib import Path

import pytest

import convert

ENGLISH = Path(__file__).parents[2] / "rules" / "english"


def rows(name):
    lines = (ENGLISH / name).read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


@pytest.fixture(scope="module")
def rules():
    return convert.load("ptb2gr", variants=["2002"])


@pytest.mark.parametrize(
    ("tag", "form", "lemma"),
    [
        ("NNS", "leaves", "leaf"),
        ("NNS", "Leaves", "leaf"),
        ("VBZ", "leaves", "leave"),
        ("NNS", "lives", "life"),
        ("VBZ", "lives", "live"),
        ("NNS", "axes", "axis"),
        ("NNS", "niches", "niche"),
        ("NNS", "oxen", "ox"),
        ("NNS", "billions", "billion"),
    ],
)
def test_the_tag_decides_the_lemma(rules, tag, form, lemma):
    phrase = "NP" if tag == "NNS" else "VP"
    (word,) = rules.convert(f"({phrase} ({tag} {form}))").words
    assert word.lemma == lemma


def test_the_time_nouns_know_every_month():
    months = {row[0] for row in rows("months.tsv")}
    as_time_nouns = {noun for noun, kind in rows("time-nouns.tsv") if kind == "month"}
    plain = {noun for noun in as_time_nouns if not noun.startswith("mid-")}
    assert plain <= months
    assert {month.rstrip(".") for month in months} == {noun.rstrip(".") for noun in plain}
