"""Building schemes from their declarations."""

from convert.language.statements import RelationDeclaration, SchemeStart
from convert.model.errors import RuleError, suggest
from convert.model.scheme import BINARY, SETTINGS, RelationType, Scheme


def start_scheme(start: SchemeStart, earlier: list[Scheme]) -> Scheme:
    scheme = Scheme(start.name.text, start.is_tree, {}, {})
    if start.extends:
        bases = {base.name: base for base in earlier}
        if (base := bases.get(start.extends.text)) is None:
            hint = suggest(start.extends.text, bases, "schemes declared so far")
            raise RuleError(f"unknown scheme '{start.extends.text}'", start.extends.place, hint)
        scheme.relations.update(base.relations)
        scheme.settings.update(base.settings)
    for key, values in start.settings:
        if key.text not in SETTINGS:
            raise RuleError(
                f"unknown setting '{key.text}'", key.place, suggest(key.text, SETTINGS, "settings")
            )
        if key.text == "words" and [value.text for value in values] not in (["lemma"], ["form"]):
            raise RuleError("unknown kind of words", values[0].place, "write 'lemma' or 'form'")
        if key.text == "enhanced" and [value.text for value in values] != ["keep"]:
            raise RuleError("unknown value", values[0].place, "write 'keep', or leave the setting out")
        scheme.settings[key.text] = tuple(value.text for value in values)
    return scheme


def declare_relation(declaration: RelationDeclaration, scheme: Scheme) -> None:
    name = declaration.name
    if name.text in scheme.relations:
        raise RuleError(f"the relation '{name.text}' is declared twice", name.place, "remove one of them")
    slots = tuple(slot.text for slot in declaration.slots)
    for number, slot in enumerate(declaration.slots):
        if slot.text in slots[:number]:
            raise RuleError(f"two slots are called '{slot.text}'", slot.place, "rename one of them")
    if scheme.is_tree and (slots != BINARY or declaration.variadic):
        cause = "in a tree scheme every relation is (head, dependent)"
        raise RuleError(cause, declaration.slots[0].place, "other slots need a graph scheme")
    parents = tuple(parent.text for parent in declaration.parents)
    scheme.relations[name.text] = RelationType(name.text, slots, parents, declaration.variadic)


def check_parents(declaration: RelationDeclaration, scheme: Scheme) -> None:
    """A parent may be declared later or not at all, unless it looks like a slip for a known name."""
    for parent in declaration.parents:
        if parent.text not in scheme.relations:
            hint = suggest(parent.text, scheme.relations, "relations")
            if hint.startswith("did you mean") and declaration.name.text not in hint:
                cause = f"unknown relation '{parent.text}'"
                raise RuleError(cause, parent.place, f"{hint} If not, declare it")
            scheme.relations[parent.text] = RelationType(parent.text)
        if declaration.name.text in scheme.ancestors(parent.text):
            raise RuleError(f"'{declaration.name.text}' would be above itself", parent.place)


def put_parents_first(scheme: Scheme) -> None:
    """Keep the order of declaration, but for a parent that is declared late, or only by being named."""
    ordered: dict[str, RelationType] = {}

    def take(name: str) -> None:
        if name not in ordered:
            relation = scheme.relations.setdefault(name, RelationType(name))
            for parent in relation.parents:
                take(parent)
            ordered[name] = relation

    for name in list(scheme.relations):
        take(name)
    scheme.relations = ordered
