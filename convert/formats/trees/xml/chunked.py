"""What the XML of EASy and of PASSAGE share: chunks around words, and relations made of roles."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

from convert.formats.base import Record
from convert.formats.trees.chunk_relations import add_relation
from convert.formats.trees.xml.elements import Element, name_of, open_sentence, required
from convert.model.nodes import Node
from convert.model.tree import Tree

_POINTERS = ("xlink:href", "href", "ref")
_TRUTH = {"vrai": True, "faux": False}
_NO_WORD = re.compile(r".*F0")
"""The id of the word before the first. A role that points there is unfilled."""
_SPACES = re.compile(r"[ \t\r\n]+")


class Chunked:
    """Collects one sentence."""

    def __init__(
        self, record: Record, parents: Mapping[str, Sequence[str]], relation: str, with_text: Sequence[str]
    ) -> None:
        """`parents` says what each element may stand in. Any other element must be a part of a `relation`."""
        self.elements, self.assembly = open_sentence(record)
        self._relation = relation
        self._nodes: dict[int, Node] = {}
        self._parts: defaultdict[int, list[Element]] = defaultdict(list)
        """The roles and constants of each relation. Like the nodes, by the number of its element."""
        for element in self.elements:
            if element.name not in with_text and "".join(element.text).strip():
                raise self.assembly.error(f"<{element.name}> holds text that is in no word", element.at)
        for element in self.elements[1:]:
            outer = self.elements[element.outer].name
            if outer == relation and element.name not in parents:
                self._parts[element.outer].append(element)
            elif outer not in parents.get(element.name, ()):
                raise self.assembly.error(f"<{element.name}> cannot stand in <{outer}>", element.at)

    def text_of(self, element: Element) -> str:
        if text := _SPACES.sub(" ", "".join(element.text)).strip(" "):
            return text
        raise self.assembly.error(f"<{element.name}> is empty", element.at)

    def add_chunk(self, number: int) -> None:
        element = self.elements[number]
        type = required(element, "type", self.assembly)
        self._place(number, self.assembly.add_phrase(name_of(element), element.at, type))

    def add_word(
        self, number: int, form: str, tag: str, lemma: str | None = None, morph: str | None = None
    ) -> None:
        element = self.elements[number]
        self._place(number, self.assembly.add_word(name_of(element), element.at, form, tag, lemma, morph))

    def _place(self, number: int, node: Node) -> None:
        element = self.elements[number]
        self._nodes[number] = node
        if chunk := self._nodes.get(element.outer):
            self.assembly.attach(node, chunk, element.at)

    def finish(self) -> Tree:
        """Add the relations, once all chunks and words are there."""
        for number, element in enumerate(self.elements):
            if element.name == self._relation:
                self._add_relation(element, self._parts[number])
        return self.assembly.finish()

    def _add_relation(self, element: Element, parts: list[Element]) -> None:
        assembly = self.assembly
        type = required(element, "type", assembly)
        roles = [part for part in parts if _target(part)]
        constants = [constant for part in parts if not _target(part) and (constant := self._constant(part))]
        relation = add_relation(assembly, element.at, type, constants)
        for role in roles:
            if [other.name for other in roles].count(role.name) > 1:
                raise assembly.error(f"this {type} has <{role.name}> twice", element.at)
            target = _target(role)
            if target in assembly.named or not _NO_WORD.fullmatch(target):
                node = assembly.find(target, role.at, f"the <{role.name}> of this {type}")
                relation.links = [*relation.links, (role.name, node)]
        if len(roles) < 2 or not relation.links:
            hint = "each is an element that points at a chunk or a word"
            raise assembly.error(f"this {type} lacks a role", element.at, hint=hint)

    def _constant(self, part: Element) -> str | None:
        """A value; or the name of what is true, since false is the same as absent."""
        if value := part.attributes.get("valeur"):
            return value
        truth = part.attributes.get("booleen")
        if truth is None:
            cause = f"<{part.name}> points at nothing and has no value"
            raise self.assembly.error(cause, part.at, hint="it needs xlink:href, ref, valeur or booleen")
        if truth not in _TRUTH:
            raise self.assembly.error(f"<{part.name}> is '{truth}', and not 'vrai' or 'faux'", part.at)
        if _TRUTH[truth]:
            return part.name
        return None


def _target(part: Element) -> str:
    """The id at which a role points. The empty string for a constant."""
    for pointer in _POINTERS:
        if target := part.attributes.get(pointer):
            return target.strip().removeprefix("#")
    return ""
