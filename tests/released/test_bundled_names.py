"""A user's rule file can still import each bundled file of the release, and refer to what it defined."""

import tomllib
from pathlib import Path

import pytest

import convert

RULES = Path(__file__).parents[2] / "rules"
RELEASE = tomllib.loads(Path(__file__).with_name("bundled-names.toml").read_text("utf-8"))
IMPORTS = RELEASE["imports"]

REFERENCES = {
    "class": "override class {name} = __",
    "pattern": "override pattern {name} = __",
    "lexicon": 'override lexicon {name} = "words.tsv"',
    "rewrite": "rewrite mine_{name} before {name} {{ match __=x  prune x }}",
    "head": "head mine_{name} before {name} {{ match __ < __=x  choose x }}",
    "rule": "rule mine_{name} before {name} {{ match __=x  emit dep(ROOT, x) }}",
    "map": "map mine_{name} before {name} {{ match __=x  delete x }}",
    "translate": "translate mine_{name} before {name} {{ match __=x  emit dep(ROOT, x) }}",
}
"""For each kind of name, a statement that is an error unless the name exists."""

LAST_NAME = "all_names_were_found"
"""Loading stops at this unknown name, which saves compiling rules whose classes have been overridden."""


def names(imported):
    """Each kind and name that an import gave."""
    entry = IMPORTS[imported]
    found = [pair for included in entry.get("includes", "").split() for pair in names(included)]
    found += [(kind, name) for kind in REFERENCES for name in entry.get(kind, "").split()]
    return list(dict.fromkeys(found))


@pytest.mark.parametrize("imported", IMPORTS)
def test_an_import_gives_the_same_names(imported, tmp_path):
    path, *variants = imported.split()
    references = [REFERENCES[kind].format(name=name) for kind, name in names(imported)]
    lines = [f'import "{path}"', *references, f"disable {LAST_NAME}"]
    (tmp_path / "words.tsv").write_text("word\n")
    (tmp_path / "main.rules").write_text("\n".join(lines))
    with pytest.raises(convert.ConvertError, match=LAST_NAME):
        convert.load(tmp_path, variants)


@pytest.mark.parametrize("imported", [name for name in IMPORTS if not name.endswith(".rules")])
def test_a_rule_set_loads_with_its_variant(imported):
    name, *variants = imported.split()
    assert set(variants) <= set(convert.load(name, variants).variants)


def test_the_other_files_are_in_their_places():
    paths = RELEASE["data_files"].split() + RELEASE["dependent_files"].split()
    assert [path for path in paths if not (RULES / path).is_file()] == []


@pytest.mark.parametrize("name", [name for name in IMPORTS if "/" not in name and " " not in name])
def test_named_patterns_take_the_same_arguments(name, tmp_path):
    calls = [call for kind, call in names(name) if kind == "pattern" and "(" in call]
    lines = [f"map mine_{n} {{ match {call}=x0  delete x0 }}" for n, call in enumerate([*calls, LAST_NAME])]
    (tmp_path / "main.rules").write_text("\n".join([f'import "{name}"', *lines]))
    with pytest.raises(convert.ConvertError, match=LAST_NAME):
        convert.load(tmp_path)
