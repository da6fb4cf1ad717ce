import os

import pytest
from support import SMALL_RULES

TREES = """
(S (NP (DT The) (JJ old) (NN owl)) (VP (VBD hooted)) (. .))
(S (NP (DT A) (NNS few)) (VP (VBD left) (XP (A very) (B soon))))
"""
GRS = """
heads { S: first VP  VP: first VBD  NP: last __  XP: last __ }
rule subject { match S=s < NP=n emit subj(s, n) }
rule inside { match XP=p < A=c emit mod(p, c) }
rule never_met { match PP=p < NP=c emit obj(p, c) }
"""
SD = "det(owl-2, The-1)\nnsubj(flew-3, owl-2)\nadvmod(flew-3, off-4)\nroot(ROOT-0, flew-3)\n"


def test_coverage_of_a_tree_scheme(bench):
    text = bench("coverage", "t.rules", "in.mrg", "--top", "1", t_rules=SMALL_RULES, in_mrg=TREES).stdout
    assert (
        text
        == """t: 2 sentences; 9 of 9 words are in a relation (100.00%), punctuation aside

Fell to a default rule: 6
  2  NP -> [DT] (NN|NNS)*  by other
       sentence 1: [The] old owl hooted .
         NP -> [DT] JJ NN*
  4  of 4 more kinds; --top 0 shows all

Fell to the default head: 1
  1  XP -> A* B
       sentence 2: A few left [very soon]

Rules that fired
  matches  relations  kind  rule
        2          2  rule  top (t.rules:9)
        2          2  rule  subject (t.rules:10)
       27          6  rule  other (t.rules:11)
"""
    )


def test_coverage_of_a_graph_scheme(bench):
    text = bench("coverage", "t.rules", "in.mrg", "--examples", "0", t_rules=GRS, in_mrg=TREES).stdout
    # The words of XP are related to each other, but not to the verb. Punctuation is no gap.
    assert "handled: 4\n  2  NP -> [DT] (NN|NNS)*\n  1  NP -> [JJ] NN*\n  1  VP -> VBD* [XP]\n" in text
    assert "6 of 9 words" in text
    assert text.endswith("Rules that never fired: 1\n  rule  never_met (t.rules:5)\n")
    assert "  1  NP -> [DT] JJ NN*\n" in bench("coverage", "t.rules", "in.mrg", "--whole").stdout


def test_a_gap_that_a_map_mends_is_none(bench):
    rules = SMALL_RULES + "map det { match __ -[dep=a]-> DT relabel a as det }"
    text = bench("coverage", "t.rules", "in.mrg", t_rules=rules, in_mrg=TREES).stdout
    assert "default rule: 4" in text and "[DT] " not in text.replace("         NP -> DT", "")


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        (
            "translate s { match __=v -[nsubj]-> __=s emit subj(v, s) }",
            "No rule handled: 2\n  1  __ -[advmod]-> __",
        ),
        (
            "default translate d { match __=v -[det]-> __=s emit dep(v, s) }",
            "Fell to a default rule: 1\n  1  __ -[det]-> __  by d",
        ),
        (
            "relation subj(head, dependent) relation det(head, dependent) relation root(head, dependent)"
            "map s { match __ -[nsubj=a]-> __ relabel a as subj }",
            "No rule handled: 1\n  1  __ -[advmod]-> __\n       sentence 1: The owl flew [off]",
        ),
    ],
)
def test_coverage_of_dependencies(bench, rules, expected):
    assert expected in bench("coverage", "t.rules", "in.sd", t_rules=rules, in_sd=SD).stdout


@pytest.mark.parametrize("command", [("coverage", "t.rules"), ("diff", "t.rules", "t.rules")])
def test_bad_and_empty_input(bench, command):
    bad = "(S (NP (NN a) b))\n" + TREES
    stopped = bench(*command, "in.mrg", t_rules=GRS, in_mrg=bad, empty_mrg="")
    assert (stopped.exit_code, stopped.stdout) == (1, "") and "in.mrg:1" in stopped.stderr
    went_on = bench(*command, "in.mrg", "--keep-going")
    assert went_on.exit_code == 1 and "2 sentences" in went_on.stdout and "in.mrg:1" in went_on.stderr
    assert "no sentences" in bench(*command, "empty.mrg").stderr


NEW = SMALL_RULES.replace("default:", "XP: last __\n  default:") + (
    "rule article { match NP=p < DT=c emit det(p, c) }\n"
    "rule adjective { match NP < (JJ=c $- DT=p) emit dep(p, c) }\n"
)


def test_diff_groups_changes_by_kind(bench):
    result = bench("diff", "a.rules", "b.rules", "in.mrg", a_rules=SMALL_RULES, b_rules=NEW, in_mrg=TREES)
    kinds = [line.strip() for line in result.stdout.splitlines() if line[2:3].isdigit()]
    assert result.stdout.startswith("2 of 2 sentences changed\n")
    assert kinds == [
        "2  relabelled dep -> det  (other -> article)",
        "1  another dependent of dep  (other)",
        "1  inverted dep -> dep  (other)",
        "1  reattached dep  (other -> adjective)",
    ]
    assert "- dep(owl:3, The:1)\n         + det(owl:3, The:1)" in result.stdout
    assert bench("diff", "a.rules", "a.rules", "in.mrg").stdout == "0 of 2 sentences changed\n"


