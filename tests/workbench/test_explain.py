import pytest

RULES = """scheme t tree { output = sd }
heads { S: first VP  VP: first VP, first /^VB/  NP: last /^N/  PP: first IN }
pattern passive = VP < (VP < VBN $-- __[lower = was | were])
rewrite drop { match NP[empty]=n prune n }
head modal { match VP < MD=m choose m }
head main_verb { match VP < MD < VP=v choose v }
rule top { match ROOT < __=t emit root(ROOT, t) }
rule subject { match S=s < NP-SBJ=n emit nsubj(s, n) }
rule passive_subject { match S=s < (NP=n $++ passive) emit nsubjpass(s, n) }
rule object { match VP=v < (NP=n !$+ NP) where v.lower = gave | read
              emit dobj(v, n) if n is (NP < JJ) }
rule trace { match VP=v < NP[empty]=n emit dobj(v, n) }
rule preposition { match __=h < PP=p emit prep(h, p) }
rule first_object { match VP=v < NP-DTV=n < X or match VP=v < (NP[lower = crew]=n !$+ NP) emit iobj(v, n) }
default rule other { match __=p < __=c emit dep(p, c) }
map collapse { match __ -[prep=a]-> (IN=p -[dep]-> NN=o) relabel a as prep_{p.lower} set o.upos = NOUN }
map late { match __ -[prep=a]-> __ delete a }
variant extra "d"
rule optional when extra { match X=p < Y=c emit dep(p, c) }
"""

GRAPH_RULES = """scheme source tree
map rename { match __ -[nsubj=a]-> __ relabel a as subj }
scheme target graph { output = gr }
relation ncsubj(head, dependent, initial)
translate subject { match __=v -[subj]-> __=s emit ncsubj(v, s, _) }
translate again { match __=v -[subj]-> __=s emit ncsubj(v, s, _) }
translate old_name { match __=v -[nsubj]-> __=s emit ncsubj(v, s, "x") }
translate two_steps { match __=v -[subj]-> (__=s -[amod]-> __) emit ncsubj(v, s, "y") }
"""
GRAPH = "det(owl-2, The-1)\nnsubj(flew-3, owl-2)\nroot(ROOT-0, flew-3)\n"


@pytest.fixture
def explain(bench):
    return lambda *args: bench("explain", "t.rules", "examples/english.mrg", *args, t_rules=RULES)


def test_every_stage(bench):
    tree = "(S (NP-SBJ (NNS Owls)) (VP (VBD sat) (NP (-NONE- *)) (PP (IN on) (NP (NN top)))))"
    assert (
        bench("explain", "t.rules", "in.mrg", t_rules=RULES, in_mrg=tree).stdout
        == """sentence 1 (in.mrg:1): Owls sat on top

read
  (ROOT
    (S
      (NP-SBJ (NNS Owls))
      (VP
        (VBD sat)
        (NP (-NONE- *))
        (PP
          (IN on)
          (NP (NN top))))))

rewrite
  drop (t.rules:4)
    at (NP *)
  (ROOT
    (S
      (NP-SBJ (NNS Owls))
      (VP
        (VBD sat)
        (PP
          (IN on)
          (NP (NN top))))))

heads (* marks a head child)
  (ROOT
    (S
      (NP-SBJ (NNS Owls))
      (VP*
        (VBD* sat)
        (PP
          (IN* on)
          (NP (NN top))))))

extract
  nsubj(sat:2, Owls:1)  subject (t.rules:8)
  root(ROOT, sat:2)     top (t.rules:7)
  prep(sat:2, on:3)     preposition (t.rules:13)
  dep(on:3, top:4)      other (t.rules:15)

map
  collapse (t.rules:16)
    - prep(sat:2, on:3)
    + prep_on(sat:2, on:3)
    top:4: upos = NOUN

result
  nsubj(sat:2, Owls:1)  subject (t.rules:8)
  root(ROOT, sat:2)     top (t.rules:7)
  prep_on(sat:2, on:3)  collapse (t.rules:16)
  dep(on:3, top:4)      other (t.rules:15)
"""
    )


def test_head_rules_and_steps(explain):
    text = explain("--sentence", "5", "--steps").stdout
    assert "the head of (VP would cost $ 12 million) is from modal (t.rules:5)" in text
    assert "the head of (QP $ 12 million) fell to the default" in text
    assert "(NP (-NONE- *T*-1 ~> (WHNP-1 that)))" in text.split("\nrewrite\n")[1].split("    -  ", 1)[1]
    assert "      n = (NP-SBJ the engineers)\n" in text


