"""Each command in docs/guides/scoring.md gives the output that stands below it."""

import re
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from convert.cli.score import command

TOP = Path(__file__).parents[2]
MANUAL = (TOP / "docs" / "guides" / "scoring.md").read_text(encoding="utf-8")
SHOWN = dict(re.findall(r"```console\n\$ convert score (.*?)\n(.*?)```", MANUAL, re.DOTALL))


def test_the_manual_has_examples():
    assert len(SHOWN) == MANUAL.count("$ convert") > 0


@pytest.mark.parametrize("arguments", SHOWN)
def test_the_output_is_as_shown(arguments, monkeypatch):
    monkeypatch.chdir(TOP / "examples" / "scoring")
    printed = CliRunner().invoke(command, shlex.split(arguments), catch_exceptions=False).stdout
    lines = "".join(line.rstrip() + "\n" for line in printed.rstrip().split("\n"))
    assert re.fullmatch(re.escape(SHOWN[arguments]).replace(re.escape("...\n"), "(?:.*\n)*"), lines)
