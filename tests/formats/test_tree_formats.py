"""Export, the XML formats and SUSANNE, and what holds for every tree reader."""

from xml.sax.saxutils import quoteattr

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tree_samples import EXPORT, EXPORTXML, SAMPLES, SUSANNE, TIGERXML, cut, forms, shape, written

from convert.formats import read, read_text
from convert.model.errors import DataError
from convert.model.limits import MAX_DEPTH
from convert.model.nodes import Node, Word
from convert.model.tree import Tree

WORDS = "Bücher las Jörg viele ."


def test_export_keeps_everything():
    (tree,) = read_text(EXPORT)
    clause, stop = tree.root.kids
    things, verb, name = clause.kids
    assert (tree.id, tree.line, forms(tree), stop.cat) == ("7", 2, WORDS, "$.")
    assert (clause.cat, things.edge, verb.edge, name.cat, name.funcs) == (
        "R-SIMPX",
        "OA",
        "HD",
        "NX",
        ("PER",),
    )
    assert [(word.lemma, word.morph) for word in things.words()] == [("Buch", "apn"), ("viel", None)]
    assert things.kids[1].links == [("refint", name)]


@pytest.mark.parametrize("text", [TIGERXML, EXPORTXML, TIGERXML.replace("\n", " ")])
def test_xml_gives_the_same_tree_as_export(text):
    (tree,) = read_text(text)
    assert tree.id == "7"
    assert shape(tree) == shape(read_text(EXPORT)[0])
    assert not any(node.notes for node in tree.root.descendants())


def test_exportxml_dependencies():
    (graph,) = read_text(EXPORTXML, "exportxml-deps")
    arcs = [(arc.label, arc.head.position, arc.dependent.position) for arc in graph.relations]
    assert arcs == [("O", 2, 1), ("ROOT", 0, 2), ("S", 2, 3), ("DET", 1, 4), ("ROOT", 0, 5)]
    assert graph.relations[1].head is graph.root


def test_export_3_without_a_version_after_an_open_table():
    text = "#BOT ORIGIN\n1 x\n"
    text += "#BOS a/1\n#  A -- HD 500 %% one\n%% a note\nb|%  B -- - 500\n#500 X -- -- 0\n#EOS a/1"
    (tree,) = read_text(text)
    assert (tree.id, forms(tree), tree.words[0].lemma) == ("a/1", "# b|%", None)


@pytest.mark.parametrize(
    ("format", "old", "new", "expected"),
    [
        (
            "export",
            "refint\t501",
            "refint\t509",
            "6:32 sentence 7: the secondary edge 'refint' names node 509",
        ),
        ("export", "R-SIMPX\t--\t--\t0", "S\t--\t--\t500", "8:2 sentence 7: node 500 is its own ancestor"),
        ("export", "ON\t502", "ON\t777", "9:22 sentence 7: the parent column names node 777"),
        ("export", "las\tlesen", "las", "4:1 sentence 7: the 5 columns"),
        ("export", "las\tlesen", "la s\tles en", "4:1 sentence 7: the 8 columns"),
        ("export", "#EOS 7\n", "", "2:1 sentence 7 has no #EOS"),
        ("export", "#BOS 7 0 0 0", "", "3:1 sentence 7 has no #BOS"),
        ("export", "#EOS", "#503\t--\tX\t--\t--\t0\n#EOS", "11:2 sentence 7: node 503 has no children"),
        ("tigerxml", 'idref="c"', 'idref="q"', "11:25 sentence 7: the edge 'HD' names node q"),
        ("tigerxml", 'idref="c"', 'idref="a"', "11:25 sentence 7: node a has two parents"),
        ("tigerxml", 'word="las"', "", "5:1 sentence 7: <t> has no 'word'"),
        ("tigerxml", "</terminals>", "", "15:18 bad XML: mismatched tag"),
        ("tigerxml", "</s>", "", "3:1 this <s> is never closed"),
        ("exportxml", '"refint" parent="y"', '"refint" parent="q"', "11:1 sentence 7: the secondary edge"),
        ("susanne", "Vd.Vd]", "Vd.", "3:0 '[Vd' is never closed"),
        ("susanne", "\ttry\t", "\t", "3:1 the columns of this row do not fit"),
    ],
)
def test_a_fault_is_located_and_the_next_sentence_is_read(format, old, new, expected):
    sample = SAMPLES[format]
    text = sample.replace(old, new)
    if format.endswith("xml"):
        text = text[: text.index("</body>")] + sample.partition("<body>")[2]
    else:
        text += sample
    found, clean = cut(text, format), cut(sample, format)
    assert found[0].startswith(f"error {expected}")
    assert found[1:] == clean[1:] + clean


