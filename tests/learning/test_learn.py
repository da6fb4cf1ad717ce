"""`convert learn` from files to a rule set, on a made-up language."""

import re
from pathlib import Path

import pytest
from click.testing import CliRunner
from learning import toy_treebank as toy

import convert
from convert.cli import commands
from convert.workbench.check.findings import Check
from convert.workbench.examples.running import run_examples

SIZE = 150


def run(*args):
    return CliRunner().invoke(commands, ["learn", *map(str, args)], catch_exceptions=False)


def learn(folder, source, gold, *options, output="mine"):
    (folder / "input").write_text(source, encoding="utf-8")
    (folder / "gold").write_text(gold, encoding="utf-8")
    return run(folder / "input", folder / "gold", "-o", folder / output, "--jobs", 1, *options)


def learnt(folder, source, gold, *options):
    """The rule set, which must be a sound one."""
    result = learn(folder, source, gold, *options)
    assert result.exit_code == 0, result.output
    rules = str(folder / "mine")
    assert [outcome for outcome in run_examples(rules) if outcome.faults] == []
    check = Check(rules)
    assert [str(fault) for fault in check.errors or check.faults()] == []
    return rules


def files(rules):
    found = sorted(path for path in Path(rules).rglob("*") if path.is_file())
    return {path.relative_to(rules).as_posix(): path.read_text(encoding="utf-8") for path in found}


def rule_count(rules):
    return len(
        re.findall(r"^(?:default )?(?:rule|head|map|translate) ", "".join(files(rules).values()), re.M)
    )


def analyses(graphs):
    return [
        [(one.label, one.head.position, one.dependent.upos) for one in graph.relations] for graph in graphs
    ]


def assert_converts(rules, folder, source, gold):
    (folder / "new-input").write_text(source, encoding="utf-8")
    (folder / "new-gold").write_text(gold, encoding="utf-8")
    converted = map(convert.load(rules).convert, convert.read(folder / "new-input"))
    assert analyses(converted) == analyses(convert.read(folder / "new-gold"))


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    folder, trees = tmp_path_factory.mktemp("learn"), toy.sentences(SIZE)
    return folder, learnt(folder, toy.brackets(trees), toy.conllu(trees))


def test_new_sentences_get_their_heads_labels_and_upos(first_run, tmp_path):
    new = toy.sentences(80, seed=1)
    assert_converts(first_run[1], tmp_path, toy.brackets(new), toy.conllu(new))


def test_the_layout_is_that_of_a_written_rule_set(first_run):
    wanted = {
        "main.rules",
        "heads.rules",
        "head-exceptions.rules",
        "maps.rules",
        "upos.rules",
        "scheme.rules",
    }
    assert wanted | {"relations/nsubj.rules", "relations/flat.rules"} <= files(first_run[1]).keys()


def test_every_rule_has_its_record(first_run):
    text = "".join(files(first_run[1]).values())
    assert len(re.findall(r"^## Applied [\d,]+ times? in training", text, re.M)) == rule_count(first_run[1])
    assert (
        "## Applied 135 times in training, and right 135 (100%)."
        in files(first_run[1])["relations/nsubj.rules"]
    )


def test_an_example_is_a_fragment(first_run):
    assert re.search(
        r"example \(NP \(D \w+\) \(N \w+\)\) gives det", files(first_run[1])["relations/det.rules"]
    )


def test_the_files_are_the_same_for_any_folder_and_number_of_jobs(first_run):
    folder, rules = first_run
    assert run(folder / "input", folder / "gold", "-o", folder / "again", "--jobs", 2).exit_code == 0
    assert files(folder / "again") == files(rules)


def test_the_score_is_that_of_the_written_rules_on_what_was_held_out(tmp_path):
    trees = toy.sentences(100)
    held_out = trees[5::10]
    for tree in held_out[:4]:
        tree.kids[0].top.label = "vocative"
    output = learn(tmp_path, toy.brackets(trees), toy.conllu(trees)).output
    (tmp_path / "held.mrg").write_text(toy.brackets(held_out))
    (tmp_path / "held.conllu").write_text(toy.conllu(held_out))
    real = convert.score(
        tmp_path / "held.conllu", tmp_path / "held.mrg", rules=tmp_path / "mine", punctuation=False
    )
    assert real.figures["las"] < 99
    assert re.search(rf"LAS +{real.figures['las']:.1f}\b", output)
    assert "vocative" not in "".join(files(tmp_path / "mine").values())
    assert "vocative" in output.partition("causes")[2]


