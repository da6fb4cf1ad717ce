"""The rule sets in docs/language.md work as it says."""

import re
from pathlib import Path

import pytest

from convert.workbench.examples.running import run_examples

TEXT = (Path(__file__).parents[1] / "docs" / "language.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"```rules\n(.*?)```", TEXT, re.DOTALL)


@pytest.mark.parametrize("block", BLOCKS, ids=lambda block: re.findall(r"(\w+)[^\n]* \{\n  match", block)[-1])
def test_examples_pass(block, tmp_path):
    for name, rows in re.findall(r"```tsv (\S+)\n(.*?)```", TEXT, re.DOTALL):
        (tmp_path / name).write_text(rows)
    (tmp_path / "main.rules").write_text(block)
    outcomes = list(run_examples(str(tmp_path)))
    assert len(outcomes) == block.count("example ")
    assert [outcome.faults for outcome in outcomes if outcome.faults] == []
