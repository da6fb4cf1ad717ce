from support import cli

RULES = """
variant deep "Go further"
heads { default: first __ }
head verb {
  match S < VP=it
  or match S < ADJP=it
  choose it
}
rule subject {
  match S=clause < NP=it
  or match S=clause < SBAR=it
  or match S=clause < PP=it
  emit subj(clause, it)
  example (S (NP (NNS Owls)) (VP (VBP hoot))) gives subj(hoot, Owls)
  example when deep (S (PP (IN Here)) (VP (VBZ suits))) gives subj(suits, Here)
}
rule object when deep { match VP=verb < NP=it  emit obj(verb, it) }
"""


def test_unreached_alternatives_are_noted_and_do_not_fail(rule_file):
    path = rule_file(RULES)
    result = cli("test", path)
    assert result.returncode == 0
    assert result.stderr.splitlines() == [
        f"{path}:6: note: no example reaches alternative 2 of 'verb'",
        f"{path}:11: note: no example reaches alternative 2 of 'subject'",
        f"{path}:17: note: no example reaches 'object'",
    ]


def test_the_rules_of_an_imported_rule_set_are_left_to_it(rule_file):
    rule_file(RULES, "base/main.rules")
    path = rule_file('import "base"\nexample (S (NP (NNS Owls)) (VP (VBP hoot))) gives subj(hoot, Owls)')
    result = cli("test", path)
    assert (result.returncode, result.stderr) == (0, "")
