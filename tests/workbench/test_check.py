import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import search

from convert.language.parser import parse_pattern
from convert.language.program import Scope
from convert.language.resolver import Resolver
from convert.workbench.check.logic import contradiction, implies
from convert.workbench.spelling import is_constraint, spell

EXAMPLE = "example (X (Y y)) gives nothing"
TREES = "scheme s tree\n"
GRAPHS = "scheme s graph\nrelation mod(type, head, dependent)\nrelation subj(head, dependent)\n"


def rule(name, pattern, actions="emit dep(p, c)", kind="rule"):
    return f"{kind} {name} {{ match {pattern} {actions} {EXAMPLE} }}\n"


SOUND = rule("plain", "S=p < NP=c")


def causes(result):
    return [line.split(": ", 1)[1] for line in result.stdout.splitlines()[:-1] if not line.startswith(" ")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("class Noun = NN\n" + SOUND, "the name 'Noun' is never used"),
        ('lexicon words = "words.tsv"\n' + SOUND, "the lexicon 'words' is never used"),
        ("feature tense\n" + SOUND, "the feature 'tense' is never used"),
        ('variant deep "d"\n' + SOUND, "the variant 'deep' changes nothing"),
        ("pattern over(X) = S < NP\n" + rule("a", "over(VP)=p < __=c"), "the parameter 'X' is never used"),
        (rule("a", "S=p < NP=c < VP=v"), "the node 'v' is never used"),
        ("rule a { match S=p < NP=c emit dep(p, c) }", "'a' has no example"),
        (rule("a", "S=p < (NP=c == VP)"), "'a' cannot match"),
        (rule("a", "S=p < NP=c !< NP | VP"), "'a' cannot match"),
        (rule("a", "S=p < (NP=c > VP > S)"), "'a' cannot match"),
        (rule("a", "S=p <: NP=c < VP"), "'a' cannot match"),
        (rule("a", "S=p < NP[lower = The]=c"), "'a' cannot match"),
        (rule("a", "S=p < NP[word = a, word = b]=c"), "'a' cannot match"),
        (rule("a", "S=p < NP=c where c is VP"), "'a' cannot match"),
        (rule("a", "S=p < NP=c or match S=p < (NP=c == PP)"), "pattern 2 of 'a' cannot match"),
        (rule("a", "S=p < NP=c", "emit dep(p, c) if c is VP"), "the condition of this action never holds"),
        (TREES + rule("a", "__=p < NP | PP=c") + rule("b", "S=p <, (NP=c < DT)"), "'b' is shadowed"),
        (SOUND + rule("b", "S=x < NP-SBJ=y", "emit dep(x, y)"), "'b' is shadowed"),
        (
            rule("a", "VP < MD=c", "choose c", "head") + rule("b", "VP < MD < VP=c", "choose c", "head"),
            "'b' is shadowed",
        ),
        ("heads { NP: last NN | NNS, first NN }" + SOUND, "the step 'first NN' is never reached"),
        (rule("a", "S < NP=c", "emit dep(c, c)"), "a word cannot depend on itself, so this gives nothing"),
        (
            GRAPHS + rule("a", "S=p < NP=c", "emit mod(p, c, _)"),
            "the dependent is '_', though another slot has a node",
        ),
        (
            GRAPHS + "rule a { match S=p < NP=c emit mod(_, p, c) example (X (Y y)) never mod(a, b) }",
            "'never mod(a, b)' cannot fail",
        ),
        (
            GRAPHS
            + rule("a", "S=p < NP=c", "emit subj(p, c)")
            + rule("m", "__ -[sbj=r]-> __", "delete r", "map"),
            "no scheme has the relation 'sbj'",
        ),
    ],
)
def test_fault(bench, text, cause):
    result = bench("check", "main.rules", main_rules=text, words_tsv="a\n")
    assert (result.exit_code, causes(result)) == (1, [cause])
    assert result.stdout.startswith("main.rules:")


