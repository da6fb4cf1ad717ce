"""SimpleMRS, and the profiles that hold it."""

import gzip
import sys
from importlib.util import find_spec

import pytest
from support import shown

import convert
from convert.formats import read, read_text
from convert.model.errors import DataError, UsageError

needs_pydelphin = pytest.mark.skipif(not find_spec("delphin"), reason="needs the erg extra")

PARTS = (
    "TOP: h0 INDEX: e2 [ e TENSE: pres ] RELS: < [ udef_q<0:4> LBL: h4 ARG0: x3 RSTR: h5 BODY: h6 ] "
    "[ _owl_n_1<0:4> LBL: h7 ARG0: x3 ] [ _hoot_v_1<5:10> LBL: h1 ARG0: e2 ARG1: x3 ] > "
    "HCONS: < h0 qeq h1 h5 qeq h7 >"
)
BARE = f"[ {PARTS} ]"
OWLS = f'[ "Owls hoot." {PARTS} ]'
OTHER_READING = BARE.replace("_hoot_v_1", "_hoot_v_at")


def predicates(graph):
    return [word.notes["predicate"] for word in graph.words if word.tag]


def test_predications_stand_on_their_tokens():
    (graph,) = read_text(OWLS)
    assert [(word.form, word.position, word.copy) for word in graph.words] == [
        ("Owls", 1, 0),
        ("Owls", 1, 1),
        ("hoot", 2, 0),
        (".", 3, 0),
    ]
    assert predicates(graph) == ["_owl_n_1", "udef_q", "_hoot_v_1"]
    assert shown(graph) == ["ARG1(hoot, Owls)", "BV(Owls, Owls)", "top(ROOT, hoot)"]
    assert {"stem": "hoot", "pos": "v", "tense": "pres", "span": "5:10"}.items() <= graph.words[
        2
    ].notes.items()


@pytest.mark.parametrize(
    "text",
    [
        OWLS.replace(" [ _", "\n    [ _").replace(" RELS", "\n  RELS"),
        OWLS.replace("TOP", "LTOP").replace("_hoot_v_1", '"_hoot_v_1_rel"'),
        f"SENT: Owls hoot.\n{BARE} ;  (1 rule 0.5 0 2)\nNOTE: 1 readings\n",
    ],
)
def test_other_layouts_give_the_same_graph(text):
    (graph,), (plain,) = read_text(text), read_text(OWLS)
    assert (predicates(graph), shown(graph)) == (predicates(plain), shown(plain))


@pytest.mark.parametrize("between", [" ", "\n", "\n\n\n"])
def test_an_empty_structure_is_a_failed_parse(between):
    sentences = read_text(between.join([OWLS, OWLS]) + '\n[ "Hoot owls the." ]\n[ ]\n')
    assert [len(sentence.relations) for sentence in sentences] == [3, 3, 0, 0]


def test_a_parser_lists_readings_and_failures():
    text = f"SENT: Owls hoot.\n{BARE}\n{OTHER_READING}\n\n\nSKIP: Hoot the.\n\nSENT: The the.\n\n"
    parsed, skipped, failed = read_text(text)
    assert [predicates(graph)[-1] for graph in (parsed, *parsed.alternatives)] == ["_hoot_v_1", "_hoot_v_at"]
    assert skipped.words == failed.words == []


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (OWLS[:-1], "the MRS ends where .* should follow"),
        (OWLS + " ]", "unexpected text after the MRS"),
        (OWLS.replace("LBL: h7 ", ""), "expected LBL"),
        (OWLS.replace("ARG1: x3", "ARG1: x3 ARG1: x3"), "a second ARG1"),
        (OWLS.replace("ARG1: x3", "ARG1:"), "expected a variable"),
        (OWLS.replace("HCONS", "RELS"), "stands twice"),
        (OWLS.replace("Owls hoot.", "Owls"), "past the sentence's end"),
    ],
)
def test_damage_is_named(text, message):
    with pytest.raises(DataError, match=f"<text>:2.*{message}"):
        read_text(f"{OWLS}\n{text}\n")


