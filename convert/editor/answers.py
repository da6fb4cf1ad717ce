"""What to say about the place of the cursor: the meaning of what is there, and what could be typed."""

import re
from collections.abc import Iterator
from pathlib import Path
from textwrap import dedent
from typing import NamedTuple

from pygments.token import Comment, Keyword, Operator

from convert.compiler.values import BUILT_IN_FEATURES
from convert.editor import glossary
from convert.editor.outline import NAME, NODE, RELATION, RULE, VARIANT, Mention, Outline, Token
from convert.editor.rule_set import Declared, RuleSet
from convert.highlighting import KEYWORDS

_MOST_LINES_SHOWN = 12
_TYPED_SO_FAR = r"[\w:@-]*$"
_FAMILIES_AFTER = (
    (r"\b(?:emit|add|gives|exactly|never)\s+~?|[-~]\[[^]]*?", (RELATION,)),
    (r"\b(?:when|enable|implies|excludes)\s+(?:[\w.-]+\s+(?:and|or)\s+)*(?:not\s+)?", (VARIANT,)),
    (r"\b(?:disable|override\s+(?:rule|rewrite|head|map|translate))\s+", (RULE,)),
    (r"(?<!\s)=|\s[=~](?!\s)", (NODE,)),
    (r"\b(?:is|in)\s+(?:not\s+)?", (NAME,)),
)


class Suggestion(NamedTuple):
    text: str
    kind: str
    """The keyword that declares it, or node or keyword."""
    prose: str = ""


def mention_at(outline: Outline, offset: int) -> Mention | None:
    token = outline.token_at(offset)
    return next((mention for mention in outline.mentions if mention.token == token), None)


def meaning(rules: RuleSet, file: Path, token: Token) -> str | None:
    """In Markdown."""
    if token.kind is Operator:
        return glossary.operator_meaning(token.text)
    if token.kind in Keyword:
        return glossary.ACTIONS.get(token.text)
    outline = rules.files.outline(file)
    mention = mention_at(outline, token.start)
    if mention is None or (family := rules.family(mention)) is None:
        return None
    if family == NODE:
        line, _ = outline.position(rules.definitions(file, mention)[0].token.start)
        return f"A named node.\n\n{_fenced(outline.lines[line].strip())}"
    return "\n\n---\n\n".join(_describe(rules, one) for one in rules.declarations(family, token.text))


def _describe(rules: RuleSet, declared: Declared) -> str:
    declaration, outline = declared.declaration, rules.files.outline(declared.file)
    lines = dedent(outline.text[declaration.start : declaration.end]).split("\n")
    if len(lines) > _MOST_LINES_SHOWN:
        lines[_MOST_LINES_SHOWN:] = ["  # ..."]
    place = f"{declared.file.name}:{outline.position(declaration.start)[0] + 1}"
    return "\n\n".join(filter(None, [declaration.prose, _fenced("\n".join(lines)), place]))


def _fenced(source: str) -> str:
    return f"```rules\n{source}\n```"


def suggestions(rules: RuleSet, file: Path, offset: int) -> list[Suggestion]:
    outline = rules.files.outline(file)
    token = outline.token_at(offset)
    if token and token.kind in Comment and token.start < offset:
        return []
    typed = outline.text[:offset].rpartition("\n")[2]
    if re.search(r"[^\W\d]\w*\.\w*$|[\w)]\[(?:[^]]*,\s*)?!?\w*$", typed):
        return _distinct(_features(rules))
    for lead, families in _FAMILIES_AFTER:
        if re.search(f"(?:{lead}){_TYPED_SO_FAR}", typed):
            return _distinct(_names(rules, outline, offset, families))
    keywords = [Suggestion(word, "keyword", glossary.ACTIONS.get(word, "")) for word in KEYWORDS]
    return _distinct(iter([*_names(rules, outline, offset, (NODE, NAME, RELATION)), *keywords]))


def _features(rules: RuleSet) -> Iterator[Suggestion]:
    for name in sorted(BUILT_IN_FEATURES):
        yield Suggestion(name, "feature")
    for _, declaration in rules.declared(NAME):
        if declaration.keyword == "feature":
            yield Suggestion(declaration.name.text, "feature", declaration.prose)


def _names(rules: RuleSet, outline: Outline, offset: int, families: tuple[str, ...]) -> Iterator[Suggestion]:
    around = outline.declaration_at(offset)
    if around and NODE in families:
        for text, binding in around.nodes.items():
            if binding.end != offset:  # not the one that is being typed
                yield Suggestion(text, NODE)
    for family in families:
        for _, declaration in rules.declared(family):
            if declaration.keyword not in ("feature", "scheme"):
                yield Suggestion(declaration.name.text, declaration.keyword, declaration.prose)


def _distinct(found: Iterator[Suggestion]) -> list[Suggestion]:
    return list({(one.text, one.kind): one for one in found}.values())
