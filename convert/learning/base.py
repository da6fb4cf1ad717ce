"""The rule set that learning starts from, and what it leaves to be learnt."""

import os
from collections.abc import Sequence
from pathlib import Path

from convert.bundled import MAIN_FILE, find_rules, rules_folder
from convert.compiler.loading import build
from convert.language.loader import load_program
from convert.language.program import Program
from convert.model.errors import UsageError


class Base:
    """Without `rules` it is empty, and leaves everything."""

    def __init__(self, rules: str | None = None, variants: Sequence[str] = ()) -> None:
        if variants and not rules:
            raise UsageError("--variant is for the rule set of --base", hint="name one, or leave it out")
        self.program = load_program(rules, variants) if rules else Program("base")
        self.code = build(self.program, observed=True)
        self.variants = sorted(set(variants))
        self._path = find_rules(rules)[0].resolve() if rules else None
        kinds = {placed.rule.kind for placed in self.program.rules}
        self.chooses_heads = bool(self.program.heads) or not kinds.isdisjoint({"head", "rule"})
        self.rewrites = "rewrite" in kinds
        self.extracts = "rule" in kinds
        self.edits_graphs = not kinds.isdisjoint({"map", "translate"})
        self.is_only_for_graphs = self.edits_graphs and not self.extracts
        self.is_only_for_trees = not self.edits_graphs and (self.chooses_heads or self.rewrites)
        changes_scheme = "translate" in kinds or len(self.program.schemes) > 1
        self.extracts_final_labels = self.extracts and not changes_scheme
        """Whether its rules for trees give labels of the scheme that comes out."""
        self.scheme = self.program.schemes[-1] if self.program.schemes else None
        if self.scheme and not self.scheme.is_tree:
            cause = f"{self.program.name} has the graph scheme '{self.scheme.name}', and learn makes trees"
            raise UsageError(cause, hint="give a base with a tree scheme, or with none")

    def import_name(self, folder: Path) -> str | None:
        """What a rule set in that folder calls it."""
        if self._path is None:
            return None
        path = self._path.parent if self._path.name == MAIN_FILE else self._path
        if path.is_relative_to(rules_folder()):
            return path.relative_to(rules_folder()).as_posix()
        return Path(os.path.relpath(path, folder.resolve())).as_posix()

    def first_rule(self, kind: str) -> str | None:
        """The one that a rule must come before, to beat all of that kind."""
        rules = (placed.rule for placed in self.program.rules)
        return next((rule.name.text for rule in rules if rule.kind == kind and not rule.default), None)

    def rule_names(self) -> list[str]:
        return [placed.rule.name.text for placed in self.program.rules]

    def defined_names(self) -> list[str]:
        return [*self.program.scopes[0].definitions, *self.program.scopes[0].lexicons]
