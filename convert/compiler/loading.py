"""From a rule set's name to a pipeline. The parser and the compiler are imported only when needed."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from types import CodeType
from typing import TYPE_CHECKING

from convert.bundled import find_rules
from convert.compiler import cache
from convert.engine.observer import Observer
from convert.engine.pipeline import Pipeline

if TYPE_CHECKING:
    from convert.language.program import Program


def build(program: Program, observed: bool = False) -> CodeType:
    from convert.compiler.program import compile_program, to_code

    return to_code(compile_program(program, observed), program.name)


def load_pipeline(rules: str, variants: Iterable[str] = (), observer: Observer | None = None) -> Pipeline:
    path, shown = find_rules(rules)
    wanted = sorted(set(variants))
    key = (str(path.resolve()), shown, wanted, observer is not None)
    if (code := cache.fetch(key)) is None:
        from convert.language.loader import load_program

        program = load_program(rules, wanted)
        code = build(program, observed=observer is not None)
        cache.store(key, program.files, program.lookups, code)
    return Pipeline(code, observer)


def share_variants(rule_sets: Sequence[str], variants: Sequence[str]) -> list[list[str]]:
    """For each rule set, the variants that it declares. One that none declares goes to all, to be refused."""
    if not variants or len(set(rule_sets)) == 1:
        return [list(variants) for _ in rule_sets]
    from convert.language.loader import load_program

    declared = [load_program(rules).variants for rules in rule_sets]
    unknown = set(variants).difference(*declared)
    return [[name for name in variants if name in known or name in unknown] for known in declared]
