"""The seven unbounded constructions of Rimell, Clark and Steedman (2009), on our own sentences."""

import re

import pytest
from support import shown

import convert

THINKS = "(NP-SBJ Bo/NNP) (VP thinks/VBZ (SBAR 0/-NONE- {}))"
WE_SOLD = "(S (NP-SBJ we/PRP) (VP sold/VBD (NP *T*-1/-NONE-)))"
SANK = "(S (NP-SBJ *T*-1/-NONE-) (VP sank/VBD))"
SHARED = "*RNR*-1/-NONE-"


def twice_embedded(clause):
    return f"(S {THINKS.format(f'(S {THINKS.format(clause)})')})"


def relative(pronoun, clause):
    return f"(NP (NP boats/NNS) (SBAR (WHNP-1 {pronoun}) {clause}))"


CONSTRUCTIONS = {
    "object of a relative clause": (relative("which/WDT", twice_embedded(WE_SOLD)), ["dobj(sold, boats)"]),
    "object of a reduced relative": (relative("0/-NONE-", twice_embedded(WE_SOLD)), ["dobj(sold, boats)"]),
    "subject of a relative clause": (relative("that/IN", SANK), ["nsubj(sank, boats)"]),
    "subject of an embedded clause": (relative("which/WDT", twice_embedded(SANK)), ["nsubj(sank, boats)"]),
    "the same without a pronoun": (relative("0/-NONE-", twice_embedded(SANK)), ["nsubj(sank, boats)"]),
    "free relative": (f"(SBAR-NOM (WHNP-1 what/WP) {twice_embedded(WE_SOLD)})", ["dobj(sold, what)"]),
    "object question": (
        f"""(SBARQ (WHNP-1 Which/WDT boats/NNS)
            (SQ do/VBP (NP-SBJ you/PRP) (VP fear/VB (SBAR 0/-NONE- {WE_SOLD}))))""",
        ["dobj(sold, boats)"],
    ),
    "shared object of a verb and a preposition": (
        f"""(VP (VP paid/VBD (PP for/IN (NP {SHARED}))) and/CC (VP sold/VBD (NP {SHARED}))
            (NP-1 boats/NNS and/CC nets/NNS))""",
        ["prep_for(paid, boats)", "prep_for(paid, nets)", "dobj(sold, boats)", "dobj(sold, nets)"],
    ),
    "shared prepositional phrase": (
        f"""(NP (NP (NP cook/NN) (PP {SHARED})) ,/, (NP (NP mate/NN) (PP {SHARED}))
            and/CC (NP (NP pilot/NN) (PP {SHARED})) (PP-1 of/IN (NP boats/NNS)))""",
        ["prep_of(cook, boats)", "prep_of(mate, boats)", "prep_of(pilot, boats)"],
    ),
    "shared clause": (
        f"""(VP (VP knew/VBD (SBAR {SHARED})) but/CC (VP denied/VBD (SBAR {SHARED}))
            (SBAR-1 that/IN (S (NP-SBJ it/PRP) (VP sank/VBD))))""",
        ["ccomp(knew, sank)", "ccomp(denied, sank)"],
    ),
}


@pytest.fixture(scope="module")
def rules():
    return convert.load("ptb2sd", ["traces", "ccprocessed"])


def bracketed(text):
    """Spell out each word/TAG."""
    return re.sub(r"([^\s()]+)/([^\s()]+)", r"(\2 \1)", text)


@pytest.mark.parametrize("construction", CONSTRUCTIONS)
def test_an_unbounded_dependency_is_found(rules, construction):
    tree, wanted = CONSTRUCTIONS[construction]
    assert set(wanted) <= set(shown(rules.convert(bracketed(tree))))


def test_the_verbs_on_the_way_to_the_gap_get_no_object(rules):
    found = shown(rules.convert(bracketed(relative("which/WDT", twice_embedded(WE_SOLD)))))
    assert [relation for relation in found if relation.startswith("dobj")] == ["dobj(sold, boats)"]


def test_shared_phrases_that_hold_each_others_gaps_keep_every_word():
    tree = """(NP (NP-1 oars/NNS (PP *RNR*-2/-NONE-) (PP *RNR*-2/-NONE-))
        (PP-2 of/IN (NP *RNR*-1/-NONE-) (NP *RNR*-1/-NONE-)))"""
    graph = convert.load("ptb2sd", ["traces"]).convert(bracketed(tree))
    assert {relation.dependent for relation in graph.relations} == set(graph.words)


def test_accuracy(data, rules):
    gold = data / "unbounded/dev.tsv"
    ours = map(rules.convert, convert.read(data / "unbounded/dev.mrg"))
    assert convert.score(gold, ours, metric="constructions").figures["recall"] >= 98
