"""Loading the rule sets and the bundled schemes that a score needs."""

import os
from collections.abc import Sequence
from typing import TypeAlias

from convert.bundled import rules_folder
from convert.compiler.loading import share_variants
from convert.model.errors import UsageError
from convert.model.scheme import Scheme
from convert.ruleset import RuleSet, load

Name: TypeAlias = str | os.PathLike[str]
Rules: TypeAlias = Name | RuleSet | None

DEFAULT_SCHEME = "gr2006"


def bundled_scheme(name: str) -> Scheme | None:
    files = {path.stem: path for path in (rules_folder() / "schemes").glob("*.rules")}
    return load(files[name]).scheme if name in files else None


def load_all(given: Sequence[Rules], variants: Sequence[str]) -> list[RuleSet | None]:
    """Load those that are given by name. Of several, each gets the variants that it declares."""
    names = [os.fspath(rules) for rules in given if isinstance(rules, str | os.PathLike)]
    if variants and not names:
        raise UsageError("variants need a rule set to belong to", hint="name one with --rules or --map")
    chosen = dict(zip(names, share_variants(names, variants), strict=True))
    return [
        load(rules, chosen[os.fspath(rules)]) if isinstance(rules, str | os.PathLike) else rules
        for rules in given
    ]
