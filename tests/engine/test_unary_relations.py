from support import shown

import convert

SCHEME = """
scheme small graph { output = gr }
relation passive(head)
relation subj(head, dependent)
relation obj(head, dependent)
"""
GRS = "(passive sold)\n(subj sold hay)\n(subj grew rye)\n"


def test_a_pattern_sees_a_relation_without_a_dependent(rule_file):
    rules = convert.load(
        rule_file(SCHEME + "map m { match __[unary = passive] -[subj=a]-> __  relabel a as obj }")
    )
    assert shown(rules.convert(GRS)) == ["obj(sold, hay)", "passive(sold)", "subj(grew, rye)"]


def test_a_declared_feature_of_that_name_is_the_rule_sets_own(rule_file):
    text = "feature unary  map m { match __[unary] -[subj=a]-> __  relabel a as obj }"
    assert "subj(sold, hay)" in shown(convert.load(rule_file(SCHEME + text)).convert(GRS))


def test_a_translation_warns_of_what_it_cannot_see(rule_file):
    text = """
    map gap { match __ -[subj]-> __[word = rye]=x  add obj("ellip", x) }
    translate all { match __=a -[subj]-> __=b  emit subj(a, b) }
    """
    rules = convert.load(rule_file(SCHEME + text))
    rules.convert(GRS)
    assert rules.warnings == {"a translation lost a relation of 'ellip', which is no word": 1}
