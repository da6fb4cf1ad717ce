import pytest

from convert.model.errors import DataError

SENTENCES = [
    "the old goat ate hay",
    "the ferry left without us",
    "nobody mended the blue gate",
    "rain fell on the harbour",
    "she counted the wet sheep",
]


def gr(sentences):
    blocks = ("".join(f"(ncmod _ {s.split()[-1]} {word})\n" for word in s.split()[:-1]) for s in sentences)
    return "".join(f"{number}\n{block}\n" for number, block in enumerate(blocks, 1))


def sd(sentences):
    rows = ([f"dep(ROOT-0, {word}-{at})\n" for at, word in enumerate(s.split(), 1)] for s in sentences)
    return "\n".join(map("".join, rows))


def trees(sentences):
    return "".join(f"(S {' '.join(f'(NN {word})' for word in s.split())})\n" for s in sentences)


@pytest.mark.parametrize("text", [gr, sd, trees])
@pytest.mark.parametrize(
    "order, first",
    [
        ((0, 2, 3, 4), 2),
        ((0, 1, 3, 2, 4), 3),
        ((0, 3, 2, 1, 4), 2),
        ((0, 1, 2, 3), 5),
        ((0, 1, 2, 3, 4, 0), 6),
    ],
)
def test_the_first_sentence_that_differs_is_named(scored, text, order, first):
    with pytest.raises(DataError, match=f"not aligned at sentence {first}:"):
        scored(text(SENTENCES), text([SENTENCES[number] for number in order]))


def test_both_sides_are_shown(scored):
    with pytest.raises(DataError) as caught:
        scored("(NP (CD 10\u00a0000) (NNS goats))", "(NP (CD 10_000) (NNS goats))")
    assert all(part in str(caught.value) for part in ("word 1", "10\u00a0000", "10_000", "gold:1", "test:1"))


def test_a_lost_word(scored):
    with pytest.raises(DataError, match="word 5 is 'hay' in gold and missing in test"):
        scored(trees(SENTENCES[:1]), trees(["the old goat ate"]))


def test_different_counts_are_given(scored):
    with pytest.raises(DataError, match="gold has 5 sentences and test has 2"):
        scored(trees(SENTENCES), trees(SENTENCES[:2]))


def test_unrelated_gr_files(scored):
    with pytest.raises(DataError, match="sentence 1:"):
        scored(gr(SENTENCES), gr([f"a{n} b{n} c{n} d{n}" for n in range(5)]))
    with pytest.raises(DataError, match="sentence 1:"):
        scored(gr(["a b c d e f"]), gr(["g h i j k l"]))


def test_one_doubtful_sentence_is_scored_with_a_note(scored):
    notes = []
    assert scored(gr(SENTENCES), gr(["a b c hay", *SENTENCES[1:]]), note=notes.append).figures["recall"] == 80
    assert len(notes) == 1 and "sentence 1" in notes[0]


def test_escapes_are_no_difference(scored, conllu):
    gold, test = (conllu(f"{form}/X/0/root") for form in ("kid(s)", "kid-LRB-s-RRB-"))
    assert scored(gold, test).figures["las"] == 100


def test_nothing_to_score(scored):
    with pytest.raises(DataError, match="no sentences"):
        scored("", "", note=print)
    with pytest.raises(DataError, match="gold side has no sentences"):
        scored("", trees(SENTENCES), align="id", note=print)
