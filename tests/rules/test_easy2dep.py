import subprocess
import sys
from pathlib import Path

import pytest
from easy_samples import EASY, PASSAGE
from support import shown

import convert
from convert.formats import read_text

ROLES = {
    "SUJ-V": ("sujet", "verbe"),
    "AUX-V": ("auxiliaire", "verbe"),
    "COD-V": ("cod", "verbe"),
    "CPL-V": ("complement", "verbe"),
    "MOD-V": ("modifieur", "verbe"),
    "COMP": ("complementeur", "verbe"),
    "ATB-SO": ("attribut", "verbe"),
    "MOD-N": ("modifieur", "nom"),
    "MOD-A": ("modifieur", "adjectif"),
    "MOD-R": ("modifieur", "adverbe"),
    "MOD-P": ("modifieur", "preposition"),
    "APPOS": ("appose", "premier"),
    "JUXT": ("suivant", "premier"),
}


@pytest.fixture(scope="module")
def rules():
    return convert.load("easy2dep")


@pytest.mark.parametrize("type", ROLES)
@pytest.mark.parametrize("head", ["un", "deux"])
def test_each_relation_is_kept_even_within_one_word(rules, type, head):
    dependent_role, head_role = ROLES[type]
    roles = f'<{dependent_role} ref="un"/><{head_role} ref="{head}"/>'
    words = '<F id="un">un</F><F id="deux">deux</F>'
    (relation,) = rules.convert(f'<E id="1">{words}<relation type="{type}">{roles}</relation></E>').relations
    assert repr(relation).startswith(f"{type}({head}, un")


def test_a_modifier_that_spreads(rules):
    assert "MOD-N(meunier, vieux, a-propager)" in shown(
        rules.convert(read_text(EASY.replace("faux", "vrai"))[0])
    )


def test_passage(rules):
    assert shown(rules.convert(PASSAGE)) == ["CPL-V(Rêve, arcs en ciel)"]


def test_no_relation_of_the_corpus_is_lost(data):
    script = Path(__file__).parents[2] / "benchmarks" / "easy2dep.py"
    result = subprocess.run([sys.executable, script, data], capture_output=True, text=True, timeout=300)
    assert result.returncode == 0, result.stdout + result.stderr
    assert result.stdout.count("met ") == 3
