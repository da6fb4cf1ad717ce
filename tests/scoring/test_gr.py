import pytest

from convert.formats import read_text
from convert.model.errors import DataError, RuleError, UsageError
from convert.scoring import score


def numbered(*sentences):
    return "".join(f"{n}\n{text.replace(') (', f'){chr(10)}(')}\n\n" for n, text in enumerate(sentences, 1))


@pytest.fixture
def one(scored):
    return lambda gold, test, **options: scored(numbered(gold), numbered(test), **options)


def credited(result):
    return {label for label, row in result.rows.items() if row.agreed}


def test_credit_goes_to_the_deepest_shared_ancestor_and_above(one):
    result = one("(dobj fed goats)", "(iobj fed goats)")
    assert credited(result) == {"obj", "comp", "arg", "arg_mod", "dependent"}
    assert [result.figures[name] for name in ("gold", "test", "agreed")] == [7, 6, 5]
    assert result.figures["unlabelled_f1"] == 100
    assert result.figures["macro_recall"] == pytest.approx(500 / 7)
    assert result.confusions == {("dobj", "iobj"): 1}


def test_the_second_parent_is_credited(one):
    assert "subj_dobj" in credited(one("(dobj fed goats)", "(ncsubj fed goats _)"))


@pytest.mark.parametrize(
    "gold, test, matches",
    [
        ("(ncmod poss barn Ada)", "(ncmod _ barn Ada)", True),
        ("(ncmod _ barn Ada)", "(ncmod poss barn Ada)", True),
        ("(ncmod num barn Ada)", "(ncmod poss barn Ada)", False),
        ("(ncmod poss barn Ada)", "(dependent _ barn Ada)", False),
        ("(ncsubj fed goats obj)", "(ncsubj fed goats _)", False),
        ("(ncsubj fed goats obj)", "(dobj fed goats)", True),
        ("(det barn The)", "(det barn the)", False),
        ("(det ellip the)", "(det barn the)", True),
        ("(det barn the)", "(det barn ellip)", True),
        ("(det barn ellip)", "(det barn _)", False),
        ("(dobj saw Port_Erin)", "(dobj saw Erin)", True),
        ("(dobj saw Erin)", "(dobj saw Port_Erin)", True),
        ("(dobj saw Erin)", "(dobj saw Erins)", False),
        ("(dobj saw Erin)", "(|dobj| |saw:2_VVD| |Erin:3_NP1|)", True),
        ("(dobj saw Erin)", "(dobj saw_1 Erin_2)", True),
    ],
)
def test_slots(one, gold, test, matches):
    assert one(gold, test).figures["unlabelled_f1"] == 100 * matches


def test_duplicates_count(one):
    figures = one("(det barn the)", "(det barn the) (det barn the)").figures
    assert (figures["precision"], figures["recall"]) == (50, 100)


def test_gold_relations_choose_from_last_to_first(one):
    assert "det" not in credited(one("(det mile a) (ncmod _ mile a)", "(det mile a)"))
    assert "det" in credited(one("(ncmod _ mile a) (det mile a)", "(det mile a)"))


def test_passive_is_folded_in_hierarchy_mode_only(one):
    sides = "(ncsubj fed goats _) (passive fed)", "(ncsubj fed goats obj)"
    assert one(*sides).figures["f1"] == 100
    original = one(*sides, metric="gr-original")
    assert (original.figures["gold"], original.figures["agreed"]) == (2, 0)


@pytest.mark.parametrize(
    "gold, test, right",
    [
        ("(comp fed goats)", "(dobj fed goats)", True),
        ("(dobj fed goats)", "(obj fed goats)", True),
        ("(pcomp fed goats)", "(comp fed goats)", True),
        ("(dobj fed goats)", "(comp fed goats)", False),
        ("(dobj fed goats)", "(subj_dobj fed goats)", False),
        ("(dobj fed goats)", "(iobj fed goats)", False),
    ],
)
def test_original_mode(one, gold, test, right):
    assert one(gold, test, metric="gr-original").figures["f1"] == 100 * right


WEIGHTED = "{\n0.75 (dobj fed goats)\n0.25 (iobj fed goats)\n}"