def test_a_rule_that_does_harm_on_the_held_out_part_is_dropped(tmp_path):
    trees = toy.sentences(200)
    for number, tree in enumerate(trees):
        for word in toy.tokens(tree):
            if word.form == "odd" and word.label == "amod" and number // 5 % 10 != 5 and number < 70:
                word.form, word.label = "sly", "fluke"
            elif word.label == "amod" and number // 5 % 10 == 5:
                word.form = "sly"
    output = learn(tmp_path, toy.brackets(trees), toy.conllu(trees)).output
    assert "1 rule that did harm" in output
    assert "emit fluke" not in "".join(files(tmp_path / "mine").values())


def test_heads_may_come_last(tmp_path):
    trees, new = toy.sentences(SIZE, head_final=True), toy.sentences(50, seed=1, head_final=True)
    rules = learnt(tmp_path, toy.brackets(trees), toy.conllu(trees))
    assert_converts(rules, tmp_path, toy.brackets(new), toy.conllu(new))


@pytest.mark.parametrize("frame", ['#%s"', "{%s}\\", "%s/$|", "_%s_x", "%s,;*", "ß%s.a@é", "1%s'"])
def test_odd_characters_in_words_tags_and_labels(tmp_path, frame):
    def spell(text):
        return frame % text

    trees, new = toy.sentences(SIZE), toy.sentences(30, seed=1)
    rules = learnt(tmp_path, toy.brackets(trees, spell), toy.conllu(trees, spell))
    assert_converts(rules, tmp_path, toy.brackets(new, spell), toy.conllu(new, spell))


def test_labels_that_are_words_of_the_rule_language(tmp_path):
    clashes = {
        "NP": "default",
        "VP": "Head",
        "PP": "phrase",
        "N": "then",
        "V": "head",
        "A": "child",
        "D": "first",
    }
    clashes |= {"is": "word", "noon": "in", "obj": "nothing", "cc": "arc", "det": "as", "nsubj": "if"}

    def spell(text):
        return clashes.get(text, text)

    trees, new = toy.sentences(SIZE), toy.sentences(30, seed=1)
    rules = learnt(tmp_path, toy.brackets(trees, spell), toy.conllu(trees, spell))
    assert_converts(rules, tmp_path, toy.brackets(new, spell), toy.conllu(new, spell))


def test_a_trace_does_not_take_its_antecedent(tmp_path):
    def with_traces(trees):
        text = toy.brackets(trees).replace("(S (NP ", "(S (NP-1 ")
        return text.replace("(VP (V finds)", "(VP (V finds) (NP (-NONE- *-1))")

    trees, new = toy.sentences(SIZE), toy.sentences(50, seed=1)
    rules = learnt(tmp_path, with_traces(trees), toy.conllu(trees))
    assert_converts(rules, tmp_path, with_traces(new), toy.conllu(new))


def test_dependencies_on_both_sides_give_a_mapping(tmp_path):
    def pair(count, seed):
        trees = toy.sentences(count, seed)
        return toy.conllu(trees), toy.conllu(toy.with_function_heads(trees))

    rules = learnt(tmp_path, *pair(SIZE, 0))
    assert_converts(rules, tmp_path, *pair(50, 1))
    assert "heads.rules" not in files(rules)


@pytest.mark.parametrize("most", [5, 12])
def test_max_rules(tmp_path, most):
    trees = toy.sentences(SIZE)
    assert rule_count(learnt(tmp_path, toy.brackets(trees), toy.conllu(trees), "--max-rules", most)) == most


HEADS = "heads { S: first VP  VP: first V  PP: first NP  NP: first N then PN then NP }\n"
PARTLY_WRONG = f"""
scheme theirs tree {{ output = conllu }}
relation root(head, dependent)  relation det(head, dependent)  relation obj(head, dependent)
{HEADS}
class Head = N | V
rule top {{ match ROOT < __=top  emit root(ROOT, top) }}
rule determiner {{ match NP=p < D=c  emit det(p, c) }}
rule object {{ match __=p <# Head < NP=c  emit obj(p, c) }}
"""
WITH_A_MAP = f"""
scheme theirs tree {{ output = conllu }}
{HEADS}
rule top {{ match ROOT < __=top  emit root(ROOT, top) }}
rule any {{ match __=p < __=c  emit dep(p, c) }}
map determiner {{ match __ -[dep=arc]-> D  relabel arc as det }}
"""
REWRITING = "rewrite rename { match PP=p  relabel p as Oblique }"


