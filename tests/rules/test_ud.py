"""What the examples in sd2ud, ptb2ud and spacy2ud cannot say: that any input gives a valid tree."""

import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import cli

import convert

PHRASES = [
    "as/IN well/RB as/IN",
    "because/IN of/IN",
    "[/-LRB- 1/CD ]/-RRB-",
    "and/CC //SYM or/CC",
    "at/IN least/JJS",
    "1/CD -/SYM 2/CD",
    "I/PRP mean/VBP",
    "is/VBZ like/RP",
    "there/EX is/VBZ",
    "what/WP",
    "Ada/NNP Okafor/NNP",
    "May/NNP 5/CD",
    "the/DT the/DT",
    "red/JJ and/CC big/JJ cats/NNS",
    "seems/VBZ",
    "go/VB",
    "um/UH",
    ",/,",
    "“/`` ”/''",
]
LABELS = [
    *("root", "dep", "punct", "erased", "nsubj", "csubj", "dobj", "attr", "ccomp", "xcomp", "cop", "aux"),
    *("prep", "pobj", "pcomp", "mwe", "mark", "cc", "conj", "nn", "num", "amod", "advmod", "parataxis"),
]


@pytest.fixture(scope="module")
def sd2ud():
    return convert.load("sd2ud")


@st.composite
def forests(draw):
    """CoNLL-X with any labels, any number of tops, and crossing relations."""
    phrases = draw(st.lists(st.sampled_from(PHRASES), min_size=1, max_size=5))
    words = [word.rsplit("/", 1) for phrase in phrases for word in phrase.split()]
    order = draw(st.permutations(range(1, len(words) + 1)))
    heads = {word: draw(st.sampled_from([0, *order[:rank]])) for rank, word in enumerate(order)}
    return "".join(
        f"{position}\t{form}\t_\t_\t{tag}\t_\t{heads[position]}\t{draw(st.sampled_from(LABELS))}\t_\t_\n"
        for position, (form, tag) in enumerate(words, 1)
    )


@settings(max_examples=500)
@given(forests())
def test_any_forest_gives_one_universal_tree(sd2ud, text):
    graph = sd2ud.convert(text)
    assert [relation.dependent for relation in graph.relations] == graph.words
    for relation in graph.relations:
        assert relation.label.partition(":")[0] in graph.scheme.relations
        assert (relation.label == "root") == (relation.head is graph.root)
    assert sum(relation.label == "root" for relation in graph.relations) == 1
    assert all(word.upos for word in graph.words)


def test_output_for_the_example_treebank_is_valid(tmp_path):
    output = tmp_path / "english.conllu"
    assert cli("run", "ptb2ud", "examples/english.mrg", "-o", output).returncode == 0
    command = [Path(sys.executable).with_name("udvalidate"), "--lang", "en", "--level", "5", output]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


def test_traces_and_function_tags_leave_no_mark():
    rules = convert.load("ptb2ud")
    bare = "(S (NP (NN Hay)) (VP (VBD was) (VP (VBN cut))))"
    annotated = "(S (NP-SBJ-1 (NN Hay)) (VP (VBD was) (VP (VBN cut) (NP (-NONE- *-1)))))"
    wanted = "[nsubj:pass(cut, Hay), aux:pass(cut, was), root(ROOT, cut)]"
    assert [repr(rules.convert(tree).relations) for tree in (bare, annotated)] == [wanted, wanted]


def test_universal_input_is_refused(sd2ud):
    with pytest.raises(convert.ConvertError, match="has no 'case'"):
        sd2ud.convert("case(bed-2, In-1)\nroot(ROOT-0, bed-2)\n")


def test_spacy2ud_refuses_universal_input():
    with pytest.raises(convert.ConvertError, match="has no 'obj'"):
        convert.load("spacy2ud").convert("root(ROOT-0, Feed-1)\nobj(Feed-1, hens-2)\n")


def test_trees_with_another_tag_set_are_refused():
    result = cli("run", "ptb2ud", "-", input="(S (NP (NOUN Owls)) (VP (VERB hunt) (NP (NOUN mice))))")
    assert result.returncode == 1
    assert "'NOUN', 'VERB'" in result.stderr


def test_escaped_characters_are_written_as_they_were_printed():
    tree = r"(NP (CD 1\/2) (NNS page-LRB-s-RRB-) (-LRB- -LSB-) (`` ``) (FW sic) ('' '') (-RRB- -RSB-))"
    assert '# text = 1/2 page(s) ["sic"]\n' in cli("run", "ptb2ud", "-", input=tree).stdout


def test_ptb2ud_offers_no_collapsed_variant():
    with pytest.raises(convert.ConvertError, match="no variant 'collapsed'"):
        convert.load("ptb2ud", ["collapsed"])


@pytest.mark.parametrize(
    ("rules", "source", "floor"),
    [("ptb2ud", "gum.mrg", 92.9), ("sd2ud", "gum.sd.conllx", 92.3), ("spacy2ud", "gum.spacy.conllu", 87.2)],
)
def test_accuracy_on_gum(data, rules, source, floor):
    ours = map(convert.load(rules).convert, convert.read(data / "ud" / source))
    assert convert.score(data / "ud/gum.conllu", ours, punctuation=False).figures["las"] >= floor
