"""Machine code must behave as its source does, and be used only for that source."""

import copy
import io
import os
import pickle
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest
from support import TREE, cli, cli_in_new_python

import convert
from convert import native
from convert.formats import read_text

compiled = pytest.mark.skipif(not native.is_in_use(), reason="the package is not compiled")


def compiled_classes():
    for module in native.MODULES:
        for value in vars(import_module(module)).values():
            if isinstance(value, type) and value.__module__ == module and "__mypyc_attrs__" in vars(value):
                yield value


@compiled
def test_no_class_is_of_a_kind_that_mypyc_miscompiles():
    """With a base of plain Python, or an attribute declared again, the garbage collector crashes."""
    classes = list(compiled_classes())
    assert convert.Word in classes
    for one in classes:
        assert one.__base__ is object or one.__base__ in classes, one
        assert len(set(one.__mypyc_attrs__)) == len(one.__mypyc_attrs__), one


@compiled
@pytest.mark.parametrize("job", [["ptb2gr"], ["ptb2ud", "--variant", "enhanced"]])
def test_plain_python_gives_the_same(job):
    arguments = ["run", *job, "examples/english.mrg"]
    plain = cli_in_new_python(*arguments, env={**os.environ, native.SWITCH: "1"})
    assert (plain.returncode, plain.stdout) == (0, cli(*arguments).stdout)


@compiled
def test_machine_code_is_not_used_after_an_edit(tmp_path):
    shutil.copytree(Path(convert.__file__).parent, tmp_path / "convert")

    def is_in_use():
        command = [sys.executable, "-c", "import convert; print(convert.native.is_in_use())"]
        return subprocess.check_output(command, cwd=tmp_path, text=True).strip()

    assert is_in_use() == "True"
    with (tmp_path / "convert/engine/run.py").open("a") as source:
        source.write("# edited\n")
    assert is_in_use() == "False"


@pytest.mark.parametrize("name", ["form", "cat", "label"])
def test_a_word_has_one_text_under_three_names(name):
    word = convert.Word("owl")
    setattr(word, name, "lark")
    assert (word.form, word.cat, word.label) == ("lark",) * 3


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda item: pickle.loads(pickle.dumps(item))])
def test_sentences_can_be_copied_and_pickled(duplicate):
    rules, tree = convert.load("ptb2sd"), read_text(TREE)[0]
    graph = rules.convert(tree)
    assert repr(rules.convert(duplicate(tree)).relations) == repr(graph.relations)
    twin = duplicate(graph)
    assert repr(twin.relations) == repr(graph.relations)
    assert twin.relations[0].dependent is twin.words[0] is not graph.words[0]


def test_a_program_can_subclass_a_word():
    class Glossed(convert.Word):
        gloss = ""

    word = Glossed("Eule", "NN", 1)
    word.gloss = "owl"
    twin = copy.deepcopy(word)
    assert (type(twin), twin.form, twin.gloss) == (Glossed, "Eule", "owl")


def test_a_program_can_put_tuples_in_a_graph():
    graph, out = convert.load("ptb2sd").convert(TREE), io.StringIO()
    graph.words, graph.relations = tuple(graph.words), tuple(graph.relations)
    convert.write([graph], out, format="conllu")
    assert "\tnsubj\t" in out.getvalue()
    assert convert.to_nltk(graph).root["rel"].lower() == "root"
    assert convert.score([graph], [graph]).figures["las"] == 100
