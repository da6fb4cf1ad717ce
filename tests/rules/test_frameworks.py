"""ccg2gr and mrs2gr."""

import json
import re
import shlex
from pathlib import Path

import pytest
from support import cli, shown

import convert

REPOSITORY = Path(__file__).parents[2]
CCG = REPOSITORY / "examples/mappings/ccg.auto"
MRS = REPOSITORY / "examples/mappings/hpsg.mrs"


def mapped(rules, source, *variants):
    return [shown(graph) for graph in map(convert.load(rules, variants).convert, convert.read(source))]


def indented_lines(page):
    return re.findall(r"^    (\S.*)", (REPOSITORY / "docs/rule-sets" / page).read_text(), re.MULTILINE)


@pytest.mark.parametrize("page", ["ccg2gr.md", "mrs2gr.md"])
def test_a_page_shows_what_its_commands_write(page):
    lines = indented_lines(page)
    commands = [shlex.split(line)[1:] for line in lines if line.startswith("convert run")]
    written = "".join(cli(*command, cwd=REPOSITORY).stdout for command in commands)
    relations = {line for line in lines if line.startswith("(")}
    assert relations
    assert relations <= set(written.splitlines())


def test_two_frameworks_become_one():
    assert mapped("ccg2gr", CCG)[0] == mapped("mrs2gr", MRS)[0]


def test_a_missing_derivation_costs_recall(tmp_path):
    gold = tmp_path / "gold.gr"
    gold.write_text(cli("run", "ccg2gr", CCG).stdout.replace("garden.2\n", "garden.2\n(dobj Cut grass)\n"))
    figures = convert.score(gold, CCG, rules="ccg2gr").figures
    assert figures["failed"] == 1
    assert figures["recall"] < figures["precision"] == 100


def test_a_missing_analysis_keeps_its_place(tmp_path):
    source = tmp_path / "parses.mrs"
    source.write_text('[ "Cut the the." ]\n' + MRS.read_text())
    assert mapped("mrs2gr", source) == [[], *mapped("mrs2gr", MRS)]


def test_deep_dependencies_reach_through_control_extraction_and_coordination():
    control, _, relative = mapped("ccg2gr", CCG, "deep")
    assert r"(S[b]\NP)/NP#1(catch, Owls)" in control
    assert relative == [
        r"(NP\NP)/(S[dcl]/NP)#1(that, seeds)",
        r"(NP\NP)/(S[dcl]/NP)#2(that, sowed)",
        r"(S[dcl]\NP)/NP#1(sowed, we)",
        r"(S[dcl]\NP)/NP#2(sowed, seeds)",
        r"NP[nb]/N#1(The, seeds)",
        r"S[dcl]\NP#1(grew, seeds)",
        r"S[dcl]\NP#1(sprouted, seeds)",
    ]


@pytest.mark.parametrize(("atom", "fills"), [("N", True), ("NP", True), ("S", False)])
def test_a_noun_fills_the_open_slot_of_its_modifier_and_a_clause_does_not(atom, fills):
    derivation = rf"""(<T {atom} 0 2> (<L {atom} X X head {atom}>)
        (<T {atom}\{atom} 0 1> (<L S[ng]\NP VBG VBG flying S[ng]\NP_1>)))"""
    relations = shown(convert.load("ccg2gr", ["deep"]).convert(derivation))
    assert (r"S[ng]\NP#1(flying, head)" in relations) == fills


SAW_BIRDS = r"""(<T S[dcl] 1 2> (<L NP PRP PRP We NP>) (<T S[dcl]\NP 0 2>
  (<L (S[dcl]\NP)/NP VBD VBD saw (S[dcl]\NP_1)/NP_2>) (<T NP 0 1> {})))"""
YOUNG_BIRDS = "(<T N 1 2> (<L N/N JJ JJ young N_3/N_3>) (<L N NNS NNS birds N>))"
YOUNG_AS_HEAD = r"(<T N 0 2> (<L N JJ JJ young N>) (<L N\N NNS NNS birds N_3\N_3>))"


@pytest.mark.parametrize(
    ("command", "figure", "right"), [(0, "las", 2 / 4), (1, "f1", 1 / 3), (2, "f1", 2 / 3)]
)
def test_the_measures_of_clark_and_hockenmaier(tmp_path, command, figure, right):
    (tmp_path / "gold.auto").write_text(SAW_BIRDS.format(YOUNG_BIRDS))
    (tmp_path / "parses.auto").write_text(SAW_BIRDS.format(YOUNG_AS_HEAD))
    commands = [line for line in indented_lines("ccg2gr.md") if line.startswith("convert score")]
    result = cli(*shlex.split(commands[command])[1:], "--json", cwd=tmp_path)
    assert json.loads(result.stdout)[figure] == pytest.approx(100 * right, abs=0.01)


def test_accuracy_of_ccg2gr(data):
    sides = data / "depbank/dev160.gr", data / "depbank/dev160.auto"
    assert convert.score(*sides, rules="ccg2gr").figures["f1"] >= 91


def test_accuracy_of_mrs2gr(data):
    sides = data / "erg/depbank.gr", data / "erg/depbank.mrs"
    assert convert.score(*sides, map_test="mrs2gr").figures["f1"] >= 89
