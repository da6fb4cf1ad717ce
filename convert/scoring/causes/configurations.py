"""Saying where in a tree or graph a relation stands, in the terms of a pattern."""

from convert.model.nodes import ROOT, Node, Word


def lowest_phrase(one: Word, other: Word) -> Node | None:
    """The lowest that holds both words, if they are in one tree."""
    above_other = set(_path(other))
    return next((node for node in _path(one) if node in above_other), None)


def head_choice(chosen: Word, wanted: Word) -> tuple[str, str, str]:
    """The phrase, the child that was made its head, and the child that gold has as its head."""
    category = ""
    if phrase := lowest_phrase(chosen, wanted):
        category = phrase.cat
        given, better = _label(_child_with(chosen, phrase)), _label(_child_with(wanted, phrase))
    else:
        given, better = _word_class(chosen), _word_class(wanted)
    return category, f"head {given}", f"head {better} {_side(wanted, chosen)} it"


def surroundings(dependent: Word | None, head: Word | None) -> str:
    """The dependent's phrase, in the phrase where it meets its head."""
    if not dependent:
        return _word_class(head) if head else ""
    if head and (phrase := lowest_phrase(dependent, head)) and dependent is not head:
        return f"{_label(_child_with(dependent, phrase))} in {phrase.cat}"
    if dependent.parent:
        phrase = _projection(dependent)
        return f"{_label(phrase)} in {phrase.parent.cat if phrase.parent else ROOT}"
    if head:
        return f"{_word_class(dependent)} under {_word_class(head)}"
    return _word_class(dependent)


def attachments(
    dependent: Word | None, given: tuple[str, Word | None], wanted: tuple[str, Word | None]
) -> tuple[str, str]:
    """Two labels, each with its head as it is seen from the dependent."""
    (given_label, given_head), (wanted_label, wanted_head) = given, wanted
    ours, golds = (
        _attachment(given_label, dependent, given_head),
        _attachment(wanted_label, dependent, wanted_head),
    )
    if ours == golds and dependent and given_head and wanted_head:
        is_nearer = abs(wanted_head.position - dependent.position) < abs(
            given_head.position - dependent.position
        )
        golds += ", but a nearer one" if is_nearer else ", but a further one"
    return ours, golds


def _attachment(label: str, dependent: Word | None, head: Word | None) -> str:
    if not (head and dependent):
        return label
    return f"{label} of {kind_of(head)} {_side(head, dependent)} it"


def kind_of(word: Word) -> str:
    """The category of the word's own phrase, or without a tree, its part of speech."""
    tag = word.parent
    return tag.parent.cat if tag and tag.parent else _word_class(word)


def _path(word: Word) -> list[Node]:
    path: list[Node] = [word]
    while parent := path[-1].parent:
        path.append(parent)
    return path


def _child_with(word: Word, phrase: Node) -> Node:
    return next((node for node in _path(word) if node.parent is phrase), word)


def _projection(word: Word) -> Node:
    headed = [node for node in _path(word)[1:-1] if node.lex is word]
    return headed[-1] if headed else word


def _label(node: Node) -> str:
    label = "-".join([node.cat, *node.funcs])
    has_edge = node.edge and node.edge.strip("-")
    return f"{label}:{node.edge}" if has_edge else label


def _word_class(word: Word) -> str:
    return word.upos or word.tag or "word"


def _side(word: Word, other: Word) -> str:
    return "before" if word.position < other.position else "after"
