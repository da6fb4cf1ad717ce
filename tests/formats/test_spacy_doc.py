"""spaCy's Doc and Span as input, played by a class with the same attributes."""

import io
from types import SimpleNamespace

import pytest

import convert


class Doc:
    """Tokens from rows of text, tag, index of the head, label and the space that follows."""

    vocab = None

    def __init__(self, *rows):
        self.tokens = [
            SimpleNamespace(i=i, text=text, tag_=tag, dep_=label, whitespace_=space, lemma_="", pos_="")
            for i, (text, tag, _, label, space) in enumerate(rows)
        ]
        for token, row in zip(self.tokens, rows, strict=True):
            token.head = self.tokens[row[2]]

    def __len__(self):
        return len(self.tokens)

    def __iter__(self):
        return iter(self.tokens)

    def span(self, start, end):
        part = Doc()
        part.tokens = self.tokens[start:end]
        return part


TWO_SENTENCES = Doc(
    ("Hush", "VB", 0, "ROOT", ""),
    (".", ".", 0, "punct", " "),
    ("Owls", "NNS", 5, "nsubj", " "),
    ("do", "VBP", 5, "aux", ""),
    ("n't", "RB", 5, "neg", " "),
    ("sing", "VB", 5, "ROOT", ""),
    (".", ".", 5, "punct", ""),
)


@pytest.fixture(scope="module")
def spacy2ud():
    return convert.load("spacy2ud")


def written(graph):
    out = io.StringIO()
    convert.write([graph], out, format="conllu")
    return out.getvalue()


def test_a_doc_of_one_sentence(spacy2ud):
    doc = Doc(("Sit", "VB", 0, "ROOT", " "), ("on", "IN", 0, "prep", " "), ("it", "PRP", 1, "pobj", ""))
    assert repr(spacy2ud.convert(doc).relations) == "[root(ROOT, Sit), case(it, on), obl(Sit, it)]"


def test_a_later_sentence_counts_from_one_and_keeps_its_text(spacy2ud):
    lines = written(spacy2ud.convert(TWO_SENTENCES.span(2, 7))).splitlines()
    assert "# text = Owls don't sing." in lines
    rows = [line.split("\t") for line in lines if "\t" in line]
    assert [(row[0], row[1], row[6], row[9]) for row in rows] == [
        ("1", "Owls", "4", "_"),
        ("2-3", "don't", "_", "_"),
        ("2", "do", "4", "_"),
        ("3", "n't", "4", "_"),
        ("4", "sing", "0", "SpaceAfter=No"),
        ("5", ".", "4", "_"),
    ]


def test_white_space_is_no_word_and_no_head(spacy2ud):
    doc = Doc(("old", "JJ", 1, "amod", ""), ("\n", "_SP", 2, "dep", ""), ("maps", "NNS", 2, "ROOT", ""))
    graph = spacy2ud.convert(doc)
    assert repr(graph.relations) == "[amod(maps, old), root(ROOT, maps)]"
    assert "# text = old maps\n" in written(graph)
    assert "SpaceAfter" not in written(graph)


@pytest.mark.parametrize("doc", [Doc(), Doc(("\n\n", "_SP", 0, "dep", ""))])
def test_a_doc_without_words_is_an_empty_sentence(spacy2ud, doc):
    assert spacy2ud.convert(doc).words == []


@pytest.mark.parametrize(
    ("doc", "message"),
    [
        (TWO_SENTENCES, r"form 2 sentences(?s:.*)doc\.sents"),
        (TWO_SENTENCES.span(2, 4), "the head of 'Owls' is outside the span"),
        (Doc(("Owls", "", 0, "", " "), ("hunt", "", 1, "", "")), "'Owls' has no dependency label"),
    ],
)
def test_what_is_not_one_parsed_sentence_is_refused(spacy2ud, doc, message):
    with pytest.raises(convert.ConvertError, match=message):
        spacy2ud.convert(doc)


def test_a_list_of_words_is_not_taken_for_a_doc(spacy2ud):
    with pytest.raises(convert.ConvertError, match="cannot convert a list"):
        spacy2ud.convert(["Owls", "hunt"])