@needs_pydelphin
def test_dependencies_are_those_of_pydelphin(data):
    from delphin import eds
    from delphin.codecs import simplemrs

    path = data / "erg" / "depbank.mrs"
    for structure, graph in zip(simplemrs.load(path), convert.read(path), strict=True):
        reduced = eds.from_mrs(structure, predicate_modifiers=False)
        names = {node.id: node.predicate for node in reduced.nodes}
        theirs = [(role, names[head], names[other]) for head, role, other in reduced.edges]
        top, *relations = graph.relations
        ours = [(each.label, *(word.notes["predicate"] for word in each.args)) for each in relations]
        assert sorted(ours) == sorted(theirs)
        assert top.args[1].notes["predicate"] == names[reduced.top]


COLUMNS = {
    "item": ["i-id :integer :key", "i-input :string"],
    "parse": ["parse-id :integer :key", "i-id :integer :key"],
    "result": ["parse-id :integer :key", "result-id :integer", "derivation :string", "mrs :string"],
    "tree": ["parse-id :integer :key", "t-version :integer"],
    "preference": ["parse-id :integer :key", "t-version :integer", "result-id :integer"],
}
DERIVATION = '(top (3 clause 0 0 2 (1 owl_n1 0 0 1 ("owls")) (2 hoot_v1 0 1 2 ("hoot."))))'
TABLES = {
    "item": "10@Hoot the.\n20@Owls hoot.\n30@The the.\n",
    "parse": "1@10\n2@20\n",
    "result": f"2@0@{DERIVATION}@{BARE}\n2@1@{DERIVATION}@{OTHER_READING}\n",
}


@pytest.fixture
def profile(tmp_path):
    def write(**changed):
        tables = (f"{table}:\n  " + "\n  ".join(columns) for table, columns in COLUMNS.items())
        (tmp_path / "relations").write_text("\n\n".join(tables) + "\n")
        for table, rows in (TABLES | changed).items():
            (tmp_path / f"{table}.gz").write_bytes(gzip.compress(rows.encode()))
        return [str(tmp_path)]

    return write


@needs_pydelphin
def test_each_item_of_a_profile_is_a_sentence(profile):
    sentences = list(read(profile()))
    assert [(sentence.id, len(sentence.relations)) for sentence in sentences] == [
        ("10", 0),
        ("20", 3),
        ("30", 0),
    ]
    assert [predicates(graph)[-1] for graph in sentences[1].alternatives] == ["_hoot_v_at"]


@needs_pydelphin
@pytest.mark.parametrize(
    ("versions", "preferred", "expected"),
    [("2@1\n2@2\n", "2@1@0\n2@2@1\n", ["_hoot_v_at"]), ("2@1\n2@2\n", "2@1@0\n", [])],
)
def test_the_last_judgement_chooses_the_analysis(profile, versions, preferred, expected):
    _, graph, _ = read(profile(tree=versions, preference=preferred))
    assert predicates(graph)[-1:] == expected


@needs_pydelphin
def test_rules_for_trees_get_the_derivations(profile):
    failed, tree, _ = read(profile(), layer="trees")
    (clause,) = tree.root.kids[0].kids
    assert (clause.cat, [child.cat for child in clause.kids]) == ("clause", ["owl_n1", "hoot_v1"])
    assert [word.form for word in tree.words] == ["owls", "hoot."]
    assert failed.words == []


@needs_pydelphin
@pytest.mark.parametrize(
    ("changed", "format", "message"),
    [
        ({"parse": "1@10\n2\n"}, None, "parse.gz:2: the row has 1 fields"),
        ({"result": f"2@0@@{BARE}\n1@0@@{BARE}\n"}, None, "result.gz:2: the results are not in the order"),
        ({"result": f"2@0@{DERIVATION}@\n"}, None, "result.gz:1: the result has no mrs"),
        (
            {"result": f"2@0@{DERIVATION[:40]}@\n"},
            "tsdb-derivations",
            "result.gz:1: the derivation is damaged",
        ),
        ({"tree": "2@new\n"}, None, "tree.gz:1: the version 'new' is not a number"),
    ],
)
def test_damage_to_a_profile_is_named(profile, changed, format, message):
    with pytest.raises(DataError, match=message):
        list(read(profile(**changed), format))


def test_only_a_profile_needs_the_extra(profile, monkeypatch):
    monkeypatch.setitem(sys.modules, "delphin", None)
    assert read_text(OWLS)[0].relations
    with pytest.raises(UsageError, match=r"(?s)needs PyDelphin.*pip install '.\[erg\]'"):
        list(read(profile()))
