import pytest

SCHEME = """
scheme mine graph { output = gr }
relation ncsubj(head, dependent, initial)
relation num(head, value)
relation tense(head, value)
"""
PARC = """\
sentence(
  id(a, 1)
sentence_form(Goats bleated.)
structure(  subj(bleat~0, goat~1)
  tense(bleat~0, past)
  stmt_type(bleat~0, declarative)
  num(goat~1, pl))
rasp(
(ncsubj bleated Goats _)))
"""
GRS = "1\n(ncsubj bleated Goats _)\n(num Goats sg)\n(tense bleated past)\n"


def test_depbank_gives_its_grs_and_the_features_that_the_scheme_declares(scored, write):
    rules = write("mine.rules", SCHEME)
    result = scored(PARC, GRS, rules=rules)
    assert result.rows == {"ncsubj": (1, 1, 1), "num": (1, 1, 0), "tense": (1, 1, 1)}
    assert result.sentences[0].missing[0].text == "(num Goats pl)"
    for metric in ("gr", "gr-original"):
        preds_only = scored(PARC, GRS, rules=rules, features=False, metric=metric)
        assert (list(preds_only.rows), preds_only.figures["f1"]) == (["ncsubj"], 100)


def test_depbank_is_plain_gold_under_a_scheme_without_features(scored):
    assert scored(PARC, "1\n(ncsubj bleated Goats _)\n").figures["f1"] == 100


def test_triples_are_preds_only_unless_features_are_asked_for(scored):
    test = PARC.replace("pl)", "sg)").replace("~1", "~7")
    assert scored(PARC, test).figures["f1"] == 100
    result = scored(PARC, test, features=True)
    assert (result.figures["agreed"], result.figures["gold"], result.settings["features"]) == (3, 4, True)
    assert result.sentences[0].extra[0].text == "num(goat-1, sg)"


def test_morphology_counts_as_features(scored):
    gold = "1\tgoats\t_\tNOUN\t_\tCase=Nom|Number=Plur\t0\troot\t_\t_\n"
    result = scored(gold, gold.replace("Case=Nom|", ""), features=True)
    assert (result.figures["precision"], result.figures["recall"]) == (100, pytest.approx(200 / 3))


def test_a_predicate_that_is_spelled_unlike_its_word_is_matched_by_lemma(scored, write):
    rules = """
    heads { S: first VBD }
    rule tense { match VBD=verb  emit tense(verb, "past")  set verb.lemma = "go" }
    """
    gold = PARC.replace("bleated", "went").replace("bleat~", "go~")
    result = scored(gold, "(S (NNS Goats) (VBD went) (. .))", rules=write("mine.rules", SCHEME + rules))
    assert result.rows["tense"] == (1, 1, 1)
