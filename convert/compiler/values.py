"""Features, values and comparisons as Python expressions."""

import re
from typing import NamedTuple

from convert.compiler.code import (
    Context,
    Function,
    Names,
    Var,
    bound,
    keys_literal,
    set_literal,
    tuple_literal,
)
from convert.engine.features import MISC
from convert.engine.surface import SPACE_AFTER
from convert.language import syntax
from convert.language.quoting import as_regex, as_replacement
from convert.language.regexes import compile_regex
from convert.language.syntax import LOCAL, Comparison, Name, Value
from convert.model.categories import PARTS
from convert.model.errors import RuleError, suggest
from convert.model.nodes import ROOT
from convert.model.scheme import BINARY

WORD_FEATURES = {
    "word": "{w}.form",
    "lower": "{w}.form.lower()",
    "lemma": "({w}.lemma or s.lemma({w}))",
    "tag": "{w}.tag",
    "upos": "{w}.upos",
    "morph": "{w}.morph",
    "misc": "{w}.misc",
    "position": "str({w}.position)",
}
_TREE_FEATURES = {
    "cat": "{n}.cat",
    "label": "{n}.label",
    "func": "{n}.funcs",
    "edge": "{n}.edge",
    "index": "{n}.index",
    "empty": "('yes' if {n}.empty else None)",
    "trace": "({w}.trace if {n}.empty else None)",
    "text": "tree.text({n})",
    "length": "str(len({n}.words()))",
}
_GRAPH_FEATURES = {
    "cat": "{n}.tag",
    "edge": "[a.label for a in {n}.ins]",
    "copy": "(str({n}.copy) if {n}.copy else None)",
}
_ARC_FEATURES = {"label": "{n}.label", "kind": "s.kinds({n})"}
_UNARY = "s.unary_labels({n})"
_LISTS = {_TREE_FEATURES["func"], _GRAPH_FEATURES["edge"], _ARC_FEATURES["kind"], _UNARY}
_FUNCTIONS = {"first": 1, "last": 1, "lower": 1, "upper": 1, "replace": 3, "find": 2} | dict.fromkeys(
    PARTS, 1
)

_CATEGORY_FEATURES = {part: f"category_part({{category}}, {part!r})" for part in PARTS}
_YIELDING_FEATURES = {"token": "s.surface.token_form({w})", "unary": _UNARY} | _CATEGORY_FEATURES
"""A rule set may declare one of these for a purpose of its own."""

BUILT_IN_FEATURES = frozenset({*WORD_FEATURES, *_TREE_FEATURES, *_GRAPH_FEATURES, *_ARC_FEATURES})


class Expression(NamedTuple):
    code: str
    is_text: bool = True
    """False if it can be a node."""
    is_list: bool = False


def _quoted(value: Value | syntax.Regex) -> str | None:
    """Text without values in it, as it was written."""
    if isinstance(value, syntax.Template) and value.constant is not None:
        return value.written
    return None


