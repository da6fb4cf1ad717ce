"""The rule sets in the reference of the rule language work as it says."""

import re
from pathlib import Path

import pytest

from convert.workbench.examples.running import run_examples

DOCS = Path(__file__).parents[1] / "docs"
PAGES = [
    DOCS / "reference/language.md",
    DOCS / "guides/other-tools.md",
    *sorted(DOCS.glob("reference/language/*.md")),
]
TEXT = "".join(page.read_text(encoding="utf-8") for page in PAGES)
BLOCKS = re.findall(r"```rules\n(.*?)```", TEXT, re.DOTALL)


@pytest.mark.parametrize("block", BLOCKS, ids=lambda block: re.findall(r"(\w+)[^\n]* \{\n  match", block)[-1])
def test_examples_pass(block, tmp_path):
    for name, rows in re.findall(r"```tsv (\S+)\n(.*?)```", TEXT, re.DOTALL):
        (tmp_path / name).write_text(rows, encoding="utf-8")
    (tmp_path / "main.rules").write_text(block, encoding="utf-8")
    outcomes = list(run_examples(str(tmp_path)))
    assert len(outcomes) == block.count("example ")
    assert [outcome.faults for outcome in outcomes if outcome.faults] == []
