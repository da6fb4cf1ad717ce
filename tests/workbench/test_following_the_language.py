"""The workbench on rules that change words and features, and on several processes."""

import pytest
from support import SMALL_RULES, TREE, cli

CONLLU = "1\tOwls\towl\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\thoot\thoot\tVERB\t_\t_\t0\troot\t_\t_\n\n"


def row(output, rule):
    return next(line for line in output.splitlines() if f" {rule} (" in line).split()[:-3]


def test_coverage_counts_rules_that_only_set_features(rule_file):
    more = """rule noun { match NN=word  set word.upos = NOUN }
    rule beaten { match NN=word  set word.upos = X }
    map number { match NN=word  set word.Number = Sing }
    map idle { match NN=word  set word.Number = Sing }"""
    output = cli("coverage", rule_file(SMALL_RULES + more), "-", input=TREE * 2).stdout
    assert row(output, "noun") == row(output, "number") == ["2", "0", "2"]
    assert row(output, "beaten") == ["2", "0"]
    assert row(output, "idle") == ["2", "0", "0"]


@pytest.mark.parametrize("command", ["coverage", "diff"])
def test_any_number_of_jobs_gives_the_same_report(rule_file, tmp_path, command):
    corpus = tmp_path / "corpus.mrg"
    filler = " ".join(["(JJ " + "very-" * 40 + "old)"] * 5)
    long = f"(S (NP {filler} (NN owl)) (VP (VBD hooted)))\n"
    corpus.write_text(long * 200 + "(S (NN two words))\n" + long * 200 + TREE)
    rule_sets = [rule_file(SMALL_RULES)]
    if command == "diff":
        rule_sets.append(rule_file(SMALL_RULES.replace("subj(", "nsubj("), "other.rules"))
    one, two = (cli(command, *rule_sets, corpus, "--keep-going", "--jobs", jobs) for jobs in (1, 2))
    assert (one.stdout, one.stderr, one.returncode) == (two.stdout, two.stderr, 1)
    assert "401 sentences" in one.stdout
    assert "sentence 402" in one.stdout


@pytest.mark.parametrize(
    ("setting", "message"),
    [("conlu", "did you mean 'conllu'?"), ("brackets", "no output format"), ("sd, gr", "takes one value")],
)
def test_check_finds_a_bad_output_format(rule_file, setting, message):
    result = cli("check", rule_file(f"scheme mine tree {{ output = {setting} }}"))
    assert (result.returncode, message in result.stdout) == (1, True)


def test_check_knows_tags_that_are_split(rule_file):
    rules = """rewrite cut { match /[+]/=tag  relabel tag as "{find(tag.label, /^[A-Z]+/)}" }
    rewrite phrase { match N | ADJ | ADV=word  group word as XP }"""
    output = cli("check", rule_file(rules), "-", input="(NP (ADJ+A old) (N-A owl))").stdout
    assert "'ADV' is not in the treebank" in output
    assert "1 label not in the treebank" in output


def test_new_on_conllu_writes_conllu(tmp_path):
    folder = tmp_path / "mine"
    assert cli("new", folder, "-", input=CONLLU).returncode == 0
    assert "scheme mine tree { output = conllu }" in (folder / "main.rules").read_text()
    assert cli("test", folder).returncode == 0
    assert "1\tOwls\towl\tNOUN\t_\t_\t2\tnew_nsubj" in cli("run", folder, "-", input=CONLLU).stdout


def test_a_diff_against_gold_is_the_same_for_any_number_of_jobs(rule_file, tmp_path):
    corpus, gold = tmp_path / "corpus.mrg", tmp_path / "gold.conllu"
    corpus.write_text(f"(S (NP (JJ {'very-' * 800}old) (NN owl)) (VP (VBD hooted)))\n" * 120 + TREE)
    old, new = rule_file(SMALL_RULES.replace("emit subj(", "emit det("), "old.rules"), rule_file(SMALL_RULES)
    gold.write_text(cli("run", new, corpus, "--jobs", 1).stdout)
    one, two = (cli("diff", old, new, corpus, "--gold", gold, "--jobs", jobs) for jobs in (1, 2))
    assert (one.stdout, one.stderr, one.returncode) == (two.stdout, two.stderr, 0)
    assert "121 fixed, 0 broken" in one.stdout
