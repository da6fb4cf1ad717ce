"""Pictures for notebooks and papers. The view's tests look at the same drawing in a browser."""

import doctest
import io
import pickle
import re
import subprocess
import sys
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import SMALL_RULES, TREE, cli

import convert
from convert.formats import read_text

GUIDES = Path(__file__).parents[1] / "docs/guides"
CROSSING = """#BOS 1
Rain NN -- SB 501
has VA -- HD 501
often ADV -- MO 500
, $, -- -- 0
fallen VV -- HD 500 SB 501
#500 VP -- OC 501
#501 S -- -- 0
#EOS 1
"""
ENHANCED = (
    "1\tWe\twe\tPRON\t_\t_\t2\tnsubj\t2:nsubj|3:nsubj\t_\n"
    "2\tran\t_\tVERB\t_\t_\t0\troot\t0:root\t_\n"
    "2.1\tran\t_\tVERB\t_\t_\t_\t_\t2:conj\t_\n"
    "3\thid\t_\tVERB\t_\t_\t2\tconj\t2:conj\t_\n"
)


def drawn(text):
    return ElementTree.fromstring(read_text(text)[0]._repr_html_())


def parts(picture, kind):
    return [part for part in picture.iter() if kind in part.get("class", "").split()]


def labels(picture, kind):
    return ["".join(part.find("{*}text").itertext()) for part in parts(picture, kind)]


def middles(picture, kind):
    places = (float(part.find("{*}text").get("x")) for part in parts(picture, kind))
    return dict(zip(labels(picture, kind), places, strict=True))


def strokes(picture, direction):
    """The start and end of each horizontal (H) or vertical (V) branch."""
    (branches,) = parts(picture, "branches")
    found = re.findall(rf"M(-?\d+) (-?\d+){direction}(-?\d+)", branches.get("d"))
    return [tuple(map(int, stroke)) for stroke in found]


