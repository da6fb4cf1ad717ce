import pytest
from support import SMALL_RULES, TREE, cli, shown

import convert
from convert.workbench.examples.facts import shape


@pytest.mark.parametrize(
    ("body", "before", "after"),
    [
        ("match X < B=b < C=c group b through c as Y", "(X (A a) (B b) (C c))", "(X (A a) (Y (B b) (C c)))"),
        (
            "match X < A=a < C=c group after a before c as Y",
            "(X (A a) (B b) (C c))",
            "(X (A a) (Y (B b)) (C c))",
        ),
        (
            "match X < B=b group through b as Y=y set y.func = F",
            "(X (A a) (B b) (C c))",
            "(X (Y-F (A a) (B b)) (C c))",
        ),
        (
            "match X < (A=a $+ A=b) group a through b as Y",
            "(X (A a) (A b) (A c))",
            "(X (Y (A a) (A b)) (A c))",
        ),
        ("match X < A=a once per a group a as X", "(X (A a) (B b))", "(X (X (A a)) (B b))"),
        ("match X=x < A=a once per x prune a", "(X (A a) (A b) (A c))", "(X (A b) (A c))"),
        ("match X < X=x flatten x", "(X (X (X (A a)) (B b)))", "(X (A a) (B b))"),
        ("match A=a prune a", "(X (Y (Z (A a))) (B b))", "(X (B b))"),
        ("match Y=y relabel y as Z", "(X (Y-F-1 (A a)))", "(X (Z-F-1 (A a)))"),
        ("match X < Y=y < C=c move c under y", "(X (Y (A a)) (B b) (C c))", "(X (Y (A a) (C c)) (B b))"),
        ("match B=b insert Y before b", "(X (A a) (B b))", "(X (A a) (Y (-NONE- *)) (B b))"),
        ("match A=a $- B repeat 3 relabel a as B", "(X (B a) (A b) (A c))", "(X (B a) (B b) (B c))"),
        ("match X < A=a or match X < B=b prune a relabel b as C", "(X (A a) (B b))", "(X (C b))"),
    ],
)
def test_rewrites(rule_file, body, before, after):
    assert shape(convert.load(rule_file(f"rewrite r {{ {body} }}")).convert(before)) == after


def test_precedence_holds_after_edits(rule_file):
    rules = """rewrite a { match B=b prune b }
               rewrite b { match C=c insert G before c }
               rewrite c { match A=a . (G . C) relabel a as Z }"""
    assert "(Z a)" in shape(convert.load(rule_file(rules)).convert("(X (Y (A a) (B b)) (C c))"))


def test_a_rule_that_does_not_settle_is_named(rule_file):
    rules = convert.load(rule_file("rewrite grow { match X < A=a repeat 4 group a as X }"))
    with pytest.raises(convert.ConvertError, match=r"rule 'grow' \(.*main.rules:1\) has not settled after 4"):
        rules.convert("(X (A a))")


def test_a_rewrite_sees_the_heads_of_the_tree_as_it_stands(rule_file):
    rules = """heads { X: last __ }
               rewrite a { match X[word = b] < B=b prune b }
               rewrite b { match X[word = a]=x relabel x as Y }"""
    assert shape(convert.load(rule_file(rules)).convert("(X (C c) (A a) (B b))")) == "(Y (C c) (A a))"


def test_a_node_stands_for_its_antecedent(rule_file):
    rules = """heads { S: first VP  VP: first V }
               rule r { match S < NP=n < VP=v emit subj(v, n | "nobody") }"""
    tree = """(S (NP-1 (N Al)) (VP (V hopes) (S (NP-2 (-NONE- *-1)) (VP (V try) (S (NP (-NONE- *-2))
              (VP (V help) (S (NP (-NONE- *)) (VP (V cook)))))))))"""
    expected = ["subj(cook, nobody)", "subj(help, Al)", "subj(hopes, Al)", "subj(try, Al)"]
    assert shown(convert.load(rule_file(rules)).convert(tree)) == expected


