"""The names, signatures and attributes that docs/python.md and docs/scoring.md gave at the release."""

import inspect
import io
import json
import pickle
from collections import Counter
from pathlib import Path

import nltk
import pytest

import convert

TREE = "(S (NP-SBJ (NNS Owls)) (VP (VBP hunt) (NP (NNS mice))))"
REQUIRED = inspect.Parameter.empty

POSITIONAL = {
    "load": {"rules": REQUIRED, "variants": ()},
    "write": {"sentences": REQUIRED, "output": None},
    "score": {"gold": REQUIRED, "test": REQUIRED},
    "to_nltk": {"sentence": REQUIRED},
    "read": {},
}
KEYWORDS = {
    "load": {},
    "to_nltk": {},
    "read": {"format": None, "encoding": None, "rules": None},
    "write": {"format": None, "positions": False, "rules": None},
    "score": {
        **dict.fromkeys(["metric", "rules", "map_test", "map_both", "parameters", "versus"]),
        **dict.fromkeys(["labelled", "punctuation", "subtypes", "enhanced"]),
        **dict.fromkeys(["gold_format", "test_format", "encoding"]),
        "variants": (),
        "only": (),
        "samples": 1000,
        "seed": 0,
    },
}


@pytest.fixture
def rules():
    return convert.load("rules/tree.rules")


def test_the_public_names():
    classes = {"ConvertError", "Graph", "Relation", "RuleSet", "Tree", "Word"}
    assert {*classes, *POSITIONAL, "__version__"} <= set(convert.__all__)
    assert all(inspect.isclass(getattr(convert, name)) for name in classes)
    assert isinstance(convert.__version__, str)


@pytest.mark.parametrize("name", POSITIONAL)
def test_a_function_takes_the_same_arguments(name):
    signature = inspect.signature(getattr(convert, name))
    released = POSITIONAL[name] | KEYWORDS[name]
    assert {key: signature.parameters[key].default for key in released} == released
    by_position = signature.bind(*POSITIONAL[name]).arguments
    assert by_position == {key: key for key in POSITIONAL[name]}
    signature.bind(**released)


def test_a_rule_set():
    rules = convert.load(Path("rules/tree.rules"), ["plain"])
    assert isinstance(rules, convert.RuleSet)
    assert (rules.name, list(rules.variants)) == ("tree", ["plain"])
    rules.convert(sentence="(ODD (NN a) (NN b))")
    assert isinstance(rules.warnings, Counter)
    assert any("ODD" in warning for warning in rules.warnings)
    twin = pickle.loads(pickle.dumps(rules))
    assert repr(twin.convert(TREE).relations) == "[subj(hunt, Owls), root(ROOT, hunt), dep(hunt, mice)]"


def test_a_bundled_rule_set_loads_by_name():
    graph = convert.load("ptb2sd").convert(TREE)
    assert repr(graph.relations) == "[nsubj(hunt, Owls), root(ROOT, hunt), dobj(hunt, mice)]"
    assert graph.relations[0].origin.file.startswith("rules/ptb2sd/")


def test_a_tree():
    first, *_, last = convert.read("inputs/trees.mrg", "inputs/crossing.export")
    assert isinstance(first, convert.Tree)
    assert " ".join(word.form for word in first.words) == "The old ferry was painted in Bergen ."
    (clause,) = first.root.kids
    subject = clause.kids[0]
    assert (first.root.cat, first.root.parent) == ("ROOT", None)
    assert (subject.cat, subject.label, list(subject.funcs), subject.edge) == (
        "NP",
        "NP-SBJ-1",
        ["SBJ"],
        None,
    )
    assert subject.parent is clause
    assert last.id == "7"
    assert [kid.edge for kid in last.root.kids[0].kids] == ["OC", "HD", "SB"]


