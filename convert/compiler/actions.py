"""The actions of a rule as Python statements."""

from collections.abc import Callable
from typing import Literal

from convert.compiler.code import Var, bound, tuple_literal
from convert.compiler.patterns import Matcher
from convert.compiler.values import BUILT_IN_FEATURES, Expression
from convert.engine.features import MISC, TOKEN
from convert.formats.trees.traces import EMPTY_TAG
from convert.language.program import PlacedRule
from convert.language.syntax import (
    LINK_OPERATORS,
    Action,
    Attribute,
    Bind,
    Name,
    Step,
    Subtree,
    Template,
    walk,
)
from convert.model.errors import RuleError, suggest
from convert.model.scheme import BINARY, RelationType

_WORD_VERBS = ("remove", "insert", "split", "merge", "join")
_SENTENCE_VERBS = ("reject", "drop")
VERBS = {
    "rewrite": (
        *("group", "flatten", "relabel", "prune", "move", "replace", "link", "coindex", "set"),
        *(*_WORD_VERBS, *_SENTENCE_VERBS),
    ),
    "head": ("choose",),
    "rule": ("emit", "link", "set", *_SENTENCE_VERBS),
    "map": (
        *("add", "delete", "relabel", "invert", "move", "transfer", "copy", "link", "set"),
        *(*_WORD_VERBS, *_SENTENCE_VERBS),
    ),
    "translate": ("emit", "set", *_SENTENCE_VERBS),
}
_CHANGING_WORDS = (*_WORD_VERBS, "replace", "coindex", "copy")
_TAGS = ("tag", "upos")
_COLUMNS = ("lemma", "morph", *_TAGS)
_SETTABLE = ("word", *_COLUMNS, "misc", "token")


def _inserted(action: Action) -> Subtree:
    """A label alone stands for a phrase over an empty element."""
    if action.subtree:
        return action.subtree
    assert action.label
    tag, word = (Template((text,), action.label.place) for text in (EMPTY_TAG, "*"))
    return Subtree(action.label, (Subtree(tag, word=word),))


