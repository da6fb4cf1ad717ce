"""The text by which a value is compared, where positions are not."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

from convert.model.graph import Graph
from convert.model.nodes import Value, Word
from convert.model.scheme import Scheme
from convert.scoring.parameters import tokens

Speller: TypeAlias = Callable[[Value], str | None]


def speller(graph: Graph) -> Speller:
    """As the scheme that made the graph has it. What is read from a file is taken as written."""
    if graph.scheme and graph.scheme.setting("words") == "lemma":
        return _lemma
    if graph.scheme and graph.scheme.setting("spelling"):
        return partial(_in_scheme, graph.scheme)
    return _form


class Spellings(dict[Value, str | None]):
    """The text of each value in one graph. Most words are their form, and are entered at once, for speed."""

    def __init__(self, graph: Graph) -> None:
        self._spell = speller(graph)
        forms = [word.form for word in graph.words]
        if self._spell is _form and "\\" not in "".join(forms):
            self.update(zip(graph.words, forms, strict=True))

    def __missing__(self, value: Value) -> str | None:
        text = self[value] = self._spell(value)
        return text


def spell(value: Value, graph: Graph) -> str | None:
    return speller(graph)(value)


def _form(value: Value) -> str | None:
    r"""A file of relations reads `1\/2` as `1/2`, so a tree's word must lose its backslashes too."""
    text = value.form if isinstance(value, Word) else value
    if text and "\\" in text:
        return tokens().unescape(text)
    return text


def _lemma(value: Value) -> str | None:
    if isinstance(value, Word) and value.lemma:
        return _form(value.lemma)
    return _form(value)


def _in_scheme(scheme: Scheme, value: Value) -> str | None:
    if isinstance(value, Word):
        return _form(scheme.spell(value.form, value.notes))
    return _form(value)
