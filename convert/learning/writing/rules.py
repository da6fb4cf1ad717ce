"""The text of single rules, and of the head table."""

from collections.abc import Mapping
from itertools import groupby
from typing import NamedTuple

from convert.learning.draft import EVERY_CATEGORY, Action, Finding, HeadStep, Lookup
from convert.learning.writing import spelling
from convert.learning.writing.arranging import Rule
from convert.learning.writing.naming import rule_names, topic_of
from convert.learning.writing.patterns import Patterns
from convert.learning.writing.prose import describe
from convert.learning.writing.simplifying import simplified
from convert.learning.writing.vocabulary import Names, Vocabulary

_FEWEST_MISTAKES = 3
"""Fewer of a kind are not worth a mention."""


class Notes(NamedTuple):
    """What running a rule on the training text has shown."""

    applied: int
    right: int
    example: str
    commonest_mistake: tuple[str | None, int] = None, 0
    """What the gold has instead, and how often. None is the same label under another head."""


class Written(NamedTuple):
    action: Action
    findings: list[Finding]
    """There are none for a rule that takes what the others leave."""


class RuleWriter:
    def __init__(
        self, vocabulary: Vocabulary, names: Names, has_empties: bool, notes: Mapping[str, Notes]
    ) -> None:
        self._vocabulary = vocabulary
        self._names = names
        self._has_empties = has_empties
        self._notes = notes
        self._name_of: dict[Rule, str] = {}
        self.written: dict[str, Written] = {}

    def head_table(self, table: Mapping[str, list[HeadStep]]) -> str:
        lines = ["heads {"]
        for category, steps in table.items():
            if category == EVERY_CATEGORY:
                key, topic = category, "usual_head"
                lines += ["", "  # For other categories, and where an entry finds nothing"]
            else:
                key = spelling.name(category, self._vocabulary.defined)
                topic = f"head_of_{spelling.identifier(category)}"
            lines.append(spelling.wrapped(f"  {key}:", self._steps(steps, topic), "    "))
        return "\n".join([*lines, "}"]).replace("{\n\n", "{\n")

    def _steps(self, steps: list[HeadStep], topic: str) -> list[str]:
        patterns, parts = Patterns(self._vocabulary, False, False, topic), list[str]()
        for direction, run in groupby(steps, key=lambda step: step.direction):
            if parts:
                parts[-1] += ","
            for number, step in enumerate(run):
                description = patterns.description(step.condition) if step.condition else "__"
                parts.append(f"{'then' if number else direction} {description}")
        return parts

    def rule(self, rule: Rule, in_graph: bool, before: str | None = None) -> str:
        """`before` is a rule of the base. It counts unless the rule has one of its own."""
        finding, *others = findings = [simplified(one, in_graph) for one in rule.findings]
        patterns = Patterns(self._vocabulary, in_graph, self._has_empties, topic_of(finding))
        body = [spelling.wrapped("  match", patterns.of(finding), "    ")]
        body += [spelling.wrapped("  or match", patterns.of(other), "    ") for other in others]
        body += [f"  {line}" for line in _actions(finding, in_graph)]
        name = self._name_of[rule] = self._names.new(*rule_names(findings, in_graph))
        self.written[name] = Written(finding.action, rule.findings)
        if rule.before:
            before = self._name_of[rule.before]
        start = f"{_keyword(finding.action, in_graph)} {name}"
        if before:
            start += f" before {before}"
        return self._text(name, describe(findings, in_graph), start, body)

    def usual_top(self, label: str, in_graph: bool) -> str:
        body = [
            f"  match ROOT {'<' if in_graph else '<#'} __=top",
            f"  emit {spelling.label(label)}(ROOT, top)",
        ]
        prose = "The word that heads the sentence hangs from the root."
        return self._default(Action.TOP, "top_of_sentence", prose, body, in_graph)

    def usual_labels(self, lookup: Lookup, in_graph: bool) -> str:
        if in_graph:
            pattern, key, ends = "__=head -[__=arc]-> __=word", "arc.label", "head, word"
            comment = "a label of the input, and what it usually becomes"
        else:
            child = "__[!empty]" if self._has_empties else "__"
            pattern, key, ends = f"__=phrase < {child}=child", f"child.{lookup.feature}", "phrase, child"
            comment = f"the {lookup.feature} of a child, and its relation if no rule attaches it"
        table = self._table(lookup, "usual_relations", comment)
        otherwise = f"{{{key}}}" if lookup.otherwise is None else spelling.label(lookup.otherwise)
        body = [f"  match {pattern}", f"  emit {otherwise}({ends})"]
        if table:
            body[1:] = [f"  emit {{{table}({key})}}({ends}) if {table}({key})", f"{body[1]} otherwise"]
        prose = "What no rule has attached gets the label that is usual for its sort."
        return self._default(Action.ATTACH, "usual_relation", prose, body, in_graph)

    def usual_upos(self, lookup: Lookup) -> str:
        values = [spelling.value(lookup.otherwise or "")]
        if table := self._table(lookup, "upos_of_tags", "a tag, and its usual UPOS"):
            values.insert(0, f"{table}(word.tag)")
        if table and lookup.prefix:
            values.insert(1, rf'{table}(replace(word.tag, "^({"." * lookup.prefix}).*", "\\1"))')
        body = ["  match __[!upos]=word", f"  set word.upos = {' | '.join(values)}"]
        prose = "A word without UPOS gets the usual one of its tag."
        return self._default(Action.RETAG, "usual_upos", prose, body, in_graph=True)

    def _table(self, lookup: Lookup, wish: str, comment: str) -> str | None:
        rows = [row for row in lookup.rows.items() if all(map(spelling.fits_a_cell, row))]
        if not rows:
            return None
        return self._vocabulary.lexicon(sorted(rows), wish, comment)

    def _default(self, action: Action, wish: str, prose: str, body: list[str], in_graph: bool) -> str:
        name, keyword = self._names.new(wish), _keyword(action, in_graph)
        self.written[name] = Written(action, [])
        if keyword != "map":
            keyword = f"default {keyword}"
        return self._text(name, prose, f"{keyword} {name}", body)

    def _text(self, name: str, prose: str, start: str, body: list[str]) -> str:
        lines = [f"{start} {{", *body]
        if notes := self._notes.get(name):
            comment = [spelling.wrapped("##", prose.split(), "## "), f"## {_record(notes)}"]
            lines = [*comment, *lines, "", notes.example]
        return "\n".join([*lines, "}"])


