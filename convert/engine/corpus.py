"""Converting a corpus: choosing the output format, and putting the chunks' results in order."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import TypeAlias

from convert import formats
from convert.engine.chunks import Chunk, Converted, Settings, chunked, convert_chunk
from convert.engine.pipeline import Pipeline
from convert.formats.base import Record, Stray, WriteOptions
from convert.formats.registry import TREE_FORMATS
from convert.model.errors import DataError, UsageError
from convert.version import __version__

Executor: TypeAlias = Callable[[Pipeline, Settings, Iterator[Chunk]], Iterator[Converted]]
"""Converts chunks, and gives their results in order."""


@dataclass
class Summary:
    sentences: int = 0
    errors: int = 0
    warnings: Counter[str] = field(default_factory=Counter)


def in_process(pipeline: Pipeline, settings: Settings, chunks: Iterator[Chunk]) -> Iterator[Converted]:
    return (convert_chunk(pipeline, settings, chunk) for chunk in chunks)


def header_facts(pipeline: Pipeline) -> dict[str, str]:
    facts = {"tool": f"convert {__version__}", "rules": pipeline.name, "hash": pipeline.digest}
    return facts | {"variants": " ".join(pipeline.variants)}


def output_format(pipeline: Pipeline, source: str | None, wanted: str | None) -> str:
    """The format asked for, else the scheme's, else the input's where that can hold the result."""
    gives_trees = pipeline.gives_trees and source in TREE_FORMATS
    if wanted is None:
        wanted = pipeline.scheme.setting("output") if pipeline.scheme and not gives_trees else None
    if wanted is None and source in formats.WRITERS and (source in TREE_FORMATS) == gives_trees:
        wanted = source
    if wanted is None:
        is_tree_scheme = bool(pipeline.scheme and pipeline.scheme.is_tree)
        wanted = (
            "export" if gives_trees else "conllu" if is_tree_scheme or source not in TREE_FORMATS else "gr"
        )
    if formats.writer(wanted).takes_trees != gives_trees and source:
        fitting = ", ".join(name for name in formats.WRITERS if (name in TREE_FORMATS) == gives_trees)
        cause = f"{pipeline.name} gives {'trees' if gives_trees else 'dependencies'}, which '{wanted}' cannot hold"
        raise UsageError(cause, hint=f"write one of {fitting}")
    return wanted


def convert_corpus(
    pipeline: Pipeline,
    items: Iterable[Record | Stray],
    write: Callable[[str], object],
    *,
    format: str | None = None,
    positions: bool = False,
    report: Callable[[DataError], None] | None = None,
    executor: Executor = in_process,
) -> Summary:
    """With `report`, bad sentences are passed to it and written empty. Without, the first is raised."""
    chunks, summary = chunked(items), Summary()
    first = next(chunks, Chunk(1, []))
    source = next((item.format for item in first.items if isinstance(item, Record)), None)
    settings = Settings(output_format(pipeline, source, format), WriteOptions(positions), report is not None)
    header = formats.writer(settings.format).header(header_facts(pipeline))
    for converted in executor(pipeline, settings, chain([first], chunks)):
        if converted.sentences:
            write(header + converted.text)
            header = ""
        summary.sentences += converted.sentences
        summary.errors += len(converted.errors)
        summary.warnings += converted.warnings
        for error in converted.errors:
            if report is None:
                raise error
            report(error)
    return summary
