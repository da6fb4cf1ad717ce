import pytest
from support import cli, search

from convert.model.errors import DataError

QUESTION = """(SBARQ (WHNP-1 (WP What)) (SQ (VBD did) (NP-SBJ-2 (DT the) (NNS Geese))
  (VP (VB try) (S (NP-SBJ (-NONE- *-2)) (VP (TO to) (VP (VB eat) (NP (-NONE- *T*-1))))))) (. ?))"""

CROSSING = """#BOS 1
Davon	PROAV	--	OP	500
hat	VAFIN	3.Sg	HD	501
sie	PPER	Nom	SB	501	SB	500
geträumt	VVPP	--	HD	500
#500	VP	--	OC	501
#501	S	--	--	0
#EOS 1
"""

GRAPH = """nsubj(likes-2, Mo-1)
root(ROOT-0, likes-2)
amod(tea-4, green-3)
dobj(likes-2, tea-4)
conj_and(tea-4, jam-6)
dobj(likes-2, jam-6)
"""


def words(pattern, text):
    return [
        " ".join(word.form for word in match[0].words()) or match[0].label for match in search(pattern, text)
    ]


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("NP-SBJ", ["the Geese", "NP-SBJ"]),
        ("NP[func = SBJ, !empty]", ["the Geese"]),
        ("NP[index = 2]", ["the Geese"]),
        ('NP[trace = "*T*"]', ["NP"]),
        ("WHNP <~ NP", ["What"]),
        ('NP ~["*"]~> NP', ["NP-SBJ"]),
        ("NP[lemma = goose]", ["the Geese"]),
        ("NNS[lower = geese, word != geese]", ["Geese"]),
        ('__[text = "the Geese", length = 2]', ["the Geese"]),
        ("/^geese$/i", ["Geese"]),
        ("NP <# NNS", ["the Geese"]),
        ("VBD >># SBARQ", ["did"]),
        ("SQ <+(VP|S) (VB < eat)", ["did the Geese try to eat"]),
        ("SQ <+(VP) (VB < eat)", []),
        ("VB >+(VP) SQ", ["try"]),
        ("WP .+(VBD|DT) NNS", ["What"]),
        ("WP .+(VBD) NNS", []),
        ("VB=v : (TO . =v)", ["eat"]),
        ("VB=v .. (VB !== =v)", ["try"]),
        ("SQ < !VBD|VP|NP", []),
        ('"." < "?"', ["?"]),
        ("VP (< TO | < S)", ["try to eat", "to eat"]),
        ("VP ?< TO=t < VB", ["try to eat", "eat"]),
        ("VB=v .. __[tag = v.tag, word != v.word]", ["try"]),
    ],
)
def test_tree_patterns(pattern, expected):
    assert words(pattern, QUESTION) == expected


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("PROAV . VAFIN", ["Davon"]),
        ("VP .. PPER", []),
        ("PPER . VVPP", ["sie"]),
        ("S -[SB]-> PPER", ["Davon hat sie geträumt"]),
        ("__ <-[HD]- VP", ["geträumt"]),
        ("__ ~[SB]~> VP", ["sie"]),
        ("VAFIN[morph = /Sg/]", ["hat"]),
    ],
)
def test_crossing_branches_and_edges(pattern, expected):
    assert words(pattern, CROSSING) == expected


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("__ <-[dobj]- __", ["tea", "jam"]),
        ("__ -[/^conj/]-> __", ["tea"]),
        ("__ > ROOT", ["likes"]),
        ("__ !> __", []),
        ("__ << __[word = green]", ["likes", "tea"]),
        ("__[edge = conj_and]", ["jam"]),
        ("__ $+ __[word = tea]", ["Mo"]),
        ("__ . __[word = tea]", ["green"]),
        ("__ <- __[word = jam]", ["likes", "tea"]),
        ("__ <+(__[word = tea]) __[word = green]", ["likes", "tea"]),
    ],
)
def test_graph_patterns(pattern, expected):
    assert words(pattern, GRAPH) == expected


def chain(length):
    pattern = ""
    for number in range(length):
        pattern = f"(W=w{number}{pattern and ' .. '}{pattern})"
    return pattern


def flat(length):
    return f"(S {' '.join(f'(W w{number})' for number in range(length))})"


def test_six_words_in_order_among_eight():
    assert len(search(chain(6), flat(8), named=True)) == 28


def test_too_many_matches_are_refused_by_name():
    with pytest.raises(DataError, match="more than 200000 matches"):
        search(chain(6), flat(60), named=True)


def test_an_optional_part_is_unfilled_only_where_it_cannot_match():
    matches = search("VP ?< TO=t", QUESTION, named=True)
    assert [match[1] and match[1].cat for match in matches] == [None, "TO", None]


def test_counts_are_those_of_tregex(data):
    for row in (data / "english/tregex-counts.tsv").read_text().splitlines():
        count, pattern = row.split("\t")
        assert cli("grep", "--count", pattern, data / "english/wsj.mrg").stdout == f"{count}\n"