def test_a_graph_and_its_words():
    graph, _ = convert.read("inputs/graphs.conllu", format="conllu", encoding="utf-8")
    assert isinstance(graph, convert.Graph)
    assert (graph.id, graph.root.position, len(graph.words), len(graph.relations)) == ("gulls", 0, 8, 8)
    word = graph.words[6]
    assert isinstance(word, convert.Word)
    assert (word.form, word.position, word.copy, word.tag, word.upos) == ("slept", 7, 0, "VBD", "VERB")
    assert (word.lemma, word.morph, word.misc) == ("sleep", "Mood=Ind|Tense=Past", "SpaceAfter=No")
    assert graph.relations[0].origin is None


def test_a_relation():
    graph = convert.load("rules/graph.rules").convert(TREE)
    (subject,) = (relation for relation in graph.relations if relation.label == "subj")
    owls, hunt, _ = graph.words
    assert isinstance(subject, convert.Relation)
    assert (subject.head, subject.dependent) == (hunt, owls)
    assert tuple(subject.slots) == ("head", "dependent", "initial")
    assert tuple(subject.args) == (hunt, owls, None)
    origin = subject.origin
    assert (origin.rule, origin.file, origin.line) == ("subject", "rules/graph.rules", 32)
    bound = {name: node.label for name, node in zip(origin.names, subject.nodes, strict=True)}
    assert bound == {"subject": "NP-SBJ", "predicate": "VP"}


def test_convert_leaves_its_argument_unchanged():
    tree = next(iter(convert.read("inputs/trees.mrg")))
    before = convert.to_nltk(tree)
    rewritten = convert.load("rules/rewrites.rules").convert(tree)
    assert isinstance(rewritten, convert.Tree)
    assert convert.to_nltk(tree) == before != convert.to_nltk(rewritten)


def test_nltk_goes_in_and_comes_out(rules):
    graph = rules.convert(nltk.Tree.fromstring(TREE))
    assert convert.to_nltk(graph).tree() == nltk.Tree("hunt", ["Owls", "mice"])


def test_write_takes_a_path_an_open_file_or_nothing(rules, tmp_path, capfd):
    graphs = [rules.convert(TREE)]
    out = io.StringIO()
    convert.write(graphs, out, format="sd", rules=rules)
    convert.write(graphs, tmp_path / "out.sd", format="sd", rules="rules/tree.rules")
    convert.write(graphs, format="sd", rules=rules)
    assert out.getvalue() == (tmp_path / "out.sd").read_text() == capfd.readouterr().out
    assert "# convert.rules = tree\n" in out.getvalue()
    assert "subj(hunt-2, Owls-1)\n" in out.getvalue()


def test_an_error_has_a_cause_a_place_and_a_hint(tmp_path):
    path = tmp_path / "main.rules"
    path.write_text("rule subject {\n  match S=verb < NP=subject\n  emit subj(verb, subjet)\n}\n")
    with pytest.raises(convert.ConvertError) as caught:
        convert.load(path)
    error = caught.value
    assert (error.place.file, error.place.line, error.place.column) == (str(path), 3, 19)
    assert "subjet" in error.cause
    assert "subject" in error.hint


def test_a_score(command):
    sides = "outputs/graph.gr", "inputs/other-trees.mrg"
    result = convert.score(*sides, rules="rules/graph.rules")
    assert result.figures["f1"] == pytest.approx(600 / 7)
    assert {"precision", "recall", "f1"} <= set(result.rows["subj"].figures)
    worst = result.worst(10)[0]
    assert worst.number == 2
    assert "(conj and Otters herons)" in [mistake.text for mistake in worst.missing]
    printed = command("score", *sides, "--rules", "rules/graph.rules", "--json").out
    assert result.as_dict() == json.loads(printed)


def test_score_takes_sentences(rules):
    parses = map(rules.convert, convert.read("inputs/other-trees.mrg"))
    result = convert.score(convert.read("outputs/tree.conllu"), parses)
    assert result.figures["las"] == pytest.approx(600 / 7)
