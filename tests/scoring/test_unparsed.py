"""Pairs that are counted from their text give just what their parsed sentences do."""

import random

import pytest

from convert.model.errors import ConvertError, DataError
from convert.scoring import score
from convert.scoring.metrics.grs.hierarchy import Hierarchy
from convert.scoring.metrics.trees.parseval import Parseval

PHRASES = ["NP", "NP-SBJ-1", "VP=2", "ADVP", "PRT", "S", "R-SIMPX:HD", "TOP", "PP##x##"]
TAGS = ["NN", "NN", "VB", "NN:HD", ",", ".", "``"]
EMPTIES = ["(-NONE- *T*-1)", "(NP (-NONE- 0))", "(-NONE-:X *)"]
WORDS = ["owl", "Owl", "ate", "mice", "a", "barn_owl", "ellip", "_", "ROOT", "é"] * 9 + [
    "1\\/2",
    "|ate|",
    "at:3",
]
RELATIONS = [
    *("(ncsubj {} {} _)", "(ncsubj {} {} obj)", "(dobj {} {})", "(obj2 {} {})", "(ncmod _ {} {})") * 3,
    *(
        "(xcomp to {} {})",
        "(xcomp _ {} {})",
        "(passive {})",
        "(conj {} {})",
        "(ncsubj {} {})",
        "( det  {} {})",
    ),
]


def tree(words, chance):
    nodes = [f"({chance.choice(TAGS)} {word})" for word in words]
    if chance.random() < 0.3:
        nodes.insert(chance.randrange(len(nodes) + 1), chance.choice(EMPTIES))
    while len(nodes) > 1:
        start = chance.randrange(len(nodes))
        end = start + chance.randint(1, 3)
        nodes[start:end] = [f"({chance.choice(PHRASES)} {' '.join(nodes[start:end])})"]
    return chance.choice(["{}", "( {} )", "(ROOT\n  {})"]).format(nodes[0]) + "\n"


def tree_files(chance, size=150):
    sentences = [chance.choices(WORDS, k=chance.randint(1, 7)) for _ in range(size)]
    gold, test = ([tree(words, chance) for words in sentences] for _ in range(2))
    test[5] = "(())\n"
    return "(S (NN a) (NN b))\n" + "".join(gold), "(S (NN a) (NN b))\n" + "".join(test)


def relation(chance):
    return chance.choice(RELATIONS).format(*chance.choices(WORDS, k=2)) + "\n"


def gr_files(chance, size=150):
    gold = [[relation(chance) for _ in range(chance.randint(0, 7))] for _ in range(size)]
    test = [[line if chance.random() < 0.7 else relation(chance) for line in lines] for lines in gold]
    return [
        "".join(f"# sent_id = {n}\n{''.join(lines)}\n" for n, lines in enumerate(side))
        for side in (gold, test)
    ]


@pytest.mark.parametrize(
    ("metric", "files", "options"),
    [
        (Parseval, tree_files, {}),
        (Parseval, tree_files, {"punctuation": True, "labelled": False}),
        (Parseval, tree_files, {"only": ["NP", "PRT"], "align": "id"}),
        (Hierarchy, gr_files, {}),
        (Hierarchy, gr_files, {"labelled": False}),
        (Hierarchy, gr_files, {"only": "obj"}),
    ],
)
def test_the_result_and_the_notes_are_the_same(write, monkeypatch, metric, files, options):
    gold, test = map(write, ("gold", "test"), files(random.Random(1)))
    unparsed, tallies = metric.compare_unparsed, []

    def watched(*arguments):
        tallies.append(unparsed(*arguments))
        return tallies[-1]

    def scored(shortcut):
        monkeypatch.setattr(metric, "compare_unparsed", shortcut)
        notes = []
        result = score(gold, test, versus=gold, samples=3, keep=0, note=notes.append, **options)
        return repr(result.as_dict(confusion=True)), notes

    assert scored(watched) == scored(lambda *arguments: None)
    assert 100 < sum(map(bool, tallies)) < len(tallies)


@pytest.mark.parametrize("damaged", ["(S (NN a b))", "(S T (NN a))", "(S (NN a) b)", "(S (NN) (NN a))"])
def test_a_damaged_tree_is_refused(write, damaged):
    trees = write("trees", "(S (NN a))\n" * 60 + damaged)
    with pytest.raises(DataError, match="trees:61"):
        score(trees, trees, keep=0)


def damage(text, chance):
    at = chance.randrange(len(text))
    junk = chance.choice([*"() \n\t|\\_:;{#\x1c\xa0", "", "()", "\n\n", "0.5 ", " x ", ":3"])
    return text[:at] + junk + text[at + chance.randint(0, 2) :]


@pytest.mark.parametrize(("metric", "files"), [(Parseval, tree_files), (Hierarchy, gr_files)])
def test_damage_gives_the_same_result_or_error(write, monkeypatch, metric, files):
    monkeypatch.setattr("convert.scoring.sides._SAMPLE", 1)  # the sample is always parsed
    shortcuts = metric.compare_unparsed, lambda *arguments: None

    def outcome(shortcut, gold, test):
        monkeypatch.setattr(metric, "compare_unparsed", shortcut)
        notes = []
        try:
            return score(gold, test, keep=0, note=notes.append).as_dict(confusion=True), notes
        except ConvertError as error:
            return str(error), notes

    chance, refused = random.Random(2), 0
    for _ in range(40):
        gold, test = files(chance, size=6)
        paths = write("gold", gold), write("test", damage(test, chance))
        quick, full = (outcome(shortcut, *paths) for shortcut in shortcuts)
        assert quick == full
        refused += isinstance(full[0], str)
    assert 5 < refused < 35
