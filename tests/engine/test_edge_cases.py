"""Rules that meet their own edits, and sentences of great size."""

import pytest
from support import shown

import convert

GRAPH = "1\ta\t_\tN\tN\t_\t0\troot\t_\t_\n"


def test_a_flattened_phrase_still_has_its_heads(rule_file):
    rules = """
        heads { NP: all N  S: first V }
        rewrite flat { match NP-1=phrase  flatten phrase }
        rule object { match S=s < NP=object  emit obj(s, object) }
    """
    graph = convert.load(rule_file(rules)).convert("(S (NP-1 (N a) (N b)) (V v) (NP (-NONE- *T*-1)))")
    assert shown(graph) == ["obj(v, a)", "obj(v, b)"]


def test_pruned_words_keep_their_place_after_an_insertion(rule_file):
    rules = "rewrite r { match S < A=a < B=b  prune b  insert NP before a }"
    tree = convert.load(rule_file(rules)).convert("(S (A a) (B b) (C c))")
    assert [(word.form, word.start) for word in tree.terminals] == [("*", 0), ("a", 1), ("b", 2), ("c", 3)]


def test_a_rewrite_sees_a_declared_feature_of_the_head_word(rule_file):
    rules = """
        feature animate
        heads { NP: last N }
        rewrite mark { match N=noun  set noun.animate = "yes" }
        rewrite name { match NP[animate]=phrase  relabel phrase as WHO }
    """
    tree = convert.load(rule_file(rules)).convert("(S (NP (D the) (N owl)) (V sat))")
    assert [kid.cat for kid in tree.root.kids[0].kids] == ["WHO", "V"]


@pytest.mark.parametrize(
    ("rules", "text"),
    [
        ("rewrite grow { match NP=n repeat 99 insert NP before n }", "(S (NP (N a)))"),
        ("rewrite grow { match NP=n repeat 99 group n as NP }", "(S (NP (N a)) (NP (N a)))"),
        ("map grow { match N=n repeat 99 copy n as twin }", GRAPH),
    ],
)
def test_a_rule_that_doubles_the_sentence_is_stopped(rule_file, rules, text):
    with pytest.raises(convert.ConvertError, match=r"'grow' .* 20 times as large, which is the limit"):
        convert.load(rule_file(rules)).convert(text)


def test_copies_count_towards_the_limit_on_words(rule_file, monkeypatch):
    monkeypatch.setattr("convert.engine.run.MAX_WORDS", 2)
    with pytest.raises(convert.ConvertError, match="limit of 2 words"):
        convert.load(rule_file("map m { match N=n copy n as one copy n as two }")).convert(GRAPH)


LARGE = {
    "deep": "(S (NP (PRP I)) " + "(VP (MD may) " * 1000 + "(VB run)" + ")" * 1001,
    "flat": "(S (NP " + "(NP (NN fig)) (, ,) " * 200 + "(CC and) (NP (NN yam))) (VP (VBD grew)))",
    "clauses": "(S (NP (PRP I)) (VP (VBD said) (SBAR (IN that) " * 130 + "(S (UH no))" + ")))" * 130,
}


@pytest.mark.parametrize("name", ["ptb2sd", "ptb2ud", "ptb2gr"])
def test_bundled_rules_take_large_sentences(name):
    rules = convert.load(name)
    for text in LARGE.values():
        graph = rules.convert(text)
        assert len(graph.relations) >= len(graph.words) // (2 if name == "ptb2gr" else 1) > 190
