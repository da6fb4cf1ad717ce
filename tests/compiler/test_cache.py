import pytest
from support import TREE, cli_in_new_python, shown

import convert
from convert.compiler import loading

RULES = """lexicon names = "names.tsv"  rule r { match DT=d $ NN=n emit {names(d.lower)}(n, d) }"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("CONVERT_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def builds(monkeypatch):
    calls, build = [], loading.build
    monkeypatch.setattr(loading, "build", lambda *args, **options: calls.append(1) or build(*args, **options))
    return calls


@pytest.fixture
def label(rule_file):
    rule_file("the\tdet\n", "names.tsv")
    path = rule_file(RULES)
    return lambda: shown(convert.load(path).convert(TREE))[0].split("(")[0]


def test_a_second_load_does_not_compile(folder, builds, label):
    assert (label(), label(), len(builds)) == ("det", "det", 1)
    assert all(not path.stat().st_mode & 0o077 for path in (folder, *folder.iterdir()))


def test_a_changed_lexicon_is_noticed(folder, label, rule_file):
    label()
    rule_file("the\tart\n", "names.tsv")
    assert label() == "art"


@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: data[:-9], lambda data: data.replace(b"det", b"bad")]
)
def test_a_damaged_entry_is_harmless(folder, label, damage):
    label()
    (entry,) = folder.glob("*.rules-code")
    entry.write_bytes(damage(entry.read_bytes()))
    assert label() == "det"


def test_a_cache_that_others_can_write_is_not_used(folder, builds, label):
    label()
    folder.chmod(0o777)
    assert (label(), len(builds)) == ("det", 2)


def test_a_cache_that_cannot_be_made_is_harmless(folder, label):
    folder.write_text("a file is in the way")
    assert label() == "det"


def test_a_stored_parser_explains_mistakes_as_a_new_one_does(folder, rule_file):
    path = rule_file("rule a { emit b(c, d) }")
    first, second = (cli_in_new_python("run", path, "-", input=TREE).stderr for _ in range(2))
    assert len(list(folder.glob("*.parser"))) == 1
    assert first == second and "a rule starts with 'match'" in second