class Actions:
    def __init__(self, matcher: Matcher, placed: PlacedRule) -> None:
        self._matcher = matcher
        self._values = matcher.values
        self._rule = placed.rule
        self._scheme = placed.scheme

    def write(self, statement: Callable[[Action], str] | None = None) -> None:
        """Write each action under its condition. `otherwise` means that no `if` just before it held."""
        function, taken = self._matcher.function, ""
        in_run = False
        for action in self._rule.actions:
            self._check_verb(action)
            if action.otherwise and not in_run:
                raise RuleError("'otherwise' must follow an action with 'if'", action.verb.place)
            conditions = [f"not {taken}"] if action.otherwise else []
            if action.condition:
                conditions.append(self._matcher.test(action.condition))
                if not in_run:
                    taken = function.fresh()
                    function.add(f"{taken} = False")
            in_run = action.condition is not None
            code = self._binding(action, (statement or self._statement)(action))
            if not conditions:
                function.add(code)
                continue
            function.add(f"if {' and '.join(conditions)}:")
            if in_run:
                function.add(f"    {taken} = True")
            function.add(f"    {code}")

    def _binding(self, action: Action, code: str) -> str:
        """The code of an action, made to name the nodes that it gives."""
        if action.parts:
            variables = tuple_literal(map(self._new_variable, action.parts))
            return f"{variables} = ({code}) or {(None,) * len(action.parts)}"
        return f"{self._new_variable(action.binds)} = {code}" if action.binds else code

    def _new_variable(self, name: Name | None) -> str:
        if name is None:
            return "_"
        if name.text in self._matcher.names:
            raise RuleError(f"'{name.text}' names another node", name.place, "choose a new name")
        variable = self._matcher.function.fresh()
        self._matcher.names[name.text] = Var(variable, optional=True)
        self._matcher.function.add(f"{variable} = None")
        return variable

    def _check_verb(self, action: Action) -> None:
        verb, kind = action.verb.text, self._rule.kind
        if verb not in VERBS[kind]:
            homes = " or ".join(f"'{home}'" for home, verbs in VERBS.items() if verb in verbs)
            hint = f"it belongs in a {homes}; a '{kind}' can {', '.join(VERBS[kind])}"
            raise RuleError(f"a '{kind}' cannot '{verb}'", action.verb.place, hint)

    def _statement(self, action: Action) -> str:
        verb = action.verb.text
        if verb in ("emit", "add"):
            return self._emit(action)
        if verb in _SENTENCE_VERBS:
            return f"s.{verb}({self._values.text(action.values[0])})"
        if verb == "set":
            return self._set(action)
        if verb in _CHANGING_WORDS:
            return self._word_edit(action)
        if verb == "link" and self._rule.kind != "rewrite":
            return self._link_words(action)
        return self._graph_edit(action) if self._matcher.context.graph else self._tree_edit(action)

    def node(self, name: Name | None, kind: Literal["node", "arc"] | None = "node") -> str:
        if name is None:
            return "None"
        if name.text == "ROOT" and self._rule.kind not in ("rewrite", "head") and kind == "node":
            return "s.root"
        var = bound(self._matcher.names, name)
        if kind and var.kind != kind:
            wanted = "a relation, named as in -[label=name]->" if kind == "arc" else "a node, not a relation"
            raise RuleError(f"'{name.text}' must be {wanted}", name.place)
        return var.code

    def _tree_edit(self, action: Action) -> str:
        verb, args = action.verb.text, [self.node(name) for name in action.nodes]
        present = [code for code, name in zip(args, action.nodes, strict=True) if name]
        if action.label:
            if verb == "move":
                raise RuleError(
                    "moving a node does not label it", action.label.place, "use 'relabel' or 'set'"
                )
            args.append(self._values.text(action.label))
        args += [f"{flag}=True" for flag in sorted(action.flags)]
        return f"{' and '.join(present)} and tree_edits.{verb}(s, {', '.join(args)})"

    def _graph_edit(self, action: Action) -> str:
        verb = action.verb.text
        kind: Literal["node", "arc"] | None = "arc" if verb in ("relabel", "invert") else "node"
        args = [self.node(action.nodes[0], None if verb in ("delete", "move") else kind)]
        args += [self.node(name) for name in action.nodes[1:]]
        present = " and ".join(args)
        if action.label:
            declared = None if self._names_a_link(action.nodes[0]) else self.declaration(action.label)
            args += [self._values.text(action.label), repr(declared.slots if declared else None)]
        return f"{present} and graph_edits.{verb}(s, {', '.join(args)})"

    def _names_a_link(self, name: Name | None) -> bool:
        """The labels of links need no declaration."""
        arrows = [step.via for step in walk(self._rule.patterns, Step) if step.operator in LINK_OPERATORS]
        return any(name and bind.name.text == name.text for bind in walk(arrows, Bind))

    def _link_words(self, action: Action) -> str:
        if action.label is None:
            raise RuleError("a link between words needs a label", action.verb.place, "add 'as LABEL'")
        head, dependent = map(self.node, action.nodes)
        call = "graph_edits.link(s, " if self._matcher.context.graph else "s.link_words("
        return f"{head} and {dependent} and {call}{head}, {dependent}, {self._values.text(action.label)})"

    def _word_edit(self, action: Action) -> str:
        verb, graph = action.verb.text, self._matcher.context.graph
        nodes = [self.node(name) for name in action.nodes]
        args = [*nodes, *map(self._values.text, action.values)]
        if verb in ("insert", "replace"):
            args.append(self._new_word(action) if graph else self._brackets(_inserted(action)))
        args += [f"{flag}=True" for flag in sorted(action.flags)]
        module = "graph_word_edits" if graph else "tree_word_edits"
        return f"{' and '.join(nodes)} and {module}.{verb}(s, {', '.join(args)})"

    def _new_word(self, action: Action) -> str:
        new = action.subtree
        if new is None or new.word is None:
            raise RuleError("a map inserts one word", action.verb.place, "write it with its tag: (DT the)")
        return f"{self._values.text(new.label)}, {self._values.text(new.word)}"

    def _brackets(self, subtree: Subtree) -> str:
        kids = f"[{', '.join(map(self._brackets, subtree.kids))}]"
        inside = self._values.text(subtree.word) if subtree.word else kids
        return f"({self._values.text(subtree.label)}, {inside})"

    def declaration(self, label: Template) -> RelationType | None:
        """What the scheme says of a label. None if it declares nothing, or the label is wholly computed."""
        stem = label.parts[0] if label.parts else ""
        if not (self._scheme and self._scheme.relations and isinstance(stem, str)):
            return None
        declared = self._scheme.find(label.constant or stem)
        if declared is None and (label.constant is not None or stem.endswith(("_", ":", "@"))):
            hint = suggest(stem, self._scheme.relations, "relations")
            raise RuleError(f"the scheme '{self._scheme.name}' has no relation '{stem}'", label.place, hint)
        return declared

    def slots(self, action: Action) -> tuple[str, ...]:
        assert action.label
        declared = self.declaration(action.label) or RelationType("a relation that is not declared", BINARY)
        slots = declared.slots_for(len(action.values))
        if slots is None:
            cause = (
                f"{declared.name} has the slots ({', '.join(declared.slots)}), but {len(action.values)} given"
            )
            raise RuleError(cause, action.label.place, "write _ for a slot that is not filled")
        return slots

    def arguments(self, action: Action) -> list[Expression]:
        assert action.label
        self.slots(action)
        values = [self._values.single(value) for value in action.values]
        if self._scheme and self._scheme.is_tree and any(value.is_text for value in values):
            hint = "name a node, or write ROOT for the head of the sentence"
            raise RuleError("in a tree scheme a relation joins two words", action.label.place, hint)
        return values

    def _emit(self, action: Action) -> str:
        assert action.label
        values, slots, declared = self.arguments(action), self.slots(action), self.declaration(action.label)
        label, args = self._values.text(action.label), tuple_literal(value.code for value in values)
        required = tuple(
            slot in BINARY and value.code != "None" for slot, value in zip(slots, values, strict=True)
        )
        call = "graph_edits.add(s, " if action.verb.text == "add" else "s.emit("
        shape = f"Shape{(slots, required, bool(declared and declared.variadic))!r}"
        return f"{call}{label}, {self._matcher.context.module.constant(shape)}, {args})"

    def _set(self, action: Action) -> str:
        target, value = action.values
        assert isinstance(target, Attribute)
        if self._values.is_sentence(target.node):
            return f"s.set_comment({target.feature.text!r}, {self._values.text(value)})"
        var, feature, context = bound(self._matcher.names, target.node), target.feature, self._matcher.context
        if var.kind == "arc":
            known = self._values.slot_names() - set(BINARY)
            code = self._values.single(value).code
        else:
            declared = context.program.features.keys() - BUILT_IN_FEATURES
            known = {*_SETTABLE, *declared}
            if self._rule.kind == "rewrite":
                known |= {"edge", "func"}
            code = self._values.text(value)
        is_entry = var.kind == "node" and (feature.text[0].isupper() or feature.text.startswith(MISC))
        if feature.text not in known and not is_entry:
            hint = suggest(feature.text, known, "features that can be set")
            raise RuleError(f"cannot set '{feature.text}' here", feature.place, hint)
        is_token = var.kind == "node" and feature.text == "token" and not self._values.is_declared(feature)
        name = TOKEN if is_token else feature.text
        if self._rule.kind == "map" and var.kind == "node" and name in _COLUMNS:
            return self._set_column(var.code, name, code)
        call = {"rewrite": "tree_edits.set_feature(s, ", "map": "graph_edits.set_feature(s, "}
        return f"{var.code} and {call.get(self._rule.kind, 's.set_later(')}{var.code}, {name!r}, {code})"

    def _set_column(self, word: str, column: str, value: str) -> str:
        """Written out, because such a rule often acts on every word."""
        new = self._matcher.function.fresh()
        change = f"{word}.{column} = {new}; s.changed = True"
        if column in _TAGS:
            change += f"; s.register_tag({new})"
        return f"if {word} and ({new} := {value}) != {word}.{column}: {change}"
