"""Guards, anchors and dispatch only save time: with all of them off, the result is the same."""

import pytest
from support import shown

import convert
from convert.compiler import needs
from convert.engine.facts import read_example
from convert.engine.loading import build
from convert.engine.pipeline import Pipeline
from convert.language.loader import load_program


def results(program, code):
    pipeline = Pipeline(code)
    for placed in program.examples:
        try:
            graph = pipeline.convert(read_example(placed.example, pipeline.input_scheme))
            yield shown(graph), [one.origin for one in graph.relations]
        except convert.ConvertError as error:
            yield error.cause


@pytest.mark.parametrize("name", ["ptb2gr", "ptb2sd", "sd2ud", "tueba2dep"])
def test_shortcuts_change_no_result(name, monkeypatch):
    program = load_program(name)
    quick = build(program)
    monkeypatch.setattr(needs, "needs", lambda context, test: [])
    monkeypatch.setattr(needs, "_below", lambda test, depth: [])
    monkeypatch.setattr(needs, "anchors", lambda pattern, graph: "()")
    plain = build(program, observed=True)
    assert program.examples
    assert list(results(program, quick)) == list(results(program, plain))
