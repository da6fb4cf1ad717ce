"""The README's commands run, its rule passes, and no link in the docs is dead."""

import re
import shlex
from pathlib import Path

import pytest
from support import cli, cli_in_new_python

TOP = Path(__file__).parents[1]
README = (TOP / "README.md").read_text(encoding="utf-8")
PAGES = sorted([*TOP.glob("*.md"), *TOP.glob("docs/**/*.md")])


def test_commands_run_in_an_empty_folder(tmp_path):
    commands = re.findall(r"^    convert (.*)", README, re.MULTILINE)
    assert commands
    for command in commands:
        result = cli_in_new_python(*shlex.split(command), cwd=tmp_path)
        assert result.returncode == 0, result.stderr
        assert result.stdout or " -o " in command


def test_the_first_sentence_gives_the_relations_shown():
    tree, command, shown = re.search(r"\$ echo '(.*)' \| convert (.*)\n\.\.\.\n([^`]+)", README).groups()
    assert cli(*command.split(), input=tree).stdout.endswith(shown + "\n")


def test_the_index_lists_every_page():
    index = (TOP / "docs/README.md").read_text(encoding="utf-8")
    pages = [page.relative_to(TOP / "docs").as_posix() for page in TOP.glob("docs/*/**/*.md")]
    assert [page for page in pages if f"]({page})" not in index] == []


def test_the_rule_passes_its_example(rule_file):
    (rules,) = re.findall(r"```rules\n(.*?)```", README, re.DOTALL)
    assert cli("test", rule_file(rules)).returncode == 0


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text(encoding="utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"
