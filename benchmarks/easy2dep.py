"""Measure rules/easy2dep: the relations that it keeps, and the head words that it chooses.

Usage: python benchmarks/easy2dep.py DATA. The exit status is 1 if a relation is lost.
"""

import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from harness import Line, converted, data_folder, report

import convert
from convert import Word

HELD_OUT = "mail_10"
HREF = "{http://www.w3.org/1999/xlink}href"
HEAD_ROLES = ("verbe", "nom")


def targets(relation: Element) -> dict[str, str]:
    return {role.tag: role.attrib[HREF] for role in relation if HREF in role.attrib}


def distinct_relations(sentence: Element) -> Counter[str]:
    """By type. They are counted without the package's reader."""
    found = {(relation.attrib["type"], *targets(relation).items()) for relation in sentence.iter("relation")}
    return Counter(str(relation[0]) for relation in found)


def kept(path: Path, sentences: list[Element]) -> tuple[int, int]:
    wanted = list(map(distinct_relations, sentences))
    given = [Counter(relation.label for relation in graph.relations) for graph in converted("easy2dep", path)]
    shared = sum((one & other).total() for one, other in zip(wanted, given, strict=True))
    return shared, sum(counts.total() for counts in wanted)


def attested_head(chunk: Element, sentence: Element) -> int | None:
    """The number of the one verb or noun that governs within the chunk, and is not governed there."""
    words = [word.attrib["id"] for word in chunk]
    heads, dependents = set(), set()
    for relation in sentence.iter("relation"):
        roles = targets(relation)
        if set(roles.values()) <= set(words):
            heads |= {word for role, word in roles.items() if role in HEAD_ROLES}
            dependents |= {word for role, word in roles.items() if role not in HEAD_ROLES}
    if len(heads - dependents) != 1:
        return None
    return words.index((heads - dependents).pop())


def chosen_head(chunk: Element, rules: convert.RuleSet) -> int:
    """The number of the word that the rules choose, when they see no relation within the chunk."""
    probe = f'<relation type="JUXT"><premier ref="{chunk.attrib["id"]}"/><suivant ref="end"/></relation>'
    text = f'<E id="probe">{ElementTree.tostring(chunk, "unicode")}<F id="end">fin</F>{probe}</E>'
    ((relation,),) = (graph.relations for graph in converted(rules, [text]))
    assert isinstance(relation.head, Word)
    return relation.head.position - 1


def right_heads(sentences: list[Element]) -> tuple[int, int]:
    rules = convert.load("easy2dep")
    verdicts = [
        chosen_head(chunk, rules) == head
        for sentence in sentences
        for chunk in sentence.iter("Groupe")
        if (head := attested_head(chunk, sentence)) is not None
    ]
    return sum(verdicts), len(verdicts)


def lines(data: Path) -> Iterator[Line]:
    for path in sorted((data / "easy").glob("*.xml")):
        name = path.stem
        if name == HELD_OUT:
            name += ", held out"
        sentences = list(ElementTree.parse(path).iter("E"))
        shared, wanted = kept(path, sentences)
        yield Line(f"Relations, {name}", f"{shared} of {wanted}", shared == wanted)
        right, attested = right_heads(sentences)
        yield Line(f"Heads by form, {name}", f"{right} of {attested}")


if __name__ == "__main__":
    sys.exit(report(lines(data_folder(__doc__))))
