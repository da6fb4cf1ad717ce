"""Reading the gold and test sides, and bringing them to one scheme."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import TypeAlias

from convert.bundled import find_example, rule_set_names, rules_folder
from convert.formats import parse, records
from convert.formats.base import Note, Record, Stray
from convert.formats.comments import read_header
from convert.model.copying import copy_sentence
from convert.model.errors import Place, RuleError, UsageError
from convert.model.graph import Graph, Sentence
from convert.model.scheme import Scheme
from convert.model.tree import Tree
from convert.ruleset import RuleSet, pipeline_of

Name: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = Name | Iterable[Sentence]
Rules: TypeAlias = "Name | RuleSet | None"

DEFAULT_SCHEME = "gr2006"
_SAMPLE = 50


class Side:
    """One input. It is read once, as it is scored."""

    def __init__(
        self, role: str, source: Source, format: str | None, encoding: str | None, note: Note
    ) -> None:
        self.role = role
        items: Iterator[Record | Stray | Sentence]
        if isinstance(source, str | os.PathLike):
            items = records([find_example(os.fspath(source))], format, encoding, note)
        else:
            items = iter([source] if isinstance(source, Tree | Graph) else source)
        self._first = next(items, None)
        if isinstance(self._first, Stray):
            raise self._first.error
        self._items = chain([] if self._first is None else [self._first], items)
        self.format = self._first.format if isinstance(self._first, Record) else None
        self.sample: list[Sentence] = []
        """The first sentences, converted."""
        self.sentences: Iterator[Sentence] = iter(())
        self.converted = False
        """Whether the rules for trees were applied."""
        self.mapped = False

    def own_scheme(self, known: Sequence[Scheme], note: Note) -> Scheme | None:
        """The scheme that a GR file says it was written under, or that given graphs carry."""
        first = self._first
        if not (isinstance(first, Record) and first.format == "gr"):
            return first.scheme if isinstance(first, Graph) else None
        header = read_header(first.text.split("\n"))
        if name := header.get("scheme"):
            if found := next((scheme for scheme in known if scheme.name == name), None) or bundled_scheme(
                name
            ):
                return found
            cause = f"the file was written under the scheme '{name}'"
            raise UsageError(cause, Place(first.file), "name a rule set with that scheme, with --rules")
        if not (scheme := self.writers_scheme(note)) and (name := header.get("rules")) and not known:
            note(f"{first.file}: written by '{name}'; if its scheme is not {DEFAULT_SCHEME}, use --rules")
        return scheme

    def writers_scheme(self, note: Note) -> Scheme | None:
        """The scheme of the bundled rule set that the file's header names."""
        first = self._first
        header = read_header(first.text.split("\n")) if isinstance(first, Record) else {}
        if (name := header.get("rules", "")) not in rule_set_names():
            return None
        try:
            return _load(rules_folder() / name, header.get("variants", "").split()).scheme
        except (RuleError, UsageError) as error:
            note(f"the {self.role} side was written by {name}, whose scheme is not used: {error.cause}")
            return None

    def start(self, scheme: Scheme | None, rules: RuleSet | None, mappings: Sequence[RuleSet]) -> None:
        """Begin to parse, convert and map. The scheme names the slots of a GR file."""
        self.mapped = bool(mappings)
        sentences = (self._prepare(item, scheme, rules, mappings) for item in self._items)
        self.sample = list(islice(sentences, _SAMPLE))
        self.sentences = chain(self.sample, sentences)

    def _prepare(
        self, item: object, scheme: Scheme | None, rules: RuleSet | None, mappings: Sequence[RuleSet]
    ) -> Sentence:
        if isinstance(item, Stray):
            raise item.error
        if isinstance(item, Record):
            sentence = parse(item, scheme if item.format == "gr" else None)
        elif isinstance(item, Tree | Graph):
            sentence = copy_sentence(item) if mappings or (rules and isinstance(item, Tree)) else item
        else:
            raise UsageError(f"the {self.role} side holds a {type(item).__name__}, not a tree or a graph")
        if rules and rules.takes_trees and isinstance(sentence, Tree):
            sentence = pipeline_of(rules).convert(sentence)
            self.converted = True
        for mapping in mappings:
            if not (mapping.takes_trees if isinstance(sentence, Tree) else mapping.takes_graphs):
                what = "trees" if isinstance(sentence, Tree) else "dependencies"
                cause = f"{mapping.name} cannot map {what}, which the {self.role} side holds"
                raise UsageError(cause, hint="--rules converts trees, and --map then maps dependencies")
            sentence = pipeline_of(mapping).convert(sentence)
        return sentence


