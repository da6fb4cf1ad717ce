import subprocess
import sys
from pathlib import Path

import pytest

from convert.formats import read_text, reader, writer
from convert.formats.base import WriteOptions
from convert.model.errors import DataError
from convert.model.graph import Graph

FULL = """# newdoc id = notes
# sent_id = notes-1
1-2 Don't _ _ _ _ _ _ _ _
1 Do do AUX VB Mood=Imp 3 aux 3:aux _
2 n't not PART RB _ 3 advmod 3:advmod _
3 go go VERB VB _ 0 root 0:root SpaceAfter=No
3.1 go go VERB VB _ _ _ 3:conj:and CopyOf=3
4 ! ! PUNCT . _ 3 punct 3:punct|3.1:punct _

"""
PLAIN = "1 Owls _ NOUN NNS _ 2 nsubj _ _\n2 hoot _ VERB VBP _ 0 root _ _\n\n"


def tabbed(text):
    return "".join(line if line[0] == "#" else line.replace(" ", "\t") for line in text.splitlines(True))


def write(graph, name="conllu"):
    return writer(name).write(graph, WriteOptions())


def columns(text, *wanted):
    rows = [line.split("\t") for line in text.splitlines() if "\t" in line]
    return [" ".join(row[column] for column in wanted) for row in rows]


def test_conllu_comes_out_as_it_went_in():
    (graph,) = read_text(tabbed(FULL))
    assert (graph.id, len(graph.relations), len(graph.enhanced)) == ("notes-1", 4, 6)
    assert write(graph) == tabbed(FULL)


def test_jsonl_keeps_all_of_conllu():
    (graph,) = read_text(write(read_text(tabbed(FULL))[0], "jsonl"))
    assert write(graph).replace("# text = Don't go!\n", "") == tabbed(FULL)


def test_output_is_valid_ud(tmp_path):
    (graph,) = read_text(tabbed(PLAIN))
    graph.id = "1"
    path = tmp_path / "out.conllu"
    path.write_text(writer("conllu").header({"tool": "treeconvert 1", "rules": "mine"}) + write(graph))
    command = [Path(sys.executable).with_name("udvalidate"), "--lang", "en", "--level", "2", path]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr


def test_other_libraries_read_unattached_words_and_failed_parses():
    import conllu
    from udapi.core.document import Document

    (graph,) = read_text(tabbed(PLAIN))
    del graph.relations[0]
    failed = Graph([], [])
    graph.id, failed.id = "1", "2"
    text = write(graph) + write(failed) + write(graph).replace("= 1", "= 3")
    assert [[word["head"] for word in words] for words in conllu.parse(text)] == [[None, 0], [], [None, 0]]
    document = Document()
    document.from_conllu_string(text)
    assert [node.form for node in document.nodes] == ["Owls", "hoot"] * 2


def test_copies_are_empty_nodes_and_stand_for_their_original_in_head():
    (graph,) = read_text(
        "nsubj(ran-2, I-1)\nnsubj(ran-2', I-1)\nroot(ROOT-0, ran-2)\nconj(ran-2, ran-2')\nav(ran-2', up-4)\n"
    )
    assert columns(write(graph), 0, 1, 6, 8) == [
        "1 I 2 2:nsubj|2.1:nsubj",
        "2 ran 0 0:root",
        "2.1 ran _ 2:conj",
        "3 _ _ _",
        "4 up 2 2.1:av",
    ]
    with pytest.raises(DataError, match="copied word"):
        write(graph, "conllx")


def test_a_cycle_stays_out_of_head():
    (graph,) = read_text("nsubj(sang-2, owl-1)\nrcmod(owl-1, sang-2)\nroot(ROOT-0, owl-1)\n")
    assert columns(write(graph), 6, 8) == ["0 0:root|2:nsubj", "1 1:rcmod"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("RB _ 3", "RB 3", ":5:1: expected 10 columns, found 9"),
        ("2 n't", "3 n't", ":5:1: expected the ID 2"),
        ("RB _ 3", "RB _ 9", ":5:21: the HEAD '9'"),
        ("RB _ 3", "RB _ 3.1", ":5:21: the HEAD '3.1'"),
        ("RB _ 3", "RB _ _", ":5:21: the relation 'advmod' has no HEAD"),
        ("_ 0 root", "_ 2 root", "cycle: 3 -> 2 -> 3"),
        ("3:aux", "7:aux", "'7:aux' in DEPS"),
        ("1-2", "1-5", ":3:1: the multiword token runs past"),
        ("4 ! !", "junk\n4 ! !", ":8:1: expected 10 columns"),
    ],
)
def test_errors_are_located(old, new, message):
    with pytest.raises(DataError, match=message):
        read_text(tabbed(FULL.replace(old, new)))


def test_extra_blank_lines_are_no_sentences():
    notes = []
    text = tabbed(f"\n{PLAIN}\n{PLAIN}\n\n")
    assert [record.line for record in reader("conllx").split([text], "in", notes.append)] == [2, 6]
    assert len(notes) == 1 and notes[0].startswith("in:5:")


def test_spaces_may_separate_columns():
    assert write(read_text(PLAIN)[0], "conllx") == tabbed(PLAIN)


def test_misc_is_not_dropped_by_reading_as_conllx():
    text = tabbed(PLAIN.replace("nsubj _ _", "nsubj _ Lang=en"))
    assert read_text(text)[0].words[0].misc == "Lang=en"
    with pytest.raises(DataError, match="read the file as conllu"):
        read_text(text, "conllx")
