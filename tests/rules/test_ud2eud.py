"""ud2eud and ptb2ud's enhanced variant as a whole. Their rules carry examples of their own."""

import subprocess
import sys
from pathlib import Path

import pytest
from support import cli

import convert

EXAMPLES = Path(__file__).parents[2] / "examples"

GAPPING = """\
# sent_id = gapping
# text = Ann had tea and Bo, milk
1	Ann	Ann	PROPN	_	_	2	nsubj	_	_
2	had	have	VERB	_	_	0	root	_	_
3	tea	tea	NOUN	_	_	2	obj	_	_
4	and	and	CCONJ	_	_	5	cc	_	_
5	Bo	Bo	PROPN	_	_	2	conj	_	SpaceAfter=No
6	,	,	PUNCT	_	_	7	punct	_	_
7	milk	milk	NOUN	_	_	5	orphan	_	_

"""


def rows(text):
    return [line.split("\t") for line in text.splitlines() if line[:1].isdigit()]


def enhanced(text):
    result = cli("run", "ud2eud", "-", input=text)
    assert result.returncode == 0, result.stderr
    return result.stdout


def assert_valid(text, tmp_path):
    path = tmp_path / "enhanced.conllu"
    path.write_text(text, encoding="utf-8")
    command = [Path(sys.executable).with_name("udvalidate"), "--lang", "en", "--level", "2", path]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


def test_only_deps_changes():
    source = (EXAMPLES / "english.conllu").read_text(encoding="utf-8")
    result = rows(enhanced(source))
    assert [[*row[:8], "_", row[9]] for row in result] == rows(source)
    assert result[0][8] == "3:nsubj|6:nsubj|8:nsubj:xsubj|10:nsubj:xsubj"


def test_gapping_gets_an_empty_node(tmp_path):
    output = enhanced(GAPPING)
    deps = {row[0]: row[8] for row in rows(output)}
    assert [deps[word] for word in ("4", "5", "5.1", "7")] == ["5.1:cc", "5.1:nsubj", "2:conj:and", "5.1:obj"]
    assert_valid(output, tmp_path)


def test_enhancing_twice_changes_nothing():
    once = enhanced(GAPPING)
    assert rows(enhanced(once)) == rows(once)


def test_stanford_dependencies_are_refused():
    result = cli("run", "ud2eud", "-", input=GAPPING.replace("\tobj\t", "\tdobj\t"))
    assert result.returncode == 1
    assert "'dobj' is no relation of Universal Dependencies" in result.stderr


def test_the_variant_of_ptb2ud_adds_a_valid_graph_to_the_same_tree(tmp_path):
    plain = cli("run", "ptb2ud", EXAMPLES / "english.mrg").stdout
    output = cli("run", "ptb2ud", EXAMPLES / "english.mrg", "--variant", "enhanced").stdout
    words = [row for row in rows(output) if row[0].isdigit()]
    assert [row[:8] for row in words] == [row[:8] for row in rows(plain) if row[0].isdigit()]
    assert words
    assert all(row[8] != "_" for row in words)
    assert_valid(output, tmp_path)


@pytest.mark.parametrize(
    ("rules", "variants", "source", "floor"),
    [("ud2eud", [], "gum.conllu", 99.4), ("ptb2ud", ["enhanced"], "gum.mrg", 91.9)],
)
def test_accuracy_on_gum(data, rules, variants, source, floor):
    ours = map(convert.load(rules, variants).convert, convert.read(data / "ud" / source))
    assert convert.score(data / "ud/gum.conllu", ours, metric="ud").figures["elas"] >= floor
