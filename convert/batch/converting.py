"""Converting a chunk to text. The same code runs in one process or in many."""

from collections import Counter
from typing import NamedTuple

from convert import formats
from convert.batch.chunks import Chunk
from convert.engine.pipeline import Pipeline, empty_sentence
from convert.engine.tag_set import Census
from convert.formats.base import Record, Stray, WriteOptions
from convert.model.errors import DataError, Place
from convert.model.graph import Graph, graph_of_words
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


def convert_chunk(pipeline: Pipeline, settings: Settings, chunk: Chunk) -> Converted:
    """Without `keep_going`, the result ends before the first bad sentence."""
    writer, errors = formats.writer(settings.format), []
    texts: list[str] = []
    pipeline.warnings.clear()
    census, dropped = Census(), 0
    for item in chunk.items:
        number = str(chunk.first + len(texts) + dropped)
        try:
            if isinstance(item, Stray):
                raise item.error
            sentence = formats.parse(item, pipeline.input_scheme)
            number = sentence.id = sentence.id or number
            result = pipeline.convert(sentence, census)
            if result.dropped:
                dropped += 1
                continue
            if isinstance(result, Tree) and not writer.takes_trees:
                result = _words_alone(pipeline, result)
            texts.append(writer.write(result, settings.options))
            if writer.fills_gaps and isinstance(result, Graph) and result.partial:
                _warn_of_gaps(pipeline, result)
            sentence.release()
            if result is not sentence and pipeline.graph_steps:
                result.release()
        except DataError as error:
            place = error.place or (Place(item.file, item.line) if isinstance(item, Record) else None)
            errors.append(DataError(error.cause, place, error.hint))
            if not settings.keep_going:
                break
            if isinstance(item, Record):
                texts.append(writer.write(empty_sentence(number, writer.takes_trees), settings.options))
    return Converted("".join(texts), len(texts), errors, pipeline.warnings.copy(), census)


def _warn_of_gaps(pipeline: Pipeline, graph: Graph) -> None:
    positions = {0, *(word.position for word in graph.words)}
    if gaps := max(positions) + 1 - len(positions):
        pipeline.warnings["a word that the input leaves out was written as '_', without a head"] += gaps


def _words_alone(pipeline: Pipeline, tree: Tree) -> Graph:
    """A format for dependencies can hold all that rewrites have found out about the words."""
    pipeline.warnings[f"{pipeline.name} gives trees, so only their words were written"] += 1
    return graph_of_words(tree)
