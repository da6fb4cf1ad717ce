"""Reading, converting and writing files, for programs."""

import os
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from copy import copy
from typing import Any, TextIO

from convert import formats
from convert.batch.corpus import Summary, convert_corpus, header_facts, output_format, wanted_layer
from convert.batch.output import output_file
from convert.batch.workforce import Workforce
from convert.bundled import find_example
from convert.engine.pipeline import Pipeline
from convert.formats.base import WriteOptions
from convert.formats.comments import with_header
from convert.model.errors import DataError, UsageError
from convert.model.graph import Graph, Sentence
from convert.model.tree import Tree
from convert.ruleset import RuleSet, pipeline_of

Path = str | os.PathLike[str]


def _with_lists(sentence: Sentence) -> Sentence:
    """A shallow copy. A program may have put other sequences in it, which compiled code would refuse."""
    twin = copy(sentence)
    twin.words = list(twin.words)
    if isinstance(twin, Graph):
        twin.relations = list(twin.relations)
    return twin


def _check_sentence(sentence: object) -> None:
    if not isinstance(sentence, Tree | Graph):
        kind = type(sentence)
        hint = "take sentences from read() or RuleSet.convert()"
        raise UsageError(f"a {kind.__module__}.{kind.__name__} is not a sentence", hint=hint)


def _opened(output: Path | TextIO | None, inputs: Sequence[str] = ()) -> AbstractContextManager[TextIO]:
    if output is None:
        return output_file(None, inputs)
    if isinstance(output, str | os.PathLike):
        return output_file(os.fspath(output), inputs)
    return nullcontext(output)


def read(
    *inputs: Path, format: str | None = None, encoding: str | None = None, rules: RuleSet | Path | None = None
) -> Iterator[Sentence]:
    """The trees or graphs in files and folders, one at a time.

    The scheme of `rules` names the slots in a file of GRs. Skipped or guessed input gives a Python warning.
    """
    names = [find_example(os.fspath(name)) for name in inputs]
    if not rules:
        return formats.read(names, format, encoding, None, warnings.warn)
    pipeline = pipeline_of(rules)
    return formats.read(names, format, encoding, pipeline.input_scheme, warnings.warn, wanted_layer(pipeline))


def write(
    sentences: Iterable[Sentence],
    output: Path | TextIO | None = None,
    *,
    format: str | None = None,
    positions: bool = False,
    rules: RuleSet | Path | None = None,
) -> None:
    """Write to a path (whole or not at all), to an open file, or to standard output.

    The format is by default that of the sentences' scheme. `rules` is recorded in the header.
    """
    if isinstance(sentences, Tree | Graph):
        raise UsageError("write() takes several sentences", hint="put this one in a list")
    facts = header_facts(pipeline_of(rules)) if rules else None
    with _opened(output) as out:
        for number, sentence in enumerate(sentences, 1):
            _check_sentence(sentence)
            if sentence.dropped:
                continue
            scheme = None if isinstance(sentence, Tree) else sentence.scheme
            format = format or output_format(scheme, isinstance(sentence, Tree), None)
            writer = formats.writer(format)
            if writer.takes_trees != isinstance(sentence, Tree):
                raise UsageError(
                    f"'{format}' cannot hold sentence {number}, which is a {type(sentence).__name__}"
                )
            header = writer.header(facts) if facts else ""
            facts = None
            numbered = _with_lists(sentence)
            numbered.id = sentence.id or str(number)
            out.write(with_header(header, writer.write(numbered, WriteOptions(positions))))


def run(
    rules: RuleSet | Path,
    *inputs: Path,
    output: Path | TextIO | None = None,
    format: str | None = None,
    input_format: str | None = None,
    encoding: str | None = None,
    positions: bool = False,
    keep_going: bool = False,
    jobs: int | None = 1,
    scheduler: str | None = None,
) -> Summary:
    """Convert files and folders as `convert run` does. `output` and `format` are as for `write`.

    `jobs` processes share the work, and None is one a core. `scheduler` is the address of a Dask cluster.
    What the command would warn of gives a Python warning, as does a bad sentence under `keep_going`.
    """
    if not inputs:
        raise UsageError("run() needs an input", hint="name a file or a folder after the rules")
    if jobs is not None and jobs < 1:
        raise UsageError("jobs must be at least 1")
    pipeline = Pipeline(pipeline_of(rules).code)  # its own, so that `RuleSet.warnings` stays as it is
    files = formats.input_files(find_example(os.fspath(name)) for name in inputs)
    items = formats.records(files, input_format, encoding, warnings.warn, layer=wanted_layer(pipeline))
    with _opened(output, files) as out:
        summary = convert_corpus(
            pipeline,
            items,
            out.write,
            format=format,
            options=WriteOptions(positions),
            report=_warn_of if keep_going else None,
            workforce=Workforce(jobs, scheduler),
        )
    for warning in summary.warnings:
        warnings.warn(warning, stacklevel=2)
    return summary


def _warn_of(error: DataError) -> None:
    warnings.warn(str(error), stacklevel=4)


def write_svg(sentence: Sentence, output: Path | TextIO | None = None) -> None:
    """Write the picture that a notebook shows, to a path, to an open file or to standard output."""
    from convert.drawing.svg import as_file
    from convert.model.pictures import graph_picture, tree_picture

    _check_sentence(sentence)
    if isinstance(sentence, Tree):
        picture = tree_picture(sentence.nodes(), sentence.terminals)
    else:
        picture = graph_picture(sentence.words, sentence.root, sentence.relations, sentence.enhanced)
    with _opened(output) as out:
        out.write(as_file(picture))


def to_nltk(sentence: Sentence) -> Any:
    """An `nltk.Tree` for a tree, and a `DependencyGraph` for a graph."""
    from convert.formats.dependencies import nltk_graph
    from convert.formats.trees import nltk_tree

    _check_sentence(sentence)
    sentence = _with_lists(sentence)
    if isinstance(sentence, Tree):
        return nltk_tree.to_nltk(sentence)
    return nltk_graph.to_dependency_graph(sentence)