@pytest.mark.parametrize(
    ("call", "lines"),
    [
        (
            "passive_subject --sentence 5",
            ["first condition that fails, in 'passive': < VBN (t.rules:3)", "finds only (VB cost), NP"],
        ),
        (
            "passive_subject --sentence 2",
            ["nsubjpass(rebuilt:4, engine:2) loses to nsubj(rebuilt:4, engine:2), from subject (t.rules:8)"],
        ),
        ("object --sentence 1", ["fails: v.lower = gave | read", "has lower = crosses"]),
        (
            "object --sentence 9",
            ["matches 2 times", "line 11 does not act, because this does not hold: n is"],
        ),
        ("object --sentence 9 --word report", ["matches 1 time\n  at (VP read the report)"]),
        (
            "first_object --sentence 9",
            ["nearest match to pattern 2: (VP gave", "from (NP the crew) it finds (NP another year)"],
        ),
        ("first_object --sentence 1", ["[lower = crew]", "(NP the river) has lower = river"]),
        (
            "trace --sentence 2",
            ["would have matched at (VP rebuilt by two local mechanics), but drop (t.rules:4)"],
        ),
        (
            "main_verb --sentence 5",
            ["it loses the head of (VP would cost $ 12 million) to modal (t.rules:5)"],
        ),
        ("modal --sentence 5", ["it chooses the head of (VP would cost $ 12 million)"]),
        ("modal --sentence 1", ["fails: < MD=m (t.rules:5)", "finds only (VBZ crosses), NP, PP-TMP"]),
        (
            "preposition --sentence 1",
            ["gives prep(crosses:4, at:7), which collapse (t.rules:16) then changes"],
        ),
        ("late --sentence 1", ["would have matched at crosses:4, but collapse (t.rules:16) came first"]),
        ("collapse --sentence 2", ["fails: -[dep]-> NN=o", "finds only dep(by:5, mechanics:8)"]),
        (
            "drop --sentence 10",
            ["matches 1 time\n  at (NP-SBJ *)\n  it changes the tree\n", "-     (NP-SBJ (-NONE- *))\n"],
        ),
        (
            "optional --sentence 1 --variant extra",
            ["first condition that fails: X (t.rules:19)\n    nothing in the sentence is like that"],
        ),
    ],
)
def test_why_not(explain, call, lines):
    result = explain("--why-not", *call.split())
    assert result.exit_code == 0
    for line in lines:
        assert line in result.stdout


def test_why_not_names_what_a_negation_finds(bench):
    rules = "rule bare { match NP=p < (NN=c !$-- DT) emit dep(p, c) }"
    result = bench(
        "explain", "t.rules", "in.mrg", "--why-not", "bare", t_rules=rules, in_mrg="(NP (DT a) (NN b))"
    )
    assert "fails: !$-- DT (t.rules:1)\n    from (NN b) it finds (DT a)\n" in result.stdout


def test_dependency_input(bench):
    text = bench("explain", "g.rules", "in.sd", g_rules=GRAPH_RULES, in_sd=GRAPH).stdout
    assert "    - nsubj(flew:3, owl:2)\n    + subj(flew:3, owl:2)\n" in text
    assert text.endswith("result\n  ncsubj(flew:3, owl:2, _)  subject (g.rules:5)\n  in no relation: The:1\n")
    for rule, line in {
        "again": "ncsubj(flew:3, owl:2, _) has been given already, by subject (g.rules:5)",
        "old_name": "but rename (g.rules:2) came first",
        "two_steps": "from owl:2, '-[__]->' finds only det(owl:2, The:1)",
    }.items():
        assert line in bench("explain", "g.rules", "in.sd", "--why-not", rule).stdout


def test_chained_rules_are_found_by_either_name(bench):
    chain = 'rule r { match S=p < NP=c emit nsubj(p, c) }\nheads { S: last __ }\nchain "g.rules"'
    files = {
        "c_rules": "scheme a tree\n" + chain,
        "g_rules": GRAPH_RULES,
        "in_mrg": "(S (NP (N We)) (V ran))",
    }
    for name in ("subject", "g.subject"):
        text = bench("explain", "c.rules", "in.mrg", "--why-not", name, **files).stdout
        assert "it gives ncsubj(ran:2, We:1, _)" in text


def test_a_failed_conversion_shows_what_led_to_it(bench):
    rules = "scheme s tree\nrule loop { match S < A=a < B=b emit x(a, b) emit x(b, a) }"
    result = bench("explain", "t.rules", "in.mrg", t_rules=rules, in_mrg="(S (A a) (B b))")
    assert result.exit_code == 1 and "(S (A* a) (B b))" in result.stdout and "loop" in result.stderr


def test_sentences_by_id_and_past_a_bad_one(bench):
    row = "1\tGo\t_\t_\t_\t_\t0\troot\t_\t_\n\n"
    text = "# sent_id = a\n1\tbroken\n\n# sent_id = b\n" + row
    for name in ("b", "2"):
        args = ("g.rules", "in.conllu", "--from", "conllu", "--sentence", name)
        assert bench("explain", *args, g_rules=GRAPH_RULES, in_conllu=text).stdout.startswith(
            "sentence 2, b ("
        )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("--sentence 11", "there is no sentence 11; the input has 10 sentences"),
        ("--sentence 0", "there is no sentence 0"),
        ("--why-not subjet", "did you mean 'subject'?"),
        ("--why-not optional", "it is on with --variant extra"),
        ("--why-not top --sentence 1 --word zebra", "the sentence has no word 'zebra'"),
        ("--word old", "--word needs --why-not"),
    ],
)
def test_bad_calls(explain, call, message):
    result = explain(*call.split())
    assert result.exit_code == 2 and message in result.stderr


def test_why_not_of_a_rule_that_rejects(bench):
    rules = 'map refuse { match __ -[det]-> __ reject "no articles" }'
    result = bench("explain", "t.rules", "in.sd", "--why-not", "refuse", t_rules=rules, in_sd=GRAPH)
    assert result.exit_code == 1 and "no articles" in result.stderr
    assert result.stdout.endswith("refuse (t.rules:1) matches 1 time\n  at owl:2\n")
