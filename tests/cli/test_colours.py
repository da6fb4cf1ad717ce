"""Rule text is coloured on a terminal, and only there."""

import re
import sys

import pytest
from support import SMALL_RULES, TREE, cli

from convert.cli import commands

COLOUR = re.compile(r"\x1b\[[\d;]*m")
RULES = SMALL_RULES + "rule adverb { match S=s < ADVP=a  emit mod(s, a) }\n"


@pytest.mark.parametrize(
    "arguments, rules",
    [
        (["explain", "main.rules", "trees", "--why-not", "adverb"], RULES),
        (["check", "main.rules"], RULES),
        (["run", "main.rules", "trees"], RULES.replace("mod(s, a)", "mod(s, b)")),
    ],
    ids=["explain", "faults", "errors"],
)
def test_rule_text_on_a_terminal(arguments, rules, rule_file, tmp_path, monkeypatch, capsys):
    rule_file(rules)
    rule_file(TREE, "trees")
    plain = cli(*arguments, cwd=tmp_path)
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NO_COLOR", raising=False)
    for stream in (sys.stdout, sys.stderr):
        monkeypatch.setattr(stream, "isatty", lambda: True)

    def shown():
        with pytest.raises(SystemExit):
            commands(arguments)
        return "".join(capsys.readouterr())

    coloured = shown()
    assert re.search(r"=\x1b\[\d+ma\x1b", coloured)
    assert COLOUR.sub("", coloured) == plain.stdout + plain.stderr
    monkeypatch.setenv("NO_COLOR", "1")
    assert shown() == plain.stdout + plain.stderr
