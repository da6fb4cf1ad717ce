"""Edits to words, links and comments."""

import io
from pathlib import Path

import pytest
from support import SMALL_RULES, TREE, cli

import convert
from convert.workbench.examples.running import run_examples

RULES = Path(__file__).parent / "rules"

SENTENCE = """\
# sent_id = a
# text = Oh, we don't!
1\tOh\t_\tINTJ\t_\t_\t4\tdiscourse\t4:discourse\tSpaceAfter=No
2\t,\t_\tPUNCT\t_\t_\t1\tpunct\t1:punct\t_
3\twe\t_\tPRON\t_\t_\t4\tnsubj\t4:nsubj|5.1:nsubj\t_
4-5\tdon't\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No
4\tdo\t_\tAUX\t_\t_\t0\troot\t0:root\t_
5\tn't\t_\tPART\t_\t_\t4\tadvmod\t4:advmod\t_
5.1\tgo\t_\tVERB\t_\t_\t_\t_\t4:xcomp\t_
6\t!\t_\tPUNCT\t_\t_\t4\tpunct\t4:punct\t_

"""


def converted(folder, rules, text=SENTENCE):
    """The text, the ID, FORM, HEAD, DEPS and MISC of each row, and the warnings."""
    (folder / "main.rules").write_text(rules)
    loaded, out = convert.load(folder), io.StringIO()
    convert.write([loaded.convert(text)], out, format="conllu")
    lines = out.getvalue().splitlines()
    rows = [" ".join(line.split("\t")[at] for at in (0, 1, 6, 8, 9)) for line in lines if "\t" in line]
    return next(line for line in lines if line.startswith("# text")), rows, list(loaded.warnings)


@pytest.mark.parametrize("name", ["words-in-graphs.rules", "words-in-trees.rules"])
def test_examples(name):
    outcomes = list(run_examples(str(RULES / name)))
    assert len(outcomes) == (RULES / name).read_text().count("  example ")
    assert [(outcome.rule, outcome.faults) for outcome in outcomes if outcome.faults] == []


def test_wrong_words_and_features_fail_an_example(tmp_path):
    examples = (
        'example "a/N" reads "b" has a[Case = Nom], b[tag = N] gives ~x(ROOT, a)  example "a/N" dropped'
    )
    (tmp_path / "main.rules").write_text(f"map m {{ match N=n  set n.Case = Acc {examples} }}")
    first, second = (outcome.faults for outcome in run_examples(str(tmp_path)))
    assert first == [
        "missing  ~x(ROOT, a)",
        "missing  a[Case = Nom]",
        "instead  a[Case = Acc]",
        "missing  b: the example has no words 'b'",
        'missing  "b"',
        'extra    "a"',
    ]
    assert second == ["the example is not dropped"]


def test_everything_follows_a_removed_word(tmp_path):
    text, rows, warnings = converted(tmp_path, "map m { match INTJ=word  remove word }")
    assert text == "# text = , we don't!"
    assert rows == [
        "1 , 3 3:punct _",
        "2 we 3 3:nsubj|4.1:nsubj _",
        "3-4 don't _ _ SpaceAfter=No",
        "3 do 0 0:root _",
        "4 n't 3 3:advmod _",
        "4.1 go _ 3:xcomp _",
        "5 ! 3 3:punct _",
    ]
    assert warnings == []


@pytest.mark.parametrize(
    ("action", "text", "fourth"),
    [
        ("remove part", "Oh, we do!", "4 do 0 0:root SpaceAfter=No"),
        ("merge part into verb", "Oh, we don't!", "4 don't 0 0:root SpaceAfter=No"),
        ("set part.token = _", "Oh, we don't!", "4 do 0 0:root SpaceAfter=No"),
        ("set part.misc.SpaceAfter = _", "Oh, we don't !", "4-5 don't _ _ _"),
        ('split verb into "d", "o"', "Oh, we don't!", "4-6 don't _ _ SpaceAfter=No"),
        ('split part into "n", "\'t"', "Oh, we don't!", "4-6 don't _ _ SpaceAfter=No"),
        ('set part.word = "not"', "Oh, we don't!", "4-5 don't _ _ SpaceAfter=No"),
    ],
)
def test_edits_in_a_multiword_token(tmp_path, action, text, fourth):
    found, rows, _ = converted(tmp_path, f"map m {{ match AUX=verb < PART=part  {action} }}")
    assert (found, rows[3]) == (f"# text = {text}", fourth)


