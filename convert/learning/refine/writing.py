"""Splits as a rule file."""

import itertools
import re
import textwrap
from collections.abc import Iterator

import numpy as np

from convert.formats.trees.bracketed.writing import escaped
from convert.learning.counting.treebank import NOWHERE, Numbers, Treebank
from convert.learning.refine.grammar import right_sides
from convert.learning.refine.splitting import Split, apply
from convert.learning.writing.spelling import WIDTH, constant, identifier, name, quoted, wrapped
from convert.model.nodes import ROOT
from convert.workbench.showing import counted

_PREAMBLE = """\
# Treebank Refinement of {sentences}, written by `convert refine`.
# Each rule splits a label by its parent's, and later rules build on earlier ones.

variant undo "Give refined trees, such as a parser's, their plain labels"
"""


def rule_file(treebank: Treebank, splits: list[Split]) -> str:
    writer = _Writer(treebank)
    parts = [_PREAMBLE.format(sentences=counted(len(treebank.records) - len(treebank.unread), "sentence"))]
    parts += [writer.rule(split) for split in splits]
    return "\n".join([*parts, *writer.undoing(), writer.expectation()])


def _choice(labels: list[str]) -> list[str]:
    """Spelt for a pattern, in parts between which a line may break."""
    first, *others = (name(label, ()) for label in labels)
    return [first, *(f"| {label}" for label in others)]


class _Writer:
    """Makes the splits again, to show the treebank as each rule finds it."""

    def __init__(self, treebank: Treebank) -> None:
        self._treebank = treebank
        self._names = list(treebank.names)
        self._labels = treebank.category.copy()
        self._productions = right_sides(treebank, treebank.category)
        self._tags = set(np.unique(treebank.category[treebank.word != 0]).tolist())
        self._refinements: dict[str, list[str]] = {}
        self._rule_names: set[str] = set()

    def rule(self, split: Split) -> str:
        treebank, before = self._treebank, self._labels.copy()
        moved = apply(treebank, self._labels, split)
        stayed = treebank.phrases[self._labels[treebank.phrases] == split.focus]
        label = self._new_label(self._names[treebank.category[moved[0]]])
        focus, contexts = self._names[split.focus], [self._names[context] for context in split.contexts]
        typical = self._most_typical(moved, stayed)
        shortest = int(typical[np.argmin((treebank.last - treebank.first)[typical])])
        production = " ".join(
            self._names[child] for child in treebank.category[treebank.children_of(shortest)]
        )
        elsewhere = np.mean(self._productions[stayed] == self._productions[shortest])
        why = (
            f"{focus} under {', '.join(contexts)} is `{production}` in {len(typical) / len(moved):.0%} of "
            f"{len(moved):,} cases, and elsewhere in {elsewhere:.0%}."
        )
        pattern = [f"{name(focus, ())}=phrase >", *_choice(contexts)]
        if split.focus in self._tags:
            pattern.append("< (__ < __)")
        lines = [
            *textwrap.wrap(why, WIDTH, initial_indent="## ", subsequent_indent="## ", break_on_hyphens=False),
            f"## It saves {split.bits:,.0f} bits, and adds {counted(split.productions, 'production')}.",
            f"rewrite {self._rule_name(f'{focus} under {contexts[0]}')} when not undo {{",
            wrapped("  match", pattern, " " * 8),
            f"  relabel phrase as {constant(label)}",
            "",
            *self._example(shortest, before, split),
            "}\n",
        ]
        return "\n".join(lines)

    def undoing(self) -> Iterator[str]:
        for category, labels in sorted(self._refinements.items()):
            pattern = _choice(labels)
            pattern[-1] += "=phrase"
            lines = [
                f"## Every kind of {category} is {category} again.",
                f"rewrite {self._rule_name(f'plain {category}')} when undo {{",
                wrapped("  match", pattern, " " * 8),
                f"  relabel phrase as {constant(category)}",
                "",
                f"  example ({labels[0]} (TAG word)) becomes ({category} (TAG word))",
                "}\n",
            ]
            yield "\n".join(lines)

    def expectation(self) -> str:
        """It also keeps a category with a hyphen in one piece."""
        plain = {self._names[label] for label in np.unique(self._treebank.category[self._treebank.phrases])}
        first, *others = map(quoted, sorted(plain.union(*self._refinements.values())))
        return wrapped("expect categories", [first, *(f"| {label}" for label in others)], "  ") + "\n"

    def _new_label(self, category: str) -> str:
        labels = (f"{category}^{number}" for number in itertools.count(1))
        label = next(label for label in labels if label not in self._names)
        self._names.append(label)
        self._refinements.setdefault(category, []).append(label)
        return label

    def _rule_name(self, text: str) -> str:
        stem = identifier(text.replace("^", ""))
        if not stem[0].isalpha():
            stem = f"split_{stem}"
        options = itertools.chain([stem], (f"{stem}_{number}" for number in itertools.count(2)))
        chosen = next(option for option in options if option not in self._rule_names)
        self._rule_names.add(chosen)
        return chosen

    def _most_typical(self, moved: Numbers, stayed: Numbers) -> Numbers:
        """The moved rows with the production whose share differs most from that among the others."""
        _, kinds = np.unique(self._productions[np.concatenate([moved, stayed])], return_inverse=True)
        here = np.bincount(kinds[: len(moved)], minlength=len(kinds)) / len(moved)
        there = np.bincount(kinds[len(moved) :], minlength=len(kinds)) / len(stayed)
        typical: Numbers = moved[kinds[: len(moved)] == np.argmax(here - there)]
        return typical

    def _example(self, row: int, before: Numbers, split: Split) -> list[str]:
        """The phrase, alone under its parent, which then stands at the top of a tree."""
        given, result = self._brackets(row, before), self._brackets(row, self._labels)
        parent = self._treebank.parent[row]
        if self._treebank.parent[parent] != NOWHERE:
            splits_at_the_top = ROOT in (self._names[context] for context in split.contexts)
            label = split.label if splits_at_the_top and before[parent] == split.focus else before[parent]
            given = f"({self._spelt(before[parent])} {given})"
            result = f"({self._spelt(label)} {result})"
        return [
            wrapped("  example alone", given.split(" "), " " * 6),
            wrapped("    becomes", result.split(" "), " " * 6),
        ]

    def _brackets(self, row: int, labels: Numbers) -> str:
        if word := self._treebank.word[row]:
            return f"({self._spelt(labels[row])} {self._spelt(word)})"
        children = " ".join(self._brackets(child, labels) for child in self._treebank.children_of(row))
        return f"({self._spelt(labels[row])} {children})"

    def _spelt(self, text: int) -> str:
        return re.sub(r"\s", "_", escaped(self._names[text])) or "_"
