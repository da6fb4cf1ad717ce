"""A regular expression inside the braces of quoted text."""

import pytest

import convert


@pytest.mark.parametrize(
    ("value", "lemma"),
    [
        (r'"x{find(w.word, /-(\w+)$/)}"', "xbc"),
        (r'"{find(w.word, /\d/)}{find(w.word, /\.(\w)/)}"', "1d"),
        (r'"{replace(w.word, /\W/, \"\")}"', "a1dbc"),
        (r'"\w{w.word}"', "wa1.d-bc"),
    ],
)
def test_backslashes_reach_the_expression_and_nothing_else(rule_file, value, lemma):
    rules = convert.load(rule_file(f"map m {{ match __=w  set w.lemma = {value} }}"))
    graph = rules.convert("1\ta1.d-bc\t_\tX\t_\t_\t0\troot\t_\t_\n")
    assert graph.words[0].lemma == lemma