def test_damage_between_sentences():
    assert cut(EXPORT + "junk\n" + EXPORT, "export") == [
        WORDS,
        "stray 12:1 stray text between sentences",
        WORDS,
    ]
    for old, new, stray in [
        ("</body></corpus>", "", "bad XML: no element found"),
        ("</body>", "junk</body>", "stray text between sentences"),
        ("</body>", '<t word="x"/></body>', "<t> stands outside any sentence"),
    ]:
        words, fault = cut(TIGERXML.replace(old, new), "tigerxml")
        assert words == WORDS and fault.startswith("stray 1") and fault.endswith(stray)


def test_xml_entities_are_not_expanded(tmp_path):
    (tmp_path / "other").write_text("elsewhere")
    doctype = f'<!DOCTYPE corpus [<!ENTITY e SYSTEM "{tmp_path}/other">]><corpus>'
    found = cut(TIGERXML.replace("<corpus>", doctype).replace('"las"', '"&e;"'), "tigerxml")
    assert found == ["stray 2:0 the file declares the entity 'e'", "error 5:1 bad XML: undefined entity"]


@pytest.mark.parametrize("size", [1, 61, 5000])
def test_xml_is_cut_the_same_in_any_blocks(size):
    sentence = TIGERXML[TIGERXML.index("<s ") : TIGERXML.index("</body>")]
    text = f"<corpus>{(sentence + '<!-- <s>old</s> --><s/>') * 12}</corpus>"
    assert cut(text, "tigerxml", size) == [WORDS, ""] * 12


def test_deep_xml():
    def deep(levels):
        nodes = '<node cat="X">' * levels + '<word form="a" pos="A"/>' + "</node>" * levels
        return f"<sentence>{nodes}</sentence>"

    (tree,) = read_text(deep(1000))
    assert len(read_text(written(tree, "export"))[0].nodes()) == 1002
    assert "depth limit" in cut(deep(MAX_DEPTH), "exportxml")[0]


def test_susanne_sentences_take_their_punctuation():
    trees = read_text(SUSANNE)
    assert [forms(tree) for tree in trees] == ["Ada tried to co-opt .", "“ Wait , Bo .", "Slow and sure ” ."]
    assert [tree.id for tree in trees] == ["Z01:0010.02", "Z01:0010.08", "Z01:0010.14"]
    assert [node.cat for node in trees[1].root.kids] == ["YIL", "S", "YC", "N", "YF"]
    coordination = trees[2].nodes()[2]
    assert (coordination.cat, coordination.funcs, coordination.label) == ("JJ", ("&",), "JJ&")


def test_susanne_labels_and_ghosts():
    tree = read_text(SUSANNE)[0]
    subject, _, clause = tree.root.kids[0].kids
    assert (subject.cat, subject.funcs, subject.label, subject.edge) == ("N", ("n", "s"), "Nns", "s")
    ghost = clause.kids[0]
    assert (clause.cat, ghost.edge, ghost.empty, ghost.links) == ("Ti", "s", True, [("YG", subject)])
    assert (tree.terminals[2].trace, tree.words[1].lemma) == ("YG", "try")


