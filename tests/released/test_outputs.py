"""Files that the release wrote open whole, and are written the same today."""

import io
import json
from pathlib import Path

import pytest

import convert

TREES = "inputs/trees.mrg"
GRAPHS = "inputs/graphs.conllu"

RUNS = {
    "graph.gr": ["rules/graph.rules", TREES],
    "graph-positions.gr": ["rules/graph.rules", TREES, "--positions"],
    "graph.jsonl": ["rules/graph.rules", TREES],
    "tree.sd": ["rules/tree.rules", TREES],
    "tree.conllu": ["rules/tree.rules", TREES],
    "tree.conllx": ["rules/tree.rules", TREES],
    "tree.lin": ["rules/tree.rules", TREES],
    "tree.jsonl": ["rules/tree.rules", TREES],
    "copies.conllu": ["rules/maps.rules", GRAPHS],
    "copies.sd": ["rules/maps.rules", GRAPHS],
    "trees.brackets": ["rules/unchanged.rules", TREES],
    "trees.export": ["rules/unchanged.rules", "inputs/crossing.export"],
}
JSONL = [name for name in RUNS if name.endswith(".jsonl")]
TEXTS = [name for name in RUNS if name not in JSONL]


def format_of(name):
    return Path(name).suffix.removeprefix(".")


def stored(name):
    return Path("outputs", name).read_text("utf-8")


def reopened(name):
    rules = "rules/slots.rules" if format_of(name) == "gr" else None
    out = io.StringIO()
    sentences = convert.read(Path("outputs", name), rules=rules)
    convert.write(sentences, out, format=format_of(name), positions="--positions" in RUNS[name])
    return out.getvalue()


def without_header(text):
    return [line for line in text.split("\n") if not line.startswith(("# convert.", "%% ", "#FORMAT"))]


def holds(new, old):
    """Whether a JSON value has all that the old one had. Objects may gain keys."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], old[key]) for key in old)
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


def objects(text):
    return [json.loads(line) for line in text.splitlines()]


@pytest.mark.parametrize("name", TEXTS)
def test_it_is_written_the_same(command, unstamped, name):
    outcome = command("run", *RUNS[name], "--to", format_of(name))
    assert unstamped(outcome.out) == unstamped(stored(name))


@pytest.mark.parametrize("name", JSONL)
def test_jsonl_is_written_with_all_its_keys(command, name):
    outcome = command("run", *RUNS[name], "--to", "jsonl")
    assert holds(objects(outcome.out), objects(stored(name)))


@pytest.mark.parametrize("name", TEXTS)
def test_it_opens_whole(name):
    assert without_header(reopened(name)) == without_header(stored(name))


@pytest.mark.parametrize("name", JSONL)
def test_jsonl_opens_whole(name):
    assert holds(objects(reopened(name)), objects(stored(name)))


@pytest.mark.parametrize("name", ["tree.sd", "tree.conllu", "tree.conllx", "tree.lin", "tree.jsonl"])
def test_it_opens_as_the_same_relations(name):
    first = next(iter(convert.read(Path("outputs", name))))
    arcs = {(arc.label, arc.head.position, arc.dependent.form) for arc in first.relations}
    assert arcs == {
        ("dep", 3, "The"),
        ("dep", 3, "old"),
        ("subj", 5, "ferry"),
        ("dep", 5, "was"),
        ("root", 0, "painted"),
        ("dep", 5, "in"),
        ("dep", 6, "Bergen"),
        ("punct", 5, "."),
    }
