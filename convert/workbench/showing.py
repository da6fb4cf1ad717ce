"""Sentences, nodes and relations as text."""

from collections.abc import Collection, Iterator, Sequence
from difflib import unified_diff
from itertools import groupby, islice

from convert.model.graph import Sentence
from convert.model.nodes import Node, Origin, Relation, Value, Word

HEAD_MARK = "*"
_LINE = 100
_CONTEXT = 6
_MAX_MARKED = 10


def counted(count: int, noun: str, plural: str = "") -> str:
    if count == 1:
        return f"1 {noun}"
    return f"{count:,} {plural or noun + 's'}"


def shortened(texts: list[str], most: int) -> list[str]:
    if len(texts) > most:
        return [*texts[:most], "..."]
    return texts


def show_value(value: Value, by_lemma: bool = False) -> str:
    """A word is spelt as an example would spell it."""
    if not isinstance(value, Word):
        return value or "_"
    text = (by_lemma and value.lemma) or value.form
    return f"{text}:{value.position}{chr(39) * value.copy}" if value.position else text


def show_relation(relation: Relation, by_lemma: bool = False) -> str:
    return f"{relation.label}({', '.join(show_value(value, by_lemma) for value in relation.args)})"


def show_origin(origin: Origin | None) -> str:
    return f"{origin.rule} ({origin.file}:{origin.line})" if origin else "the input"


def show_label(node: Node) -> str:
    label = node.label or node.cat
    return f"{label}:{node.edge}" if node.edge else label


def head_children(node: Node) -> Collection[Node]:
    return node.heads or ([node.head] if node.head else [])


def _short(forms: list[str]) -> str:
    half = _MAX_MARKED // 2
    return " ".join([*forms[:half], "...", *forms[1 - half :]] if len(forms) > _MAX_MARKED else forms)


def show_node(item: Node | Relation | None) -> str:
    """Anything that a pattern can bind."""
    if item is None:
        return "_"
    if isinstance(item, Relation):
        return show_relation(item)
    if isinstance(item, Word):
        return show_value(item)
    leaves = item.words() or [node for node in item.descendants() if isinstance(node, Word)]
    return f"({show_label(item)} {_short([word.form for word in leaves])})"


def excerpt(sentence: Sentence, marked: Collection[int]) -> str:
    """The words at some positions in brackets, with their neighbours."""
    words = [word for word in sentence.words if not word.copy]
    inside = [number for number, word in enumerate(words) if word.position in marked] or [0]
    start, stop = max(0, inside[0] - _CONTEXT), inside[-1] + _CONTEXT + 1
    parts = []
    for lit, run in groupby(words[start:stop], lambda word: word.position in marked):
        text = _short([word.form for word in run])
        parts.append(f"[{text}]" if lit else text)
    if start > 0:
        parts.insert(0, "...")
    if stop < len(words):
        parts.append("...")
    return " ".join(parts)


def show_tree(root: Node, heads: bool = False) -> Iterator[str]:
    """Indented brackets. A phrase stays on one line if it holds only words."""

    def opening(node: Node) -> str:
        parent = node.parent
        is_head = heads and parent and len(parent.kids) > 1 and node in head_children(parent)
        notes = ", ".join(f"{name} = {value}" for name, value in (node.notes or {}).items())
        links = (f" ~[{label}]~> {show_node(target)}" for label, target in node.links if not node.empty)
        return f"({show_label(node)}{HEAD_MARK if is_head else ''}{notes and f'[{notes}]'}{''.join(links)}"

    def tagged(node: Node) -> str:
        word = node.kids[0]
        link = f" ~> {show_node(word.links[0][1])}" if word.empty and word.links else ""
        return f"{opening(node)} {word.label}{link})"

    stack = [(root, 0, 0)]
    while stack:
        node, depth, closing = stack.pop()
        indent = "  " * depth
        if node.is_tag:
            yield indent + tagged(node) + ")" * closing
            continue
        flat = all(kid.is_tag for kid in node.kids) and " ".join([opening(node), *map(tagged, node.kids)])
        if flat and len(indent + flat) < _LINE:
            yield indent + flat + ")" * (closing + 1)
        else:
            yield indent + opening(node)
            stack += [(kid, depth + 1, closing + 1 if kid is node.kids[-1] else 0) for kid in node.kids[::-1]]


def changed_lines(before: list[str], after: list[str]) -> Iterator[str]:
    """The lines of a tree that went and came, with a line of context."""
    for number, line in enumerate(islice(unified_diff(before, after, lineterm="", n=1), 2, None)):
        if not line.startswith("@@"):
            yield f"{line[0]} {line[1:]}"
        elif number:
            yield "  ..."


def columns(rows: Sequence[tuple[str, ...]], indent: str = "  ") -> Iterator[str]:
    """Rows aligned on the left, or on the right in a column of numbers below its heading."""
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    right = [
        any(cell[-1:].isdigit() for cell in cells)
        and all(not cell.strip("+-0123456789.,") for cell in cells[1:])
        for cells in zip(*rows, strict=True)
    ]
    for row in rows:
        cells = (
            c.rjust(w) if r and len(rows) > 1 else c.ljust(w)
            for c, w, r in zip(row, widths, right, strict=True)
        )
        yield (indent + "  ".join(cells)).rstrip()
