import json

import pytest
from click.testing import CliRunner

from convert.cli.score import command
from convert.model.errors import UsageError

RULES = """\
scheme mine tree { output = conllu }
heads {
  S: first VP
  VP: first VBD
  NP: last NN
}
rule top { match ROOT < __=top  emit root(ROOT, top) }
rule subject { match S=clause < NP=noun  emit nsubj(clause, noun) }
rule object { match VP=verb < NP=noun  emit obj(verb, noun) }
rule article { match NP=noun < DT=word  emit det(noun, word) }
rule adjective { match NP=noun < JJ=word  emit amod(noun, word) }
rule noun { match NP=noun < NN=word  emit compound(noun, word) }
"""
GOAT = "(S (NP (DT the) (JJ old) (JJ grey) (NN goat)) (VP (VBD slept)))\n"
GOAT_GOLD = "the/X/4/det old/X/4/amod grey/X/4/amod goat/X/5/nsubj slept/X/0/root"
HAY = "(S (NP (NN Nell)) (VP (VBD ate) (NP (NN hay))))\n"
HAY_GOLD = "Nell/X/2/nsubj ate/X/0/root hay/X/2/obj"
TODAY = "(S (NP (NN Nell)) (VP (VBD left) (NP-TMP (NN today))))\n"
TODAY_GOLD = "Nell/X/2/nsubj left/X/0/root today/X/2/obl"


@pytest.fixture
def causes(scored, write, conllu):
    def find(rules, trees, *gold, **options):
        return scored(conllu(*gold), trees, rules=write("mine.rules", rules), causes=True, **options).causes

    return find


def rename(name, old, new, node="__"):
    return f"map {name} {{ match __ -[{old}=arc]-> {node}  relabel arc as {new} }}\n"


def test_one_wrong_head_is_one_cause_and_its_points_are_what_mending_gains(causes):
    head, label = causes(RULES.replace("last NN", "first DT"), GOAT + TODAY, GOAT_GOLD, TODAY_GOLD)
    assert head.summary == "head, NP: head DT; gold has head NN after it"
    assert (head.rule, head.mistakes, head.points) == ("head entry for NP", 4, 50)
    assert head.place.endswith("mine.rules:5")
    assert (label.rule, label.summary, label.points) == (
        "object",
        "label, NP-TMP in VP: obj; gold has obl",
        12.5,
    )


def test_a_wrong_head_is_found_where_no_rule_attaches_the_right_one(causes):
    rules = RULES.replace("last NN", "first DT").replace("rule noun", "# rule noun")
    (cause,) = causes(rules, GOAT, GOAT_GOLD, note=print)
    assert (cause.rule, cause.mistakes) == ("head entry for NP", 4)


def test_a_head_rule_is_named_in_place_of_the_table(causes):
    (cause,) = causes(RULES + "head article_first { match NP < DT=word  choose word }", GOAT, GOAT_GOLD)
    assert (cause.rule, cause.mistakes) == ("article_first", 4)


def test_a_head_that_no_entry_chose(causes):
    (cause,) = causes(RULES.replace("last NN", "last NNS"), GOAT, GOAT_GOLD)
    assert cause.rule == "no head entry for NP applies"


def test_two_wrong_heads_above_each_other_are_two_causes(causes):
    rules = RULES.replace("last NN", "first DT").replace("first VP", "first NP")
    found = causes(rules + "rule verb { match S=clause < VP=verb  emit dep(clause, verb) }", GOAT, GOAT_GOLD)
    assert [(cause.rule, cause.mistakes) for cause in found] == [
        ("head entry for NP", 3),
        ("head entry for S", 2),
    ]


def test_a_map_that_only_renames_is_not_blamed(causes):
    rules = RULES.replace("emit obj", "emit dobj") + rename("modern", "dobj", "obj")
    assert [cause.rule for cause in causes(rules, HAY + TODAY, HAY_GOLD, TODAY_GOLD)] == ["object"]
    assert [cause.rule for cause in causes(rules, TODAY, TODAY_GOLD)] == ["object"]


