"""What holds for every dependency format."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from convert.formats import READERS, read, read_text, reader, writer
from convert.formats.base import Stray, WriteOptions
from convert.formats.comments import read_header
from convert.formats.dependencies.nltk_graph import to_dependency_graph
from convert.model.errors import DataError
from convert.model.graph import Graph
from convert.model.nodes import Origin, Relation, Word

WRITTEN = ["gr", "sd", "conllu", "conllx", "jsonl", "lin"]
HEADER = {"tool": "treeconvert 1.0", "rules": "mine", "hash": "0a1b", "variants": ""}
AWKWARD = ["_", "(", ")", "#", ",", ";", "|", "\\", "{", "*", "?", "<", "'", "ROOT", "New York", "10\xa0000"]
AWKWARD += ["3:30", "10_000", "a_1", "a:1_X", "5-year", "go-2'", "1\\/2", "12", "x\u2028y", "%", "a\\:1"]
PARC = """sentence(
  id(news_1.1, parc_1.1)
sentence_form(Owls hoot\\, often.)
structure(  subj(hoot~0, owl~1)
  num(owl~1, pl)))
"""


def sentence(forms, heads, id="1"):
    words = [Word(form, "T", position) for position, form in enumerate(forms, 1)]
    graph = Graph(words, [])
    nodes = [graph.root, *words]
    graph.relations = [
        Relation("dep", nodes[head], word)
        for word, head in zip(words, heads, strict=True)
        if head is not None
    ]
    graph.id = id
    return graph


def write(name, graphs, header=HEADER):
    return writer(name).header(header) + "".join(writer(name).write(g, WriteOptions(True)) for g in graphs)


def arcs(graph):
    return sorted((r.label, *((w.form, w.position, w.copy) for w in r.args)) for r in graph.relations)


@st.composite
def trees(draw, alphabet="ab1:_-'(),\\|;#"):
    forms = draw(st.lists(st.sampled_from(AWKWARD) | st.text(alphabet, min_size=1, max_size=5), max_size=6))
    order = draw(st.permutations(range(1, len(forms) + 1)))
    heads = {at: draw(st.sampled_from([0, *order[:rank], None])) for rank, at in enumerate(order)}
    return sentence(forms, [heads[at] for at in sorted(heads)])


@pytest.mark.parametrize("name", WRITTEN)
@given(graphs=st.lists(trees(), min_size=1, max_size=3))
def test_what_is_written_reads_back(name, graphs):
    back = read_text(write(name, graphs), name)
    assert list(map(arcs, back)) == list(map(arcs, graphs))
    for before, after in zip(graphs, back, strict=True):
        assert after.partial or [w.form for w in after.words] == [w.form for w in before.words]


def damage(text, edits):
    for at, length, inserted in edits:
        at %= len(text) + 1
        text = text[:at] + inserted + text[at + length :]
    return text + "\n"


@pytest.mark.parametrize("name", [*WRITTEN, "parc", "numbered gr"])
@given(
    edits=st.lists(
        st.tuples(
            st.integers(0, 2000), st.integers(0, 6), st.text('()\t\n 019.-_:|\\{}[]"#;,~<*a²', max_size=3)
        ),
        min_size=1,
        max_size=4,
    )
)
def test_damage_gives_a_located_error_or_a_graph(name, edits):
    samples = {"parc": PARC * 2, "numbered gr": "1\n{\n0.5 (a b c)\n}\n\n2\n(a |b:1_X| \\; _)\n"}
    text = samples.get(name) or write(name, [sentence(["Owls", "hoot", "."], [2, 0, 2])] * 2, {})
    text, module = damage(text, edits), reader(name.split()[-1])
    module.detect(text)
    for item in module.split([text], "in", lambda message: None):
        try:
            if isinstance(item, Stray):
                raise item.error
            assert isinstance(module.parse(item, None), Graph)
        except DataError as error:
            assert error.place.file == "in" and 1 <= error.place.line <= text.count("\n")


@pytest.mark.parametrize("name", WRITTEN)
@pytest.mark.parametrize("header", [HEADER, {}])
def test_only_its_own_reader_claims_a_file_that_starts_with_failed_parses(name, header):
    text = write(name, [sentence([], []), sentence(["Owls", "hoot"], [2, 0]), sentence([], [])], header)
    assert [other for other in READERS if reader(other).detect(text)] == [name]
    assert [len(graph.words) for graph in read_text(text)] == [0, 2, 0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(passive seen)\n", ["gr"]),
        ("(NN dog)\n", []),
        ("(S (NP (NN dog)))\n", []),
        ("(s (np (nn dog)))\n", []),
        ("1\n(S (NN dog))\n", []),
        ("# sent_id = 1\n(S\n (NN dog))\n", []),
        ("#BOS 1\n1\t\t\tCARD\t--\t--\t0\n#EOS 1\n", []),
        ("(a Det < man spec)\n(man N *)\n", ["lin"]),
        ("Gold, second release\n1\n(det owl the)\n", ["gr"]),
        (PARC, ["parc"]),
    ],
)
def test_detection(text, expected):
    assert [name for name in [*WRITTEN, "parc"] if reader(name).detect(text)] == expected


@pytest.mark.parametrize("name", WRITTEN)
def test_blocks_may_end_at_any_line(name):
    text = "\n" + write(name, [sentence(["a", "b"], [2, 0]), sentence([], [])] * 2).replace("\n\n", "\n\n \n")
    whole = list(reader(name).split([text], "in", lambda message: None))
    assert len(whole) == 4
    assert list(reader(name).split(text.splitlines(keepends=True), "in", lambda message: None)) == whole
    assert all(text.split("\n")[r.line - 1] == r.text.split("\n")[0] for r in whole)


@pytest.mark.parametrize("name", ["gr", "sd", "conllu", "lin"])
def test_the_header_can_be_read_and_is_not_repeated(name):
    graphs = read_text(write(name, [sentence(["Go"], [0], "s7")]))
    assert (graphs[0].id, read_header(graphs[0].comments)["rules"]) == ("s7", "mine")
    again = write(name, graphs, {"rules": "yours"})
    assert again.startswith("# convert.rules = yours\n# sent_id = s7\n") and "mine" not in again


@pytest.mark.parametrize("name", ["sd", "conllu", "conllx", "lin"])
@pytest.mark.parametrize("shape", ["constant", "unary", "third slot", "weight"])
def test_what_only_gr_can_hold_is_refused(name, shape):
    graph = sentence(["a", "b"], [2, 0])
    a, b = graph.words
    graph.relations[0] = {
        "constant": Relation("dep", "gap", a),
        "unary": Relation.of("dep", ("head",), [a]),
        "third slot": Relation.of("dep", ("head", "dependent", "initial"), [b, a, "obj"]),
        "weight": graph.relations[0],
    }[shape]
    graph.relations[0].weight = 0.5 if shape == "weight" else 1.0
    with pytest.raises(DataError, match="write gr or jsonl"):
        write(name, [graph])


@pytest.mark.parametrize("name", ["conllx", "lin"])
def test_tree_formats_refuse_a_second_head(name):
    graph = sentence(["a", "b", "c"], [2, 0, None])
    graph.relations.append(Relation("dep", graph.words[2], graph.words[0]))
    with pytest.raises(DataError, match="several heads.*conllu"):
        write(name, [graph])


@pytest.mark.parametrize("name", WRITTEN)
@pytest.mark.parametrize("form", ["a\tb", "a\nb", "", "a-1, b"])
def test_an_odd_word_reads_back_or_is_refused(name, form):
    graph = sentence(["x", form], [2, 0])
    try:
        text = write(name, [graph])
    except DataError as error:
        assert name != "jsonl" and "jsonl" in error.hint
    else:
        assert arcs(read_text(text, name)[0]) == arcs(graph)


def test_sd_is_ordered_by_dependent_and_reads_awkward_words():
    lines = ["conj_and(go-2, go-2'')", "punct(go-2, ,-3)", "num(men-5, 1,000-4)", "amod(plan-7, 5-year-6)"]
    (graph,) = read_text("\n".join(reversed(lines)))
    assert [(w.form, w.copy) for w in graph.words[:4]] == [("go", 0), ("go", 2), (",", 0), ("1,000", 0)]
    assert write("sd", [graph], {}).splitlines()[1:-1] == lines


def test_sd_notices_a_missing_blank_line():
    with pytest.raises(DataError, match="<text>:2:1: position 1 is both"):
        read_text("root(ROOT-0, Go-1)\nroot(ROOT-0, Stop-1)\n")


def test_lin_counts_occurrences_and_keeps_unknown_heads():
    text = "(big A << fish adjn)\n(fish N < eat subj)\n(eat V *)\n(fish N > eat)\n(daily Adv ?)\n"
    (graph,) = read_text(text)
    assert [(r.dependent.position, r.head.position) for r in graph.relations] == [
        (1, 4),
        (2, 3),
        (3, 0),
        (4, 3),
    ]
    assert write("lin", [graph], {}).split("\n", 1)[1] == text + "\n"
    assert arcs(read_text(text.replace("(", "").replace(")", "").replace(" ", "\t"))[0]) == arcs(graph)
    with pytest.raises(DataError, match="<text>:2:1: there is no occurrence 1 of 'eat' to the left"):
        read_text(text.replace("< eat", "> eat"))


def test_jsonl_names_the_rule_and_its_nodes():
    (tree,) = read_text("(S (NP (-NONE- *)) (NP (DT The) (NN owl)) (VP (VBZ hoots)))")
    origin = Origin("subject", "clauses.rules", 12, ("subject", "absent"))
    phrase = tree.root.kids[0].kids[1]
    text = write("jsonl", [Graph(tree.words, [Relation("subj", *tree.words[:0:-1], origin, (phrase, None))])])
    assert json.loads(text)["relations"] == [
        {
            "label": "subj",
            "slots": ["head", "dependent"],
            "args": [{"token": 3, "form": "hoots"}, {"token": 2, "form": "owl"}],
            "rule": "subject",
            "file": "clauses.rules",
            "line": 12,
            "nodes": {"subject": {"label": "NP", "span": [1, 2]}},
        }
    ]
    assert write("jsonl", read_text(text)) == text


@pytest.mark.parametrize(
    "text", ["[]", '{"tokens": 1}', '{"tokens": [{"form": "\\ud800", "position": 1}]}', "[" * 100_000]
)
def test_jsonl_of_another_shape_is_an_error(text):
    with pytest.raises(DataError, match="<text>:1"):
        read_text(text, "jsonl")


def test_parc_places_predicates_in_the_sentence():
    (graph,) = read_text(
        "sentence(\n  id(news_1.1, parc_1.1)\n"
        "sentence_form(Ada Byron promised $2\\,000 for $5.)\n"
        "structure(  subj(promise~0, Ada Byron~1)\n  tense(promise~0, past)\n  obj(for~6, $~4)\n"
        "  number($~4, 5~5)\n  obj(promise~0, $~2)\n  number($~2, 2000~3)\n  obl(promise~0, pro~7))\n"
        "rasp(\n(ncsubj promised Byron _)\n)\n))\n"
    )
    assert (graph.id, graph.comments) == ("parc_1.1", ["# text = Ada Byron promised $2,000 for $5."])
    assert [w.form for w in graph.words] == [
        "pro",
        "Ada",
        "Ada Byron",
        "promise",
        "$",
        "2000",
        "for",
        "$",
        "5",
        ".",
    ]
    assert [w.position for w in graph.words] == list(range(10))
    assert [w.form for w in graph.words if w.tag is None] == ["Ada", "."]
    assert graph.words[3].notes == {"node": "0", "tense": "past", "token": "promised"}
    assert [r.dependent.position for r in graph.relations] == [2, 7, 8, 4, 5, 0]


def test_nltk_graph():
    graph = to_dependency_graph(sentence(["The", "owl", "hoots", "!"], [2, 3, 0, None]))
    assert str(graph.tree()) == "(hoots (owl The))"
    assert (graph.nodes[4]["word"], graph.nodes[4]["head"]) == ("!", None)


@pytest.mark.parametrize(
    ("path", "count"),
    [
        ("sd/craft.ccprocessed.sd", 2261),
        ("depbank/dev140.gr", 140),
        ("depbank/dev140.parc-and-gr", 140),
        ("scoring/dev140-weighted.gr", 140),
        ("gr-examples", 1638),
    ],
)
def test_released_files(data, path, count):
    assert sum(1 for _ in read([data / path])) == count


@pytest.mark.parametrize("path", ["ud/gum.conllu", "ud/gum.sd.conllx"])
def test_released_files_come_out_as_they_went_in(data, path):
    assert write(path[-6:], read([data / path]), {}).encode() == (data / path).read_bytes()
