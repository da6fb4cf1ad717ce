"""Reading a rule set: imports, variants, overrides and lexicons."""

import os
from collections.abc import Iterable
from dataclasses import replace
from hashlib import sha256
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from convert.bundled import MAIN_FILE, find_rules
from convert.formats.decoding import decode
from convert.language import statements
from convert.language.parser import parse_file
from convert.language.program import HeadRow, Lexicon, PlacedExample, PlacedRule, Program, Scope
from convert.language.resolver import Resolver
from convert.language.settling.lexicons import read_rows
from convert.language.settling.overrides import check_override, define, is_bundled, place_rule, rule_number
from convert.language.settling.resolutions import Resolutions
from convert.language.settling.schemes import check_parents, declare_relation, put_parents_first, start_scheme
from convert.language.settling.tag_sets import Expectation, settle_tag_set
from convert.language.settling.variants import Variants
from convert.language.statements import RelationDeclaration, Statement
from convert.language.syntax import Example, Name, Rule
from convert.model.errors import DataError, Place, RuleError, UsageError, suggest
from convert.model.scheme import Scheme
from convert.unsaved import content_of


class _File(NamedTuple):
    path: Path
    """Resolved."""
    shown: str
    scope: Scope
    foreign: bool = False
    """Whether it was reached through another rule set's main file."""


def load_program(rules: str, variants: Iterable[str] = (), shared: Resolutions | None = None) -> Program:
    """Load a folder, a file or a bundled name, and resolve all its names."""
    path, shown = find_rules(rules)
    return _Loader(Program(_set_name(path)), variants, shared).load(path, shown)


def load_outline(rules: str) -> Program:
    """Only the name, the description and the variants, as far as `main.rules` files tell them. Quick."""
    path, shown = find_rules(rules)
    return _OutlineLoader(Program(_set_name(path)), ()).load(path, shown)


def _set_name(path: Path) -> str:
    return path.resolve().parent.name if path.name == MAIN_FILE else path.stem


