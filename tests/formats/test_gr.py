import pytest
from hypothesis import given
from hypothesis import strategies as st

from convert.formats import read_text, writer
from convert.formats.base import WriteOptions
from convert.model.errors import DataError
from convert.model.graph import Graph
from convert.model.nodes import Relation, Word
from convert.model.scheme import RelationType, Scheme

TYPES = [
    RelationType("ncsubj", ("head", "dependent", "initial")),
    RelationType("ncmod", ("type", "head", "dependent")),
    RelationType("dobj"),
    RelationType("passive", ("head",)),
    RelationType("conj", ("type", "head"), variadic=True),
]
SCHEME = Scheme("mine", False, {declared.name: declared for declared in TYPES}, {})


def write(graph, positions=False):
    return writer("gr").write(graph, WriteOptions(positions))


def shown(text, scheme=SCHEME):
    return [list(map(repr, graph.relations)) for graph in read_text(text, None, scheme)]


def test_writing():
    prices, fell = Word("Prices", "NNS", 1), Word("fell", "VBD", 2)
    fell.lemma = "fall"
    graph = Graph([prices, fell], [Relation.of("ncsubj", TYPES[0].slots, [fell, prices, None])])
    graph.id = "4"
    assert write(graph) == "# sent_id = 4\n(ncsubj fell Prices _)\n\n"
    assert "(ncsubj fell:2 Prices:1 _)" in write(graph, True)
    graph.scheme = Scheme("lemmas", False, {}, {"words": ("lemma",)})
    assert "(ncsubj fall Prices _)" in write(graph)


@given(st.lists(st.text("a13:_'\\| (;", max_size=5), min_size=3, max_size=3), st.booleans(), st.booleans())
def test_words_and_constants_read_back(forms, positions, unary):
    head, dependent = Word(forms[1], None, 1), Word(forms[2], None, 2)
    relation = Relation.of("ncmod", TYPES[1].slots, [forms[0], head, forms[2] if unary else dependent])
    (graph,) = read_text(write(Graph([head, dependent], [relation]), positions), "gr", SCHEME)
    kind, head, dependent = graph.relations[0].args
    assert [kind, head.form, dependent.form] == forms
    assert (head.position, dependent.position) == (positions, 2 * (positions and not unary))


def test_the_reference_format():
    text = "Header\n\n1\n; note\n(dobj of \\;) ; more\n\n(passive seen)\n3\n{\n0.25 (dobj at 3:30)\n}\n"
    assert shown(text) == [["dobj(of, ;)", "passive(seen)"], [], ["dobj(at, 3:30)"]]
    graphs = read_text(text)
    assert [graph.id for graph in graphs] == ["1", "2", "3"]
    assert write(graphs[2]) == "# sent_id = 3\n{\n0.25 (dobj at 3\\:30)\n}\n\n"


@pytest.mark.parametrize(
    "text",
    [
        "(ncsubj hoot:2 Owls:1 _)\n",
        "(ncsubj hoot:2_VV0 Owls:1_NN2 _)\n",
        "%LB (\n%RB )\n\n(|Owls| |hoot|) 1 ; (-3.5)\n\ngr-list: 1\n(|ncsubj| |hoot:2_VV0| |Owls:1_NN2| _)\n",
        "# made by a parser\n\n(ncsubj hoot_1 Owls_0)\n<c> Owls|owl|NNS hoot|hoot|VBP\n\n",
    ],
)
def test_positions(text):
    (graph,) = read_text(text, None, SCHEME)
    assert [(word.form, word.position) for word in graph.words] == [("Owls", 1), ("hoot", 2)]
    assert graph.relations[0].args == (graph.words[1], graph.words[0], None)


@pytest.mark.parametrize("start", ["", "1\n", "# sent_id = 1\n"])
@pytest.mark.parametrize("word", ["3:30", "10_000", "model_7"])
def test_words_that_look_numbered(start, word):
    assert shown(f"{start}(dobj at {word})\n") == [[f"dobj(at, {word})"]]


def test_slots():
    text = "(ncmod owl old)\n(dobj see owl _)\n(conj and owl lark wren)\n"
    assert shown(text) == [["ncmod(_, owl, old)", "dobj(see, owl)", "conj(and, owl, lark, wren)"]]
    (graph,) = read_text(text, None, SCHEME)
    assert graph.partial and graph.relations[0].head is graph.relations[1].dependent
    assert [type(arg) for arg in graph.relations[2].args] == [str, Word, Word, Word]
    assert read_text(text)[0].relations[1].slots == ("slot1", "slot2", "slot3")


def test_a_parsers_log_keeps_its_failed_sentences():
    text = "Owls_NN2 hoot_VV0\n(ncsubj hoot Owls _)\n\nZzz_UH\n*** no parses\n\nSeen_VVN\n(passive Seen)\n"
    assert list(map(len, shown(text))) == [1, 0, 1]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("(dobk a b)", ":3:2: the scheme 'mine' has no relation 'dobk'"),
        ("(dobj a b c)", ":3:1: wrong number of arguments"),
        ("(dobj a b", ":3:10: missing"),
        ("(dobj file(s) b)", ":3:11: unexpected '\\('"),
        ("junk", ":3:1: unexpected 'junk'"),
        ("{\n0.5 (dobj a b)", ":3:1: this '{' is not closed"),
        ("1", ":3:1: sentence 1 follows sentence 1"),
    ],
)
def test_errors_are_located(line, message):
    with pytest.raises(DataError, match=message):
        shown(f"1\n(dobj a b)\n{line}\n")
