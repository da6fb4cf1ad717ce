import pytest
from easy_samples import EASY, EXAMPLES

import convert
from convert.formats import read_text

GOLD, PARSER = EXAMPLES / "gold.xml", EXAMPLES / "parser.xml"


def score(changes, **options):
    changed = EASY
    for old, new in changes.items():
        assert old in changed
        changed = changed.replace(old, new)
    return convert.score(read_text(EASY), read_text(changed), **options)


def test_chunks_and_relations_by_type():
    result = convert.score(GOLD, PARSER)
    assert result.metric == "easy"
    assert (result.rows["chunks"], result.rows["relations"]) == ((7, 7, 6), (8, 8, 6))
    assert (result.rows["GN"], result.rows["COD-V"], result.rows["CPL-V"]) == (
        (3, 4, 3),
        (1, 2, 1),
        (1, 0, 0),
    )
    assert (result.figures["chunks"], result.figures["relations"]) == pytest.approx((600 / 7, 75))
    assert set(result.confusions) == {("GA", "GN"), ("ATB-SO", "COD-V"), ("CPL-V", None), (None, "MOD-N")}


def test_only_some_types():
    result = convert.score(GOLD, PARSER, only=["GN", "SUJ-V"])
    assert result.rows == {"GN": (3, 4, 3), "SUJ-V": (2, 2, 2)}


def test_ids_and_the_order_of_roles_play_no_part():
    subject, verb = '<sujet xlink:href="E1G1"/>', '<verbe xlink:href="E1G2"/>'
    assert score({subject + verb: verb + subject, "E1G": "chunk"}).figures["f1"] == 100


def test_a_chunk_of_one_word_is_that_word_and_a_longer_one_is_not():
    assert score({'href="E1G2"': 'href="E1F4"'}).figures["relations"] == 100
    assert score({'href="E1G1"': 'href="E1F3"'}).rows["SUJ-V"] == (2, 2, 1)


def test_each_role_counts():
    swapped = {'g xlink:href="E1G3"': 'g xlink:href="E1G4"', 'd xlink:href="E1G4"': 'd xlink:href="E1G3"'}
    assert score(swapped).rows["COORD"] == (2, 2, 1)


def test_constants_count_as_subtypes():
    changes = {'valeur="sujet"': 'valeur="objet"'}
    assert score(changes).rows["ATB-SO"] == (1, 1, 0)
    assert score(changes, subtypes=False).rows["ATB-SO"] == (1, 1, 1)


def test_a_failed_parse_counts_against_recall():
    result = score({EASY[EASY.index('<E id="E2">') :]: '<E id="E2"/></DOCUMENT>'})
    assert (result.rows["chunks"], result.rows["relations"]) == ((7, 5, 5), (8, 5, 5))
    assert result.figures["failed"] == 1


def test_words_that_are_cut_differently():
    assert score({">farine<": ">fa</F><F>rine<"}, align="text").figures["f1"] == 100
