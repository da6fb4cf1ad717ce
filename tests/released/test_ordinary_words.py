"""Words that were free at the release stay free, even if the language makes keywords of them."""

import pytest

import convert

LIKELY_KEYWORDS = """
    split merge join drop remove expect tags word words form comment comments token tokens coindex
    replace rename retag swap attach detach raise adjoin excise wrap create append prepend reorder sort
    case else unless while each every some count max min weight priority stage phase layer enhanced node
    arc sentence id meta note warn require assert export use include from into onto at by of on over
    between using only except keep skip ignore language input format columns table lookup function define
    let macro template test fails unchanged covers multiword span root parent child capitalize title
    concat strip trim prefix suffix
"""
WORDS = LIKELY_KEYWORDS.split()

TREE_RULES = """
variant WORD "A variant"
scheme WORD graph { wildcard = WORD }
relation WORD(head, dependent, WORD)
relation other(head, dependent) is WORD
heads { WORD: last WORD   NP: first WORD then NN }

rewrite WORD when not WORD {
  match NP < (NN=WORD < WORD)
  group WORD as WORD
  example (NP (NN WORD) (NN pier)) becomes (NP (WORD (NN WORD)) (NN pier))
}

rewrite inner {
  match DT=WORD $+ "WORD"
  where WORD
  once per WORD
  relabel WORD as WORD
  move WORD under WORD if not WORD
  prune WORD if not WORD
  flatten WORD if not WORD
}

head chosen {
  match NP < ("WORD"=WORD < NN)
  choose WORD
}

rule attached {
  match NP=WORD < (WORD=article < the)
  emit WORD(WORD, article, WORD.lower) if WORD
  emit other(WORD | article, article) if WORD.lower = WORD
  example (NP (DT the) (NN WORD)) gives WORD(WORD, the, WORD), other(WORD, the)
}
"""

GRAPH_RULES = """
class WORD = NN | NNS
lexicon WORD = "words.tsv"

map WORD {
  match WORD=noun -["WORD"=WORD]-> __=article
  add WORD:sub(noun, article) if noun.lower in WORD
  delete WORD
  example "the/DT WORD/NN" with WORD(WORD, the) gives WORD:sub(WORD, the)
}

map looked_up {
  match __=noun -[/:sub/]-> __=article
  add found_{WORD(noun.lower)}(noun, article)
}

map spare before WORD { match __ -[__=arc]-> __  delete arc }
disable spare
"""

DECLARED_FEATURE = """
feature WORD
pattern WORD(other) = __[WORD = WORD] $ DT=other
heads { NP: last NN }

rewrite marked {
  match NN[!WORD]=noun < pier
  set noun.WORD = "WORD"
}

rule WORD {
  match WORD(article)=noun
  emit {noun.WORD}(noun, article)
}

rule spare { match NP=noun < DT=article  emit spare(noun, article) }
override rule spare { match NP=noun < JJ=adjective  emit spare(noun, adjective) }
"""

BUILT_IN_FEATURES = {"word"}


def relations(folder, rules, sentence, word):
    (folder / "words.tsv").write_text(f"{word}\tit\n")
    (folder / "main.rules").write_text(rules.replace("WORD", word))
    graph = convert.load(folder).convert(sentence.replace("WORD", word))
    return sorted(repr(relation) for relation in graph.relations)


def spelt(word, *relations):
    return sorted(relation.replace("WORD", word) for relation in relations)


@pytest.mark.parametrize("word", WORDS)
def test_as_a_node_category_word_relation_slot_rule_scheme_and_variant(tmp_path, word):
    found = relations(tmp_path, TREE_RULES, "(NP (DT the) (NN WORD) (NN pier))", word)
    assert found == spelt(word, "WORD(WORD, the, WORD)", "other(WORD, the)")


@pytest.mark.parametrize("word", WORDS)
def test_as_a_class_lexicon_arc_and_label(tmp_path, word):
    sentence = "1\tthe\tthe\t_\tDT\t_\t2\tWORD\t_\t_\n2\tWORD\tWORD\t_\tNN\t_\t0\ttop\t_\t_\n"
    found = relations(tmp_path, GRAPH_RULES, sentence, word)
    assert found == spelt(word, "WORD:sub(WORD, the)", "found_it(WORD, the)", "top(ROOT, WORD)")


@pytest.mark.parametrize("word", [word for word in WORDS if word not in BUILT_IN_FEATURES])
def test_as_a_declared_feature_and_a_named_pattern(tmp_path, word):
    found = relations(tmp_path, DECLARED_FEATURE, "(NP (DT the) (NN pier))", word)
    assert found == spelt(word, "WORD(pier, the)")
