"""Input that must not be accepted, and damage to the formats of other programs."""

import random
from pathlib import Path

import dialect_samples as samples
import easy_samples
import pytest
from tree_samples import TIGERXML

from convert.formats import parse, read, records
from convert.formats.base import Stray
from convert.model.errors import DataError


@pytest.fixture
def save(tmp_path):
    def write(text):
        (tmp_path / "in").write_text(text, encoding="utf-8")
        return [str(tmp_path / "in")]

    return write


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("1\n2\n3\n", None),
        ("( (S (-NONE- *)))\n", None),
        ("( (CODE <P_1>) (ID A,1))\n", None),
        ("(|Owls|) 1 ; (-3.5)\n(|T/frag| |Owls|)\n", None),
        ("# only a comment\n", "conllu"),
        ("; only a comment\n", "gr"),
        ("<DOC>\n</DOC>\n", "brackets"),
        ("%% only a comment\n", "export"),
        ("plain words\n", "parc"),
    ],
)
def test_text_without_a_word_is_an_error(save, text, format):
    with pytest.raises(DataError, match="in:1: read as .*, the file has text but not one word"):
        list(read(save(text), format))


@pytest.mark.parametrize(
    "text", ["(())\n", "SENTENCE_SKIPPED_OR_UNPARSABLE\n", "# sent_id = 1\n\n", "#BOS 1\n#EOS 1\n"]
)
def test_a_file_of_marked_failures_is_read_with_a_note(save, text):
    notes = []
    assert [sentence.words for sentence in read(save(text), note=notes.append)] == [[]]
    assert notes[-1].endswith("every sentence is a failed parse")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<?xml version="1.0"?>\n<!-- own -->\n<TEI><s>Owls</s></TEI>', "root element <TEI>"),
        ("<treebank><sentence>Owls hunt</sentence></treebank>", "root element <treebank>"),
        ("<corpus><s><w>Owls</w></s></corpus>", "root element <corpus>"),
        ("<root>\n<document><sentence><parse>(S (N a))</parse>", "CoreNLP's XML.*-outputFormat text"),
        ('{\n "docId": "a",\n "sentences": [', "CoreNLP's JSON.*-outputFormat text"),
        ("Sentence #1 (1 tokens):\nEh\n[Text=Eh]\n", "neither trees nor dependencies"),
        ("(STA:fcl (SUBJ:np (H:n Corujas)) (P:v-fin piam))", "Floresta's own brackets.*TIGER-XML"),
        ("A1\nSTA:fcl\n=SUBJ:n('coruja' F P)\tCorujas\n", "Floresta's indented trees"),
    ],
)
def test_other_formats_are_refused_by_name(save, text, message):
    with pytest.raises(DataError, match=message):
        list(read(save(text)))


def test_the_wrong_xml_reader_finds_no_sentences(save):
    for text, format in [(samples.ALPINO, "exportxml"), (samples.ALPINO, "tigerxml"), (TIGERXML, "alpino")]:
        with pytest.raises(DataError):
            list(read(save(text), format))


MAPPINGS = Path(__file__).parents[2] / "examples" / "mappings"
DAMAGED = [
    ("psd", samples.PSD),
    ("discbracket", samples.DISCBRACKET * 2),
    ("cess", samples.CESS),
    ("conll2012", samples.CONLL2012),
    ("alpino", samples.ALPINO),
    ("exportxml", samples.INTERRUPTED),
    ("brackets", samples.BLLIP),
    ("nbest", f"{samples.A}\n{samples.OTHER_A}\n\n" * 2),
    ("brackets", samples.STANFORD),
    ("sd", samples.STANFORD),
    ("brackets", samples.CORENLP),
    ("sd", samples.CORENLP),
    ("sd", "[nsubj(hunt-2, Owls-1), root(ROOT-0, hunt-2)]\n[]\n" * 2),
    ("gr", samples.RASP),
    ("gr", samples.CANDC),
    ("malttab", samples.MALTTAB),
    ("mst", samples.MST),
    ("conll2009", samples.CONLL2009),
    ("conll2009-predicted", samples.CONLL2009),
    ("conllup", samples.CONLLUP),
    ("conllx", samples.table("1 Owls owl NNS O 2 nsubj\n2 hunt hunt VBP O 0 root\n\n") * 2),
    ("easy", easy_samples.EASY),
    ("passage", easy_samples.PASSAGE),
    ("auto", (MAPPINGS / "ccg.auto").read_text(encoding="utf-8")),
    ("mrs", (MAPPINGS / "hpsg.mrs").read_text(encoding="utf-8")),
]
JUNK = ["", *'()[]<>"&#.:;|-=*_019\n\t é²\u00a0', "\n\n", "-1", "(ID x)", "/*", "<!--", "(())\n"]


def damaged(text, chance):
    for _ in range(chance.randint(1, 4)):
        at = chance.randint(0, len(text))
        text = text[:at] + chance.choice(JUNK) + text[at + chance.choice([0, 1, 3, 40]) :]
    return text


@pytest.mark.parametrize("seed", range(len(DAMAGED)))
def test_damage_gives_a_located_error_or_a_sound_sentence(save, seed):
    format, sample = DAMAGED[seed]
    chance = random.Random(seed)
    for _ in range(150):
        text = damaged(sample, chance)
        for item in records(save(text), chance.choice([format, None]), layer="trees"):
            try:
                if isinstance(item, Stray):
                    raise item.error
                best = parse(item)
                for sentence in (best, *best.alternatives):
                    positions = [word.position for word in sentence.words]
                    assert positions == sorted(positions), text
            except DataError as error:
                assert 1 <= error.place.line <= text.count("\n") + 2, text
                assert error.cause in str(error)