def _record(notes: Notes) -> str:
    if not notes.applied:
        return "Applied 0 times in training. It is here for other text."
    times = "time" if notes.applied == 1 else "times"
    share = 100 * notes.right // notes.applied
    record = f"Applied {notes.applied:,} {times} in training, and right {notes.right:,} ({share}%)."
    instead, count = notes.commonest_mistake
    if count < _FEWEST_MISTAKES:
        return record
    return f"{record} In {count:,} the gold has {instead or 'another head'}."


def _keyword(action: Action, in_graph: bool) -> str:
    if action is Action.CHOOSE:
        return "head"
    if action not in (Action.TOP, Action.ATTACH):
        return "map"
    return "translate" if in_graph else "rule"


def _actions(finding: Finding, in_graph: bool) -> list[str]:
    label = spelling.label(finding.label or "")
    match finding.action:
        case Action.CHOOSE:
            return ["choose head"]
        case Action.TOP:
            return [f"emit {label}(ROOT, top)"]
        case Action.ATTACH:
            return [f"emit {label}(head, word)" if in_graph else f"emit {label}(phrase, child)"]
        case Action.RELABEL:
            return [f"relabel arc as {label}"]
        case Action.MOVE:
            return [
                "once per arc",
                f"move arc under target as {label}" if finding.label else "move arc under target",
            ]
        case Action.INVERT:
            return [f"invert arc as {label}"]
        case Action.PROMOTE:
            return ["once per head", f"invert arc as {label}", "transfer head to word"]
        case Action.RETAG:
            return [f"set word.upos = {spelling.value(finding.label or '')}"]
