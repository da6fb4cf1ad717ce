import io
import re
import shlex
from pathlib import Path

import pytest
from support import cli, shown

import convert

REPOSITORY = Path(__file__).parents[2]
STANFORD = "examples/mappings/stanford.conllx"
PARC = "examples/mappings/lfg.parc"


def mapped(rules, source):
    return [shown(graph) for graph in map(convert.load(rules).convert, convert.read(source))]


def parc(sentence, triples, rest=""):
    return f"sentence(\n sentence_form({sentence})\n structure({triples})\n{rest})\n"


def commands(page, **variables):
    text = (REPOSITORY / "docs" / page).read_text(encoding="utf-8")
    for line in re.findall(r"^    convert (.*)", text, re.MULTILINE):
        yield [re.sub(r"\$(\w+)", lambda name: str(variables[name[1]]), word) for word in shlex.split(line)]


def test_two_conventions_become_one():
    result = mapped("sd2gr", STANFORD)
    assert result == mapped("parc2gr", PARC)
    assert result[2] == [
        "det(pilot, The)",
        "ncsubj(land, pilot, _)",
        "ncsubj(tried, pilot, _)",
        "xcomp(to, tried, land)",
    ]


def test_triples_without_tags_or_punctuation_give_the_same(tmp_path):
    triples = io.StringIO()
    convert.write(convert.read(STANFORD), triples, format="sd")
    path = tmp_path / "bare.sd"
    path.write_text(re.sub(r"punct.*\n", "", triples.getvalue()))
    assert mapped("sd2gr", path) == mapped("sd2gr", STANFORD)


def test_the_copula_may_be_the_head_already():
    rules = convert.load("sd2gr")
    copula_first = rules.convert("nsubj(is-2, Moss-1)\nroot(ROOT-0, is-2)\nacomp(is-2, soft-3)\n")
    predicate_first = rules.convert("nsubj(soft-3, Moss-1)\ncop(soft-3, is-2)\nroot(ROOT-0, soft-3)\n")
    assert shown(copula_first) == shown(predicate_first) == ["ncsubj(is, Moss, _)", "xcomp(_, is, soft)"]


def test_words_keep_their_tags():
    for graph in convert.read(STANFORD):
        after = convert.load("sd2gr").convert(graph)
        assert [word.tag for word in after.words] == [word.tag for word in graph.words]


@pytest.mark.parametrize("label", ["prep_on", "conj_and", "obl"])
def test_other_schemes_are_refused(label):
    result = cli("run", "sd2gr", "-", input=f"root(ROOT-0, sat-1)\n{label}(sat-1, it-3)\n")
    assert result.returncode == 1
    assert f"'{label}'" in result.stderr


def test_the_grs_in_a_parc_file_are_not_used():
    text = parc("Owls hunt.", "subj(hunt~0, owl~1) tense(hunt~0, pres)", "rasp(\n(dobj hunt Owls)\n)")
    assert shown(convert.load("parc2gr").convert(text)) == ["ncsubj(hunt, Owls, _)"]


@pytest.mark.parametrize(
    ("sentence", "triples", "expected"),
    [
        ("O'Dowd left.", "subj(leave~0, O'Dowd~1) tense(leave~0, past)", ["ncsubj(left, O'Dowd, _)"]),
        ("U.K.-made tea", "adjunct(tea~0, make~1) mod(tea~0, U.K.~2)", ["ncmod(_, tea, U.K.-made)"]),
        (
            "It left pronto.",
            "subj(leave~0, pro~1) pron_form(pro~1, it) tense(leave~0, past)",
            ["ncsubj(left, It, _)"],
        ),
    ],
)
def test_predicates_find_their_tokens(sentence, triples, expected):
    result = shown(convert.load("parc2gr").convert(parc(sentence, triples)))
    assert set(expected) <= set(result)


def test_comparison_by_lemma(tmp_path):
    gold, test = tmp_path / "gold.gr", tmp_path / "test.gr"
    gold.write_text("(ncsubj flew Geese _)\n(ncmod _ flew south)\n")
    test.write_text("(ncsubj fly goose _)\n(ncmod _ fly south)\n")
    assert convert.score(gold, test, map_both="parc2gr/lemmas.rules").figures["f1"] == 100


@pytest.mark.parametrize("page", ["rule-sets/sd2gr.md", "rule-sets/parc2gr.md"])
def test_commands_in_the_docs_run(page, tmp_path):
    (command,) = commands(page)
    assert "(iobj rely on)" in cli(*command, cwd=tmp_path).stdout


def test_walk_through(data, tmp_path):
    results = [cli(*command, cwd=tmp_path) for command in commands("guides/mappings.md", D=data / "depbank")]
    assert [result.returncode for result in results] == [0] * 6
    assert "Paired bootstrap" in results[3].stdout
    for name in ("stanford.gr", "lfg.gr"):
        assert convert.score(data / "depbank" / "dev140.gr", tmp_path / name).figures["f1"] >= 88


def test_accuracy_of_sd2gr(data):
    sides = data / "depbank/dev140.gr", data / "depbank/dev140.mrg"
    assert convert.score(*sides, rules="ptb2sd", map_test="sd2gr").figures["f1"] >= 92.6


def test_accuracy_of_parc2gr(data):
    sides = data / "depbank/dev140.gr", data / "depbank/dev140.parc-and-gr"
    assert convert.score(*sides, test_format="parc", map_test="parc2gr").figures["f1"] >= 92.5


PRICE = """1\tPay\t_\tVB\tVB\t_\t0\troot\t_\t_
2\tUS$\t_\t$\t$\t_\t1\tdobj\t_\t_
3\t1\\/2\t_\tCD\tCD\t_\t2\tnum\t_\t_
4\tto\t_\tTO\tTO\t_\t1\tprep\t_\t_
5\tCorp\t_\tNNP\tNNP\t_\t4\tpobj\t_\t_
6\t.\t_\t.\t.\t_\t1\tpunct\t_\t_
"""


def test_words_keep_their_forms_and_grs_have_the_spelling_of_the_text():
    graph = convert.load("sd2gr").convert(PRICE)
    assert [word.form for word in graph.words] == ["Pay", "US$", "1\\/2", "to", "Corp", "."]
    written = io.StringIO()
    convert.write([graph], written, format="gr")
    assert {"(ncmod num US$ 1/2)", "(dobj to Corp.)"} <= set(written.getvalue().splitlines())


@pytest.mark.parametrize("written_as", [["--to", "jsonl"], ["--positions"]])
def test_the_output_is_aligned_with_the_input(tmp_path, written_as):
    source, result = tmp_path / "price.conllx", tmp_path / "result"
    source.write_text(PRICE)
    result.write_text(cli("run", "sd2gr", str(source), *written_as).stdout)
    (graph,) = convert.read(result)
    (given,) = convert.read(source)
    forms = {word.position: word.form for word in given.words}
    assert graph.words
    assert all(word.form == forms[word.position] for word in graph.words)


def test_the_scorer_compares_the_spelling_of_the_text(tmp_path):
    gold, test = tmp_path / "gold.gr", tmp_path / "test.conllx"
    gold.write_text("(dobj Pay US$)\n(ncmod num US$ 1/2)\n(iobj Pay to)\n(dobj to Corp.)\n")
    test.write_text(PRICE)
    assert convert.score(gold, test, map_test="sd2gr").figures["f1"] == 100
