"""Guards, anchors and dispatch only save time: with all of them off, the result is the same."""

import pytest
from support import build_without_shortcuts, search, shown

import convert
from convert.compiler.loading import build
from convert.engine.pipeline import Pipeline
from convert.formats import read_text
from convert.language.loader import load_program
from convert.workbench.examples.facts import read_example


def results(program, code):
    pipeline = Pipeline(code)
    for placed in program.examples:
        try:
            graph = pipeline.convert(read_example(placed.example, pipeline.input_scheme))
            yield shown(graph), [one.origin and one.origin[:3] for one in graph.relations]
        except convert.ConvertError as error:
            yield error.cause


@pytest.mark.parametrize("name", ["ptb2gr", "ptb2sd", "sd2ud", "tueba2dep"])
def test_shortcuts_change_no_result(name):
    program = load_program(name)
    quick = build(program)
    plain = build_without_shortcuts(program)
    assert program.examples
    assert list(results(program, quick)) == list(results(program, plain))


@pytest.mark.parametrize("observed", [False, True])
def test_an_earlier_pattern_wins_wherever_it_matches(rule_file, observed):
    rules = """
        scheme small tree
        rule r { match NP < N=word $ V=verb  or match S < NP=word < X=verb  emit dep(verb, word) }
    """
    pipeline = Pipeline(build(load_program(rule_file(rules)), observed))
    assert shown(pipeline.convert(read_text("(S (NP (N a)) (V v) (X x))")[0])) == ["dep(v, a)"]


def test_a_second_pattern_goes_from_left_to_right_across_crossing_branches():
    rows = ["a N -- -- 500", "b V -- -- 0", "c V -- -- 500", "#500 NP -- -- 0"]
    tree = "\n".join(["#FORMAT 3", "#BOS 1", *rows, "#EOS 1\n"])
    for verb in ("V", "/^V$/"):
        assert [match[1].start for match in search(f"N : {verb}=v", tree, named=True)] == [1, 2]