@pytest.mark.parametrize(
    "text",
    [
        # A narrower rule comes first; the earlier rule is conditional; the words differ.
        TREES + rule("a", "S=p <, NP=c") + rule("b", "__=p < NP=c"),
        TREES + rule("a", "S=p < NP=c", "emit dep(p, c) if c is (__ < DT)") + rule("b", "S=p < NP=c"),
        TREES + rule("a", "S=p < NP=c where c.lower = it") + rule("b", "S=p < NP=c"),
        TREES + rule("a", "S=p < NP=c once per p") + rule("b", "S=p < NP=c"),
        TREES + rule("a", "S=p < NP=c") + rule("b", "S=p < NP < VP=c"),
        TREES + rule("a", "__=p < DT=c") + rule("b", "NP < (DT=c $+ NN=p)"),
        TREES + "default " + rule("a", "__=p < __=c") + rule("b", "S=p < NP=c"),
        # A graph keeps both relations.
        SOUND + rule("b", "S=p < NP=c", "emit subj(p, c)"),
        # In a graph a name tests two columns, and a word has many heads.
        rule("m", "(NN == NOUN)=w > VB > NN", "delete w", "map"),
        rule("a", "S=p < (NP=c > S) < VP !< (NP < DT)"),
        rule("a", "S=p < NP[func = SBJ, func = TMP]=c"),
        # What only a variant uses, or makes useful.
        'variant v "d"\nclass Noun = NN\n' + SOUND + "when v {" + rule("b", "VP=p < Noun=c") + "}",
        TREES + 'variant v "d"\nwhen not v {' + rule("a", "__=p < __=c") + "}" + rule("b", "S=p < NP=c"),
        'variant v "d"\nvariant w "d"\nclass N = NN\n'
        + SOUND
        + "when v and w {"
        + rule("b", "X=p < N=c")
        + "}",
        "class Noun = NN\nlemmas { NOUN = Noun }\nclass Phrase = NP\nheads { Phrase: last __ }\n" + SOUND,
        "class Noun = NN\n" + SOUND + "example (X (NN y)) matches Noun",
        "pattern after(x) = __ $- __=x\n" + rule("a", "S=p < after(other)=c"),
        rule("a", "S=clause < (NP=c $+ VP=p)"),
        "class OnlyDefinitions = NN",
    ],
)
def test_no_false_alarm(bench, text):
    result = bench("check", "main.rules", main_rules=text)
    assert (result.exit_code, causes(result)) == (0, [])


def test_only_own_files_are_judged(bench):
    shared = "class Used = NP\nclass Spare = VP\nrule theirs { match X=p < Y=c emit dep(p, c) }"
    mine = 'import "../shared/lib.rules"\nchain "../other"\n' + rule("a", "S=p < Used=c")
    other = "class Idle = X\nmap m { match __=w delete w }"
    result = bench("check", "mine", mine__main_rules=mine, shared__lib_rules=shared, other__main_rules=other)
    assert result.stdout == "mine: 0 faults in 1 rule\n"
    assert causes(bench("check", "other")) == ["the name 'Idle' is never used", "'m' has no example"]


def test_a_neighbour_may_use_a_name(bench):
    files = {
        "one__main_rules": 'import "names.rules"\n' + SOUND,
        "one__names_rules": "class A = X class B = Y",
    }
    borrower = 'import "../one/names.rules"\n' + rule("a", "A=p < __=c")
    assert causes(bench("check", "one", two__main_rules=borrower, **files)) == ["the name 'B' is never used"]


def test_variant_option_judges_that_variant_alone(bench):
    text = TREES + 'variant v "d"\nwhen v {' + rule("a", "__=p < __=c") + "}" + rule("b", "S=p < NP=c")
    assert causes(bench("check", "main.rules", main_rules=text)) == []
    assert causes(bench("check", "main.rules", "--variant", "v")) == ["'b' is shadowed"]


def test_every_rule_that_does_not_compile_is_named(bench):
    text = 'variant v "d"\n' + rule("a", "S=p < NP=x") + "when v {" + rule("b", "S=p < NP[lema = a]=c") + "}"
    result = bench("check", "main.rules", main_rules=text)
    assert result.exit_code == 2
    assert "unknown node 'c'" in result.stderr and "no feature 'lema'" in result.stderr