def test_the_guide_gives_its_picture(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = doctest.testfile(str(GUIDES / "notebooks.md"), False, optionflags=doctest.ELLIPSIS)
    assert not result.failed
    made = tmp_path / "graph.svg"
    assert made.read_bytes() == (GUIDES / "graph.svg").read_bytes(), (
        f"if it is right, copy {made} to {GUIDES}"
    )


def test_a_phrase_stands_between_its_children():
    picture = drawn(TREE)
    nodes, words = middles(picture, "node"), middles(picture, "word")
    assert list(nodes) == ["ROOT", "S", "NP", "DT", "NN", "VP", "VBD"]
    assert words["The"] == nodes["DT"] < nodes["NP"] < words["owl"] < words["hooted"] == nodes["VP"]


def test_a_branch_that_crosses_has_a_gap():
    picture = drawn(CROSSING)
    assert labels(picture, "word") == ["Rain", "has", "often", ",", "fallen"]
    assert "VP:OC" in labels(picture, "node")
    assert labels(picture, "link") == ["SB"]
    comma = middles(picture, "word")[","]
    pieces = [(top, bottom) for x, top, bottom in strokes(picture, "V") if x == comma]
    crossed = [y for left, y, right in strokes(picture, "H") if left < comma < right]
    assert crossed and len(pieces) > len(crossed)
    assert not any(top <= y <= bottom for top, bottom in pieces for y in crossed)


def test_interleaved_phrases_have_bars_of_their_own():
    words = "".join(f"w{number} NN -- -- {500 + number % 3}\n" for number in range(9))
    phrases = "".join(f"#{500 + number} NP -- -- 0\n" for number in range(3))
    bars = strokes(drawn(f"#BOS 1\n{words}{phrases}#EOS 1\n"), "H")
    assert len(bars) == 4
    assert all(one[1] != other[1] for one, other in combinations(bars, 2))


def test_deps_lies_below_and_is_marked_where_it_differs():
    picture = drawn(ENHANCED)
    (above,), (below,) = parts(picture, "above"), parts(picture, "below")
    assert sorted(labels(above, "arc")) == ["conj", "nsubj", "root"]
    assert len(parts(below, "arc")) == 5
    assert sorted(part.find("{*}title").text for part in parts(below, "enhanced")) == [
        "enhanced: conj(ran-2, ran-2′)",
        "enhanced: nsubj(hid-3, We-1)",
    ]
    assert labels(picture, "ghost") == ["ran′"]


def test_a_relation_without_a_word_is_written_out():
    graph = convert.Graph([], [convert.Relation("mood", "clause", "question")])
    assert labels(ElementTree.fromstring(graph._repr_html_()), "arc") == ["mood(clause, question)"]


def test_a_failed_parse_says_so():
    assert labels(drawn("(())"), "word") == ["no words"]


def test_a_pruned_word_is_not_drawn(rule_file):
    tree = convert.load(rule_file("rewrite bare { match DT=x  prune x }")).convert(TREE)
    assert labels(ElementTree.fromstring(tree._repr_html_()), "word") == ["owl", "hooted"]


def test_words_stay_text_in_a_file_that_needs_nothing_else():
    forms = ["<b>", "'\"&amp;", "]]>", "猫", "a\x01\udc80"]
    words = [convert.Word(form, form, position) for position, form in enumerate(forms, 1)]
    out = io.StringIO()
    convert.write_svg(convert.Graph(words, [convert.Relation("<i>", *words[:2])]), out)
    picture = ElementTree.fromstring(out.getvalue().encode())
    assert labels(picture, "word") == [*forms[:-1], "a\ufffd\ufffd"]
    assert labels(picture, "arc") == ["<i>"]
    tags = {part.tag.removeprefix("{http://www.w3.org/2000/svg}") for part in picture.iter()}
    assert tags == {"svg", "g", "title", "text", "path", "circle"}
    assert {part.get("fill") for part in picture.iter()} == {None, "none", "currentColor"}
    assert not any(part.get("id") for part in picture.iter())


def test_only_a_sentence_is_saved(tmp_path):
    with pytest.raises(convert.ConvertError, match="is not a sentence"):
        convert.write_svg(TREE, tmp_path / "tree.svg")
    assert not list(tmp_path.iterdir())


def test_a_score_shows_its_figures_with_bars():
    gold = read_text(ENHANCED)
    test = read_text(ENHANCED.replace("\tconj\t", "\t<b>\t"))
    score = convert.score(gold, test, metric="attachment", causes=True, versus=gold, samples=10)
    page = ElementTree.fromstring(pickle.loads(pickle.dumps(score))._repr_html_())
    rows = {"".join(row[0].itertext()): row for row in page.iter("tr")}
    assert "66.67" in rows["100.00"].itertext()
    assert [rows[label].findall(".//rect")[1].get("width") for label in ("nsubj", "<b>")] == [
        "100.0%",
        "0.0%",
    ]
    assert "Paired bootstrap" in "".join(page.itertext())
    assert any("<b>; gold has conj" in first_cell for first_cell in rows)
    assert "100.00" in score.comparison.other._repr_html_()


def test_the_command_draws_one_sentence(rule_file):
    rules, trees = rule_file(SMALL_RULES), rule_file(TREE * 2, "trees")
    gold = rule_file(TREE + TREE.replace("NP", "VP").replace("DT", "VBD"), "gold")
    picture = ElementTree.fromstring(
        cli("view", rules, trees, "--svg", "--sentences", 2, "--gold", gold).stdout
    )
    assert labels(picture, "word") == ["The", "owl", "hooted"]
    assert "+ subj" in labels(picture, "extra")
    assert "NP" in labels(picture, "node")
    done = cli("view", rules, trees, "--svg")
    assert (done.returncode, done.stdout) == (2, "")
    assert "choose one, as in --sentences" in done.stderr


def test_a_page_that_is_named_like_a_picture_gets_a_warning(rule_file, tmp_path):
    done = cli("view", rule_file(SMALL_RULES), "-", "-o", tmp_path / "tree.svg", input=TREE)
    assert (done.returncode, "add --svg" in done.stderr) == (0, True)


def test_converting_does_not_import_the_drawing():
    program = "import sys, convert.cli.run, convert.api; print('convert.drawing' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "False\n"
