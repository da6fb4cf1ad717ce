"""Turning the conditions of a finding into one pattern."""

from dataclasses import dataclass, field
from typing import NamedTuple

from convert.learning.draft import Action, Finding
from convert.learning.evidence import properties
from convert.learning.evidence.nodes import ALONG_HEADS
from convert.learning.evidence.probes import TARGET, TO_ONE_NODE, Condition, Path, Probe
from convert.learning.evidence.properties import ANYTHING, EDGE, FUNCTION, LINK, NAME, Piece
from convert.learning.writing import spelling
from convert.learning.writing.naming import role_of
from convert.learning.writing.vocabulary import Vocabulary
from convert.model.nodes import ROOT

_NAMED_PROPERTIES = {properties.CAPITAL: "capitalised", properties.BEFORE_HEAD: "before_head"}
_SMALLEST_CLASS = 5
_SMALLEST_LEXICON = 6
_OVERT = Condition(Probe((), properties.EMPTY), (properties.YES,), negated=True)


@dataclass
class _Node:
    name: str = ""
    conditions: list[Condition] = field(default_factory=list)
    """Those about the node itself, whatever their path was."""
    steps: list["_Step"] = field(default_factory=list)

    def add(self, condition: Condition, path: Path) -> None:
        """Conditions about the same neighbour are put on one node."""
        if not path:
            self.conditions.append(condition)
        elif known := self._neighbour(path[0]):
            known.add(condition, path[1:])
        else:
            node = _Node()
            node.add(condition._replace(negated=False), path[1:])
            self.steps.append(_Step(path[0], node, condition.negated))

    def _neighbour(self, operator: str) -> "_Node | None":
        certain = (step for step in self.steps if not step.negated and step.operator in TO_ONE_NODE)
        return next((step.node for step in certain if step.operator == operator), None)

    def lead_to(self, node: "_Node", route: Path) -> None:
        for operator in reversed(route[1:]):
            node = _Node(steps=[_Step(operator, node)])
        self.steps.append(_Step(route[0], node))

    def take(self, tested: properties.Property, negated: bool = False) -> Condition | None:
        """Remove a condition that will be written in a way of its own."""
        for condition in self.conditions:
            if condition.probe.tested == tested and condition.negated == negated:
                self.conditions.remove(condition)
                return condition
        return None


class _Step(NamedTuple):
    operator: str
    node: _Node
    negated: bool = False
    arc: str = ""
    """A name for the relation."""

    @property
    def only_asks_for_a_head(self) -> bool:
        return self.operator == ">#" and not self.negated and not self.node.steps


