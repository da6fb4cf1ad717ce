"""Lark's parse tree to the syntax tree: patterns, values and conditions."""

import re
from collections.abc import Callable
from typing import Any

from lark import Token, Transformer, v_args

from convert.language import regexes, syntax
from convert.language.quoting import as_template, unquote
from convert.language.syntax import Comparison, Name, Template, Test, Value, all_of, any_of
from convert.model.errors import Place, RuleError
from convert.model.nodes import ROOT

SEARCH = "<pattern>"
"""Stands for the file of a pattern that is given by itself."""

_TEMPLATE_PART = re.compile(r"\{\{|\}\}|\{((?:[^{}])*)\}|[{}]")


class Source:
    """Rule text, or a piece of one line that starts at `place`."""

    def __init__(self, text: str, file: str, place: Place | None = None) -> None:
        self.text = text
        self.file = file
        self.lines = text.split("\n")
        self._start = place

    def place(self, line: int, column: int, width: int = 1) -> Place:
        if self._start:
            return self._start._replace(column=self._start.column + column - 1, width=width)
        return Place(self.file, line, column, width, self.lines[line - 1])


def captures(regex: syntax.Regex, written: list[Name], feature: Name | None) -> list[syntax.Capture]:
    """The variable groups after a regular expression, each written as `#1%name`."""
    found = []
    for variable in written:
        number, _, name = "".join(variable.text[1:].split()).partition("%")
        if int(number) > regexes.compile_regex(regex.source).groups:
            raise RuleError(f"the regular expression has no group {number}", variable.place)
        found.append(
            syntax.Capture(Name(syntax.VARIABLE + name, variable.place), regex, int(number), feature)
        )
    return found


def exact_children(children: tuple[Test, ...], place: Place) -> Test:
    """`<... { A ; B }`"""
    each = [syntax.Step(f"<{number}", child, place) for number, child in enumerate(children, 1)]
    no_more = syntax.Not(syntax.Step(f"<{len(children) + 1}", syntax.ANY, place))
    return all_of(*each, no_more)


def _any_subtype(written: str) -> syntax.Regex:
    """`nsubj:*` is that label, alone or extended."""
    return syntax.Regex(f"^{re.escape(written.removesuffix(':*'))}(?:$|[:@])")


