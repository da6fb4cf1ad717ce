import pytest

from convert.formats import read_text
from convert.model.errors import DataError

HEADER = "sentence construction relation head head_position dependent dependent_position"
PARSES = """\
nsubj(mended-4, we-3)
dobj(mended-4, net-2)

nsubj(rained-2, It-1)

prep_of(captain-1, ferry-5)
nsubj(owner-3, ferry-5)

nsubj(left-2, We-1)
"""
ROWS = (
    "3 raising prep captain 1 of 4",
    "1 relative dobj mended 4 net 2",
    "3 raising prep owner 3 of 4",
    "3 raising pobj of 4 ferry 5",
    "3 relative dobj owner 3 ferry 5",
)


def table(*rows, header=HEADER):
    return "".join(row.replace(" ", "\t") + "\n" for row in (header, *rows))


def test_recall_by_construction(scored):
    notes = []
    result = scored(table(*ROWS), PARSES, note=notes.append)
    assert notes == ["missed only by their label, which --unlabelled ignores: 1"]
    assert result.metric == "constructions"
    assert {name: (row.agreed, row.gold) for name, row in result.rows.items()} == {
        "raising": (2, 3),
        "relative": (1, 2),
    }
    assert (result.figures["recall"], result.figures["macro_recall"]) == (60, pytest.approx(175 / 3))
    assert [mistake.text for mistake in result.worst()[0].missing] == [
        "prep(owner-3, of-4) in raising",
        "dobj(owner-3, ferry-5) in relative",
    ]


def test_labels_and_constructions_can_be_left_out(scored):
    assert scored(table(*ROWS), PARSES, labelled=False, only="relative").figures["recall"] == 100


def test_a_wrong_position_is_refused(scored):
    with pytest.raises(DataError, match="word 3 is 'net' in gold and 'we' in test"):
        scored(table("1 relative dobj mended 4 net 3"), PARSES)


def test_sentences_may_be_named_by_id(scored):
    test = "# sent_id = b\nnsubj(left-2, We-1)\n\n# sent_id = a\ndobj(mended-4, net-2)\n"
    assert scored(table("a relative dobj mended 4 net 2"), test, align="id").figures["recall"] == 100


def test_columns_may_have_any_order_and_quotes():
    header = "note dependent_position dependent head_position head relation construction sentence"
    (graph,) = read_text(table('x 2 "net" 4 mended dobj relative 1', header=header.upper()))
    assert repr(graph.relations) == "[dobj(relative, mended, net)]"


@pytest.mark.parametrize(
    "row, cause",
    [
        ("1 relative dobj mended 4 net", "no dependent_position"),
        ("1 relative dobj mended four net 2", "'four' is no position"),
        ("0 relative dobj mended 4 net 2", "no sentence 0"),
        ("1 relative dobj mended 4 net 2 more", "8 columns"),
    ],
)
def test_a_bad_row_is_named(row, cause):
    with pytest.raises(DataError, match=f":2:.*{cause}"):
        read_text(table(row))