class Patterns:
    def __init__(self, vocabulary: Vocabulary, in_graph: bool, has_empties: bool, topic: str) -> None:
        """`topic` starts the names of the classes and lexicons that the patterns need."""
        self._vocabulary = vocabulary
        self._in_graph = in_graph
        self._has_empties = has_empties and not in_graph
        self._topic = topic

    def of(self, finding: Finding) -> list[str]:
        """The pattern, in parts between which a line may be broken."""
        parent, node, target = self._skeleton(finding)
        conditions = sorted(finding.conditions, key=lambda one: (one.negated, len(one.probe.path)))
        for condition in conditions:
            path = condition.probe.path
            if path and path[0] == TARGET:
                target.add(condition, path[1:])
            elif path and path[0] == ">" and parent:
                parent.add(condition, path[1:])
            else:
                node.add(condition, path)
        if self._has_empties and finding.action is not Action.TOP:
            node.conditions.append(_OVERT)
        if finding.route and finding.route[0] == ">" and parent:
            parent.lead_to(target, finding.route[1:])
        elif finding.route:
            node.lead_to(target, finding.route)
        if parent is None:
            return self._parts(node)
        operator = "<#" if finding.action is Action.TOP and not self._in_graph else "<"
        edits_arc = finding.action in (Action.RELABEL, Action.MOVE, Action.INVERT, Action.PROMOTE)
        parent.steps.append(_Step(operator, node, arc="arc" if edits_arc else ""))
        return self._parts(parent)

    def _skeleton(self, finding: Finding) -> tuple[_Node | None, _Node, _Node]:
        """The parent or head, the node that is acted on, and the target of a move."""
        target = _Node("target")
        match finding.action:
            case Action.CHOOSE:
                return _Node(), _Node("head"), target
            case Action.TOP:
                return _Node(conditions=[Condition(Probe((), NAME), (ROOT,))]), _Node("top"), target
            case Action.ATTACH if not self._in_graph:
                return _Node("phrase"), _Node("child"), target
            case Action.ATTACH | Action.PROMOTE:
                return _Node("head"), _Node("word"), target
            case Action.RETAG:
                return None, _Node("word"), target
        return _Node(), _Node(), target

    def description(self, condition: Condition) -> str:
        """For a step of the head table."""
        tested = condition.probe.tested
        if tested.feature == "cat" and tested.piece is Piece.PREFIX:
            return spelling.regex(tested, condition.values)
        return " ".join(self._parts(_Node(conditions=[condition])))

    def _parts(self, node: _Node) -> list[str]:
        """The description of a node, and then its relations."""
        node = _Node(node.name, node.conditions.copy(), node.steps.copy())
        description = self._category(node)
        features, relations = [], []
        for condition in node.conditions:
            if relation := self._as_relation(condition):
                relations.append("!" * condition.negated + relation)
            elif condition.probe.tested != ANYTHING:
                features.append(self._feature(condition))
        is_choice = " | " in description
        if is_choice and (features or node.name):
            description = f"({description})"
        if features:
            description += f"[{', '.join(features)}]"
        if node.name:
            description += f"={node.name}"
        return [description, *relations, *(part for step in node.steps for part in self._step(step))]

    def _category(self, node: _Node) -> str:
        """What stands before the brackets. The conditions that it takes care of leave the node."""
        if names := node.take(NAME):
            return self._with_function(node, names) or self._names(names)
        says_one_thing = len(node.conditions) == 1 and not node.name
        if says_one_thing and (names := node.take(NAME, negated=True)):
            return "!" + self._names(names)
        if step := next((step for step in node.steps if step.only_asks_for_a_head), None):
            node.steps.remove(step)
            return self._vocabulary.helper("Head")
        if node.take(properties.BEFORE_HEAD, negated=True):
            return self._vocabulary.helper("after_head")
        for tested, helper in _NAMED_PROPERTIES.items():
            if node.take(tested):
                return self._vocabulary.helper(helper)
        return "__"

    def _with_function(self, node: _Node, names: Condition) -> str | None:
        """`NP-SBJ`, where that means `NP[func = SBJ]`."""
        functions = node.take(FUNCTION)
        if functions is None:
            return None
        parts = (*names.values, *functions.values)
        is_plain = all(part.isupper() and part.isalnum() and part.isascii() for part in parts)
        is_a_pair = len(parts) == 2
        could_be_one_category = len(parts[0]) == 1 or "-".join(parts) in self._vocabulary.defined
        if is_a_pair and is_plain and not could_be_one_category:
            return "-".join(parts)
        node.conditions.insert(0, functions)
        return None

    def _names(self, condition: Condition) -> str:
        if len(condition.values) >= _SMALLEST_CLASS:
            return self._class(condition)
        return " | ".join(spelling.name(text, self._vocabulary.defined) for text in condition.values)

    def _class(self, condition: Condition) -> str:
        return self._vocabulary.class_of(condition.values, self._list_name(condition))

    def _list_name(self, condition: Condition) -> str:
        return "_".join(filter(None, ("non" * condition.negated, self._topic, role_of(condition.probe))))

    def _as_relation(self, condition: Condition) -> str | None:
        """For what brackets cannot say."""
        tested = condition.probe.tested
        if tested in _NAMED_PROPERTIES:
            return f"== {self._vocabulary.helper(_NAMED_PROPERTIES[tested])}"
        if tested == LINK:
            return f"~[{self._names(condition)}]~> __"
        if tested == NAME and self._in_graph:
            return f"== {self._names(condition)}"
        return None

    def _feature(self, condition: Condition) -> str:
        tested, values = condition.probe.tested, condition.values
        if tested == properties.EMPTY:
            return "!" * condition.negated + "empty"
        feature = "cat" if tested == NAME else tested.feature
        equals, within = ("!=", "not in") if condition.negated else ("=", "in")
        if tested.piece is Piece.ENTRY:
            feature = tested.key
        elif tested.piece is not Piece.WHOLE:
            return f"{feature} {equals} {spelling.regex(tested, values)}"
        makes_a_lexicon = len(values) >= _SMALLEST_LEXICON and all(map(spelling.fits_a_cell, values))
        if tested.is_lexical and makes_a_lexicon:
            return f"{feature} {within} {self._lexicon(condition)}"
        if not tested.is_lexical and len(values) >= _SMALLEST_CLASS:
            return f"{feature} {within} {self._class(condition)}"
        return f"{feature} {equals} " + " | ".join(
            spelling.option(text, self._vocabulary.defined) for text in values
        )

    def _lexicon(self, condition: Condition) -> str:
        name = self._list_name(condition)
        comment = f"{name.replace('_', ' ')}, as found in the training text"
        return self._vocabulary.lexicon([(word,) for word in sorted(condition.values)], name, comment)

    def _step(self, step: _Step) -> list[str]:
        node = _Node(step.node.name, step.node.conditions.copy(), step.node.steps)
        operator = step.operator
        if operator == ALONG_HEADS:
            operator = f"<+({self._vocabulary.helper('Head')})"
        if self._in_graph and operator == "<":
            operator = self._arrow(node.take(EDGE), step.arc)
        first, *rest = self._parts(node)
        sign = "!" * step.negated + operator
        if not rest:
            return [f"{sign} {first}"]
        rest[-1] += ")"
        return [f"{sign} ({first}", *rest]

    def _arrow(self, labels: Condition | None, arc: str) -> str:
        if labels is None:
            return "<"
        inside = " | ".join(spelling.relation(text, self._vocabulary.defined) for text in labels.values)
        if len(labels.values) >= _SMALLEST_CLASS:
            inside = self._class(labels)
        if arc:
            inside += f"={arc}"
        return f"-[{inside}]->"