def test_diff_against_gold(bench):
    gold = "det(owl-3, The-1)\ndep(owl-3, old-2)\nsubj(hooted-4, owl-3)\n"
    gold += "root(ROOT-0, hooted-4)\ndep(hooted-4, .-5)\n"
    files = {"a_rules": SMALL_RULES, "b_rules": NEW, "in_mrg": TREES.split("\n")[1], "gold_sd": gold}
    text = bench("diff", "a.rules", "b.rules", "in.mrg", "--gold", "gold.sd", **files).stdout
    assert "now found): 1\n  1  det\n       sentence 1: det(owl-3, The-1)\n" in text
    assert "no longer found): 1\n  1  dep\n       sentence 1: dep(owl-3, old-2)\n" in text
    assert "Wrong, and gone: 1\n  1  dep  (other)\n" in text
    assert "Wrong, and new: 1\n  1  dep  (adjective)\n" in text
    assert "f1         80.00  80.00   +0.00" in text
    better = bench(
        "diff", "a.rules", "c.rules", "in.mrg", "--gold", "gold.sd", c_rules=NEW.split("rule adj")[0]
    )
    assert "1 fixed, 0 broken; 1 wrong and gone, 0 wrong and new\n1 sentence better" in better.stdout
    assert "+20.00" in better.stdout


def test_one_gold_file_judges_two_schemes_only_if_one_is_the_other_renamed(bench):
    files = {
        "a_rules": SMALL_RULES,
        "b_rules": SMALL_RULES.replace("small", "big"),
        "in_mrg": TREES,
    }
    files["g_sd"] = bench("run", "a.rules", "in.mrg", **files).stdout
    result = bench("diff", "a.rules", "b.rules", "in.mrg", "--gold", "g.sd", "--align", "id", **files)
    assert result.exit_code == 0 and "unpaired: nothing" in result.stdout
    files["b_rules"] = files["b_rules"].replace("output = sd", "output = conllu")
    result = bench("diff", "a.rules", "b.rules", "in.mrg", "--gold", "g.sd", **files)
    assert result.exit_code == 2 and "the old rules give small, and the new give big" in result.stderr


def test_diff_of_variants_trees_and_word_features(bench):
    rules = """variant flat "d"
    rewrite a when flat { match XP=x flatten x }
    rewrite b when flat { match NP=x < JJ relabel x as BIG }
    rewrite c when flat { match VBD=x set x.upos = VERB }"""
    text = bench(
        "diff", "t.rules", "t.rules", "in.mrg", "--new-variant", "flat", t_rules=rules, in_mrg=TREES
    ).stdout
    for kind in ("2  upos: _ -> VERB", "1  removed XP", "1  relabelled NP -> BIG"):
        assert kind in text
    assert bench("diff", "t.rules", "t.rules", "in.mrg", "--variant", "flat").stdout.startswith("0 of 2")
    assert (
        "1  removed XP"
        in bench("diff", "e.rules", "t.rules", "in.mrg", "--variant", "flat", e_rules="").stdout
    )
    assert bench("diff", "t.rules", "t.rules", "in.mrg", "--variant", "round").exit_code == 2
    assert (
        "only the old rules give trees" in bench("diff", "t.rules", "g.rules", "in.mrg", g_rules=GRS).stderr
    )


EXPORT = """#BOS 1
ein\tART\t--\t-\t500
Haus\tNN\t--\tHD\t500
,\t$,\t--\t--\t0
das\tPRELS\t--\tHD\t501
steht\tVVFIN\t--\tHD\t501
#500\tNX\t--\t--\t0
#501\tR-SIMPX\t--\t--\t0
#EOS 1
"""


@pytest.mark.parametrize(
    "files",
    [{}, {"in_mrg": TREES}, {"in_sd": SD}, {"in_export": EXPORT}, {"in_mrg": '(default (first "a) (# $))'}],
)
def test_a_new_rule_set_works(bench, files):
    inputs = [name.replace("_", ".") for name in files]
    assert bench("new", "my rules", *inputs, **files).exit_code == 0
    for command in ("test", "check"):
        result = bench(command, "my rules")
        assert result.exit_code == 0, result.output
    result = bench("run", "my rules", *inputs or ["examples/english.mrg"])
    assert result.exit_code == 0 and "(" in result.stdout


def test_new_lists_labels_and_guesses_heads(bench, tmp_path):
    result = bench("new", "mine", "examples/english.mrg")
    assert "Function tags\n  SBJ 14" in result.stdout
    assert "SBJ 14" in (tmp_path / "mine/labels.txt").read_text()
    table = (tmp_path / "mine/heads.rules").read_text()
    assert "  S: last VP" in table and "  NP: last NN" in table and "  PP: first IN" in table
    bench("new", "german", "in.export", in_export=EXPORT.replace("PRELS\t--\tHD", "PRELS\t--\tON"))
    assert "NX: first __[edge = HD]" in (tmp_path / "german/heads.rules").read_text()


def test_new_destroys_nothing_and_leaves_nothing_half_made(bench, tmp_path):
    result = bench("new", "mine", mine__main_rules="# mine")
    assert result.exit_code == 2 and (tmp_path / "mine/main.rules").read_text() == "# mine"
    assert bench("new", "other", "bad.mrg", bad_mrg="(S (NP").exit_code == 1
    assert not os.path.exists("other")
