"""Each tutorial is followed step by step: its edits are made, and its commands must print what it shows."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from convert.bundled import examples_folder

DOCS = Path(__file__).parents[2] / "docs" / "guides"
BLOCK = re.compile(r"^```(\w+) ?(\S*) ?(\S*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FAILING = ["convert test mine", "convert check mine examples/tutorial/garden.mrg"]

LAST_RULES = """
relation amod(head, dependent) relation aux(head, dependent) relation prep(head, dependent)
relation pobj(head, dependent) relation tmod(head, dependent)
rule amod { match NP=p < JJ=c emit amod(p, c) }
rule aux { match VP=p < (__=c $+ VP) emit aux(p, c) }
rule prep { match VP=p < PP=c emit prep(p, c) }
rule pobj { match PP=p < NP=c emit pobj(p, c) }
rule tmod { match VP=p < NP-TMP=c emit tmod(p, c) }
"""


def edit(how, path, text):
    """Append, replace the file, or replace each line that starts with the same two words."""
    old = path.read_text()
    if how == "change":
        for line in text.splitlines():
            start = re.match(r"\s*\S+ \S+", line)[0]
            old, count = re.subn(rf"^{re.escape(start)} .*", line, old, flags=re.MULTILINE)
            assert count == 1, line
    path.write_text({">>": f"{old}\n{text}", ">": text, "change": old}[how])


def fits(shown, output):
    parts = (
        r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line) + "\n" for line in shown.splitlines()
    )
    return re.fullmatch("".join(parts), output)


def follow(page, bench):
    """Gives the commands that failed. A block of rules that names no file quotes one."""
    failed = []
    for kind, how, name, text in BLOCK.findall((DOCS / page).read_text(encoding="utf-8")):
        if kind == "rules" and not name:
            assert any(text in file.read_text() for file in Path().rglob("*.rules"))
            continue
        if kind == "rules":
            edit(how, Path(name), text)
            continue
        for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.MULTILINE):
            program, *args = shlex.split(command)
            if program == "cp":
                shutil.copytree(*args[1:])
                continue
            result = bench(*args)
            output = result.stdout.replace(f"{examples_folder().parent}{os.sep}", "")
            output = re.sub(r" +$", "", output, flags=re.MULTILINE)
            assert fits(shown, output), f"{command}\n{output}"
            if result.exit_code:
                failed.append(command)
    return failed


def assert_valid(file):
    command = [
        sys.executable,
        "-c",
        "from udtools.cli import main; exit(main())",
        "--lang",
        "en",
        "--level",
        "2",
        file,
    ]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert "*** PASSED ***" in done.stderr + done.stdout, done.stderr


def test_from_a_treebank_to_universal_dependencies(bench):
    assert follow("tutorial.md", bench) == []
    assert_valid("orchard.conllu")


def test_mapping_conllu(bench):
    assert follow("mapping-tutorial.md", bench) == []
    assert_valid("updated.conllu")


def test_writing_a_rule_set_by_hand(bench):
    assert follow("writing-rules.md", bench) == FAILING
    assert "gardener" in Path("garden.html").read_text(encoding="utf-8")

    edit(">>", Path("mine/relations.rules"), LAST_RULES)
    data = "examples/tutorial/garden"
    assert '"f1": 100.0' in bench("score", f"{data}.sd", f"{data}.mrg", "--rules", "mine", "--json").stdout
