import pytest
from easy_samples import EASY, PASSAGE

from convert.formats import read_text
from convert.formats.trees.chunk_relations import chunks_of, relations_of
from convert.model.errors import DataError


def text(node):
    return " ".join(word.form for word in node.words())


def relations(tree):
    return [(node.label, {role: text(to) for role, to in node.links}) for node in relations_of(tree)]


def test_chunks_roles_and_constants():
    _, tree = read_text(EASY)
    assert (tree.id, text(tree.root)) == ("E2", "Mais est -elle fraîche ?")
    assert [(chunk.cat, text(chunk)) for chunk in chunks_of(tree)] == [("NV", "est -elle"), ("GA", "fraîche")]
    assert relations(tree) == [
        ("COORD", {"coordonnant": "Mais", "coord-d": "est -elle"}),
        ("SUJ-V", {"sujet": "-elle", "verbe": "est"}),
        ("ATB-SO=sujet", {"attribut": "fraîche", "verbe": "est -elle"}),
    ]


def test_a_constant_that_is_true_is_a_function():
    assert relations_of(read_text(EASY)[0])[0].funcs == ()
    assert relations_of(read_text(EASY.replace("faux", "vrai"))[0])[0].funcs == ("a-propager",)


@pytest.mark.parametrize(
    "changes",
    [
        {"\n": ""},
        {"R2": "R1"},
        {'href="': 'href="#'},
        {"<DOCUMENT": '<!DOCTYPE DOCUMENT SYSTEM "easy.dtd">\n<DOCUMENT'},
        {
            '"E1">': '"E1"><constituants>',
            '"E2">': '"E2"><constituants>',
            "<relations>": "</constituants><relations>",
        },
        {">farine<": ">\n  farine <"},
    ],
)
def test_other_ways_to_write_the_same(changes):
    changed = EASY
    for old, new in changes.items():
        changed = changed.replace(old, new)
    assert list(map(relations, read_text(changed))) == list(map(relations, read_text(EASY)))


def test_an_empty_sentence_is_a_failed_parse():
    trees = read_text(EASY.replace("</DOCUMENT>", '<E id="E3"><relations/></E></DOCUMENT>'))
    assert [len(tree.words) for tree in trees] == [12, 5, 0]


def test_passage_has_words_over_tokens():
    (tree,) = read_text(PASSAGE)
    assert [word.form for word in tree.words] == ["Rêve", "à", "les", "arcs en ciel"]
    assert (tree.words[0].tag, tree.words[0].lemma, tree.words[3].morph) == ("verb", "rêver", "nP")
    assert relations(tree) == [("CPL-V", {"complement": "à les arcs en ciel", "verbe": "Rêve"})]


@pytest.mark.parametrize(
    ("sample", "old", "new", "message"),
    [
        (
            EASY,
            'href="E1G5"',
            'href="E2G1"',
            "the <complement> of this CPL-V names node E2G1, which does not",
        ),
        (EASY, '<complement xlink:href="E1G5"/>', "", "sentence E1: this CPL-V lacks a role"),
        (EASY, ' xlink:href="E1G5"', "", "<complement> points at nothing"),
        (EASY, "<complement ", "<verbe ", "has <verbe> twice"),
        (EASY, 'id="E1F2"', 'id="E1F1"', "E1F1 is defined twice"),
        (EASY, ">farine<", "><", "<F> is empty"),
        (EASY, '<F id="E1F4">vend</F>', "", "E1G2 has no children"),
        (EASY, '<F id="E1F4">vend</F>', "vend", "<Groupe> holds text that is in no word"),
        (EASY, '<F id="E1F4">vend</F>', "<mot/>", "<mot> cannot stand in <Groupe>"),
        (EASY, 'type="NV" ', "", "<Groupe> has no 'type'"),
        (EASY, "faux", "non", "is 'non', and not 'vrai' or 'faux'"),
        (EASY, "</DOCUMENT>", "<F>seul</F></DOCUMENT>", "<F> stands outside any sentence"),
        (PASSAGE, "t2 t3 t4", "t2 t3", "the token t4 is in no <W>"),
        (PASSAGE, "t2 t3 t4", "t2 t3 t9", "names the token t9"),
        (PASSAGE, 'id="t4"', 'id="t3"', "the token t3 is defined twice"),
    ],
    ids=lambda value: value[:20],
)
def test_faults_are_named(sample, old, new, message):
    with pytest.raises(DataError, match=message):
        read_text(sample.replace(old, new))
