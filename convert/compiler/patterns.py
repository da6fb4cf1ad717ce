"""Patterns as nested loops and tests.

A part of a pattern that binds a wanted name becomes a loop. Any other part only has to hold, and
becomes a test, made as soon as the nodes that it refers to are bound.
"""

from collections.abc import Collection
from typing import Literal, TypeAlias, TypeGuard

from convert.compiler import analysis
from convert.compiler.axes import Axis, axis_for
from convert.compiler.code import Context, Function, Names, Var, bound, keys_literal, tuple_literal
from convert.compiler.values import Values, one_of
from convert.language import syntax
from convert.language.syntax import And, Bind, Not, Or, Same, Step, Test, conjuncts, node_names
from convert.model.errors import RuleError

Goal: TypeAlias = tuple[Test, Var]
"""A test, and the variable that it must hold of."""

NO_NODE = Var("None")
"""The subject of a condition, which names its nodes itself."""


def _mentions(test: Test) -> set[str]:
    return {name.text for name in node_names(test)}


def _arc_names(rule: syntax.Rule) -> set[str]:
    return {
        name for step in syntax.walk(rule.patterns, Step) if step.via for name in analysis.binds(step.via)
    }


class Matcher:
    """Writes the code of patterns into one function."""

    def __init__(self, context: Context, function: Function, names: Names | None = None) -> None:
        self.context = context
        self.function = function
        self.names: Names = names or {}
        self.values = Values(context, function, self.names)

    def match(self, goals: list[Goal], wanted: Collection[str] = ()) -> None:
        """After this code, the goals hold and the wanted names are bound; it is reached once a match."""
        while goals := self._bind_names(goals):
            searches, ready = self._sort_out(goals, wanted)
            for number in sorted(ready, key=lambda at: analysis.cost(goals[at][0], self.context.graph)):
                self._require(*goals[number])
            if not searches:
                return
            done = {searches[0], *ready}
            rest = [goal for number, goal in enumerate(goals) if number not in done]
            test, subject = goals[searches[0]]
            if isinstance(test, Step):
                goals = self._step(test, subject) + rest
            else:
                self._alternatives(test, subject, set(wanted).union(*(_mentions(goal[0]) for goal in rest)))
                goals = rest

    def _sort_out(self, goals: list[Goal], wanted: Collection[str]) -> tuple[list[int], list[int]]:
        """The goals that must be searched, since their names are needed; and those to test now."""
        new = [set(self._unsettled(test)) for test, _ in goals]
        mentions = [_mentions(test) for test, _ in goals]
        searches, ready = [], []
        for number in range(len(goals)):
            others = [other for other in range(len(goals)) if other != number]
            needed = set(wanted).union(*(mentions[other] for other in others))
            waits_for_a_name = any(mentions[number] & new[other] for other in others)
            if new[number] & needed:
                searches.append(number)
            elif not waits_for_a_name:
                ready.append(number)
        return searches, ready

    def _unsettled(self, test: Test) -> list[str]:
        """The names that a test can still bind. A variable stays open, as its group may have been idle."""
        names = dict.fromkeys(analysis.binds(test))
        return [name for name in names if name not in self.names or name.startswith(syntax.VARIABLE)]

    def match_rule(self, goals: list[Goal], rule: syntax.Rule) -> None:
        """Match one of a rule's patterns. The names that only its other patterns bind are None."""
        names = analysis.own_names(*rule.patterns)
        self.match(goals, names)
        for name in names:
            if name not in self.names:
                kind: Literal["arc", "node"] = "arc" if name in _arc_names(rule) else "node"
                self.names[name] = Var(self.function.fresh(), kind, optional=True)
                self.function.add(f"{self.names[name].code} = None")
        if rule.where:
            self.function.require(self.test(rule.where))

    def _bind_names(self, goals: list[Goal]) -> list[Goal]:
        """Take conjunctions apart, and name the nodes that are at hand."""
        rest: list[Goal] = []
        for test, subject in goals:
            for part in conjuncts(test):
                if isinstance(part, Bind) and part.name.text not in self.names:
                    if subject.kind == "text":
                        raise _cannot_name(part)
                    self.names[part.name.text] = subject
                elif isinstance(part, Bind):
                    rest.append((Same(part.name), subject))
                elif isinstance(part, syntax.Capture):
                    self._capture(part, subject)
                elif self._only_tests_in_place(part, subject):
                    rest += self._bind_names(self._step(part, subject))
                else:
                    rest.append((part, subject))
        return rest

    def _only_tests_in_place(self, test: Test, subject: Var) -> TypeGuard[Step]:
        return isinstance(test, Step) and bool(self._at_hand(test, subject)) and not any(analysis.binds(test))

    def _at_hand(self, step: Step, subject: Var) -> Var | None:
        """The node that a step leads to, if a variable is sure to hold it."""
        if step.operator == "==" and subject.kind == "node":
            return subject._replace(optional=False)
        if step.operator == syntax.ANYWHERE and subject.kind == "node":
            known = self._known_target(step)
            if known and known.kind == "node" and not known.optional:
                return known
        return None

    def _capture(self, capture: syntax.Capture, subject: Var) -> None:
        text = self.function.fresh()
        self.function.add(f"{text} = {self._group(capture, subject)}")
        self.function.require(self._agrees(capture, text))
        self.names[capture.name.text] = Var(text, "text", optional=True)

    def _group(self, capture: syntax.Capture, subject: Var) -> str:
        searched = self._label(subject)
        if capture.feature:
            searched = self.values.feature(subject, capture.feature).code
        groups = self.context.module.constant(f"Groups({capture.regex.source!r}, {capture.group})")
        return f"{groups}[{searched}]"

    def _agrees(self, capture: syntax.Capture, text: str) -> str:
        if earlier := self.names.get(capture.name.text):
            return f"({earlier.code} is None or {earlier.code} == {text})"
        return "True"

    def _step(self, step: Step, subject: Var) -> list[Goal]:
        """Go to the nodes that an operator leads to; what must hold there is returned."""
        if at_hand := self._at_hand(step, subject):
            return [(step.target, at_hand)]
        axis, item = self._axis(step, subject), self.function.fresh()
        if axis.single:
            self.function.add(f"{item} = {axis.code}", f"if {item} is None: {self.function.fail}")
        else:
            self.function.loop(item, axis.code, step.place)
        goals = self._goals_at(step, axis, subject, item)
        if len(goals) > 1 and analysis.plain_names(goals[0][0]):  # most relations have another label
            self._require(*goals.pop(0))
        if (code := goals[-1][1].code) != item:
            goals[-1] = step.target, Var(self.function.fresh())
            self.function.add(f"{goals[-1][1].code} = {code}")
        return goals

    def _goals_at(self, step: Step, axis: Axis, subject: Var, item: str) -> list[Goal]:
        target = step.target, Var(axis.target.format(x=item))
        if not (axis.via and step.via):
            return [target]
        return [(step.via, Var(axis.via.format(x=item, n=subject.code), axis.via_kind)), target]

    def _axis(self, step: Step, subject: Var) -> Axis:
        if subject.kind != "node":
            raise _not_a_node(step)
        axis, through = axis_for(step, self.context.graph), ""
        if step.operator == syntax.ANYWHERE:
            return axis._replace(code=self._anywhere(step))
        if step.via and not axis.via:
            node = self.function.fresh()
            through = f"lambda {node}: {self.test(step.via, Var(node))}"
        return axis._replace(code=axis.code.format(n=subject.code, through=through))

    def _anywhere(self, step: Step) -> str:
        """Code for the nodes at which a second pattern can start."""
        if (known := self._known_target(step)) and known.kind == "node":
            return f"(({known.code},) if {known.code} else ())"
        if self.context.graph:
            return "(s.root, *s.graph.words)" if analysis.names_root(step.target) else "s.graph.words"
        return f"s.anywhere({self.context.module.constant(keys_literal(analysis.categories(step.target)))})"

    def _alternatives(self, test: Test, subject: Var, wanted: set[str]) -> None:
        """A choice or an optional part that binds names: a generator gives each way to satisfy it."""
        new = [name for name in self._unsettled(test) if name in wanted]
        assert isinstance(test, Or | syntax.Optional)
        optional = isinstance(test, syntax.Optional)
        branches = test.tests if isinstance(test, Or) else (test.test,)
        helper, inner_subject, arguments = self._helper(test, subject)
        function, results = helper.function, []
        if optional:
            function.add("found = False")
        for branch in branches:
            matcher = Matcher(self.context, function, dict(helper.names))
            function.loop("_", "(0,)")
            matcher.match([(branch, inner_subject)], new)
            results.append(matcher.names)
            if optional:
                function.add("found = True")
            function.add(f"yield {matcher.tuple_of(new)}")
            function.depth = 0
        if optional:
            function.add(f"if not found: yield {helper.tuple_of(new)}")
        for name in new:
            found = [names[name] for names in results if name in names]
            sometimes = optional or len(found) < len(results) or any(var.optional for var in found)
            self.names[name] = Var(self.function.fresh(), found[0].kind, sometimes)
        self.function.loop(self.tuple_of(new), f"{self.context.module.define(function)}({arguments})")

    def tuple_of(self, names: Collection[str]) -> str:
        return tuple_literal(self.names[name].code if name in self.names else "None" for name in names)

    def _helper(self, test: Test, subject: Var) -> tuple["Matcher", Var, str]:
        """A matcher for a function of its own, its subject, and the arguments to call it with."""
        mentioned = _mentions(test)
        passed = [name for name in self.names if name in mentioned]
        names = {name: self.names[name]._replace(code=f"a{number}") for number, name in enumerate(passed)}
        function = Function("s", "n", *(var.code for var in names.values()))
        arguments = ", ".join(["s", subject.code, *(self.names[name].code for name in passed)])
        helper = Matcher(self.context, function, names)
        return helper, subject._replace(code="n", optional=False), arguments

    def _require(self, test: Test, subject: Var) -> None:
        """Fail unless a test holds. A search is written in place, which saves a call."""
        step = test.test if isinstance(test, Not) else test
        if not isinstance(step, Step) or self._is_expression(step) or any(analysis.binds(step)):
            self.function.require(self.test(test, subject))
            return
        axis, item = self._axis(step, subject), self.function.fresh()
        holds = _all([self.test(*goal) for goal in self._goals_at(step, axis, subject, item)])
        fail = self.function.fail
        if step is test:
            self.function.add(f"for {item} in {axis.code}:", f"    if {holds}: break", f"else: {fail}")
        elif not self.function.depth:
            self.function.add(f"for {item} in {axis.code}:", f"    if {holds}: return")
        else:
            self.function.add(f"for {item} in {axis.code}:", f"    if {holds}: break", f"else: {item} = None")
            self.function.require(f"{item} is None")

    def _is_expression(self, step: Step) -> bool:
        axis = axis_for(step, self.context.graph)
        if axis.is_list and step.target == syntax.ANY:
            return True
        return axis.single or bool(axis.check and self._known_target(step))

    def _known_target(self, step: Step) -> Var | None:
        same = (part.name.text for part in conjuncts(step.target) if isinstance(part, Same | Bind))
        return next((self.names[name] for name in same if name in self.names), None)

    def test(self, test: Test, subject: Var = NO_NODE) -> str:
        """An expression that is true if the test holds. Whatever it binds is forgotten."""
        match test:
            case syntax.Literal(text):
                return self._one_of(frozenset([text]), subject)
            case syntax.Regex():
                return self.values.regex(test, self._label(subject))
            case syntax.Capture():
                return self._agrees(test, self._group(test, subject))
            case syntax.Feature(name, comparison):
                return self.values.compare(self.values.feature(subject, name), comparison)
            case syntax.Compare(syntax.Name(text), syntax.Comparison((), None)) if text in self.names:
                return f"({self.names[text].code} is not None)"
            case syntax.Compare(value, comparison):
                return self.values.compare(self.values.value(value), comparison)
            case syntax.Is(name, inner):
                var = bound(self.names, name)
                return _all([_is_filled(var), self.test(inner, var)])
            case Bind(name) if name.text not in self.names:
                return "True"
            case Same(name) | Bind(name):
                other = bound(self.names, name).code
                return "True" if other == subject.code else f"({subject.code} is {other})"
            case Not(inner):
                return f"(not {self.test(inner, subject)})"
            case syntax.Optional(inner):
                return f"(True or {self.test(inner, subject)})"
            case Or(tests):
                texts = frozenset(part.text for part in tests if isinstance(part, syntax.Literal))
                others = [self.test(part, subject) for part in tests if not isinstance(part, syntax.Literal)]
                if texts:
                    others.insert(0, self._one_of(texts, subject))
                return f"({' or '.join(others)})"
            case And(tests) if not any(analysis.binds(test)):
                ordered = sorted(tests, key=lambda part: analysis.cost(part, self.context.graph))
                return _all([self.test(part, subject) for part in ordered])
            case Step(_, target) if at_hand := self._at_hand(test, subject):
                return self.test(target, at_hand)
            case Step() if self._is_expression(test):
                return self._test_step(test, subject)
        return self._call_search(test, subject)

    def _test_step(self, step: Step, subject: Var) -> str:
        axis, known = self._axis(step, subject), self._known_target(step)
        if axis.check and known:
            related = axis.check.format(n=subject.code, m=known.code)
            return _all([_is_filled(known), f"({related})", self.test(step.target, known)])
        if axis.is_list:
            return axis.code
        node = self.function.fresh()
        return _all([f"(({node} := {axis.code}) is not None)", self.test(step.target, Var(node))])

    def _call_search(self, test: Test, subject: Var) -> str:
        helper, inner, arguments = self._helper(test, subject)
        helper.match(helper._step(test, inner) if isinstance(test, Step) else [(test, inner)])
        helper.function.add("return True")
        return f"{self.context.module.define(helper.function)}({arguments})"

    def _label(self, subject: Var) -> str:
        if subject.kind == "text":
            return subject.code
        if self.context.graph and subject.kind == "node":
            return f"{subject.code}.tag"
        return f"{subject.code}.label"

    def _one_of(self, texts: frozenset[str], subject: Var) -> str:
        if subject.kind != "node":
            return one_of(self._label(subject), texts)
        if self.context.graph:
            return f"({one_of(f'{subject.code}.tag', texts)} or {one_of(f'{subject.code}.upos', texts)})"
        return one_of(f"{subject.code}.cat", texts)


def _all(conditions: list[str]) -> str:
    needed = [condition for condition in conditions if condition != "True"]
    if len(needed) > 1:
        return f"({' and '.join(needed)})"
    return needed[0] if needed else "True"


def _is_filled(var: Var) -> str:
    return f"({var.code} is not None)" if var.optional else "True"


def _cannot_name(bind: Bind) -> RuleError:
    return RuleError("an edge of a tree cannot be named", bind.name.place, "name the node after the arrow")


def _not_a_node(step: Step) -> RuleError:
    return RuleError("only a node can have an operator after it", step.place, "this is a relation or a label")
