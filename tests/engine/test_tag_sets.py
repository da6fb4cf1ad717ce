"""Declared tags and categories."""

import pytest
from support import SMALL_RULES, TREE, cli

import convert
from convert.model.errors import DataError

RULES = SMALL_RULES + "expect tags DT | /^NN/ | VBD  expect categories S | NP | VP"
FOREIGN = "(S (NP (XX Owls)) (VP (XX hunt) (NP (_ mice))))\n"
ODD = "(S (NP (DT a) (XX b)) (VP (VBD c) (ZP (NNS d) (-NONE- *))))\n"


def test_one_sentence_with_another_tag_set_is_refused(rule_file):
    done = cli("run", rule_file(RULES), "-", input=FOREIGN)
    assert (done.returncode, done.stdout) == (1, "")
    assert "most of the tags in this input (3 of 3): 'XX', '_'" in done.stderr
    with pytest.raises(DataError, match="most of the tags"):
        convert.load(rule_file(RULES)).convert(FOREIGN)


def test_others_are_counted_in_one_warning_for_any_number_of_jobs(rule_file, tmp_path):
    (tmp_path / "trees.mrg").write_text(FOREIGN + (TREE + " " * 2000 + ODD) * 250)
    one, two = (cli("run", rule_file(RULES), tmp_path / "trees.mrg", "--jobs", jobs) for jobs in (1, 2))
    assert (one.returncode, one.stdout, one.stderr) == (0, two.stdout, two.stderr)
    assert one.stderr.count("does not expect") == 1
    assert "the tags 'XX', '_' or the categories 'ZP' (503 times)" in one.stderr


def test_a_foreign_file_among_others_is_refused(rule_file, tmp_path):
    (tmp_path / "a.mrg").write_text(TREE * 200)
    (tmp_path / "b.mrg").write_text(FOREIGN * 40)
    done = cli("run", rule_file(RULES), tmp_path / "a.mrg", tmp_path / "b.mrg")
    assert done.returncode == 1 and "b.mrg" in done.stderr


def test_a_program_gets_one_warning(rule_file):
    rules = convert.load(rule_file(RULES))
    for text in (TREE, ODD, FOREIGN):
        rules.convert(text)
    assert [count for warning, count in rules.warnings.items() if "expect" in warning] == [5]


@pytest.mark.parametrize(
    ("declarations", "category"),
    [
        ("", "R"),
        ("expect categories R-SIMPX", "R-SIMPX"),
        ("heads { R-SIMPX: first __ }", "R-SIMPX"),
        ('class Clause = "R-SIMPX"', "R-SIMPX"),
        ("class Clause = R-SIMPX", "R-SIMPX"),
        ("class Clause = R-SIMPX | R", "R"),
    ],
)
def test_a_hyphenated_category_is_one_if_the_rules_say_so(rule_file, declarations, category):
    rules = convert.load(rule_file(declarations + " rewrite r { match X=x  flatten x }"))
    top = rules.convert("(R-SIMPX-MOD (N a))").root.kids[0]
    assert (top.cat, "-".join([top.cat, *top.funcs])) == (category, "R-SIMPX-MOD")
