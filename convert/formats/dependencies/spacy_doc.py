"""From spaCy's `Doc` and `Span`, which are known by their attributes, so that spaCy need not be installed."""

from collections.abc import Iterable, Sized
from itertools import pairwise
from typing import Any, TypeGuard

from convert.model.errors import DataError
from convert.model.graph import Graph
from convert.model.limits import MAX_WORDS
from convert.model.nodes import Relation, Word

_ONE_AT_A_TIME = "convert each of doc.sents"


def is_spacy(candidate: object) -> TypeGuard[Iterable[Any]]:
    """Whether it holds spaCy's tokens, or would if it were not empty."""
    if not isinstance(candidate, Sized) or not isinstance(candidate, Iterable):
        return False
    if not len(candidate):
        return hasattr(candidate, "vocab")
    first = next(iter(candidate))
    return hasattr(first, "dep_") and hasattr(first, "head")


def from_spacy(sentence: Iterable[Any]) -> Graph:
    """The graph of one parsed sentence, without the tokens that are white space. Raises `DataError`."""
    tokens = list(sentence)
    _check_is_one_sentence(tokens)
    printed = [token for token in tokens if not _is_space(token)]
    if len(printed) > MAX_WORDS:
        raise DataError(f"the sentence has more than {MAX_WORDS:,} words")

    words = {token.i: _word(token, position) for position, token in enumerate(printed, 1)}
    graph = Graph(list(words.values()), [])
    for token in printed:
        head = _printed_head(token)
        if head is None:
            graph.relations.append(Relation("root", graph.root, words[token.i]))
        else:
            graph.relations.append(Relation(token.dep_, words[head.i], words[token.i]))

    if printed and hasattr(printed[0], "whitespace_"):
        for token, following in pairwise(printed):
            if following.i == token.i + 1 and not token.whitespace_:
                words[token.i].misc = "SpaceAfter=No"
        text = "".join(token.text + token.whitespace_ for token in tokens)
        graph.comments = [f"# text = {' '.join(text.split())}"]
    return graph


def _is_space(token: Any) -> bool:
    return not token.text.strip()


def _is_top(token: Any) -> bool:
    return bool(token.head.i == token.i)


def _check_is_one_sentence(tokens: list[Any]) -> None:
    inside = {token.i for token in tokens}
    for token in tokens:
        if not token.dep_:
            hint = "use a pipeline with a parser"
            raise DataError(f"spaCy's token {token.text!r} has no dependency label", hint=hint)
        if token.head.i not in inside:
            cause = f"the head of {token.text!r} is outside the span, which is not a whole sentence"
            raise DataError(cause, hint=_ONE_AT_A_TIME)
    sentences = sum(_is_top(token) and not _is_space(token) for token in tokens)
    if sentences > 1:
        raise DataError(f"spaCy's tokens form {sentences} sentences", hint=_ONE_AT_A_TIME)


def _printed_head(token: Any) -> Any | None:
    """The nearest token above that is not white space, if there is one."""
    passed = {token.i}
    while token.head.i not in passed:
        token = token.head
        if not _is_space(token):
            return token
        passed.add(token.i)
    return None


def _word(token: Any, position: int) -> Word:
    """A pipeline without a lemmatizer or a morphologizer leaves their attributes empty."""
    word = Word(token.text, token.tag_ or None, position)
    word.lemma = getattr(token, "lemma_", "") or None
    word.upos = getattr(token, "pos_", "") or None
    word.morph = str(getattr(token, "morph", "")) or None
    return word
