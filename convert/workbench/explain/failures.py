"""Saying which condition of a pattern failed, and what the sentence has instead."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from convert.engine import runtime
from convert.engine.features import is_note, word_feature
from convert.engine.pipeline import Pipeline
from convert.engine.surface import Surface
from convert.language import syntax
from convert.language.syntax import ANY, Bind, Feature, Name, Not, Step, Test
from convert.model.errors import Place
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Node, Relation, Word
from convert.workbench.explain.nearest import Failure, Prober
from convert.workbench.showing import shortened, show_label, show_node, show_relation
from convert.workbench.spelling import is_condition, is_constraint, spell

_MAX_LISTED = 12
_NOWHERE = Place("")
_OTHER = Name("other", _NOWHERE)
_WORD_FEATURES = {"word": "form", "tag": "tag", "upos": "upos", "morph": "morph", "misc": "misc"}


class FailureReport:
    def __init__(
        self, prober: Prober, sentence: Sentence, pipeline: Pipeline, paint: Callable[[str], str]
    ) -> None:
        self._paint = paint
        self._prober = prober
        self._sentence = sentence
        self._pipeline = pipeline
        self._names: dict[str, Any] = {}

    def lines(self, failure: Failure, first: bool) -> Iterator[str]:
        test, subject = failure.test, failure.subject
        self._names = failure.found.names if failure.found else {}
        lead = "first condition that fails" if first else "also fails"
        inside = f", in '{failure.inside}'" if failure.inside else ""
        place = _place(test)
        where = f" ({place.file}:{place.line})" if place else ""
        text = spell(test)
        if not is_constraint(test):
            text = text.removeprefix("__")
        yield f"  {lead}{inside}: {self._paint(text)}{where}"
        if subject is None:
            yield "    nothing in the sentence is like that"
        elif failure.culprit:
            yield f"    from {show_node(subject)} it finds {show_node(failure.culprit)}"
        elif facts := list(dict.fromkeys(self._instead(test, subject))):
            yield from (f"    {fact}" for fact in facts)
        elif not is_condition(test):
            yield f"    at {show_node(subject)}"

    def _instead(self, test: Test, subject: Node) -> Iterator[str]:
        match test:
            case Step(operator) if operator != syntax.ANYWHERE:
                yield self._leads_to(test, subject)
            case Feature(name):
                yield from self._feature(subject, name.text)
            case syntax.Compare(value):
                for attribute in syntax.walk(value, syntax.Attribute):
                    yield from self._feature(self._names.get(attribute.node.text), attribute.feature.text)
            case syntax.Is(name, inner) if node := self._names.get(name.text):
                yield f"{name.text} is {show_node(node)}"
                if isinstance(node, Node):
                    yield from self._instead(inner, node)
            case Not(inner) if not isinstance(inner, Step):
                yield from self._instead(inner, subject)
            case syntax.And(tests) | syntax.Or(tests):
                for part in tests:
                    yield from self._instead(part, subject)

    def _leads_to(self, step: Step, subject: Node) -> str:
        """What the operator finds, whatever it is."""
        is_arrow = step.operator in syntax.ARROWS
        operator = spell(replace(step, target=ANY, via=ANY if is_arrow else step.via)).removesuffix(" __")
        if isinstance(self._sentence, Graph) and step.operator in ("<", ">", "-[]->", "<-[]-"):
            side = "dependent" if step.operator in (">", "<-[]-") else "head"
            texts = [show_relation(one) for one in self._sentence.relations if getattr(one, side) is subject]
        else:
            via = ANY if is_arrow or any(syntax.node_names(step.via)) else step.via
            texts = [_brief(node) for node in self._reached(replace(step, via=via), subject)]
        found = "nothing"
        if texts:
            found = f"only {', '.join(shortened(texts, _MAX_LISTED))}"
        return f"from {show_node(subject)}, '{operator}' finds {found}"

    def _reached(self, step: Step, subject: Node) -> list[Node]:
        pattern = replace(step, target=Bind(_OTHER))
        return [found.names[_OTHER.text] for found in self._prober.find_at(pattern, self._sentence, subject)]

    def _feature(self, node: Any, name: str) -> Iterator[str]:
        if node is not None and not isinstance(node, Relation):
            value = self._value(node, name)
            if value:
                yield f"{show_node(node)} has {name} = {value}"
            elif value is not None:
                yield f"{show_node(node)} has no {name}"

    def _value(self, node: Node, name: str) -> str | None:
        """A feature's value, which is empty if it is unfilled. None for those that the node's words show."""
        if name == "func":
            return ", ".join(node.funcs)
        if name == "edge" and isinstance(self._sentence, Graph):
            return ", ".join(arc.label for arc in getattr(node, "ins", ()))
        if name == "edge":
            return node.edge or ""
        if node.lex is None:
            self._reached(Step("<<#", ANY, _NOWHERE), node)  # which chooses its heads
        if (word := node.lex) is None:
            return None
        if name == "lemma":
            return self._pipeline.lemma(word)
        if name == "lower":
            return word.form.lower()
        if name in _WORD_FEATURES:
            return getattr(word, _WORD_FEATURES[name]) or ""
        if is_note(name) and name != "token":
            return runtime.note(node, name)
        return word_feature(Surface(self._sentence), word, name) or ""


def _brief(node: Node) -> str:
    return show_node(node) if isinstance(node, Word) or node.is_tag else show_label(node)


def _place(test: Test) -> Place | None:
    inner = test.test if isinstance(test, Not) else test
    places = [inner.place] if isinstance(inner, Step) else []
    return next((place for place in (*places, *syntax.walk(test, Place)) if place.line), None)
