"""The input of an example, and comparing its facts with relations."""

import re
from collections.abc import Iterable, Iterator

from convert.engine.comments import comment, set_comment
from convert.engine.features import TOKEN, set_word_feature, word_feature
from convert.engine.surface import Surface
from convert.formats import read_text
from convert.language.quoting import unquote
from convert.language.syntax import SENTENCE, Example, Fact, Stated
from convert.model.errors import DataError, Place, RuleError
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Node, Relation, Value, Word
from convert.model.scheme import BINARY, Scheme
from convert.model.tree import Tree

_POSITIONED = re.compile(r"(.+):(\d+)('*)")


def read_example(example: Example, scheme: Scheme | None) -> Sentence:
    sentence = _read(example, scheme)
    surface = Surface(sentence)
    for stated in example.having:
        word = _owner(stated, sentence)
        if word:
            name = TOKEN if stated.feature == "token" else stated.feature
            set_word_feature(surface, word, name, stated.value)
        else:
            set_comment(sentence, stated.feature, stated.value)
    return sentence


def _owner(stated: Stated, sentence: Sentence) -> Word | None:
    """The word that has a stated feature; None for the sentence itself."""
    if stated.word == SENTENCE:
        return None
    return _one_word(stated.word, sentence.words, stated.place)


def stated_faults(statements: Iterable[Stated], sentence: Sentence) -> Iterator[str]:
    """How the features of words and the comments differ from what an example states."""
    for stated in statements:
        try:
            word = _owner(stated, sentence)
        except RuleError as error:
            yield f"missing  {stated.word}: {error.cause}"
            continue
        found = word_feature(Surface(sentence), word, stated.feature) if word else _comment(sentence, stated)
        if found != stated.value:
            yield f"missing  {stated.word}[{stated.feature} = {stated.value or '_'}]"
            yield f"instead  {stated.word}[{stated.feature} = {found or '_'}]"


def _comment(sentence: Sentence, stated: Stated) -> str | None:
    """A sentence without a `# text` has the one that would be written."""
    found = comment(sentence, stated.feature)
    return found or (Surface(sentence).spelling() if stated.feature == "text" else None)


def _read(example: Example, scheme: Scheme | None) -> Sentence:
    if example.format == "tagged":
        return _tagged_graph(example, scheme)
    sentences = read_text(example.text, example.format, scheme, example.place.file, example.place.line)
    if len(sentences) != 1:
        raise DataError(f"an example is one sentence, but this has {len(sentences)}")
    return sentences[0]


def _tagged_graph(example: Example, scheme: Scheme | None) -> Graph:
    graph = Graph([], [])
    for position, token in enumerate(example.text.split(), 1):
        form, _, tag = token.rpartition("/")
        graph.words.append(Word(form, tag, position) if form and tag else Word(token, None, position))
    for fact in example.relations:
        declared = scheme.find(fact.label) if scheme else None
        slots = (declared and declared.slots_for(len(fact.args))) or BINARY
        if len(slots) != len(fact.args):
            raise RuleError(f"'{fact.label}' is not declared with {len(fact.args)} slots", fact.place)
        values = [_value(arg, slot, fact, graph) for arg, slot in zip(fact.args, slots, strict=True)]
        relation = Relation.of(fact.label, slots, values)
        if fact.is_link:
            graph.enhanced = [*graph.enhanced, relation]
        else:
            graph.relations.append(relation)
    return graph


def _value(arg: str, slot: str, fact: Fact, graph: Graph) -> Value:
    if arg == "_" or slot not in BINARY:
        return None if arg == "_" else unquote(arg)
    return _one_word(arg, [graph.root, *graph.words], fact.place)


def _one_word(arg: str, among: Iterable[Word], place: Place) -> Word:
    words = [word for word in among if _is(arg, word, by_lemma=False)]
    if len(words) != 1:
        cause = f"the example has {len(words) or 'no'} words '{arg}'"
        raise RuleError(cause, place, f"give its position, as in {arg}:2" if words else "")
    return words[0]


def _text(value: Value, by_lemma: bool) -> str:
    if isinstance(value, Word):
        return (by_lemma and value.lemma) or value.form
    return value or "_"


def _is(arg: str, value: Value, by_lemma: bool) -> bool:
    if value is None or arg == "_":
        return value is None and arg == "_"
    text = _text(value, by_lemma)
    if isinstance(value, Word) and (parts := _POSITIONED.fullmatch(arg)) and unquote(parts[1]) == text:
        return (value.position, value.copy) == (int(parts[2]), len(parts[3]))
    return unquote(arg) == text


def without(
    facts: Iterable[Fact], relations: list[Relation], by_lemma: bool
) -> tuple[list[Fact], list[Relation]]:
    """Pair facts with relations, one to one, and give what is left of each."""
    missing, left = [], relations.copy()
    for fact in sorted(facts, key=lambda fact: -sum(bool(_POSITIONED.fullmatch(arg)) for arg in fact.args)):
        for relation in left:
            args = relation.args
            alike = relation.label == fact.label and len(args) == len(fact.args)
            if alike and all(_is(arg, value, by_lemma) for arg, value in zip(fact.args, args, strict=True)):
                left.remove(relation)
                break
        else:
            missing.append(fact)
    return missing, left


def shares_dependent(fact: Fact, relation: Relation, by_lemma: bool) -> bool:
    """Whether a relation looks like what came out in place of a fact."""
    words = [arg for arg in fact.args if arg != "_"]
    return relation.dependent is not None and bool(words) and _is(words[-1], relation.dependent, by_lemma)


def describe(relation: Relation, by_lemma: bool) -> str:
    origin = relation.origin
    source = f"  from {origin.rule} ({origin.file}:{origin.line})" if origin else ""
    return f"{relation.label}({', '.join(_text(value, by_lemma) for value in relation.args)}){source}"


def shape(tree: Tree) -> str:
    """A tree on one line, without its wrapper. Crossing branches are shown under their parents."""
    parts: list[str] = []
    stack: list[Node | None] = [*tree.root.kids[::-1]]
    while stack:
        node = stack.pop()
        if node is None:
            parts.append(")")
        elif isinstance(node, Word):
            parts.append(f" {node.form}")
        else:
            parts.append(f" ({node.label}{f':{node.edge}' if node.edge else ''}")
            stack += [None, *node.kids[::-1]]
    return "".join(parts).strip()