@pytest.mark.parametrize("text", [HEADS, PARTLY_WRONG, WITH_A_MAP, REWRITING])
def test_a_base_is_imported_completed_and_left_unchanged(tmp_path, rule_file, text):
    rule_file(text, "theirs/main.rules")
    trees, new = toy.sentences(2 * SIZE), toy.sentences(30, seed=1)
    rules = learnt(tmp_path, toy.brackets(trees), toy.conllu(trees), "--base", tmp_path / "theirs")
    assert_converts(rules, tmp_path, toy.brackets(new), toy.conllu(new))
    assert 'import "../theirs"' in files(rules)["main.rules"]
    assert files(tmp_path / "theirs") == {"main.rules": text}
    assert ("relations/det.rules" in files(rules)) == ("det" not in text)


def test_nothing_is_added_to_a_base_that_is_right(first_run, tmp_path):
    trees = toy.sentences(60, seed=2)
    result = learn(tmp_path, toy.brackets(trees), toy.conllu(trees), "--base", first_run[1])
    assert result.exit_code == 0
    assert files(tmp_path / "mine").keys() == {"main.rules"}


def test_gold_with_other_sentence_breaks_and_gaps(tmp_path):
    trees = toy.sentences(SIZE)
    trees[1].top.under(trees[0].top, "parataxis")
    joined = toy.Phrase("S", trees[:2], trees[0].top)
    source, gold = toy.brackets(trees), toy.conllu([joined, *trees[2:-3]])
    refusal = learn(tmp_path, source, gold)
    assert (refusal.exit_code, "--align text" in refusal.output) == (1, True)
    result = learn(tmp_path, source, gold, "--align", "text")
    assert re.search(r"3 of the input that the gold lacks \(first at .*input:148\)", result.output)
    new = toy.sentences(30, seed=1)
    assert_converts(tmp_path / "mine", tmp_path, toy.brackets(new), toy.conllu(new))


def test_gold_with_a_cycle_is_counted(tmp_path):
    trees = toy.sentences(40)
    trees[2].top.under(trees[2].kids[0].top, "dep")
    output = learn(tmp_path, toy.brackets(trees), toy.conllu(trees)).output
    assert re.search(
        r"1 of the gold that cannot be read \(first at .*gold:\d+: the heads form a cycle", output
    )


def test_too_little_data(tmp_path):
    trees = toy.sentences(6)
    result = learn(tmp_path, toy.brackets(trees), toy.conllu(trees))
    assert (result.exit_code, (tmp_path / "mine").exists()) == (1, False)
    assert "too little data" in result.output


@pytest.mark.parametrize(("align", "message"), [("order", "not aligned"), ("text", "too little text")])
def test_gold_for_other_text(tmp_path, align, message):
    trees = toy.sentences(40)
    result = learn(
        tmp_path, toy.brackets(trees), toy.conllu(trees, lambda text: f"q{len(text)}"), "--align", align
    )
    assert (result.exit_code, (tmp_path / "mine").exists()) == (1, False)
    assert message in result.output


def test_the_sides_the_wrong_way_round(tmp_path):
    trees = toy.sentences(40)
    result = learn(tmp_path, toy.conllu(trees), toy.brackets(trees))
    assert (result.exit_code, "the gold holds trees" in result.output) == (2, True)


def test_a_base_with_a_graph_scheme_is_refused(tmp_path, rule_file):
    trees = toy.sentences(40)
    result = learn(
        tmp_path, toy.brackets(trees), toy.conllu(trees), "--base", rule_file("scheme loose graph")
    )
    assert (result.exit_code, "graph scheme 'loose'" in result.output) == (2, True)


def test_an_existing_folder_is_never_overwritten(first_run):
    folder, rules = first_run
    before = files(rules)
    result = run(folder / "input", folder / "gold", "-o", rules)
    assert (result.exit_code, "exists already" in result.output) == (2, True)
    assert files(rules) == before
