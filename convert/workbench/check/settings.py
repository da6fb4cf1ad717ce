"""Settings of a scheme that load, but fail or do nothing when they come to be used."""

from collections.abc import Iterator

from convert import formats
from convert.language.statements import SchemeStart
from convert.model.errors import RuleError, suggest
from convert.workbench.sources import Sources

_WITH_ONE_VALUE = ("output", "open_slot", "spelling")


def setting_faults(sources: Sources) -> Iterator[RuleError]:
    for statement in sources.own_statements():
        if not isinstance(statement, SchemeStart):
            continue
        for key, (first, *others) in statement.settings:
            if key.text in _WITH_ONE_VALUE and others:
                yield RuleError(f"'{key.text}' takes one value", others[0].place, "only the first counts")
            if key.text != "output":
                continue
            fitting = [name for name in formats.WRITERS if not formats.writer(name).takes_trees]
            if first.text not in fitting:
                cause = f"'{first.text}' is no output format for dependencies"
                yield RuleError(cause, first.place, suggest(first.text, fitting, "formats"))
