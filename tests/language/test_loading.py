from pathlib import Path

import pytest
from support import SMALL_RULES, TREE, shown

import convert
from convert.workbench.examples.running import run_examples

VARIANTS = """variant a "" variant b "" implies a  variant c "" excludes a
rule none when not a and not c { match DT=d $ NN=n emit none(n, d) }
when a { rule a { match DT=d $ NN=n emit a(n, d) } }
rule either when b or c { match DT=d $ NN=n emit either(n, d) }"""


def labels(path, *variants):
    return sorted(relation.label for relation in convert.load(path, variants).convert(TREE).relations)


@pytest.mark.parametrize(
    ("variants", "expected"), [("", "none"), ("a", "a"), ("b", "a either"), ("c", "either")]
)
def test_variants(rule_file, variants, expected):
    assert labels(rule_file(VARIANTS), *variants) == expected.split()


@pytest.mark.parametrize(
    ("variants", "message"), [("bc", "do not go together"), ("d", "variants are a, b, c")]
)
def test_impossible_variants(rule_file, variants, message):
    with pytest.raises(convert.ConvertError, match=message):
        labels(rule_file(VARIANTS), *variants)


def test_an_importer_can_enable_a_variant(rule_file):
    rule_file(VARIANTS, "base.rules")
    assert labels(rule_file('enable c import "base.rules"')) == ["either"]


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ("override rule subject { match S=s < NP=n emit agent(s, n) }", "agent dep root"),
        ("rule early before subject { match S=s < NP=n emit early(s, n) }", "dep early root"),
        ("rule late { match __=s < NP|DT=n emit late(s, n) }", "late root subj"),
        ("disable subject", "dep dep root"),
        ("override heads { S: first NP }", "dep dep root"),
        ('import "base.rules"', "dep root subj"),
    ],
)
def test_changing_imported_rules(rule_file, change, expected):
    rule_file(SMALL_RULES, "base.rules")
    assert labels(rule_file(f'import "base.rules" {change}')) == expected.split()


def test_parameters_pass_through_named_patterns(rule_file):
    rules = """pattern above(Kind, x) = __ < Kind=x
               pattern two_above(Kind, x) = __ < above(Kind, x)=middle
               rule r { match two_above(NN, noun) < (VP < __=middle) emit x(middle, noun) }"""
    assert shown(convert.load(rule_file(rules)).convert(TREE)) == ["x(hooted, owl)"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "latin-1"])
def test_encodings_of_rule_files_and_lexicons(tmp_path, encoding):
    rules = 'lexicon l = "l.tsv"\r\nrule r {\r\n match A=a < für\r\n emit {l(a.word)}(a, ROOT) }\r\n'
    (tmp_path / "main.rules").write_bytes(rules.encode(encoding))
    (tmp_path / "l.tsv").write_bytes("# words\r\n\r\nfür\tgrün\xa0ist \r\n".encode(encoding))
    assert shown(convert.load(tmp_path).convert("(X (A für))")) == ["grün\xa0ist(für, ROOT)"]


def test_a_path_that_exists_wins_over_a_bundled_name(rule_file, monkeypatch):
    folder = Path(rule_file(SMALL_RULES, "ptb2gr/main.rules")).parents[1]
    monkeypatch.chdir(folder)
    assert convert.load("ptb2gr").scheme.name == "small"
    assert convert.load("rules/ptb2gr").scheme.name == "gr2006"


def test_a_template_in_a_named_pattern_sees_its_parameter(rule_file):
    rules = """pattern echo_of(x) = __[lower = "{x}"] !== =x
               rule r { match A=a $++ echo_of(a)=b emit again(a, b) }"""
    assert shown(convert.load(rule_file(rules)).convert("(X (A no) (B yes) (B No))")) == ["again(no, No)"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("rely,on\nlook,at\n", "commas"),
        ("rely;on\nlook;at\n", "semicolons"),
        ('"rely"\t"on"\n"look"\t"at"\n', "quotes"),
    ],
)
def test_a_lexicon_saved_as_csv_is_refused(rule_file, text, cause):
    rules = rule_file('lexicon l = "l.tsv"  rule r { match A=a  emit {l(a.word)}(a, ROOT) }')
    rule_file(text, "l.tsv")
    with pytest.raises(convert.ConvertError, match=f"l.tsv:1:1: .*{cause}"):
        convert.load(rules)
    rule_file("\\" + text + "1,000\tthousand\n", "l.tsv")
    assert shown(convert.load(rules).convert("(X (A 1,000))")) == ["thousand(1,000, ROOT)"]


def test_fixed_and_withdrawn_variants_are_not_offered(rule_file):
    rule_file('variant a "A"  variant b "B"  variant c.1 "C"  variant d "D"' + SMALL_RULES, "inner.rules")
    rules = rule_file('enable a  chain "inner.rules"  disable variant b, c.1')
    assert convert.load(rules, ["d"]).variants == ("a", "d")
    with pytest.raises(convert.ConvertError, match="has no variant 'b'; the variants are d$"):
        convert.load(rules, ["b"])


def test_a_parent_may_be_declared_after_its_child(rule_file):
    rules = "scheme s graph  relation low(head, dependent) is high, unseen  relation high(head, dependent)"
    assert list(convert.load(rule_file(rules)).scheme.relations) == ["high", "unseen", "low"]


def test_the_examples_of_a_file_that_withdraws_an_imported_variant_run(rule_file):
    rule_file('variant plain "Plain"  rule extra when plain { match A=a  emit x(ROOT, a) }', "part.rules")
    rules = 'import "part.rules"  disable variant plain  example (A a) gives nothing'
    assert [outcome.faults for outcome in run_examples(rule_file(rules))] == [[]]
