"""A Tregex pattern as one of ours, for the trees that `trees.py` prepares."""

from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from lark import Lark, Token, Transformer, UnexpectedInput, v_args
from lark.exceptions import VisitError

from convert.language import regexes, syntax
from convert.language.builders.patterns import SEARCH, Source, captures, exact_children
from convert.language.syntax import ANY, Comparison, Name, Not, Step, Template, Test, all_of, any_of
from convert.model.errors import Place, RuleError
from convert.workbench.grep.tregex.trees import BASIC_CATEGORY

_NUMBERED = ("<", ">", "<-", ">-", "<<<", "<<<-")


class Reading(NamedTuple):
    patterns: tuple[Test, ...]
    """Those that a `|` separates. A node matches if one of them does."""
    notes: list[str]


def read_tregex(text: str) -> Reading:
    source = Source(text, SEARCH)
    builder = _Builder(source)
    try:
        return Reading(builder.transform(_parser().parse(text)), builder.notes)
    except UnexpectedInput as error:
        raise _explain(error, source) from None
    except VisitError as error:
        if isinstance(error.orig_exc, RecursionError):
            raise _too_deep() from None
        raise error.orig_exc from None
    except RecursionError:
        raise _too_deep() from None


@cache
def _parser() -> Lark:
    return Lark(Path(__file__).with_name("tregex.lark").read_text(encoding="utf-8"), parser="lalr")


def _too_deep() -> RuleError:
    return RuleError("brackets are nested too deeply", Place(SEARCH))


def _explain(error: UnexpectedInput, source: Source) -> RuleError:
    token = getattr(error, "token", None)
    if token is not None and token.type == "$END":
        end = source.place(len(source.lines), len(source.lines[-1]) + 1)
        return RuleError("the Tregex pattern ends too early", end)
    found = source.text[error.pos_in_stream or 0]
    hint = "a label with digits first or with punctuation is a regular expression there, as in /^PRP[$]$/"
    return RuleError(f"Tregex takes no {found!r} here", source.place(error.line, error.column), hint)


def _renamed(test: Test, variable: str, new: str) -> Test:
    def rename(part: object) -> Name | None:
        if isinstance(part, Name) and part.text == variable:
            return Name(new, part.place)
        return None

    return syntax.transform(test, rename)


@v_args(inline=True)
class _Builder(Transformer[Token, Any]):
    """Descriptions reach it in the order of the text, which is the order in which Tregex binds."""

    def __init__(self, source: Source) -> None:
        super().__init__(visit_tokens=False)
        self._source = source
        self._first_use: dict[str, Place] = {}
        """Of each variable."""
        self.notes: list[str] = []

    def _name(self, token: Token) -> Name:
        return Name(str(token), self._source.place(token.line or 1, token.column or 1, len(token)))

    def _compared(self, basic: Token | None, token: Token) -> Name:
        """The feature that a description looks at."""
        return Name(BASIC_CATEGORY if basic else "label", self._name(token).place)

    def _named(self, test: Test, name: Token | None) -> Test:
        if name is None:
            return test
        return all_of(test, syntax.Bind(self._name(name)))

    def _regex(self, token: Token) -> syntax.Regex:
        """What a description asks for, as a regular expression."""
        place = self._name(token).place
        if token.type == "REGEX":
            return syntax.Regex(regexes.from_java(token[1:-1], place))
        if token.type == "BLANK":
            return syntax.Regex(".*")
        return syntax.Regex(regexes.from_java(f"^(?:{token})$", place))

    def start(self, *patterns: Test) -> tuple[Test, ...]:
        return patterns

    def node_pattern(self, node: Test, constraints: Test | None) -> Test:
        return all_of(node, constraints or ANY)

    def variables(self, *tokens: Token) -> list[Name]:
        return [self._name(token) for token in tokens]

    def described(
        self, bang: Token | None, basic: Token | None, token: Token, variables: list[Name], name: Token | None
    ) -> Test:
        feature = self._compared(basic, token)
        test = self._description(feature, token)
        if bang and variables:
            raise RuleError("a negated description has no groups", variables[0].place)
        if bang:
            test = Not(test)
        if variables:
            for capture in captures(self._regex(token), variables, feature):
                self._first_use.setdefault(capture.name.text, capture.name.place)
                test = all_of(test, capture)
        return self._named(test, name)

    def _description(self, feature: Name, token: Token) -> Test:
        if token.type == "BLANK":
            return ANY
        if token.type == "TOP":
            return Not(Step(">", ANY, feature.place))
        if token.type == "REGEX":
            return syntax.Feature(feature, Comparison((self._regex(token),)))
        labels = token.rstrip("|").split("|")
        return syntax.Feature(feature, Comparison(tuple(Template((one,), feature.place) for one in labels)))

    def backreference(self, bang: Token | None, _basic: Token | None, name: Token) -> Test:
        self._note_idle(bang, f"={name}")
        return syntax.Same(self._name(name))

    def link(self, bang: Token | None, basic: Token | None, other: Token, name: Token | None) -> Test:
        self._note_idle(bang, f"~{other}")
        feature = self._compared(basic, other)
        theirs = syntax.Attribute(self._name(other), feature)
        return self._named(syntax.Feature(feature, Comparison((theirs,))), name)

    def _note_idle(self, bang: Token | None, reference: str) -> None:
        if bang:
            self.notes.append(f"Tregex ignores the '!' of !{reference}; write (__ !== {reference})")

    def any_of(self, *tests: Test) -> Test:
        return any_of(*tests)

    def all_of(self, *tests: Test) -> Test:
        return all_of(*tests)

    def negated(self, bang: Token, test: Test) -> Test:
        """A variable that is first used under a negation is another one than any that follows."""
        start = self._name(bang).place
        for text, place in list(self._first_use.items()):
            if place > start:
                del self._first_use[text]
                test = _renamed(test, text, f"{text}{syntax.LOCAL}{start.line}:{start.column}")
        return Not(test)

    def optional(self, test: Test) -> Test:
        return syntax.Optional(test)

    def step(self, relation: Token, number: Token | None, target: Test) -> Test:
        place = self._name(relation).place
        if relation == "<=":
            return any_of(Step("==", target, place), Step("<", target, place))
        operator = str(relation)
        if number is not None:
            if relation not in _NUMBERED or int(number) == 0:
                raise RuleError(f"there is no relation '{relation}{number}'", place, "children count from 1")
            operator += str(int(number))
        return Step(operator, target, place)

    def path(self, relation: Token, way: Test, target: Test) -> Test:
        operator = str(relation)
        if operator == ",+":
            self.notes.append("for ,+( ) Tregex goes down the left edge of what precedes, and not the right")
            operator = f"{syntax.TREGEX_BEFORE}+"
        return Step(operator, target, self._name(relation).place, way)

    def way(self, bang: Token | None, basic: Token | None, token: Token) -> Test:
        test = syntax.Feature(self._compared(basic, token), Comparison((self._regex(token),)))
        return Not(test) if bang else test

    def children(self, relation: Token, *children: Test) -> Test:
        return exact_children(children, self._name(relation).place)