def test_the_text_follows_a_form(tmp_path):
    text, _, _ = converted(tmp_path, 'map m { match PRON=word  set word.word = "they" }')
    assert text == "# text = Oh, they don't!"


def test_links_are_dropped_with_a_warning_unless_the_rules_answer_for_them(tmp_path):
    relabel = "map m { match __ -[nsubj=arc]-> __  relabel arc as subj }"
    _, rows, warnings = converted(tmp_path, relabel)
    assert rows[2] == "3 we 4 _ _" and "DEPS was dropped" in warnings[0]
    _, rows, warnings = converted(tmp_path, "scheme s tree { enhanced = keep } " + relabel)
    assert (rows[2], warnings) == ("3 we 4 4:nsubj|5.1:nsubj _", [])
    _, rows, warnings = converted(
        tmp_path, relabel + "map n { match __ ~[nsubj=arc]~> __  relabel arc as s }"
    )
    assert (rows[2], warnings) == ("3 we 4 4:s|5.1:s _", [])


def test_a_dropped_sentence_is_counted_and_the_others_keep_their_numbers(tmp_path):
    (tmp_path / "main.rules").write_text(
        'rewrite a { match X  drop "markup" }  rewrite b { match N=n  set n.upos = NOUN }'
    )
    done = cli("run", tmp_path, "-", "--to", "conllu", input="(S (X a))\n(S (N b))\n(S (X c))\n")
    assert done.returncode == 0
    assert done.stdout.endswith("# sent_id = 2\n# text = b\n1\tb\t_\tNOUN\tN\t_\t_\t_\t_\t_\n\n")
    assert done.stdout.count("sent_id") == 1
    assert "rule 'a' dropped a sentence: markup (2 times)" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (r'"^(.)(.*)$", "\2\1"', ".1a"),
        (r'"\d", "x"', "a.x"),
        (r'"\.", "\/"', "a/1"),
        (r'"\\.", "\""', 'a"1'),
        (r'"\a|\q", "x"', "x.1"),
        (r'"\w{{1}}", "x"', "x.x"),
        (r'/\p{Ll}/, "\g<0>!"', "a!.1"),
    ],
)
def test_backslashes_reach_the_regular_expression(rule_file, arguments, expected):
    rules = convert.load(rule_file(f"rewrite r {{ match N=n  set n.word = replace(n.word, {arguments}) }}"))
    assert rules.convert("(S (N a.1))").words[0].form == expected


def test_a_bar_does_not_break_an_entry_of_misc(rule_file):
    rules = convert.load(rule_file("rewrite r { match N=n  set n.misc.Was = n.word }"))
    assert rules.convert("(S (N a|b))").words[0].misc == r"Was=a\pb"


@pytest.mark.parametrize("rules", ["remove d", "merge d into n", "replace d with (X y)", 'drop "odd"'])
def test_the_view_shows_a_tree_whose_words_have_changed(rule_file, tmp_path, rules):
    path = rule_file(SMALL_RULES + f"rewrite r {{ match DT=d $ NN=n  {rules} }}")
    done = cli("view", path, "-", "-o", tmp_path / "page.html", input=TREE)
    assert done.returncode == 0, done.stderr
    assert ">The<" in (tmp_path / "page.html").read_text(encoding="utf-8")


def test_explain_shows_removed_words_and_new_links(rule_file):
    rules = "map a { match INTJ=x  remove x }  map b { match AUX=x < PRON=y  link y to x as back }"
    lines = cli("explain", rule_file(rules), "-", input=SENTENCE).stdout.splitlines()
    assert {"    - Oh:1", "    + ~back(we:2, do:3)"} <= set(lines)
    assert not any("word = " in line for line in lines)
