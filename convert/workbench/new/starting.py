"""Starting a rule set."""

import os
import re
import textwrap
from collections.abc import Iterable, Iterator
from pathlib import Path
from string import Template

from convert import formats
from convert.bundled import MAIN_FILE
from convert.engine.graph.tree_shape import check_tree
from convert.formats.base import Record
from convert.model.errors import DataError, Place, UsageError
from convert.model.tree import Tree
from convert.workbench.inventory import Inventory
from convert.workbench.new.head_guesses import HeadGuesses
from convert.workbench.showing import counted

LABELS_FILE = "labels.txt"
_TEMPLATES = Path(__file__).with_name("templates")
_HEADS, _RELATIONS = "heads.rules", "relations.rules"
_WIDTH = 110
_CONLL_FORMATS = ("conllu", "conllup", "conllx", "conll2009", "conll2009-predicted", "malttab", "mst")


def check_free(folder: str) -> None:
    if os.path.lexists(folder) and not (os.path.isdir(folder) and not os.listdir(folder)):
        raise UsageError("this exists already", Place(folder), "choose another name")


def start_rules(folder: str, treebank: Iterable[Record] | None) -> dict[str, str]:
    """Write a working rule set into a new folder, and give the text of each file."""
    name = re.sub(r"\W", "_", Path(folder).resolve().name)
    files = {file: _filled(file, name=name) for file in (MAIN_FILE, _HEADS, _RELATIONS)}
    if treebank is None:
        files[_RELATIONS] += _filled("subject.rules")
    else:
        inventory, guesses = Inventory(), HeadGuesses()
        is_conll_trees = True
        for record in treebank:
            sentence = formats.parse(record)
            inventory.add(sentence)
            if isinstance(sentence, Tree):
                guesses.add(sentence)
            elif record.format not in _CONLL_FORMATS or check_tree(sentence):
                is_conll_trees = False
        if inventory.trees and inventory.graphs:
            raise DataError("the input holds both trees and dependencies", hint="give only one kind")
        if inventory.graphs:
            files = {MAIN_FILE: _mapping(name, inventory, is_conll_trees)}
        else:
            files[_HEADS] = _guessed_table(guesses)
        files[LABELS_FILE] = "\n".join(_label_lists(inventory)) + "\n"
    _write(Path(folder), files)
    return files


def _mapping(name: str, inventory: Inventory, is_conll_trees: bool) -> str:
    between_words = (one for one, _ in inventory.relations.most_common() if one.lower() != "root")
    label = next(filter(str.isalnum, between_words), "old")
    if is_conll_trees:
        return _filled("mapping.rules", name=name, label=label, shape="tree", output="conllu")
    return _filled("mapping.rules", name=name, label=label, shape="graph", output="sd")


def _guessed_table(guesses: HeadGuesses) -> str:
    entries = [
        textwrap.fill(entry, _WIDTH, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False)
        for entry in [*guesses.entries(), "default: first __"]
    ]
    return _filled("guessed-heads.rules", entries="\n".join(entries))


def _filled(template: str, **values: str) -> str:
    return Template((_TEMPLATES / template).read_text(encoding="utf-8")).substitute(values)


def _write(folder: Path, files: dict[str, str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        with open(folder / name, "x", encoding="utf-8", newline="\n") as file:
            file.write(text)


def _label_lists(inventory: Inventory) -> Iterator[str]:
    yield f"The labels of {counted(inventory.trees + inventory.graphs, 'sentence')}, with their counts."
    lists = {
        "Categories": inventory.categories,
        "Tags": inventory.tags,
        "Universal tags": inventory.upos,
        "Function tags": inventory.functions,
        "Edge labels": inventory.edges,
        "Links": inventory.links,
        "Relations": inventory.relations,
    }
    for heading, counts in lists.items():
        if counts:
            text = "  ".join(f"{label}\0{count}" for label, count in counts.most_common())
            lines = textwrap.wrap(text, _WIDTH - 2, break_long_words=False, break_on_hyphens=False)
            yield from ("", heading, *("  " + line.replace("\0", " ") for line in lines))
