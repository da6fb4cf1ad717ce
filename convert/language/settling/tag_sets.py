"""Which tags and categories a rule set expects."""

import re
from typing import NamedTuple

from convert.language import syntax
from convert.language.program import Program, Scope
from convert.language.resolver import Resolver
from convert.language.statements import Expect
from convert.language.syntax import Literal, Reference, Regex, Template
from convert.model.errors import RuleError

_PREFIXED = re.compile(r"[^\W\d]-[^\W\d]{5,}")
"""One letter before a long word, which is more often a prefix than a category with a function tag."""


class Expectation(NamedTuple):
    statement: Expect
    scope: Scope
    is_own: bool
    """False if a user's rule set has it from a bundled file."""


def settle_tag_set(program: Program, expectations: list[Expectation]) -> None:
    """Input is checked only for the kinds that the rule set itself declares; its imports add to those.

    A chained rule set may get other tags than the input has, so it adds nothing. Takes unresolved rules.
    """
    unchained = [one for one in expectations if one.scope is program.scopes[0]]
    program.expected = {one.statement.kind.text: [] for one in unchained if one.is_own}
    for one in unchained:
        program.expected.get(one.statement.kind.text, []).extend(_choices(one))
    declared = [one for one in expectations if one.statement.kind.text == "categories"]
    categories = {choice.text for one in declared for choice in _choices(one) if isinstance(choice, Literal)}
    if "categories" not in program.expected:
        categories |= _named_whole(program)
    hyphenated = (category for category in categories if "-" in category.strip("-"))
    program.hyphenated = tuple(sorted(hyphenated, key=lambda category: (-len(category), category)))


def _choices(expectation: Expectation) -> list[Literal | Regex]:
    kind = expectation.statement.kind
    test = Resolver(expectation.scope).labels(expectation.statement.test)
    choices = test.tests if isinstance(test, syntax.Or) else (test,)
    plain = [choice for choice in choices if isinstance(choice, Literal | Regex)]
    if len(plain) < len(choices) and expectation.is_own:
        hint = "list names, quoted texts, regular expressions and classes of those, with | between them"
        raise RuleError(f"'expect {kind.text}' takes only a list", kind.place, hint)
    return plain


def _named_whole(program: Program) -> set[str]:
    """Without a declaration: the prefixed names that the rules treat as one category.

    A bare name counts unless the rules also speak of its prefix alone.
    """
    bodies = [
        *((placed.rule.patterns, placed.rule.where, placed.rule.actions) for placed in program.rules),
        *(row.steps for row in program.heads.values()),
        *(definition.test for scope in program.scopes for definition in scope.definitions.values()),
    ]
    whole, bare = set(program.heads), set()
    for part in syntax.walk(bodies, object):
        if isinstance(part, Literal):
            whole.add(part.text)
        elif isinstance(part, Template):
            whole.add(part.constant or "")
        elif isinstance(part, Reference):
            bare.add(part.name.text)
    for scope in program.scopes:
        whole.update(
            row[0] for lexicon in scope.lexicons.values() for row in lexicon.rows if row[0].isupper()
        )
    named = whole | bare
    whole |= {name for name in bare if name[0] not in named}
    return set(filter(_PREFIXED.fullmatch, whole))
