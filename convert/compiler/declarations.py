"""What a rule set declares about its input and its words, as plain data."""

from convert.compiler.code import tuple_literal
from convert.engine.lemmas import Suffix
from convert.language import syntax
from convert.language.program import TREE_KINDS, Lexicon, Program, Scope
from convert.language.resolver import Resolver
from convert.language.syntax import Name, Rule
from convert.model.errors import RuleError, suggest

_LIBRARY_CLASSES = ("ADJ", "ADV", "AUX", "NOUN", "PROPN", "VERB")
_LEXICON_KEYS = ("exceptions", "suffixes", "known")
_KEYS = (*_LEXICON_KEYS, "keep", *_LIBRARY_CLASSES)

LemmaSettings = tuple[dict[str, str], dict[tuple[str, ...], str], list[Suffix], list[str]]


def lemma_settings(program: Program) -> LemmaSettings:
    """What to do with each tag; the exceptions by form, or by form and tag; suffix rules; known lemmas."""
    treatments: dict[str, str] = {}
    lexicons: dict[str, list[Lexicon]] = {key: [] for key in _LEXICON_KEYS}
    if program.lemmas is None:
        return {}, {}, [], []
    block, scope = program.lemmas
    for key, values in block.settings:
        if key.text not in _KEYS:
            raise RuleError(f"unknown setting '{key.text}'", key.place, suggest(key.text, _KEYS, "settings"))
        for value in values:
            if key.text in lexicons:
                lexicons[key.text].append(_lexicon(value, scope))
            else:
                treatments.update(dict.fromkeys(Resolver(scope).members(value), key.text))
    rows = [row for lexicon in lexicons["exceptions"] for row in lexicon.rows]
    exceptions = {row[:-1]: row[-1] for row in reversed(rows)}
    suffixes = [suffix for lexicon in lexicons["suffixes"] for suffix in _suffixes(lexicon, scope)]
    known = [row[0] for lexicon in lexicons["known"] for row in lexicon.rows]
    return treatments, exceptions, suffixes, known


def _lexicon(name: Name, scope: Scope) -> Lexicon:
    name = scope.qualified(name)
    if name.text not in scope.lexicons:
        hint = suggest(name.text, scope.lexicons, "lexicons")
        raise RuleError(f"unknown lexicon '{name.text}'", name.place, hint)
    scope.used.add(name.text)
    return scope.lexicons[name.text]


def _suffixes(lexicon: Lexicon, scope: Scope) -> list[Suffix]:
    suffixes = []
    for row in lexicon.rows:
        if len(row) != 3:
            hint = "a suffix rule is a tag or __, an ending, and what replaces it or _"
            raise RuleError(f"the row '{' '.join(row)}' has not three columns", lexicon.name.place, hint)
        ending, replacement = ("" if cell == "_" else cell for cell in row[1:])
        tags = Resolver(scope).members(Name(row[0], lexicon.name.place))
        suffixes += [(tag, ending, replacement) for tag in tags]
    return suffixes


def expected_literal(program: Program) -> str:
    """Code for the `Labels` of each kind that is checked."""
    entries = []
    for kind, choices in program.expected.items():
        names = sorted(one.text for one in choices if isinstance(one, syntax.Literal))
        searches = (f"Searches({one.source!r})" for one in choices if isinstance(one, syntax.Regex))
        entries.append(f"{kind!r}: Labels(frozenset({names!r}), {tuple_literal(searches)})")
    return f"{{{', '.join(entries)}}}"


def keeps_links(program: Program) -> bool:
    """Whether the rule set answers for the links of a graph, so that its edits do not drop them."""
    asked = any(scheme.setting("enhanced") == "keep" for scheme in program.schemes)
    return asked or any(_handles_links(placed.rule) for placed in program.rules)


def _handles_links(rule: Rule) -> bool:
    if rule.kind != "rewrite" and any(action.verb.text == "link" for action in rule.actions):
        return True
    steps = syntax.walk((rule.patterns, rule.where, rule.actions), syntax.Step)
    return rule.kind not in TREE_KINDS and any(step.operator in syntax.LINK_OPERATORS for step in steps)