def test_weights_choose_the_original_mode(one):
    result = one("(dobj fed goats) (det goats the)", WEIGHTED)
    assert (result.metric, result.figures["precision"], result.figures["recall"]) == ("gr-original", 75, 37.5)


def test_weights_are_never_ignored(one, scored):
    with pytest.raises(DataError, match="takes no weights"):
        one("(dobj fed goats)", WEIGHTED, metric="gr")
    with pytest.raises(DataError, match="gold relations cannot"):
        one(WEIGHTED, "(dobj fed goats)")
    plain = ["(dobj fed goats)"] * 60
    with pytest.raises(DataError, match="gr-original"):
        scored(numbered(*plain, plain[0]), numbered(*plain, WEIGHTED))


def test_a_failed_parse_costs_recall(scored):
    figures = scored(numbered("(det barn the)", "(det goat a)"), numbered("(det barn the)", "")).figures
    assert (figures["precision"], figures["recall"], figures["failed"]) == (100, 50, 1)


def test_only_takes_a_relation_with_those_below_it(one):
    result = one("(dobj fed goats) (det goats the)", "(dobj fed goats) (det fed the)", only=["obj"])
    assert (list(result.rows), result.figures["f1"], result.worst()) == (["obj", "dobj"], 100, [])
    with pytest.raises(UsageError, match="did you mean 'dobj'"):
        one("(dobj fed goats)", "(dobj fed goats)", only=["dobjj"])


def test_worst_sentences_come_first(scored):
    gold = numbered("(det barn the)", "(det goat a)", "(dobj fed goats) (det goats the)")
    test = numbered("(det barn a)", "(det goat a)", "(iobj fed goats)")
    worst = scored(gold, test).as_dict(errors=5)["worst"]
    assert [(s["number"], s["missing"], s["extra"]) for s in worst] == [
        (3, ["(dobj fed goats)", "(det goats the)"], ["(iobj fed goats)"]),
        (1, ["(det barn the)"], ["(det barn a)"]),
    ]


def test_sentences_read_without_a_scheme_get_its_slots():
    gold, test = (read_text(numbered(f"(ncmod _ barn {word}) (det barn a)")) for word in ("red", "old"))
    assert score(gold, test).figures["unlabelled_f1"] == 50


@pytest.mark.parametrize("test, f1", [("(conj or run walk swim)", 100), ("(conj or run walk)", 0)])
def test_all_conjuncts_of_the_2002_scheme_must_agree(one, test, f1):
    assert one("(conj or run walk swim)", test, rules="schemes/gr2002.rules").figures["f1"] == f1


def test_a_file_is_scored_under_the_scheme_that_it_names(scored):
    body = "# sent_id = 1\n(ncsubj run goat _)\n(detmod _ goat the)\n"
    ours = "# convert.scheme = gr2002\n" + body
    assert scored(body, ours).settings["scheme"] == "gr2002"
    with pytest.raises(UsageError, match="gr2006.*gr2002"):
        scored(body, ours, rules="schemes/gr2006.rules")
    with pytest.raises(UsageError, match="gr2006.*gr2002"):
        scored("# convert.scheme = gr2006\n# sent_id = 1\n(ncsubj run goat _)\n", ours)
    with pytest.raises(UsageError, match="under the scheme 'mine'"):
        scored(body, "# convert.scheme = mine\n" + body)


def test_any_declared_hierarchy(one, write):
    declarations = "relation near(head, dependent)\nrelation far(head, dependent)\n"
    declarations += "relation left(head, dependent) is near\nrelation right(head, dependent) is near\n"
    rules = write("mine.rules", "scheme mine graph {\n  output = gr\n}\n" + declarations)
    result = one("(left a b) (left c d)", "(right a b) (far c d)", rules=rules)
    assert (credited(result), result.figures["unlabelled_f1"]) == ({"near"}, 100)
    broken = write("broken.rules", "scheme mine graph {\n  open_relations = nearr\n}\n" + declarations)
    with pytest.raises(RuleError, match="nearr"):
        one("(left a b)", "(left a b)", rules=broken)
