"""What the choice of heads depends on. An edit of anything else leaves the heads as they are."""

from convert.compiler import analysis
from convert.compiler.axes import goes_down
from convert.compiler.code import keys_literal, tuple_literal
from convert.compiler.shortcuts import needs
from convert.language import syntax
from convert.language.program import Program
from convert.language.syntax import Step, Test
from convert.model.labels import EDGE_MARK, FUNCTION_MARK

_MARKS = {"edge": EDGE_MARK, "func": FUNCTION_MARK}
_FAR_DOWN = ("<<", "<+")


class _TooMuch(Exception):
    """A head may depend on something outside its phrase, or on something that has no name."""


class _Inputs:
    def __init__(self) -> None:
        self.names: set[str] = set()
        """Features, and marked edge labels and function tags."""
        self.regexes: set[str] = set()
        """They are sought in labels, which hold function tags."""

    def take(self, test: Test, depth: int) -> None:
        """The test is made at least so many levels below the phrase."""
        match test:
            case syntax.And(tests) | syntax.Or(tests):
                for part in tests:
                    self.take(part, depth)
            case syntax.Not(inner) | syntax.Optional(inner):
                self.take(inner, depth)
            case syntax.Regex(source):
                self.regexes.add(source)
            case syntax.Feature(name, comparison):
                self._feature(name.text, comparison)
            case Step():
                self._step(test, depth)
            case syntax.Literal() | syntax.Bind() | syntax.Same():
                pass
            case _:
                raise _TooMuch

    def _feature(self, name: str, comparison: syntax.Comparison) -> None:
        if name == "label" or any(syntax.node_names(comparison)):
            raise _TooMuch
        if name not in _MARKS:
            self.names.add(name)
        elif texts := needs.constants(comparison):
            self.names.update(_MARKS[name] + text for text in texts)
        else:
            raise _TooMuch

    def _step(self, step: Step, depth: int) -> None:
        down = 1 if step.operator.startswith(_FAR_DOWN) else goes_down(step)
        leaves_the_phrase = depth == 0 and step.operator != "==" and down != 1
        if down is None or leaves_the_phrase:
            raise _TooMuch
        if step.via and step.operator in syntax.ARROWS:
            labels = analysis.plain_names(step.via)
            if labels is None:
                raise _TooMuch
            self.names.update(EDGE_MARK + label for label in labels)
        elif step.via:
            self.take(step.via, depth + down)
        self.take(step.target, depth + down)


def head_inputs(program: Program) -> str:
    """Code for a `HeadInputs`, or for None if any edit may matter."""
    inputs = _Inputs()
    rules = [placed.rule for placed in program.rules if placed.rule.kind == "head"]
    if any(rule.where or any(action.condition for action in rule.actions) for rule in rules):
        return "None"
    try:
        for rule in rules:
            for pattern in rule.patterns:
                inputs.take(pattern, 0)
        for row in program.heads.values():
            for step in row.steps:
                inputs.take(step.test, 1)
    except _TooMuch:
        return "None"
    searches = tuple_literal(f"Searches({source!r})" for source in sorted(inputs.regexes))
    return f"HeadInputs({keys_literal(frozenset(inputs.names))}, {searches})"
