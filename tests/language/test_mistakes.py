"""A mistake in a rule file gets its place, its cause and a way out."""

import re
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import TREE

import convert
from convert.model.errors import RuleError
from convert.workbench.examples.running import run_examples

# The text under the caret follows each ».
MISTAKES = {
    "rule r { match A=subject < B=verb emit x(verb, »subjet) }": "did you mean 'subject'",
    "rule r { match A=a < B=b emit x(a, »thing) }": "binds 'a' and 'b'",
    "rule r { match A=a !< B=b emit x(a, »b) }": "unknown node 'b'",
    "rule r { match A=a < =»b emit x(a, a) }": "unknown node 'b'",
    "rule r { match A=a »emti x(a, a) }": "did you mean 'emit'",
    "»rul r { }": "did you mean 'rule'",
    "rule r { »emit x(a, b) }": "starts with 'match'",
    "rule r { match A=a »}": "needs an action",
    "rule r { match A < (B < C »emit x(a, b) }": "')'",
    "rule r { match A < », emit x(a, b) }": 'write ","',
    "rule r { match A < »/[/ emit x(a, b) }": "bad regular expression",
    "rule r { match A[»lema = be]=a emit x(a, a) }": "did you mean 'lemma'",
    "class Verb = VB rule r { match »Verbs=a emit x(a, a) }": "did you mean 'Verb'",
    "pattern passive = VP rule r { match A=a emit x(a, a) if a is »pasive }": "did you mean 'passive'",
    "pattern p = A < »p rule r { match p=a emit x(a, a) }": "in terms of itself",
    "pattern p(x) = A < x rule r { match »p=a emit x(a, a) }": "takes (x)",
    "relation dobj(head, dependent) rule r { match A=a emit »dobbj(a, a) }": "did you mean 'dobj'",
    "relation s(head, dependent, initial) rule r { match A=a emit »s(a, a) }": "(head, dependent, initial)",
    "scheme s tree relation r(»type, head, dependent)": "graph scheme",
    "scheme s graph { »outptu = gr }": "did you mean 'output'",
    "rule r { match A=a »prune a }": "belongs in a 'rewrite'",
    "rule r { match A=a »emit x(a, a) otherwise }": "must follow",
    "map m { match __=a »<# __ delete a }": "no meaning in a dependency graph",
    "map m { match __=a relabel »a as x }": "must be a relation",
    "map m { match __=a set a.»lemm = X }": "did you mean 'lemma'",
    "rewrite r { match A=a relabel a as x{»b.cat} }": "unknown node 'b'",
    "class A = B class »A = C": "override",
    "override rule »r { match A=a emit x(a, a) }": "no rule 'r'",
    "heads { A: first B  »A: last B }": "defined already",
    "heads { A: »B }": "'CATEGORY: first ...'",
    'variant deep "" when »depe { }': "did you mean 'deep'",
    "rule r { match A=a < B=b < (C $ »b) emit x(a, b) }": "write =b",
    "rule r { match A=a < B=b where a != »b emit x(a, b) }": "a is =b",
    "rule r { match A=a emit x(a, a) if a = »NP }": "a is NP",
    "rule r { match A=a < B=b where a.lemma = »b emit x(a, b) }": "b.lemma",
    "class Verb = VB rule r { match A=a emit x(a, a) if »Verb }": "is Verb",
    "class Verb = VB rule r { match A[tag = »Verb]=a emit x(a, a) }": "tag in Verb",
    "class Verb = VB pattern p = A[tag = »Verb] rule r { match p=a emit x(a, a) }": "tag in Verb",
    "rule r { match A[»empty = true]=a emit x(a, a) }": "[!empty]",
    "rule r { match A[edge != »_]=a emit x(a, a) }": "[!edge]",
    "rule r { match A[»Lemma = be]=a emit x(a, a) }": "write lemma",
    "rule r { match A=a < »_ emit x(a, a) }": "write __",
    "rule r { match A=»ROOT < B=b emit x(ROOT, b) }": "cannot name a node",
    "scheme s graph { words = »lemmas }": "'lemma' or 'form'",
    'import »"nothing.rules"': "no rule file",
    'lexicon a = »"nothing.tsv"': "cannot read",
    "rule r { match A=a emit x(a, a) »example (A (B c) gives nothing }": "a ')' is missing",
}


@pytest.mark.parametrize(("text", "advice"), MISTAKES.items())
def test_mistake(rule_file, text, advice):
    path = rule_file("# A comment.\n" + text.replace("»", ""))
    with pytest.raises(RuleError) as raised:
        convert.load(path)
    headline, _, carets = str(raised.value).split("\n")
    assert headline.startswith(f"{path}:2:{text.index('»') + 1}: ")
    assert advice in headline + carets
    assert "^" in carets


def test_deep_nesting_is_refused(rule_file):
    with pytest.raises(RuleError, match="nested too deeply"):
        convert.load(rule_file(f"rule r {{ match A=a {'< (A ' * 3000}{')' * 3000} emit x(a, a) }}"))


DOCS = Path(__file__).parents[2] / "docs" / "reference"
REFERENCE = "".join(
    page.read_text("utf-8") for page in [DOCS / "language.md", *sorted(DOCS.glob("language/*.md"))]
)
SOUND = [block for block in re.findall(r"```rules\n(.*?)```", REFERENCE, re.DOTALL) if "lexicon" not in block]
TOKENS = sorted(
    {token for block in SOUND for token in re.findall(r"\w+|\S", block)} | {"\0", "\\", "-[", "?"}
)


@settings(max_examples=500)
@given(st.sampled_from(SOUND), st.data())
def test_damaged_rules_give_a_located_error_or_work(tmp_path_factory, block, data):
    tokens = re.findall(r"\w+|\W", block)
    places = [number for number, token in enumerate(tokens) if token.strip()]
    for _ in range(data.draw(st.integers(1, 2))):
        tokens[data.draw(st.sampled_from(places))] = data.draw(st.sampled_from(["", *TOKENS]))
    path = tmp_path_factory.getbasetemp() / "damaged.rules"
    path.write_text("".join(tokens), encoding="utf-8")
    try:
        list(run_examples(str(path)))
        rules = convert.load(path)
    except RuleError as error:
        assert error.place.line
        return
    with suppress(convert.ConvertError):
        rules.convert(TREE)


def test_quotes_say_that_the_text_is_meant(rule_file):
    rules = """
        class Verb = VB
        rule r { match A[tag != "Verb"]=a < (B=b << "b") < (C < "_") where a.word != "b" emit x(a, b) }
    """
    assert len(convert.load(rule_file(rules)).convert("(A (C _) (B b))").relations) == 1


def test_a_comment_after_a_row_of_a_lexicon_is_refused(rule_file):
    rule_file("#\tcomment\n\\#\t#\nrely\ton # a verb\n", "verbs.tsv")
    with pytest.raises(RuleError, match=r"verbs.tsv:3:9: a comment after a row"):
        convert.load(rule_file('lexicon verbs = "verbs.tsv"'))
