"""CCGbank's `.auto` files."""

import pytest

from convert.formats import read_text
from convert.model.errors import DataError

OWLS = r"(<T S[dcl] 1 2> (<L NP NNS NNS Owls NP>) (<L S[dcl]\NP VBP VBP hoot S[dcl]\NP_1>) )"
GEESE = OWLS.replace("Owls", "Geese")
COMPOUND = "(<T N 1 2> (<L N/N NNS NNS Owls N_1/N_1>) (<L N NN NN hoot N>) )"


def texts(sentences):
    return [" ".join(word.form for word in sentence.words) for sentence in sentences]


def test_a_derivation_keeps_its_categories_tags_and_heads():
    (tree,) = read_text(f"ID=night.1 PARSER=GOLD NUMPARSE=1\n{OWLS}\n")
    (clause,) = tree.root.kids
    assert tree.id == "night.1"
    assert [(child.cat, child.edge) for child in clause.kids] == [("NP", None), (r"S[dcl]\NP", "HD")]
    assert [word.tag for word in tree.words] == ["NNS", "VBP"]


@pytest.mark.parametrize("gap", ["", "\n"])
def test_a_header_without_a_derivation_is_a_failed_parse(gap):
    sentences = read_text(f"ID=1\n{gap}ID=2\n{OWLS}\nID=3\n{gap}ID=4\n{gap}")
    assert texts(sentences) == ["", "Owls hoot", "", ""]
    assert [sentence.id for sentence in sentences] == ["1", "2", "3", "4"]


def test_headers_may_be_missing_and_a_derivation_indented():
    indented = OWLS.replace(" (<L", "\n  (<L")
    assert texts(read_text(f"{OWLS}\n{OWLS}\n{indented}\n")) == ["Owls hoot"] * 3


def test_parses_with_one_id_and_the_same_words_are_alternatives():
    first, second = read_text(f"ID=1, score=-1\n{OWLS}\nID=1, score=-2\n{COMPOUND}\nID=1\n{GEESE}\n")
    assert [tree.root.kids[0].cat for tree in (first, *first.alternatives)] == ["S[dcl]", "N"]
    assert texts([second, *second.alternatives]) == ["Geese hoot"]


@pytest.mark.parametrize("word", [">", "<", ")", "(", "1\\/2", "été"])
def test_a_word_may_hold_any_sign(word):
    assert texts(read_text(OWLS.replace("Owls", word))) == [f"{word} hoot"]


@pytest.mark.parametrize(
    ("derivation", "message"),
    [
        (OWLS[:-1], r"2:\d+: the derivation is never closed"),
        (OWLS + ")", "unexpected text after the derivation"),
        (OWLS.replace("1 2>", "0 1>"), "announces 1 as its number of children, and has 2"),
        ("(<T NP 1 1> (<L N NN NN rain N>))", "no second child to be its head"),
        (OWLS.replace("<T S[dcl]", "<T (S/"), r"2:5: '\(S/' is not a category"),
        (OWLS.replace("NNS NNS", "NNS"), "2:17: this is neither a phrase nor a word"),
    ],
)
def test_damage_is_named(derivation, message):
    with pytest.raises(DataError, match=message):
        read_text(f"ID=1\n{derivation}\n")
