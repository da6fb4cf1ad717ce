"""Starting a rule set."""

import os
import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from string import Template
from tempfile import TemporaryDirectory

from convert import formats
from convert.bundled import MAIN_FILE
from convert.engine.loading import build
from convert.engine.pipeline import Pipeline
from convert.language.loader import load_program
from convert.model.errors import DataError, Place, UsageError
from convert.model.graph import Graph, Sentence
from convert.model.tree import Node, Tree, Word
from convert.workbench.head_guesses import HeadGuesses
from convert.workbench.inventory import Inventory
from convert.workbench.showing import counted

LABELS_FILE = "labels.txt"
_TEMPLATES = Path(__file__).with_name("templates")
_HEADS, _RELATIONS = "heads.rules", "relations.rules"
_WIDTH = 110
_PLAIN = re.compile(r"[^\W_]+")


def check_free(folder: str) -> None:
    if os.path.lexists(folder) and not (os.path.isdir(folder) and not os.listdir(folder)):
        raise UsageError("this exists already", Place(folder), "choose another name")


def start_rules(folder: str, treebank: Iterable[Sentence] | None) -> dict[str, str]:
    """Write a working rule set into a new folder, and give the text of each file."""
    inventory, guesses = Inventory(), HeadGuesses()
    pairs: Counter[tuple[str, ...]] = Counter()
    examples: dict[tuple[str, ...], str] = {}
    for sentence in treebank or ():
        inventory.add(sentence)
        if isinstance(sentence, Tree):
            guesses.add(sentence)
            for node in filter(_is_plain_pair, sentence.nodes()[1:]):
                key = (node.cat, *(kid.cat for kid in node.kids))
                pairs[key] += 1
                examples.setdefault(key, _brackets(node))
    name = re.sub(r"\W", "_", Path(folder).resolve().name)
    if inventory.trees and inventory.graphs:
        raise DataError("the input holds both trees and dependencies", hint="give only one kind")
    if treebank is None:
        files = _tree_rules(name, _filled(_HEADS), _filled("sample.mrg").strip())
    elif inventory.graphs:
        label = next((one for one, _ in inventory.relations.most_common() if _PLAIN.fullmatch(one)), "old")
        files = {MAIN_FILE: _filled("mapping.rules", name=name, label=label, new_label=f"new_{label}")}
    else:
        example = next((examples[key] for key, _ in pairs.most_common(1)), "(X (A one) (B two))")
        files = _tree_rules(name, _guessed_table(guesses), example)
    if treebank is not None:
        files[LABELS_FILE] = "\n".join(_label_lists(inventory)) + "\n"
    _write(Path(folder), files)
    return files


def _is_plain_pair(node: Node) -> bool:
    """Whether a phrase is two different words, and can be written in an example without any quoting."""
    if len(node.kids) != 2 or not all(kid.is_tag and not kid.empty for kid in node.kids):
        return False
    first, second = (kid.kids[0].cat for kid in node.kids)
    texts = [node.cat, first, second, *(text for kid in node.kids for text in (kid.cat, kid.edge) if text)]
    is_simple = all(_PLAIN.fullmatch(text) or text == "-" for text in texts)
    return first != second and "-" not in (first, second) and is_simple


def _brackets(node: Node) -> str:
    kids = (f"({kid.cat}{f':{kid.edge}' if kid.edge else ''} {kid.kids[0].cat})" for kid in node.kids)
    return f"({node.cat} {' '.join(kids)})"


def _guessed_table(guesses: HeadGuesses) -> str:
    entries = [
        textwrap.fill(entry, _WIDTH, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False)
        for entry in [*guesses.entries(), "default: first __"]
    ]
    return _filled("guessed-heads.rules", entries="\n".join(entries))


def _tree_rules(name: str, heads: str, example: str) -> dict[str, str]:
    """The example's two words are ordered as the table orders them, which a trial run shows."""

    def files(head: str, dependent: str) -> dict[str, str]:
        relations = _filled(_RELATIONS, tree=example, head=head, dependent=dependent)
        return {MAIN_FILE: _filled(MAIN_FILE, name=name), _HEADS: heads, _RELATIONS: relations}

    with TemporaryDirectory() as folder:
        _write(Path(folder), files("_", "_"))
        graph = Pipeline(build(load_program(folder))).convert(formats.read_text(example, "brackets")[0])
    assert isinstance(graph, Graph)
    head, dependent = next(one.args for one in graph.relations if one.head is not graph.root)
    assert isinstance(head, Word) and isinstance(dependent, Word)
    return files(head.form, dependent.form)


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
