import doctest
import io
from pathlib import Path

import pytest
from support import SMALL_RULES, TREE, cli, shown

import convert


def test_the_manual():
    manual = Path(__file__).parents[1] / "docs/reference/python.md"
    result = doctest.testfile(str(manual), module_relative=False, optionflags=doctest.ELLIPSIS)
    assert result.attempted
    assert not result.failed


@pytest.mark.parametrize("jobs", [1, 2])
def test_run_writes_what_the_command_does(tmp_path, jobs):
    rules, trees, output = tmp_path / "small.rules", tmp_path / "trees.mrg", tmp_path / "out"
    rules.write_text(SMALL_RULES)
    filling_chunks = TREE.replace(" ", " " * 4000, 1)
    trees.write_text(f"{filling_chunks}\n" * 120)
    assert convert.run(rules, trees, output=output, jobs=jobs).sentences == 120
    assert output.read_text() == cli("run", rules, trees, "--jobs", "1").stdout


def test_run_stops_at_a_bad_sentence_or_warns_of_it(tmp_path):
    rules, trees, output = tmp_path / "small.rules", tmp_path / "trees.mrg", tmp_path / "out"
    rules.write_text(SMALL_RULES)
    trees.write_text(f"{TREE}\n(S (NP a b) c)\n{TREE}\n")
    with pytest.raises(convert.ConvertError, match="two words"):
        convert.run(rules, trees, output=output)
    assert not output.exists()
    with pytest.warns(UserWarning, match="two words"):
        summary = convert.run(rules, trees, output=output, keep_going=True)
    assert (summary.sentences, summary.errors) == (3, 1)
    with pytest.raises(convert.ConvertError, match="overwrite an input"):
        convert.run(rules, trees, output=trees)


def test_every_public_name_exists():
    assert all(getattr(convert, name) for name in convert.__all__)
    assert not hasattr(convert, "Pipeline")


@pytest.mark.parametrize(
    ("text", "rules"),
    [
        (TREE, SMALL_RULES + "rewrite r { match NP=n relabel n as X set n.word = Z }"),
        ("a(b-1, c-2)\n", "map m { match __=h -[a=e]-> __ invert e set h.word = Z }"),
    ],
)
def test_converting_leaves_the_sentence_unchanged(rule_file, text, rules):
    (sentence,) = convert.read(rule_file(text, "input"))
    loaded, before, after = convert.load(rule_file(rules)), io.StringIO(), io.StringIO()
    convert.write([sentence], before)
    assert shown(loaded.convert(sentence)) == shown(loaded.convert(sentence)) == shown(loaded.convert(text))
    convert.write([sentence], after)
    assert before.getvalue() == after.getvalue()


def test_write_gives_what_the_command_gives(rule_file, tmp_path):
    path, trees = rule_file(SMALL_RULES), rule_file(TREE * 2, "input")
    rules = convert.load(path)
    convert.write(map(rules.convert, convert.read(trees)), tmp_path / "out", rules=rules)
    assert (tmp_path / "out").read_text() == cli("run", path, trees).stdout


@pytest.mark.parametrize(("given", "message"), [(TREE * 2, "holds 2 sentences"), (7, "cannot convert")])
def test_what_is_not_one_sentence_is_refused(rule_file, given, message):
    with pytest.raises(convert.ConvertError, match=message):
        convert.load(rule_file(SMALL_RULES)).convert(given)