@pytest.mark.parametrize(
    ("changed", "cause"),
    [
        ("override pattern inner = NP[lema = a]", "no feature 'lema'"),
        ("class Nominals = NP", "unknown class or pattern 'Nominal'"),
        ("relation other(head, dependent)", "has no relation 'dep'"),
    ],
)
def test_a_variant_can_break_a_rule_that_it_does_not_mention(bench, changed, cause):
    names = f'variant v "d"\npattern inner = Nominal\npattern outer = S < inner\nwhen v {{ {changed} }}\n'
    result = bench("check", "main.rules", main_rules=TREES + names + rule("a", "outer=p < __=c"))
    assert result.exit_code == 2 and cause in result.stderr


def test_labels_that_a_treebank_lacks(bench):
    text = (
        "class Noun = NN | NNSS\nheads { ADJP: first Noun }\n"
        + rule("r", "NP=c", "relabel c as NML", "rewrite")
        + rule("a", "S=p < (NP-SUBJ | NML=c < (DT < Another | these))")
    )
    result = bench("check", "main.rules", "examples/english.mrg", main_rules=text)
    assert result.exit_code == 0
    assert result.stdout.splitlines() == [
        "main.rules:1: the label 'NNSS' is not in the treebank; did you mean 'NNS'?",
        "main.rules:4: the function tag 'SUBJ' is not in the treebank; did you mean 'SBJ'?",
        "main.rules: 0 faults in 2 rules; 2 labels not in the treebank",
    ]


def test_relations_that_a_treebank_lacks(bench):
    text = rule("a", "__ -[nsubj | dobj=r]-> __", "relabel r as arg", "map") + rule(
        "b", "__ -[arg=r]-> __", "delete r", "map"
    )
    result = bench("check", "main.rules", "in.sd", main_rules=text, in_sd="nsubj(ran-2, We-1)\n")
    assert result.stdout.splitlines()[:-1] == ["main.rules:1: the relation 'dobj' is not in the treebank"]


def test_a_treebank_of_the_wrong_kind(bench):
    result = bench("check", "main.rules", "in.sd", main_rules=SOUND, in_sd="nsubj(ran-2, We-1)\n")
    assert result.exit_code == 2 and "takes trees, but the input holds dependencies" in result.stderr


NODES = st.sampled_from(["A", "B", "A | B", "!A", "__", "A[word = x]", "__[word = x | y]", "__[word != y]"])
OPERATORS = st.sampled_from(["<", "<<", "<,", "<-", "<:", ">", ">>", "$", "$+", "$++", "$-", ".", "..", "<#"])
PATTERNS = st.recursive(
    NODES,
    lambda inner: st.builds(
        lambda node, parts: f"({node} {' '.join(parts)})",
        NODES,
        st.lists(
            st.builds("{}{} {}".format, st.sampled_from(["", "", "!"]), OPERATORS, inner),
            min_size=1,
            max_size=3,
        ),
    ),
    max_leaves=3,
)
SENTENCE = "(A (B (A x) (B y)) (A (A (B x))) (C (A y) (A x) (B (B z) (C x))) (B (A z)))"


def resolved(text):
    return Resolver(Scope()).test(parse_pattern(text))


def found(text):
    return [
        (node.label, node.start, node.end, len(node.descendants())) for node, *_ in search(text, SENTENCE)
    ]


@settings(max_examples=150)
@given(PATTERNS, PATTERNS)
def test_proofs_agree_with_the_matcher(one, other):
    for general in (other, one.replace("<,", "<").replace("$+ ", "$ ").replace("(A ", "(__ ")):
        if implies(resolved(one), resolved(general), {}, graph=False):
            assert set(found(one)) <= set(found(general))
    if contradiction(resolved(one), graph=False):
        assert not found(one)
    assert found("__ " * is_constraint(resolved(one)) + spell(resolved(one))) == found(one)