class _Loader:
    def __init__(self, program: Program, variants: Iterable[str], shared: Resolutions | None = None) -> None:
        self.program = program
        self.resolutions = shared or Resolutions()
        self.variants = Variants(program, variants)
        self.imported: set[tuple[Path, Scope]] = set()
        self.open_files: list[Path] = []
        self.relations: list[tuple[RelationDeclaration, Scheme]] = []
        self.head_rows: list[tuple[HeadRow, bool]] = []
        self.expectations: list[Expectation] = []
        self.is_bundled = False

    @property
    def scheme(self) -> Scheme | None:
        return self.program.schemes[-1] if self.program.schemes else None

    def load(self, path: Path, shown: str) -> Program:
        program = self.program
        path = path.resolve()
        self.is_bundled = is_bundled(path)
        text = self.include(_File(path, shown, program.scopes[0]), Place(shown))
        comment = takewhile(lambda line: line.strip("# ") and line.startswith("#"), text.splitlines())
        program.doc = " ".join(line.strip("# ") for line in comment)
        for declaration, scheme in self.relations:
            check_parents(declaration, scheme)
        for scheme in program.schemes:
            put_parents_first(scheme)
        self.resolve()
        self.variants.finish()
        return program

    def read(self, path: Path, shown: str, place: Place) -> str:
        try:
            data = content_of(path)
            text = decode(data, shown)
        except (OSError, ValueError) as error:
            raise RuleError(f"cannot read {shown}: {getattr(error, 'strerror', error)}", place) from None
        except DataError as error:
            raise RuleError(error.cause, error.place, "repair the file, and save it as UTF-8") from None
        self.program.files[os.path.realpath(path)] = sha256(data).hexdigest()
        return text

    def include(self, file: _File, place: Place) -> str:
        text = self.read(file.path, file.shown, place)
        self.imported.add((file.path, file.scope))
        if is_bundled(file.path):
            file.scope.bundled_files.add(file.shown)
        self.open_files.append(file.path)
        for statement in parse_file(text, file.shown):
            self.take(statement, file)
        self.open_files.pop()
        return text

    def take(self, statement: Statement, file: _File) -> None:
        program, scope = self.program, file.scope
        match statement:
            case statements.Import():
                self.take_import(statement, file)
            case statements.Variant():
                self.variants.declare(statement)
            case statements.Enable(variant):
                self.variants.enable(variant)
                self.variants.fixed.add(variant.text)
            case statements.Withdraw(names):
                self.variants.withdrawn += names
            case statements.When(test, body):
                if self.variants.hold(test):
                    for inner in body:
                        self.take(inner, file)
            case statements.SchemeStart():
                program.schemes.append(start_scheme(statement, program.schemes))
            case RelationDeclaration():
                scheme = self.scheme or Scheme(program.name, False, {}, {})
                program.schemes = program.schemes or [scheme]
                declare_relation(statement, scheme)
                self.relations.append((statement, scheme))
            case statements.Features(names):
                program.features.update({name.text: name for name in names})
            case statements.Lemmas(keyword, _, override):
                if not (program.lemmas and program.lemmas[0].keyword.place == keyword.place):
                    check_override(keyword, program.lemmas[0].keyword if program.lemmas else None, override)
                    program.lemmas = statement, scope
            case statements.Expect():
                self.expectations.append(
                    Expectation(statement, scope, self.is_bundled or not is_bundled(file.path))
                )
            case statements.Definition():
                define(scope.definitions, statement, statement.override, scope, file.path)
            case statements.LexiconDeclaration():
                self.take_lexicon(statement, file)
            case statements.Heads(entries, override):
                rows = (HeadRow(key, entry.steps, scope) for entry in entries for key in entry.categories)
                self.head_rows += [(row, override) for row in rows]
            case statements.Disable(name):
                del program.rules[rule_number(program.rules, name, scope)]
            case Rule() if self.variants.hold(statement.when):
                place_rule(program.rules, PlacedRule(statement, scope, self.scheme, file.foreign))
            case Example() if not file.foreign and self.variants.hold(statement.when):
                program.examples.append(PlacedExample(statement, scope, None))

    def take_import(self, statement: statements.Import, file: _File) -> None:
        name, folder = statement.path, str(file.path.parent)
        try:
            path, shown = find_rules(name.text, folder)
        except UsageError as error:
            nearby = [entry.name for entry in Path(folder).glob("*.rules") if entry.name != file.path.name]
            hint = suggest(name.text, nearby, "files here") if name.text.endswith(".rules") else error.hint
            raise RuleError(error.cause, name.place, hint) from None
        self.program.lookups.append((name.text, folder, str(path)))
        if os.path.isabs(shown):
            shown = _beside(file, os.path.relpath(shown, folder))
        scope, real_path = file.scope, path.resolve()
        if statement.chained:
            if real_path in self.open_files:
                raise RuleError(f"'{name.text}' chains itself", name.place)
            scope = Scope(f"{_set_name(path)}.")
            self.program.scopes.append(scope)
        if (real_path, scope) not in self.imported:
            self.include(_File(real_path, shown, scope, file.foreign or path.name == MAIN_FILE), name.place)

    def take_lexicon(self, declaration: statements.LexiconDeclaration, file: _File) -> None:
        name, source = declaration.name, declaration.path
        shown = _beside(file, source.text)
        text = self.read(file.path.parent / source.text, shown, source.place)
        lexicon = Lexicon(name, read_rows(text, shown))
        define(file.scope.lexicons, lexicon, declaration.override, file.scope, file.path)

    def resolve(self) -> None:
        program = self.program
        for scope in program.scopes:
            scope.relations.update(*(scheme.relations for scheme in program.schemes))
        for row, override in self.head_rows:
            resolver = Resolver(row.scope)
            steps = tuple(replace(step, test=resolver.test(step.test)) for step in row.steps)
            for text in resolver.members(row.category):
                key, earlier = Name(text, row.category.place), program.heads.get(text)
                if earlier and not override:
                    check_override(key, earlier.category, override)
                program.heads[text] = HeadRow(key, steps, row.scope)
        settle_tag_set(program, self.expectations)
        first = program.schemes[0] if program.schemes else None
        for number, placed in enumerate(program.rules):
            rule = self.resolutions.rule(placed.rule, placed.scope)
            program.rules[number] = placed._replace(rule=rule, scheme=placed.scheme or first)
            program.examples += [
                PlacedExample(example, placed.scope, placed.name)
                for example in rule.examples
                if not placed.foreign and self.variants.hold(example.when)
            ]


class _OutlineLoader(_Loader):
    def take(self, statement: Statement, file: _File) -> None:
        is_set = isinstance(statement, statements.Import) and not statement.path.text.endswith(".rules")
        about_variants = statements.Variant | statements.Enable | statements.Withdraw | statements.When
        if is_set or isinstance(statement, about_variants):
            super().take(statement, file)


def _beside(file: _File, relative: str) -> str:
    return os.path.normpath(os.path.join(os.path.dirname(file.shown), relative))