@v_args(inline=True)
class PatternBuilder(Transformer[Token, Any]):
    def __init__(self, source: Source, parse_value: Callable[[Source], Value]) -> None:
        super().__init__(visit_tokens=False)
        self._source = source
        self._parse_value = parse_value

    def _place(self, token: Token) -> Place:
        return self._source.place(token.line or 1, token.column or 1, len(token))

    def _name(self, token: Token) -> Name:
        text = token[:-1] if token.type == "CALL" else unquote(token)
        place = self._place(token)
        return Name(text, place._replace(width=len(text)) if token.type == "CALL" else place)

    def _optional_name(self, token: Token | None) -> Name | None:
        return None if token is None else self._name(token)

    def _template(self, token: Token) -> Template:
        text = as_template(token)
        place = self._place(token)
        offset = place.column + (token.type == "STRING")
        parts: list[str | Value] = []
        done = 0
        for found in _TEMPLATE_PART.finditer(text):
            parts.append(text[done : found.start()])
            done = found.end()
            at = place._replace(column=offset + found.start(), width=1)
            if found[1] is not None:
                parts.append(self._parse_value(Source(found[1], at.file, at._replace(column=at.column + 1))))
            elif len(found[0]) == 2:
                parts.append(found[0][0])
            else:
                raise RuleError("a brace without its partner", at, "double it to mean the character")
        parts.append(text[done:])
        return Template(tuple(part for part in parts if part != ""), place, token.type == "NAME", str(token))

    def _attribute(self, token: Token) -> syntax.Attribute:
        node, feature = token.split(".", 1)
        place = self._place(token)
        feature_place = place._replace(column=place.column + len(node) + 1, width=len(feature))
        node_place = place._replace(width=len(node))
        return syntax.Attribute(Name(node, node_place), Name(unquote(feature), feature_place))

    def _regex(self, token: Token) -> syntax.Regex:
        body, _, flags = token[1:].rpartition("/")
        written = f"(?i){body}" if flags else body
        return syntax.Regex(regexes.from_python_or_java(written, self._place(token), self._is_search))

    @property
    def _is_search(self) -> bool:
        """A search may be read as Tregex's users expect. A stored pattern must keep its meaning."""
        return self._source.file == SEARCH

    # ---- Patterns

    def lone_pattern(self, test: Test) -> Test:
        return test

    def pattern(self, first: Test, *others: Test) -> Test:
        place = Place(self._source.file)
        return all_of(first, *(syntax.Step(syntax.ANYWHERE, other, place) for other in others))

    def node_pattern(self, node: Test, constraints: Test | None) -> Test:
        return all_of(node, constraints or syntax.ANY)

    def node(self, negated: Token | None, *parts: Any) -> Test:
        *choices, name = parts
        test = syntax.Not(any_of(*choices)) if negated else any_of(*choices)
        return all_of(test, syntax.Bind(self._name(name))) if name else test

    def backreference(self, name: Token) -> Test:
        return syntax.Same(self._name(name))

    def choice(self, atom: Token | Test, features: Test | None) -> Test:
        if isinstance(atom, Token):
            atom = syntax.Literal(unquote(atom))
        return all_of(atom, features or syntax.ANY)

    def name(self, _at: Token | None, name: Token) -> Test:
        if name == "__":
            return syntax.ANY
        if name == "_ROOT_" and self._is_search:
            return syntax.Literal(ROOT)
        return syntax.Reference(self._name(name))

    def regex(self, at: Token | None, token: Token, variables: Token | None) -> Test:
        regex = self._regex(token)
        test: Test = regex
        feature = None
        if at:
            feature = Name("cat", self._place(at))
            test = syntax.Feature(feature, Comparison((regex,)))
        if variables is None:
            return test
        written = [Name(text, self._place(variables)) for text in re.findall("#[^#]+", variables)]
        return all_of(test, *captures(regex, written, feature))

    def same_label(self, negated: Token | None, at: Token | None, other: Token, name: Token | None) -> Test:
        feature = Name("cat" if at else "label", self._place(other))
        same = syntax.Feature(feature, Comparison((syntax.Attribute(self._name(other), feature),)))
        return self.node(negated, same, name)

    def children(self, operator: Token, *children: Test) -> Test:
        return exact_children(children, self._place(operator))

    def subtyped(self, label: Token) -> Test:
        return _any_subtype(label) if label.type == "ANY_SUBTYPE" else syntax.Literal(str(label))

    def reference(self, name: Token, *args: Test) -> Test:
        return syntax.Reference(self._name(name), args)

    def feature_list(self, *features: Test) -> Test:
        return all_of(*features)

    def feature(self, negated: Token | None, name: Token, compared: tuple[Comparison, bool] | None) -> Test:
        comparison, holds = compared or (Comparison(), True)
        test = syntax.Feature(self._name(name), comparison)
        return test if holds != bool(negated) else syntax.Not(test)

    def options(self, sign: Token, *options: Token) -> tuple[Comparison, bool]:
        return Comparison(tuple(map(self._option, options))), sign == "="

    def _option(self, option: Token) -> Template | syntax.Attribute | syntax.Regex:
        if option.type == "REGEX":
            return self._regex(option)
        if option.type == "ANY_SUBTYPE":
            return _any_subtype(option)
        if option.type == "ATTRIBUTE":
            return self._attribute(option)
        return self._template(option)

    def membership(self, negated: Token | None, name: Token) -> tuple[Comparison, bool]:
        return Comparison(within=self._name(name)), not negated

    def any_of(self, *tests: Test) -> Test:
        return any_of(*tests)

    def all_of(self, *tests: Test) -> Test:
        return all_of(*tests)

    def negated(self, _bang: Token, test: Test) -> Test:
        return syntax.Not(test)

    def optional(self, test: Test) -> Test:
        return syntax.Optional(test)

    def step_to(self, operator: Token, *parts: Any) -> Test:
        place = self._place(operator)
        if operator.type == "PATH_OPEN":
            return syntax.Step(operator[:-1], parts[1], place, parts[0])
        if operator.type != "ARROW_OPEN":
            return syntax.Step(str(operator), parts[0], place)
        via, close, target = parts
        if operator + close not in syntax.ARROWS:
            raise RuleError("the ends of this arrow differ", place, f"arrows are {' '.join(syntax.ARROWS)}")
        return syntax.Step(operator + close, target, place, via)

    # ---- Values and conditions

    def lone_value(self, value: Value) -> Value:
        return value

    def value(self, *terms: Token | Value) -> Value:
        builders: dict[str, Callable[[Token], Value]] = {
            "NAME": self._name,
            "ATTRIBUTE": self._attribute,
            "STRING": self._template,
            "SUBTYPED": self._template,
        }
        values = [builders[term.type](term) if isinstance(term, Token) else term for term in terms]
        return values[0] if len(values) == 1 else syntax.Fallback(tuple(values))

    def call(self, name: Token, *args: Value | Token) -> Value:
        built = (self._regex(arg) if isinstance(arg, Token) else arg for arg in args)
        return syntax.Call(self._name(name), tuple(built))

    def label(self, token: Token) -> Template:
        return self._template(token)

    condition = any_of
    condition_all = all_of

    def is_(self, node: Value, negated: Token | None, test: Test) -> Test:
        if not isinstance(node, Name):
            place = next(syntax.walk(node, Place))
            raise RuleError("'is' needs the name of a node before it", place, "compare text with '='")
        return syntax.Not(syntax.Is(node, test)) if negated else syntax.Is(node, test)

    def compare(self, value: Value, compared: tuple[Comparison, bool]) -> Test:
        test = syntax.Compare(value, compared[0])
        return test if compared[1] else syntax.Not(test)

    def filled(self, value: Value) -> Test:
        return syntax.Compare(value, Comparison())

    def unless(self, test: Test) -> Test:
        return syntax.Not(test)
