"""How near a pattern comes to matching a sentence.

The pattern is cut into conditions, which are added in the order in which they are written. One that leaves
no match has failed, and is passed over with all that hangs on it. What remains is the nearest match.
"""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from convert.compiler import analysis
from convert.engine.pipeline import Pipeline
from convert.language import syntax
from convert.language.program import Program, Scope
from convert.language.resolver import Resolver
from convert.language.syntax import ANY, Bind, Name, Not, Step, Test, all_of, conjuncts
from convert.model.errors import Place, RuleError
from convert.model.graph import Sentence
from convert.model.nodes import Node
from convert.model.tree import Tree
from convert.workbench.search import Search
from convert.workbench.spelling import is_constraint

Path = tuple[int, ...]
"""Which part of a pattern, then which part of that part's target, and so on."""

_HERE = "the node at fault"
"""A name that no rule can have."""


class Found(NamedTuple):
    """One match."""

    node: Node
    names: dict[str, Any]


class Failure(NamedTuple):
    test: Test
    """The condition that does not hold. A step is given with its target's description alone."""
    subject: Node | None
    """The node of which it does not hold. None if nothing at all matches."""
    found: Found | None = None
    """The nearest match, of which the subject is a part."""
    inside: str | None = None
    """The named pattern that the condition is part of."""
    culprit: Node | None = None
    """The node that a negated step finds."""


class Nearest(NamedTuple):
    failures: list[Failure]
    held: int
    """The number of conditions that hold."""


class Prober:
    """Searches one rule set's sentences. The pipeline gives heads and lemmas, and must have no observer."""

    def __init__(self, program: Program, scope: Scope, pipeline: Pipeline) -> None:
        self._program, self._scope, self._pipeline = program, scope, pipeline
        self._searches: dict[Test, Search] = {}
        self.wanted: Callable[[Node], bool] = lambda node: True
        """Whether a match at a node is of interest."""

    def _search(self, pattern: Test, sentence: Sentence) -> list[Found]:
        if pattern not in self._searches:
            self._searches[pattern] = Search(pattern, self._program, self._scope, self._pipeline)
        search = self._searches[pattern]
        return [
            Found(first, dict(zip(search.names, rest, strict=True)))
            for first, *rest in search.matches(sentence)
        ]

    def find(self, pattern: Test, sentence: Sentence) -> list[Found]:
        """The matches that a rule would find, whose first node is never a word of a tree."""
        found = [one for one in self._search(pattern, sentence) if self.wanted(one.node)]
        return [one for one in found if one.node.kids] if isinstance(sentence, Tree) else found

    def find_at(self, pattern: Test, sentence: Sentence, node: Node) -> list[Found]:
        return [one for one in self._search(pattern, sentence) if one.node is node]

    def nearest(self, pattern: Test, sentence: Sentence) -> Nearest:
        kept: set[Path] = set()
        failed: list[Path] = []
        waiting = list(_paths(pattern))
        for _ in range(2):  # a condition may need a name that a later one binds
            waiting = [path for path in waiting if not self._try(pattern, path, kept, failed, sentence)]
        if not kept and failed:
            failure = Failure(_own(_at(pattern, failed[0])), None)
            return Nearest([self._inside(_MARK, failure, sentence) or failure], 0)
        return Nearest([self._failure(pattern, kept, path, sentence) for path in sorted(failed)], len(kept))

    def _try(
        self, pattern: Test, path: Path, kept: set[Path], failed: list[Path], sentence: Sentence
    ) -> bool:
        """Add a condition to those that are kept or to those that failed. False if it must wait."""
        if (len(path) > 1 and path[:-1] not in kept) or (failed and not kept):
            return False
        try:
            holds = bool(self.find(_partial(pattern, {*kept, path}), sentence))
        except RuleError:
            return False
        if holds:
            kept.add(path)
        else:
            failed.append(path)
        return True

    def _failure(self, pattern: Test, kept: set[Path], path: Path, sentence: Sentence) -> Failure:
        test = _at(pattern, path)
        found = self.find(_partial(pattern, kept, path[:-1], _here()), sentence)[0]
        failure = Failure(_own(test), found.names.pop(_HERE), found)
        if isinstance(test, Not) and isinstance(test.test, Step):
            forbidden = replace(test.test, target=all_of(test.test.target, _here()))
            culprits = self.find(_partial(pattern, kept, path[:-1], forbidden), sentence)
            return failure._replace(culprit=culprits[0].names[_HERE] if culprits else None)
        return self._inside(_partial(pattern, kept, path[:-1], _MARK), failure, sentence) or failure

    def _inside(self, around: Test, failure: Failure, sentence: Sentence) -> Failure | None:
        """Where the condition is a named pattern, or leads to one, the part of that pattern which fails."""
        test = failure.test
        described = test
        if isinstance(test, Step):
            described = test.target
        elif isinstance(test, syntax.Is):
            described = test.test
        names = [part.name.text for part in conjuncts(described) if isinstance(part, syntax.Reference)]
        if not (names and names[0] in self._scope.definitions):
            return None
        opened = Resolver(self._scope).test(test)
        if isinstance(opened, syntax.Is):
            same = all_of(syntax.Same(opened.node), opened.test)
            opened = Step(syntax.ANYWHERE, same, opened.node.place)
        for inner in self.nearest(_filled(around, opened), sentence).failures[:1]:
            whole = _own(opened) if isinstance(opened, Step) else opened
            if inner.subject and inner.test != whole and analysis.plain_names(inner.test) is None:
                return inner._replace(inside=names[0])
        return None


_MARK = syntax.Literal(_HERE)


def _here() -> Bind:
    return Bind(Name(_HERE, Place("")))


def _filled(pattern: Test, test: Test) -> Test:
    """A partial pattern, with a test in the place that was marked."""
    parts = []
    for part in conjuncts(pattern):
        if part == _MARK:
            parts.append(test)
        elif isinstance(part, Step):
            parts.append(replace(part, target=_filled(part.target, test)))
        else:
            parts.append(part)
    return all_of(*parts)


def _is_own_condition(part: Test, number: int) -> bool:
    """A target's category and name go with the step to it. Its features and constraints are tried singly."""
    if isinstance(part, Bind | syntax.Same):
        return False
    inner = part.test if isinstance(part, Not) else part
    return number > 0 or is_constraint(part) or isinstance(inner, syntax.Feature)


def _paths(pattern: Test, above: Path = ()) -> Iterator[Path]:
    for number, part in enumerate(conjuncts(pattern)):
        if _is_own_condition(part, number if above else 1):
            yield (*above, number)
            if isinstance(part, Step):
                yield from _paths(part.target, (*above, number))


def _at(pattern: Test, path: Path) -> Test:
    part = conjuncts(pattern)[path[0]]
    return _at(part.target, path[1:]) if isinstance(part, Step) and path[1:] else part


def _own(test: Test) -> Test:
    return replace(test, target=_partial(test.target, (), above=(0,))) if isinstance(test, Step) else test


def _partial(
    pattern: Test, kept: Collection[Path], at: Path | None = None, extra: Test = ANY, above: Path = ()
) -> Test:
    """A pattern with some of its conditions, and with an extra one on the node that a path leads to."""
    parts: list[Test] = []
    for number, part in enumerate(conjuncts(pattern)):
        path = (*above, number)
        if path in kept and isinstance(part, Step):
            parts.append(replace(part, target=_partial(part.target, kept, at, extra, path)))
        elif path in kept or not _is_own_condition(part, number if above else 1):
            parts.append(part)
    return all_of(*parts, extra if at == above else ANY)
