"""Converting a chunk to text. The same code runs in one process or in many."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from convert import formats
from convert.batch.chunks import Chunk
from convert.engine.pipeline import Pipeline, empty_sentence
from convert.engine.tag_set import Census
from convert.engine.together import BATCH_SIZE
from convert.formats.base import Record, Stray, WriteOptions, Writer
from convert.model.errors import DataError, Place
from convert.model.graph import Graph, Sentence, graph_of_words
from convert.model.scheme import Scheme
from convert.model.tree import Tree


class Settings(NamedTuple):
    format: str
    options: WriteOptions
    keep_going: bool


class Converted(NamedTuple):
    text: str
    sentences: int
    errors: list[DataError]
    warnings: Counter[str]
    census: Census


class _Outcome(NamedTuple):
    item: Record | Stray
    given: Sentence | None
    result: Sentence | DataError


def convert_chunk(pipeline: Pipeline, settings: Settings, chunk: Chunk) -> Converted:
    """Without `keep_going`, the result ends before the first bad sentence."""
    writer, errors = formats.writer(settings.format), []
    texts: list[str] = []
    pipeline.warnings.clear()
    census, number = Census(), chunk.first - 1
    for item, given, result in _outcomes(pipeline, chunk, census):
        number += isinstance(item, Record)
        try:
            if isinstance(result, DataError):
                raise result
            if not result.dropped:
                texts.append(_written(pipeline, writer, settings.options, result))
        except DataError as error:
            place = error.place or (Place(item.file, item.line) if isinstance(item, Record) else None)
            errors.append(DataError(error.cause, place, error.hint))
            if not settings.keep_going:
                break
            if isinstance(item, Record):
                nothing = empty_sentence(given.id if given else str(number), writer.takes_trees)
                texts.append(writer.write(nothing, settings.options))
        else:
            assert given
            given.release()
            if result is not given and pipeline.graph_steps:
                result.release()
    return Converted("".join(texts), len(texts), errors, pipeline.warnings.copy(), census)


def _outcomes(pipeline: Pipeline, chunk: Chunk, census: Census) -> Iterator[_Outcome]:
    parsed = _parsed(chunk, pipeline.input_scheme)
    while batch := list(islice(parsed, BATCH_SIZE)):
        sentences = [given for _, given, _ in batch if given]
        results = iter(pipeline.convert_all(sentences, census))
        for outcome in batch:
            yield _Outcome(outcome.item, outcome.given, next(results)) if outcome.given else outcome


def _parsed(chunk: Chunk, scheme: Scheme | None) -> Iterator[_Outcome]:
    number = chunk.first - 1
    for item in chunk.items:
        if isinstance(item, Stray):
            yield _Outcome(item, None, item.error)
            continue
        number += 1
        try:
            sentence = formats.parse(item, scheme)
        except DataError as error:
            yield _Outcome(item, None, error)
        else:
            sentence.id = sentence.id or str(number)
            yield _Outcome(item, sentence, sentence)


def _written(pipeline: Pipeline, writer: Writer, options: WriteOptions, result: Sentence) -> str:
    if isinstance(result, Tree) and not writer.takes_trees:
        result = _words_alone(pipeline, result)
    text = writer.write(result, options)
    if writer.fills_gaps and isinstance(result, Graph) and result.partial:
        _warn_of_gaps(pipeline, result)
    return text


def _warn_of_gaps(pipeline: Pipeline, graph: Graph) -> None:
    positions = {0, *(word.position for word in graph.words)}
    if gaps := max(positions) + 1 - len(positions):
        pipeline.warnings["a word that the input leaves out was written as '_', without a head"] += gaps


def _words_alone(pipeline: Pipeline, tree: Tree) -> Graph:
    """A format for dependencies can hold all that rewrites have found out about the words."""
    pipeline.warnings[f"{pipeline.name} gives trees, so only their words were written"] += 1
    return graph_of_words(tree)