def start_sides(
    sides: Sequence[Side],
    rules: RuleSet | None,
    map_test: RuleSet | None,
    map_both: RuleSet | None,
    note: Note,
) -> Scheme | None:
    """Start the gold side and then the test sides. Return the scheme in which they meet, if one is known."""
    named = [rule_set.scheme for rule_set in (map_test, rules, map_both) if rule_set and rule_set.scheme]
    own = [side.own_scheme(named, note) for side in sides]
    mapped_alone = [bool(map_test) and side is not sides[0] for side in sides]
    claims = [
        (named_by.name, named_by.scheme) for named_by in (map_test, rules) if named_by and named_by.scheme
    ][:1]
    for side, scheme, alone in zip(sides, own, mapped_alone, strict=True):
        if scheme and not alone:
            claims.append((f"the {side.role} side", scheme))
    shared = claims[0][1] if claims else None
    for claimant, claimed in claims:
        if shared and claimed.name != shared.name and not map_both:
            cause = f"{claims[0][0]} has the scheme {shared.name}, but {claimant} has {claimed.name}"
            raise UsageError(cause, hint="bring the test side to the gold scheme with --map-test")
    for side, scheme, alone in zip(sides, own, mapped_alone, strict=True):
        if side.format == "gr" and not scheme:
            scheme = shared or next(filter(is_gr, named), None) or bundled_scheme(DEFAULT_SCHEME)
        side.start(scheme, rules, [mapping for mapping in (map_test if alone else None, map_both) if mapping])
    return (map_both.scheme if map_both else None) or shared or _scheme_in_headers(sides, note)


def _scheme_in_headers(sides: Sequence[Side], note: Note) -> Scheme | None:
    """Plain dependencies can be scored without a scheme, so a disagreement is only noted."""
    found = {
        scheme.name: scheme
        for side in sides
        if side.format != "gr" and not side.mapped and (scheme := side.writers_scheme(note))
    }
    if len(found) > 1:
        note(f"the sides were written under different schemes: {' and '.join(found)}")
        return None
    return next(iter(found.values()), None)


def is_gr(scheme: Scheme) -> bool:
    return scheme.setting("output") == "gr" or any(len(kind.slots) > 2 for kind in scheme.relations.values())


def bundled_scheme(name: str) -> Scheme | None:
    files = {path.stem: path for path in (rules_folder() / "schemes").glob("*.rules")}
    return _load(files[name], ()).scheme if name in files else None


def load_all(given: Sequence[Rules], variants: Sequence[str]) -> list[RuleSet | None]:
    """Load those that are given by name. Of several, each gets the variants that it declares."""
    names = [os.fspath(rules) for rules in given if isinstance(rules, str | os.PathLike)]
    if variants and not names:
        raise UsageError("variants need a rule set to belong to", hint="name one with --rules or --map")
    chosen = dict.fromkeys(names, variants)
    if variants and len(chosen) > 1:
        from convert.language.loader import load_program

        declared = {name: load_program(name).variants for name in chosen}
        unknown = [
            variant for variant in variants if not any(variant in known for known in declared.values())
        ]
        chosen = {name: [v for v in variants if v in known] + unknown for name, known in declared.items()}
    return [
        _load(rules, chosen[os.fspath(rules)]) if isinstance(rules, str | os.PathLike) else rules
        for rules in given
    ]


def _load(rules: Name, variants: Iterable[str]) -> RuleSet:
    from convert.ruleset import load

    return load(os.fspath(rules), variants)
