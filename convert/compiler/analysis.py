"""What can be known about a pattern without running it."""

from collections.abc import Iterator

from convert.compiler.axes import axis_for
from convert.language import syntax
from convert.language.syntax import LOCAL, And, Literal, Or, Step, Test, all_of, conjuncts
from convert.model.nodes import ROOT

Keys = frozenset[str]

_SELDOM_FAILS = 3


def plain_names(test: Test) -> Keys | None:
    """The names in a test that is nothing but a choice of names."""
    choices = test.tests if isinstance(test, Or) else (test,)
    texts = [choice.text for choice in choices if isinstance(choice, Literal)]
    return frozenset(texts) if len(texts) == len(choices) else None


def categories(test: Test) -> Keys | None:
    """The categories, one of which a matching node must have. None if it can have any."""
    match test:
        case Literal(text):
            return frozenset([text])
        case Step("==", target) | syntax.Not(syntax.Not(target)):
            return categories(target)
        case And(tests):
            known = [found for part in tests if (found := categories(part)) is not None]
            return frozenset.intersection(*known) if known else None
        case Or(tests):
            known = [found for part in tests if (found := categories(part)) is not None]
            return frozenset().union(*known) if len(known) == len(tests) else None
    return None


def beyond_category(test: Test) -> Test:
    """What is left to test of a node that has one of its `categories`."""
    return all_of(*(part for part in conjuncts(test) if plain_names(part) is None))


def names_root(test: Test) -> bool:
    """Whether a description asks for the root. In a graph no other is tried there."""
    return ROOT in (categories(test) or ())


def binds(test: Test) -> Iterator[str]:
    """The names that a successful match may bind. Those under a negation stay there."""
    match test:
        case syntax.Bind(name) | syntax.Capture(name):
            yield name.text
        case And(tests) | Or(tests):
            for part in tests:
                yield from binds(part)
        case syntax.Optional(inner):
            yield from binds(inner)
        case Step(operator, target, _, via):
            if via and operator in syntax.ARROWS:
                yield from binds(via)
            yield from binds(target)


def own_names(*patterns: Test) -> tuple[str, ...]:
    """The names that a rule's author gave, without those inside named patterns."""
    return tuple(dict.fromkeys(name for test in patterns for name in binds(test) if LOCAL not in name))


def names_itself(test: Test) -> list[str]:
    """The names that a pattern gives to the node it starts from."""
    return [part.name.text for part in conjuncts(test) if isinstance(part, syntax.Bind)]


def cost(test: Test, graph: bool) -> int:
    """A rough measure, so that the tests come first that are cheap and likely to fail."""
    match test:
        case And(tests) | Or(tests):
            return sum(cost(part, graph) for part in tests)
        case syntax.Not(Step() as step):
            return _SELDOM_FAILS * cost(step, graph)
        case syntax.Not(inner) | syntax.Optional(inner) | syntax.Is(_, inner) | Step("==", inner):
            return cost(inner, graph)
        case Step(".." | ",,", target) if graph and _is_named_node(target):
            return 1 + cost(target, graph)
        case Step(_, target):
            return axis_for(test, graph).cost * (1 + cost(target, graph))
        case syntax.Feature(name):
            return _feature_cost(name.text, graph)
        case syntax.Regex() | syntax.Compare():
            return 1
    return 0


def _is_named_node(test: Test) -> bool:
    return any(isinstance(part, syntax.Same) for part in conjuncts(test))


def _feature_cost(name: str, graph: bool) -> int:
    if name in ("lemma", "text", "length"):
        return 8
    needs_a_head = not graph and name in ("word", "lower", "tag")
    return 5 if needs_a_head else 1
