"""Inputs on which a score could quietly mean something else than its reader thinks."""

import pytest

import convert
from convert.model.errors import UsageError
from convert.scoring import score

COLLAPSED = """\
nsubj(rowed-2, We-1)
nsubj(rowed-2', We-1)
root(ROOT-0, rowed-2)
conj_and(rowed-2, rowed-2')
prep_up(rowed-2, stream-4)
prep_down(rowed-2', stream-4)
"""
PLAIN = "goats/NOUN/2/nsubj ran/VERB/0/root !/PUNCT/2/punct"
MAPPING = "map rename { match __ -[nsubj=arc]-> __  relabel arc as subject }"


@pytest.fixture
def noted():
    """The result and its notes, as one text."""

    def run(gold, test, **options):
        notes = []
        return score(gold, test, note=notes.append, **options), "\n".join(notes)

    return run


@pytest.fixture
def collapsed(write, tmp_path):
    """One graph with a copy and several heads a word, as SD and as CoNLL-U."""
    sd = write("graph.sd", COLLAPSED.replace("stream-4", "stream-3"))
    convert.write(convert.read(sd), tmp_path / "graph.conllu", format="conllu")
    return sd, tmp_path / "graph.conllu"


def test_a_graph_scores_the_same_in_sd_and_in_deps(noted, collapsed):
    for sides in (collapsed, collapsed[::-1]):
        result, notes = noted(*sides)
        assert (result.figures["f1"], result.figures["gold"], result.settings["enhanced"]) == (100, 6, True)
        assert "DEPS column is scored" in notes
    result, notes = noted(*collapsed, enhanced=False)
    assert (result.figures["test"], result.settings["enhanced"], notes) == (3, False, "")


def test_two_files_with_deps_get_attachment_unless_asked(noted, collapsed, write):
    gold = collapsed[1]
    test = write("test.conllu", gold.read_text().replace("2.1:prep_down", "2.1:prep_off"))
    result, notes = noted(gold, test)
    assert result.figures["las"] == 100 and "--enhanced" in notes
    result, _ = noted(gold, test, enhanced=True)
    assert (result.metric, result.figures["agreed"]) == ("triples", 5)
    assert result.sentences[0].extra[0].text == "prep_off(rowed-2', stream-3)"


def test_deps_is_not_held_against_a_plain_tree(noted, collapsed, write, conllu):
    tree = write("tree.conllu", conllu("We/_/2/nsubj rowed/_/0/root stream/_/2/prep_up"))
    result, notes = noted(collapsed[1], tree, metric="triples")
    assert result.figures["f1"] == 100 and "not scored" in notes
    result, notes = noted(collapsed[1], tree, enhanced=True)
    assert result.figures["recall"] == 50 and "test side starts without DEPS" in notes


def test_a_mapping_never_leaves_a_mixture_of_deps_and_heads(noted, collapsed, write):
    sides, mapping = [collapsed[1]] * 2, write("rename.rules", MAPPING)
    with pytest.raises(UsageError, match="does not go with a mapping"):
        noted(*sides, enhanced=True, map_both=mapping)
    assert noted(*sides, metric="triples", map_both=mapping)[0].figures["gold"] == 3


def test_a_mapping_that_makes_deps_is_scored_by_them(noted, write, conllu):
    basic = conllu("goats/NOUN/2/nsubj ran/VERB/0/root")
    gold = basic.replace("nsubj\t_", "nsubj\t2:nsubj:pass").replace("root\t_", "root\t0:root")
    result, _ = noted(write("gold", gold), write("test", basic), enhanced=True, map_test="ud2eud")
    assert [mistake.text for mistake in result.sentences[0].missing] == ["nsubj:pass(ran-2, goats-1)"]


def test_punctuation_on_one_side_only(noted, write, conllu):
    gold = write("gold", conllu(*[PLAIN] * 20))
    test = write("test", "nsubj(ran-2, goats-1)\nroot(ROOT-0, ran-2)\n\n" * 20)
    assert "only the gold side has punct; --no-punctuation" in noted(gold, test)[1]
    for sides in ((gold, test), (test, gold)):
        result, notes = noted(*sides, punctuation=False)
        assert (result.figures["f1"], notes) == (100, "")


@pytest.mark.parametrize("coarse, fine, words", [("$", "$.", 1), ("SYM", ":", 2), ("Z", "Z", 2)])
def test_coarse_tags_that_are_not_universal(noted, write, coarse, fine, words):
    file = write("f", f"1\tHalt\t_\tN\tNN\t_\t0\tROOT\t_\t_\n2\t!\t_\t{coarse}\t{fine}\t_\t1\tP\t_\t_\n")
    result, notes = noted(file, file, punctuation=False)
    assert result.figures["words"] == words
    assert ("none was left out" in notes) == (words == 2)


def test_parseval_leaves_out_german_punctuation_too(scored, write):
    sides = "(ROOT (NX (NN Regen)) ($. !))", "(ROOT (NX (NN Regen) ($. !)))"
    result = scored(*sides)
    assert (result.figures["f1"], result.settings["punctuation"]) == (100, False)
    result = scored(*sides, parameters=write("my.prm", "DELETE_LABEL ."))
    assert (result.figures["f1"], result.settings["punctuation"]) == (0, "as in the parameters")


def test_a_mapping_given_as_rules_is_said_to_be_unused(noted, write, conllu):
    file = write("f", conllu(PLAIN))
    assert "--map-test" in noted(file, file, rules=write("rename.rules", MAPPING))[1]


def test_the_rules_warn_and_are_identified(noted, write):
    trees = write("trees", "(ZP (VBD ran) (RB off))\n")
    text = "heads { S: first VP }\nrule any { match __=p < __=c  emit dep(p, c) }\n"
    result, notes = noted(trees, trees, rules=write("mine.rules", text))
    assert "ZP" in notes
    edited, _ = noted(trees, trees, rules=write("mine.rules", text.replace("VP", "NP")))
    assert result.settings["rules_hash"] != edited.settings["rules_hash"]


def test_unscored_relations_make_an_unattached_phrase_cost_recall_only(scored, write, conllu):
    scheme = "scheme mine tree { unscored = root, punct }\n"
    scheme += "".join(f"relation {name}(head, dependent)\n" for name in ("root", "punct", "nsubj", "obj"))
    gold = conllu("goats/X/2/nsubj ate/X/0/root hay/X/2/obj !/X/2/punct")
    sides = gold, gold.replace("2\tobj", "0\troot")
    result = scored(*sides, rules=write("mine.rules", scheme), metric="triples")
    assert (result.figures["precision"], result.figures["recall"]) == (100, 50)
    assert result.settings["unscored"] == ["punct", "root"]
    assert scored(*sides, rules=write("mine.rules", scheme)).figures["las"] == 75


def test_a_header_gives_the_scheme_of_a_bundled_rule_set(noted, write, conllu):
    def written_by(rules):
        return write(rules.split()[0], f"# convert.rules = {rules}\n{conllu(PLAIN)}")

    plain = write("plain", conllu(PLAIN))
    assert noted(plain, written_by("ptb2sd"), only=["subj"])[0].figures["words"] == 1
    assert "different schemes" in noted(written_by("ptb2sd"), written_by("tueba2dep"))[1]
    assert "is not used" in noted(plain, written_by("ptb2sd \n# convert.variants = withdrawn"))[1]