class Values:
    def __init__(self, context: Context, function: Function, names: Names) -> None:
        self._context = context
        self._function = function
        self._names = names

    def slot_names(self) -> set[str]:
        schemes = self._context.program.schemes
        return {slot for scheme in schemes for known in scheme.relations.values() for slot in known.slots}

    def feature(self, subject: Var, name: Name) -> Expression:
        graph, node = self._context.graph, subject.code
        word = node if graph else f"({node}.lex or s.lex({node}))"
        if subject.kind == "text":
            raise RuleError(
                "an edge label has no features", name.place, "put them on the node after the arrow"
            )
        if subject.kind == "arc":
            table = _ARC_FEATURES | {
                slot: f"slot_text({{n}}, {slot!r})" for slot in {*self.slot_names(), *BINARY}
            }
        else:
            table = WORD_FEATURES | _YIELDING_FEATURES | (_GRAPH_FEATURES if graph else _TREE_FEATURES)
            if not graph:
                del table["unary"]
            if name.text[0].isupper():
                return Expression(f"entry({word}.morph, {name.text!r})")
            if name.text == MISC + SPACE_AFTER:
                return Expression(f"s.surface.space_after({word})")
            if name.text.startswith(MISC):
                return Expression(f"entry({word}.misc, {name.text.removeprefix(MISC)!r})")
            if self.is_declared(name):
                return Expression(self._note(node, name.text))
        if name.text not in table:
            raise self._unknown_feature(subject, name, list(table))
        code = table[name.text]
        category = f"{node}.tag" if graph else f"{node}.cat"
        return Expression(code.format(n=node, w=word, category=category), is_list=code in _LISTS)

    def _note(self, node: str, name: str) -> str:
        if self._context.graph:
            return f"({node}.notes.get({name!r}) if {node}.notes else None)"
        return f"note({node}, {name!r}, s)"

    def is_declared(self, feature: Name) -> bool:
        """A user's own `token` does not change what the bundled rules mean by it."""
        declaration = self._context.program.features.get(feature.text)
        if declaration and feature.text in _YIELDING_FEATURES:
            scope = self._context.scope
            return scope.is_bundled(declaration) or not scope.is_bundled(feature)
        return declaration is not None

    def _unknown_feature(self, subject: Var, name: Name, known: list[str]) -> RuleError:
        owner = "a relation"
        if subject.kind == "node":
            owner = "a word in a graph" if self._context.graph else "a node"
            known += self._context.program.features
        hint = suggest(name.text, known, "features")
        return RuleError(f"{owner} has no feature '{name.text}'", name.place, hint)

    def is_sentence(self, name: Name) -> bool:
        return name.text.partition(LOCAL)[0] == syntax.SENTENCE and name.text not in self._names

    def value(self, value: Value) -> Expression:
        """Code for a node, a text or None."""
        match value:
            case Name("_"):
                return Expression("None")
            case Name(text) if text not in self._names and text[0].isupper():
                return Expression("s.root", is_text=False) if text == ROOT else Expression(repr(text))
            case Name(text):
                var = bound(self._names, value, may_be_text=True)
                if var.kind == "arc":
                    raise RuleError(
                        f"'{text}' is a relation", value.place, f"write {text}.label for its label"
                    )
                return Expression(var.code, is_text=False)
            case syntax.Attribute(node, feature) if self.is_sentence(node):
                return Expression(f"comment(s.sentence, {feature.text!r})")
            case syntax.Attribute(node, feature):
                var = bound(self._names, node)
                found = self.feature(var, feature)
                if not var.optional:
                    return found
                unfilled = "()" if found.is_list else "None"
                return found._replace(code=f"({found.code} if {var.code} else {unfilled})")
            case syntax.Template(parts):
                if value.constant is not None:
                    return Expression(repr(value.constant))
                codes = [repr(part) if isinstance(part, str) else self.text(part) for part in parts]
                return Expression(codes[0] if len(codes) == 1 else f"joined({', '.join(codes)})")
            case syntax.Fallback(values):
                options = [self.single(option) for option in values]
                codes = [option.code if option.is_text else f"s.filled({option.code})" for option in options]
                return Expression(f"({' or '.join(codes)})", all(option.is_text for option in options))
            case syntax.Call():
                return self._call(value)

    def single(self, value: Value) -> Expression:
        found = self.value(value)
        return Expression(f"next(iter({found.code}), None)") if found.is_list else found

    def text(self, value: Value) -> str:
        """Code for a text or None. A node gives the word that it stands for."""
        found = self.single(value)
        return found.code if found.is_text else f"s.text({found.code})"

    def _call(self, call: syntax.Call) -> Expression:
        name = call.name
        takes_regex = name.text in ("find", "replace") and name.text not in self._context.scope.lexicons
        args = tuple(arg for arg in call.args if not isinstance(arg, syntax.Regex))
        if len(args) < len(call.args) and not takes_regex:
            raise RuleError(
                f"'{name.text}' takes no regular expression", name.place, "'find' and 'replace' do"
            )
        if name.text in self._context.scope.lexicons:
            return self._look_up(name, args)
        if name.text not in _FUNCTIONS:
            hint = suggest(name.text, [*_FUNCTIONS, *self._context.scope.lexicons], "functions and lexicons")
            raise RuleError(f"unknown function or lexicon '{name.text}'", name.place, hint)
        if len(call.args) != _FUNCTIONS[name.text]:
            raise RuleError(
                f"'{name.text}' takes {_FUNCTIONS[name.text]}, not {len(call.args)} values", name.place
            )
        if name.text in ("first", "last"):
            number = 0 if name.text == "first" else -1
            return Expression(f"s.pick({self.single(args[0]).code}, {number})", is_text=False)
        if name.text in PARTS:
            return Expression(f"category_part({self.text(args[0])}, {name.text!r})")
        text = self._function.fresh()
        result = self._search(text, call) if takes_regex else f"{text}.{name.text}()"
        return Expression(f"(({text} := {self.text(args[0])}) and {result})")

    def _search(self, text: str, call: syntax.Call) -> str:
        """Code for `find` or `replace`."""
        name, sought = call.name, call.args[1]
        quoted = _quoted(sought)
        source = sought.source if isinstance(sought, syntax.Regex) else quoted and as_regex(quoted)
        if source is None:
            raise RuleError(f"'{name.text}' takes a /regular expression/ after its value", name.place)
        if name.text == "find":
            return f"find({self._compiled(source, '', call)}, {text})"
        new = _quoted(call.args[2])
        if new is None:
            raise RuleError("'replace' takes quoted text last, without values in it", name.place)
        replacement = as_replacement(new)
        return f"{self._compiled(source, replacement, call)}.sub({replacement!r}, {text})"

    def _compiled(self, source: str, replacement: str, call: syntax.Call) -> str:
        try:
            compile_regex(source).sub(replacement, "")
        except (re.error, IndexError, OverflowError) as error:
            raise RuleError(f"bad regular expression: {error}", call.name.place) from None
        return self._context.module.constant(f"regex({source!r})")

    def _look_up(self, name: Name, keys: tuple[Value, ...]) -> Expression:
        """The column after the keys in the first row that starts with them, or else the last key."""
        count = len(keys)
        rows = [row for row in self._rows(name) if len(row) >= count]
        if self._rows(name) and not rows:
            hint = "columns are separated by tabs"
            raise RuleError(f"no row of '{name.text}' has {count} columns", name.place, hint)
        table: dict[object, str]
        if count == 1:
            table, key = {row[0]: row[:2][-1] for row in reversed(rows)}, self.text(keys[0])
        else:
            table = {row[:count]: row[: count + 1][-1] for row in reversed(rows)}
            key = tuple_literal(map(self.text, keys))
        return Expression(f"{self._context.module.constant(repr(table))}.get({key})")

    def _rows(self, name: Name) -> list[tuple[str, ...]]:
        self._context.scope.used.add(name.text)
        return self._context.scope.lexicons[name.text].rows

    def regex(self, regex: syntax.Regex, text: str) -> str:
        return f"{self._context.module.constant(f'Searches({regex.source!r})')}[{text}]"

    def compare(self, found: Expression, comparison: Comparison) -> str:
        """Code that is true if the value, or any value of a list, is as the comparison asks."""
        constants = comparison.constants()
        if comparison.within:
            constants = {row[0] for row in self._rows(comparison.within)}
        elif not comparison.options:
            return found.code
        code = found.code if found.is_text else f"s.text({found.code})"
        others = [o for o in comparison.options if not isinstance(o, syntax.Template) or o.constant is None]
        if not others and not found.is_list:
            return one_of(code, constants)
        if not others and len(constants) == 1:
            return f"({next(iter(constants))!r} in {code})"
        if not others:
            wanted = self._context.module.constant(keys_literal(frozenset(constants)))
            return f"({code} and not {wanted}.isdisjoint({code}))"
        item = self._function.fresh()
        tests = [one_of(item, constants)] if constants else []
        for option in others:
            if isinstance(option, syntax.Regex):
                tests.append(self.regex(option, item))
            else:
                tests.append(f"{item} == {self.text(option)}")
        test = " or ".join(tests) or "False"
        if found.is_list:
            return f"any(map(lambda {item}: {test}, {code}))"
        return f"(({item} := {code}) is not None and ({test}))"


def one_of(code: str, texts: set[str] | frozenset[str]) -> str:
    if len(texts) == 1:
        return f"({code} == {next(iter(texts))!r})"
    return f"({code} in {set_literal(texts)})" if texts else "False"
