"""What a sentence must hold for a pattern to match. Most rules are never tried on most sentences."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from convert.compiler.analysis import Keys, categories
from convert.compiler.code import Context, keys_literal
from convert.engine.features import is_note
from convert.engine.graph.run import NOTE_MARK
from convert.engine.needs import REGEX_MARK
from convert.language import syntax
from convert.language.regexes import compile_regex
from convert.language.syntax import Comparison, Name, Or, Step, Test, conjuncts
from convert.model.labels import EDGE_MARK, FUNCTION_MARK
from convert.model.scheme import BINARY

DOWNWARDS = {"-[]->": 1, "<-[]-": 0}
"""For each arrow, whether it starts from the upper end."""

_WORD_FEATURES = ("word", "lower")
_TAG_FEATURES = ("tag", "upos")
_MARK_FEATURES = {"edge": EDGE_MARK, "func": FUNCTION_MARK}


class Anchor(NamedTuple):
    """Categories, words or marks, one of which stands so many levels below a node."""

    keys: Keys
    depth: int

    def has_marks(self, *marks: str) -> bool:
        return any(key.startswith(marks) for key in self.keys)


def needs(context: Context, test: Test) -> list[Keys]:
    """Sets of categories, labels and words. A sentence that lacks all of one set cannot match."""
    found = [keys] if (keys := categories(test)) is not None else []
    if not context.graph:
        found += [anchor.keys for anchor in marks(test)]
    for part in conjuncts(test):
        match part:
            case Step(operator, target, _, via):
                found += needs(context, target)
                if context.graph and via and operator in syntax.ARROWS:
                    found += _of_relation(context, via)
            case syntax.Is(_, inner) | syntax.Not(syntax.Not(inner)):
                found += needs(context, inner)
            case Or(branches):
                found += of_any([needs(context, branch) for branch in branches])
            case syntax.Feature(name, comparison):
                found += _words(context, name, comparison) + _notes(context, name.text)
                found += _tags(context, name, comparison)
                if name.text in _WORD_FEATURES and not comparison.within:
                    found += _searches(comparison.options)
            case syntax.Compare(syntax.Attribute(node, name), comparison) if not _may_be_sentence(node):
                found += _words(context, name, comparison)
    return list(dict.fromkeys(found))


def _of_relation(context: Context, via: Test) -> list[Keys]:
    if keys := labels(context, via):
        return [keys]
    return [keys for part in conjuncts(via) for keys in _searches([part])]


def labels(context: Context, via: Test) -> Keys | None:
    """The labels, one of which a relation in a graph must have. None if it can have any."""
    for part in conjuncts(via):
        match part:
            case syntax.Feature(Name("label"), comparison) if texts := _texts(context, comparison):
                return frozenset(texts)
    return categories(via)


def _may_be_sentence(node: Name) -> bool:
    return node.text.partition(syntax.LOCAL)[0] == syntax.SENTENCE


def marks(test: Test) -> Iterator[Anchor]:
    """The edge labels and function tags that a node of a tree must have, or one of its children."""
    for part in conjuncts(test):
        if isinstance(part, Step) and part.via and part.operator in DOWNWARDS:
            if labels := categories(part.via):
                yield Anchor(_marked(EDGE_MARK, labels), DOWNWARDS[part.operator])
        elif isinstance(part, syntax.Feature) and (texts := constants(part.comparison)):
            mark = _MARK_FEATURES.get(part.name.text)
            if mark:
                yield Anchor(_marked(mark, texts), 0)


def _marked(mark: str, texts: Iterable[str]) -> Keys:
    return frozenset(mark + text for text in texts)


def constants(comparison: Comparison) -> set[str] | None:
    """The texts, if a value must be one of them."""
    texts = comparison.constants()
    return texts if len(texts) == len(comparison.options) and "" not in texts else None


def of_any(branches: list[list[Keys]]) -> list[Keys]:
    """What a choice needs: the first need of some branch, and the last."""
    if not all(branches):
        return []
    return [frozenset().union(*(one[at] for one in branches)) for at in (0, -1)]


def _words(context: Context, feature: Name, comparison: Comparison) -> list[Keys]:
    if feature.text not in _WORD_FEATURES:
        return []
    texts = _texts(context, comparison)
    return [frozenset(text.lower() for text in texts)] if texts else []


def _searches(options: Sequence[object]) -> list[Keys]:
    """A phrase that has lost its words has the empty text, which no sentence counts among its keys."""
    sources = [option.source for option in options if isinstance(option, syntax.Regex)]
    if not sources or len(sources) < len(options) or any(compile_regex(one).search("") for one in sources):
        return []
    return [frozenset(REGEX_MARK + source for source in sources)]


def _is_searched(keys: Keys) -> bool:
    return any(key.startswith(REGEX_MARK) for key in keys)


def _tags(context: Context, feature: Name, comparison: Comparison) -> list[Keys]:
    is_tag = context.graph and feature.text in _TAG_FEATURES and not _is_slot(context, feature.text)
    texts = _texts(context, comparison) if is_tag else None
    return [frozenset(texts)] if texts else []


def _texts(context: Context, comparison: Comparison) -> set[str]:
    """Those that a value must be one of, given or in a lexicon. Empty if it can be any."""
    rows = context.scope.lexicons[comparison.within.text].rows if comparison.within else ()
    return constants(comparison) or {row[0] for row in rows}


def _notes(context: Context, name: str) -> list[Keys]:
    """In a graph, some word must have a declared feature before a pattern can find it."""
    is_declared = name in context.program.features and is_note(name) and name not in ("token", "unary")
    if context.graph and is_declared and not _is_slot(context, name):
        return [frozenset([NOTE_MARK + name])]
    return []


def _is_slot(context: Context, name: str) -> bool:
    relations = (known for scheme in context.program.schemes for known in scheme.relations.values())
    return name in BINARY or any(name in known.slots for known in relations)


def numbers(context: Context, pattern: Test, where: Test | None, assured: Iterable[Keys] = ()) -> list[int]:
    """Those in the module's list of needs, for all that are not assured in another way."""
    wanted = needs(context, pattern)
    if where:
        wanted += needs(context, where)
    listed = [keys for keys in wanted if not _is_searched(keys)]
    wanted = listed or wanted  # a search costs time for every new word of a corpus
    wanted.reverse()  # the first node is seldom what is missing
    tested, found = list(assured), []
    for keys in sorted(wanted, key=len):
        if not any(narrower <= keys for narrower in tested):
            tested.append(keys)
            found.append(context.module.listed("NEEDS", context.module.constant(keys_literal(keys))))
    return found