def test_several_heads_spread_or_fill_one_slot(rule_file):
    rules = """relation conj(type, head...)  relation mod(head, dependent)
               heads { X: all N  Y: first X }
               rule a { match X=x < C=c emit conj(c, x) }
               rule b { match Y=y < __=m emit mod(y, m) }
               rule c { match Y=y < A=m emit mod(m, last(y)) }"""
    graph = convert.load(rule_file(rules)).convert("(Y (A old) (X (N pots) (C and) (N pans)))")
    assert shown(graph) == ["conj(and, pots, pans)", "mod(old, pans)", "mod(pans, old)", "mod(pots, old)"]


@pytest.mark.parametrize("first", ["match S=s < NP=n", "match NP=n > S=s"])
@pytest.mark.parametrize("second", ["match S=s < NP=n", "match NP=n > S=s"])
def test_the_first_rule_wins_however_it_is_written(rule_file, first, second):
    rules = f"""scheme s tree heads {{ S: first VP  NP: first NN }}
                rule a {{ {first} emit one(s, n) }} rule b {{ {second} emit two(s, n) }}"""
    assert shown(convert.load(rule_file(rules)).convert(TREE)) == ["one(hooted, owl)"]


def test_a_cycle_names_its_rules(rule_file):
    rules = """scheme s tree rule down { match A=a $ B=b emit x(a, b) }
               rule up { match A=a $ B=b emit y(b, a) }"""
    with pytest.raises(convert.ConvertError, match=r"cycle.*'up'.*'down'"):
        convert.load(rule_file(rules)).convert("(X (A a) (B b))")


def test_a_relation_knows_its_rule_and_nodes(rule_file):
    graph = convert.load(rule_file(SMALL_RULES)).convert(TREE)
    subject = next(relation for relation in graph.relations if relation.label == "subj")
    assert (subject.origin.rule, subject.origin.line, subject.origin.names) == ("subject", 10, ("s", "n"))
    assert [node.cat for node in subject.nodes] == ["S", "NP"]


def test_a_tree_a_thousand_deep(rule_file):
    tree = "(VP (VBD go) " * 1000 + "(NN home)" + ")" * 1000
    assert len(convert.load(rule_file(SMALL_RULES)).convert(tree).relations) == 1001


def test_rule_text_cannot_become_code(rule_file):
    text = r"'); raise SystemExit #\"\\"
    rules = f'rule r {{ match A=a $ !"{text}"=b emit "{text}"(a, b) }}'
    graph = convert.load(rule_file(rules)).convert("(X (A a) (B b))")
    assert graph.relations[0].label == "'); raise SystemExit #\"\\"


def test_a_rule_can_reject_a_sentence(rule_file):
    rule = """rule no_owls {{ match NN=n < owl  reject "no {{n.word}}s"  example (NN {}) rejected }}"""
    rules = rule_file(SMALL_RULES + rule.format("owl"))
    result = cli("run", rules, "-", "--keep-going", input=TREE + TREE.replace("owl", "ship"))
    assert result.returncode == 1
    assert "rejects this sentence: no owls" in result.stderr
    assert result.stdout.count("subj(") == 1
    assert cli("test", rules).returncode == 0
    assert "is not rejected" in cli("test", rule_file(SMALL_RULES + rule.format("ship"))).stdout


def test_a_trace_whose_antecedent_was_pruned_away_is_unfilled(rule_file):
    rules = rule_file(
        "rewrite r { match W < -NONE-=e  prune e }  rule x { match V=v < __=a  emit dep(v, a) }"
    )
    tree = "(S (W-1 (-NONE- 0)) (V (VB be) (A (-NONE- *T*-1)) (RB here)))"
    assert shown(convert.load(rules).convert(tree)) == ["dep(be, here)"]
