import pytest
from support import cli

from convert.bundled import rule_set_names


@pytest.mark.parametrize("command", ["test", "check"])
@pytest.mark.parametrize("name", rule_set_names())
def test_rule_set_passes(name, command):
    result = cli(command, name)
    assert result.returncode == 0, result.stdout + result.stderr
