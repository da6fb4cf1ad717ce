"""Converting a corpus: choosing the output format, and putting the chunks' results in order."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from itertools import chain

from convert import formats
from convert.batch.chunks import Chunk, chunked
from convert.batch.converting import Settings, convert_chunk
from convert.batch.workforce import THIS_PROCESS, Workforce
from convert.engine.pipeline import Pipeline
from convert.engine.tag_set import Census
from convert.formats.base import Record, Stray, WriteOptions
from convert.formats.comments import with_header
from convert.formats.printed.layers import Layer
from convert.formats.registry import TREE_FORMATS, nearest_writer
from convert.model.errors import DataError, UsageError
from convert.model.scheme import Scheme
from convert.version import __version__

_FORMATS_FOR_WORDS = ("conllu", "jsonl")


@dataclass
class Summary:
    sentences: int = 0
    errors: int = 0
    warnings: Counter[str] = field(default_factory=Counter)


def header_facts(pipeline: Pipeline) -> dict[str, str]:
    facts = {"tool": f"convert {__version__}", "rules": pipeline.name, "hash": pipeline.digest}
    return facts | {"variants": " ".join(pipeline.variants)}


def wanted_layer(pipeline: Pipeline) -> Layer | None:
    """What to read of a file with both trees and dependencies. Rules that change neither do not say."""
    if not pipeline.takes_trees:
        return "dependencies"
    if pipeline.gives_trees and pipeline.takes_graphs:
        return None
    return "trees"


def output_format(scheme: Scheme | None, trees: bool, source: str | None) -> str:
    """The scheme's format, else the input's where that can hold the result."""
    if not trees and scheme and (declared := scheme.setting("output")):
        return declared
    if source and nearest_writer(source) and (source in TREE_FORMATS) == trees:
        return nearest_writer(source)
    if trees:
        return "export" if source else "brackets"
    return "gr" if scheme and not scheme.is_tree else "conllu"


def _checked_format(pipeline: Pipeline, source: str | None, wanted: str | None) -> str:
    trees = pipeline.gives_trees and source in TREE_FORMATS
    wanted = wanted or output_format(pipeline.scheme, trees, source)
    is_for_words = trees and pipeline.rewrites and wanted in _FORMATS_FOR_WORDS
    if formats.writer(wanted).takes_trees != trees and source and not is_for_words:
        fitting = ", ".join(name for name in formats.WRITERS if (name in TREE_FORMATS) == trees)
        cause = f"{pipeline.name} gives {'trees' if trees else 'dependencies'}, which '{wanted}' cannot hold"
        raise UsageError(cause, hint=f"write one of {fitting}")
    return wanted


def convert_corpus(
    pipeline: Pipeline,
    items: Iterable[Record | Stray],
    write: Callable[[str], object],
    *,
    format: str | None = None,
    options: WriteOptions,
    report: Callable[[DataError], None] | None = None,
    workforce: Workforce = THIS_PROCESS,
) -> Summary:
    """With `report`, bad sentences are passed to it and written empty. Without, the first is raised."""
    chunks, summary = chunked(items), Summary()
    first = next(chunks, Chunk(1, []))
    source = next((item.format for item in first.items if isinstance(item, Record)), None)
    settings = Settings(_checked_format(pipeline, source, format), options, report is not None)
    header = formats.writer(settings.format).header(header_facts(pipeline))
    task = partial(convert_chunk, pipeline, settings)
    census = Census()
    with workforce.results(task, chain([first], chunks)) as results:
        for converted in results:
            census.add(converted.census, pipeline.name)
            if converted.sentences:
                write(with_header(header, converted.text))
                header = ""
            summary.sentences += converted.sentences
            summary.errors += len(converted.errors)
            summary.warnings += converted.warnings
            for error in converted.errors:
                if report is None:
                    raise error
                report(error)
    summary.warnings += census.warnings(pipeline.name) + Counter(pipeline.cautions)
    return summary