@st.composite
def crossing_trees(draw):
    odd = st.sampled_from(["#", "#500", "#501", "%%", "--", "a|b", "<b>", '"&', "(", "0", "ä\u00a0b"])
    words = [Word(form, "T") for form in draw(st.lists(odd, min_size=1, max_size=7))]
    tops = [Node("T", [word]) for word in words]
    for word in words:
        word.lemma = word.form
    nodes, phrases = list(tops), []
    for _ in range(draw(st.integers(0, 5))):
        kids = draw(st.lists(st.sampled_from(tops), min_size=1, max_size=3, unique=True))
        phrases.append(Node("EN-ADD", kids))
        tops = [node for node in tops if node not in kids] + phrases[-1:]
    for node in nodes + phrases:
        node.edge = "--" if node in tops else draw(st.sampled_from(["HD", "-", "OA-MOD"]))
        if phrases and draw(st.booleans()):
            node.links = [("ref", draw(st.sampled_from(phrases)))]
    return Tree.build(Node("ROOT", tops), words)


def as_xml(tree, tiger):
    ids = {node: f"n{number}" for number, node in enumerate(tree.nodes())}
    parts = []
    for node in [word.parent for word in tree.words] + [n for n in tree.nodes()[1:] if not n.is_tag]:
        form = quoteattr(node.lex.form) if node.is_tag else ""
        own = f"{'word' if tiger else 'form'}={form} lemma={form} pos='T'" if form else f"cat='{node.cat}'"
        if tiger:
            name = "t" if form else "nt"
            inner = [f"<edge label='{kid.edge}' idref='{ids[kid]}'/>" for kid in node.kids if kid.kids]
            inner += [f"<secedge label='{label}' idref='{ids[to]}'/>" for label, to in node.links]
        else:
            name = "word" if form else "node"
            own += f" func='{node.edge}'" + (f" parent='{ids[node.parent]}'" if node.parent.parent else "")
            inner = [f"<secEdge cat='{label}' parent='{ids[to]}'/>" for label, to in node.links]
        parts.append(f"<{name} id='{ids[node]}' {own}>{''.join(inner)}</{name}>")
    return ("<corpus><s>{}</s></corpus>" if tiger else "<sentence>{}</sentence>").format("\n".join(parts))


@given(crossing_trees())
def test_what_is_written_reads_back(tree):
    for text in (written(tree, "export"), as_xml(tree, tiger=True), as_xml(tree, tiger=False)):
        assert shape(read_text(text)[0]) == shape(tree)


@pytest.mark.parametrize("format", SAMPLES)
@settings(max_examples=300)
@given(data=st.data())
def test_damage_gives_a_located_error_or_a_sound_sentence(format, data):
    text = SAMPLES[format]
    junk = st.sampled_from(["", *'()[]<>"&#.:-=0\n\t é', "%%", "#500", "#EOS", "<!--", "[O", "O]"])
    for _ in range(data.draw(st.integers(1, 4))):
        at = data.draw(st.integers(0, len(text)))
        text = text[:at] + data.draw(junk) + text[at + data.draw(st.sampled_from([0, 1, 3, 40])) :]
    try:
        sentences = read_text(text, format)
    except DataError as error:
        assert 1 <= error.place.line <= text.count("\n") + 2
        assert str(error).startswith("<text>:")
    else:
        for sentence in sentences:
            assert [word.position for word in sentence.words] == list(range(1, len(sentence.words) + 1))
            assert not isinstance(sentence, Tree) or sentence.root.words() == sentence.words


@pytest.mark.parametrize(
    ("path", "sentences", "words"),
    [
        ("german/alpino.export", 3, 76),
        ("german/negra.export", 10, 201),
        ("german/tiger-latin1.export", 20, 392),
        ("german/tueba-release5.export", 4, 29),
        ("german/tueba10-open-table.export", 10, 210),
        ("german/tueba116.exml.xml", 116, 1377),
        ("german/tueba70-with-deps.exml.xml", 70, 1227),
        ("german/tueba500.export", 500, 8817),
        ("german/tueba500.brackets", 500, 8817),
        ("german/pcc/maz-00001.xml", 15, 196),
        ("susanne", 405, 9401),
    ],
)
def test_no_word_of_a_treebank_is_lost(data, path, sentences, words):
    trees = list(read([str(data / path)]))
    assert (len(trees), sum(len(tree.root.words()) for tree in trees)) == (sentences, words)
