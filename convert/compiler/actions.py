"""The actions of a rule as Python statements."""

from collections.abc import Callable
from typing import Literal

from convert.compiler.code import Var, bound, tuple_literal
from convert.compiler.patterns import Matcher
from convert.compiler.values import BUILT_IN_FEATURES, Expression
from convert.language.program import PlacedRule
from convert.language.syntax import Action, Attribute, Name, Template
from convert.model.errors import RuleError, suggest
from convert.model.scheme import BINARY, RelationType

VERBS = {
    "rewrite": ("group", "flatten", "relabel", "prune", "move", "insert", "link", "set", "reject"),
    "head": ("choose",),
    "rule": ("emit", "set", "reject"),
    "map": ("add", "delete", "relabel", "invert", "move", "transfer", "copy", "set", "reject"),
    "translate": ("emit", "set", "reject"),
}
_SETTABLE = ("word", "lemma", "tag", "upos", "morph", "misc")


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
            new = self._new_name(action)
            code = (statement or self._statement)(action)
            if action.binds:
                self._matcher.names[action.binds.text] = Var(new, optional=True)
                function.add(f"{new} = None")
                code = f"{new} = {code}"
            if conditions:
                function.add(
                    f"if {' and '.join(conditions)}:", *[f"    {taken} = True"][:in_run], f"    {code}"
                )
            else:
                function.add(code)

    def _new_name(self, action: Action) -> str:
        if action.binds and action.binds.text in self._matcher.names:
            raise RuleError(
                f"'{action.binds.text}' names another node", action.binds.place, "choose a new name"
            )
        return self._matcher.function.fresh() if action.binds else ""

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
        if verb == "reject":
            return f"s.reject({self._values.text(action.values[0])})"
        if verb == "set":
            return self._set(action)
        return self._graph_edit(action) if self._matcher.context.graph else self._tree_edit(action)

    def node(self, name: Name | None, kind: Literal["node", "arc"] | None = "node") -> str:
        if name is None:
            return "None"
        if name.text == "ROOT" and self._matcher.context.graph and kind == "node":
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
            declared = self.declaration(action.label)
            args += [self._values.text(action.label), repr(declared.slots if declared else None)]
        return f"{present} and graph_edits.{verb}(s, {', '.join(args)})"

    def declaration(self, label: Template) -> RelationType | None:
        """What the scheme says of a label. None if it declares nothing, or the label is wholly computed."""
        stem = label.parts[0] if label.parts else ""
        if not (self._scheme and self._scheme.relations and isinstance(stem, str)):
            return None
        declared = self._scheme.find(label.constant or stem)
        if declared is None and (label.constant is not None or stem.endswith(("_", ":"))):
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
        var, feature, context = bound(self._matcher.names, target.node), target.feature, self._matcher.context
        if var.kind == "arc":
            known = self._values.slot_names() - set(BINARY)
            code = self._values.single(value).code
        else:
            declared = context.program.features.keys() - BUILT_IN_FEATURES
            known = {*_SETTABLE, *declared, *(("edge", "func") if self._rule.kind == "rewrite" else ())}
            code = self._values.text(value)
        if feature.text not in known and not (var.kind == "node" and feature.text[0].isupper()):
            hint = suggest(feature.text, known, "features that can be set")
            raise RuleError(f"cannot set '{feature.text}' here", feature.place, hint)
        call = {"rewrite": "tree_edits.set_feature(s, ", "map": "graph_edits.set_feature(s, "}
        return (
            f"{var.code} and {call.get(self._rule.kind, 's.set_later(')}{var.code}, {feature.text!r}, {code})"
        )
