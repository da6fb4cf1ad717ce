"""A user's names beside those of the bundled files that it imports."""

import pytest

import convert
from convert import bundled
from convert.language.settling import overrides
from convert.model.errors import RuleError

TREE = "(S (NP (PRP It)) (VP (VBD fell)))"
LIBRARY = """
class Offered = VP
class It = NP
class Subject_phrase = NP
lexicon words = "words.tsv"
expect tags PRP | VBD
heads { S: first Offered }
rule subject { match S=s < It=x where x.word in words  emit subj(s, x) }
"""


@pytest.fixture
def load(tmp_path, monkeypatch):
    """Loads rules that import a small bundled set."""
    folder = tmp_path / "rules"
    (folder / "library").mkdir(parents=True)
    (folder / "library/main.rules").write_text(LIBRARY)
    (folder / "library/words.tsv").write_text("It\n")
    (folder / "offered-names.tsv").write_text("library\tOffered\n")
    (tmp_path / "words.tsv").write_text("fell\n")
    for module in (bundled, overrides):
        monkeypatch.setattr(module, "rules_folder", lambda: folder)
    overrides._offered_by_folder.cache_clear()

    def load(rules):
        (tmp_path / "mine.rules").write_text(f'import "library"\n{rules}')
        return convert.load(tmp_path / "mine.rules")

    yield load
    overrides._offered_by_folder.cache_clear()


def relations(rules, tree=TREE):
    return sorted(map(repr, rules.convert(tree).relations))


def test_each_side_means_its_own(load):
    rules = load("""
        class It = VP
        lexicon words = "words.tsv"
        rule subject { match It=x where x.word in words  emit mine(ROOT, x) }
    """)
    assert relations(rules) == ["mine(ROOT, fell)", "subj(fell, It)"]
    assert sum("does not replace" in warning for warning in rules.warnings) == 3


def test_an_offered_name_needs_override(load):
    with pytest.raises(RuleError, match="defined already"):
        load("class Offered = NP")


def test_override_reaches_any_name(load):
    assert relations(load("override class It = PP")) == []


def test_a_plain_word_stays_a_word(load):
    rules = load("rule word { match Subject_phrase < (PRP[word = It]=x < It)  emit mine(ROOT, x) }")
    assert relations(rules) == ["mine(ROOT, It)", "subj(fell, It)"]
    assert any("'It' is a label or a word" in warning for warning in rules.warnings)


def test_an_imported_tag_set_counts_only_with_ones_own(load):
    other = "(S (NP (XX It)) (VP (YY fell)))"
    rules = load("")
    assert relations(rules, other) == ["subj(fell, It)"] and not rules.warnings
    rules = load("expect tags XX")
    assert relations(rules) == relations(rules, other) == ["subj(fell, It)"]
    assert rules.warnings == {"mine does not expect the tags 'YY'": 1}