def test_a_map_that_spoils_a_right_label_is_blamed_and_not_a_later_one(causes):
    rules = RULES + rename("spoil", "obj", "odd") + rename("later", "odd", "dep")
    assert [cause.rule for cause in causes(rules, HAY, HAY_GOLD)] == ["spoil"]


def test_a_map_that_makes_an_exception_is_blamed(causes):
    rules = RULES.replace("emit obj", "emit dobj")
    rules += rename("exception", "dobj", "iobj", "__[word = today]") + rename("modern", "dobj", "obj")
    found = causes(rules, HAY + HAY + TODAY, HAY_GOLD, HAY_GOLD, TODAY_GOLD)
    assert [cause.rule for cause in found] == ["exception"]


def test_a_map_that_moves_or_deletes_is_blamed(causes):
    move = "map lower { match __ -[nsubj]-> __=noun & -[obj=arc]-> __  move arc under noun }\n"
    (cause,) = causes(RULES + move + rename("later", "obj", "nmod"), HAY, HAY_GOLD)
    assert (cause.kind, cause.rule) == ("attachment", "lower")
    (cause,) = causes(RULES + "map drop { match __ -[obj=arc]-> __  delete arc }", HAY, HAY_GOLD, note=print)
    assert (cause.kind, cause.rule) == ("missing", "drop")


def test_the_two_shortest_sentences_are_shown(causes):
    longer = TODAY.replace("(NN Nell)", "(JJ old) (NN Nell)")
    longer_gold = "old/X/2/amod Nell/X/3/nsubj left/X/0/root today/X/3/obl"
    (cause,) = causes(
        RULES, longer + TODAY + longer + TODAY, longer_gold, TODAY_GOLD, longer_gold, TODAY_GOLD
    )
    assert (cause.mistakes, [example.number for example in cause.examples]) == (4, [2, 4])
    assert cause.examples[0][3:] == ("Nell left today", ["obl(left-2, today-3)"], ["obj(left-2, today-3)"])


def test_missing_sentences_and_other_words_are_causes_too(causes):
    split = "Nell/X/2/nsubj left/X/0/root to/X/2/obl day/X/3/dep"
    found = causes(RULES, HAY + TODAY, HAY_GOLD, GOAT_GOLD, split, align="text", note=print)
    assert [(cause.kind, cause.mistakes) for cause in found] == [("unparsed", 5), ("words", 2)]


def test_grs_without_positions_and_without_rules(scored):
    gold = "1\n(ncsubj slept goat _)\n(det goat the)\n(ncmod _ goat old)\n(xcomp to slept dream)\n"
    test = "1\n(ncsubj slept the _)\n(ncmod _ the goat)\n(ncmod _ the old)\n(ccomp to slept dream)\n"
    result = scored(gold, test, causes=True)
    assert [(cause.kind, cause.rule, cause.mistakes) for cause in result.causes] == [
        ("head", "", 3),
        ("label", "", 1),
    ]
    mended = scored(gold, gold.replace("xcomp", "ccomp")).figures["f1"]
    assert result.figures["f1"] + result.causes[0].points == pytest.approx(mended)


def test_the_command_shows_the_best_causes_and_the_json_has_all(write, conllu):
    files = write("gold", conllu(GOAT_GOLD, TODAY_GOLD)), write("test", GOAT + TODAY)
    rules = write("mine.rules", RULES.replace("last NN", "first DT"))
    arguments = [*map(str, files), "--rules", str(rules), "--causes", "--top", "1"]
    text = CliRunner().invoke(command, arguments).stdout
    assert text.startswith("1. +50.00 las, 4 mistakes: head, NP") and "1 more cause, worth 12.50" in text
    printed = json.loads(CliRunner().invoke(command, [*arguments, "--json"]).stdout)
    assert [cause["points"] for cause in printed["causes"]] == [50, 12.5]


def test_brackets_have_no_causes(scored):
    with pytest.raises(UsageError, match="is for dependencies"):
        scored(HAY, HAY, causes=True)
