import pytest
from support import TREE, cli

RULES = """heads { S: first VP  NP: last NN }
rule child { match S=s < NP=n emit subj(s, n)
  example (S (NP (DT A) (NN bell)) (VP (VBD rang))) %s }
rule other { match DT=d $ NN=n emit det(n, d) }"""


def test_grep_marks_the_match_in_its_sentence():
    assert cli("grep", "NP < DT", "-", input="\n" + TREE).stdout == "<stdin>:2: [The owl] hooted\n"


def test_grep_counts_nodes_or_all_matches():
    counts = [
        cli("grep", "NP < __=kid", "-", "--count", *more, input=TREE).stdout for more in ([], ["--all"])
    ]
    assert counts == ["1\n", "2\n"]


@pytest.mark.parametrize("text", [TREE, f"( {TREE})"])
def test_tgrep_with_a_macro(text):
    assert cli("grep", "--tgrep", "@ V /^VB/; @V ,, NN", "-", input=text).stdout.endswith("owl [hooted]\n")


def test_grep_takes_names_from_a_rule_set(rule_file):
    result = cli("grep", "--rules", rule_file("class Bird = owl | wren"), "NN < Bird", "-", input=TREE)
    assert "[owl]" in result.stdout


@pytest.mark.parametrize(
    ("expectation", "faults"),
    [
        ("gives subj(rang, bell)", []),
        ("gives subj(rang:3, bell:2), det(bell, A)", []),
        ("gives subj(bell, rang)", ["missing  subj(bell, rang)", "extra    subj(rang, bell)"]),
        ("gives subj(rang:1, bell)", ["missing  subj(rang:1, bell)", "extra    subj(rang, bell)"]),
        ("gives exactly subj(rang, bell)", ["extra    det(bell, A)"]),
        ("gives nothing", ["extra    subj(rang, bell)"]),
        ("never det(bell, A)", ["extra    det(bell, A)"]),
        ("matches __ -[obj]-> __", ["missing  a match for pattern 1 of the example"]),
    ],
)
def test_examples_are_judged(rule_file, expectation, faults):
    result = cli("test", rule_file(RULES % expectation))
    assert [line.split("  from ")[0].strip() for line in result.stdout.splitlines()[1:-1]] == faults
    assert result.returncode == bool(faults)


def test_an_example_must_exercise_its_own_rule(rule_file):
    rules = """rule a { match A=a $ B=b emit x(a, b) }
               rule b { match C=a $ B=b emit x(a, b) example (S (A a) (B b)) gives x(a, b) }"""
    assert "does not match its example" in cli("test", rule_file(rules)).stdout


def test_no_examples_is_a_failure(rule_file):
    result = cli("test", rule_file("class A = B"))
    assert result.returncode == 1
    assert "no examples" in result.stderr


def test_list():
    assert "ptb2gr" in cli("list").stdout
    assert "2002" in cli("list", "ptb2gr").stdout
