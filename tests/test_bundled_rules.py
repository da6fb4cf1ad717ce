import pytest
from support import cli

from convert.bundled import rule_set_names
from convert.language.loader import load_outline, load_program


@pytest.mark.parametrize("command", ["test", "check"])
@pytest.mark.parametrize("name", rule_set_names())
def test_rule_set_passes(name, command):
    result = cli(command, name)
    assert result.returncode == 0, result.stdout + result.stderr
    assert "no example reaches" not in result.stderr


@pytest.mark.parametrize("name", rule_set_names())
def test_the_list_shows_every_variant(name):
    assert load_outline(name).variants == load_program(name).variants
