"""Searching a corpus, a chunk at a time."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from convert.batch.chunks import Chunk, chunked
from convert.batch.workforce import Workforce
from convert.formats.base import Record, Stray
from convert.language.parser import parse_value
from convert.language.syntax import Fallback, node_names
from convert.model.errors import ConvertError, UsageError, suggest
from convert.workbench.grep.reports import Findings, Frequencies, Hit, Report, Subtrees
from convert.workbench.grep.searchers import Searcher
from convert.workbench.grep.skipping import cannot_match


def grep(
    searcher: Searcher,
    report: Report,
    items: Iterable[Record | Stray],
    write: Callable[[str], object],
    workforce: Workforce,
) -> None:
    counts: Counter[tuple[str, ...]] = Counter()
    with workforce.results(partial(_search_chunk, searcher, report), chunked(items)) as results:
        for findings in results:
            write("".join(findings.lines))
            if findings.error:
                raise findings.error
            counts.update(findings.counts)
    write("".join(report.closing_lines(counts)))


def _search_chunk(searcher: Searcher, report: Report, chunk: Chunk) -> Findings:
    findings = Findings()
    try:
        for number, item in enumerate(chunk.items, chunk.first):
            if isinstance(item, Stray):
                raise item.error
            if cannot_match(item, searcher.needs):
                continue
            sentence = searcher.parse(item)
            if matches := searcher.matches(sentence):
                report.add(Hit(item, number, sentence, matches), findings)
            sentence.release()
    except ConvertError as error:
        findings.error = error
    return findings


def subtrees(searcher: Searcher, first: bool, names: Sequence[str], every: bool) -> Subtrees:
    """Show the node at which the pattern matches if `first`, and then the named ones."""
    shown = _positions(searcher, names)
    if first:
        shown = (0, *shown)
    return Subtrees(shown, _telling(searcher, names, every))


def frequencies(searcher: Searcher, values: Sequence[str], every: bool) -> Frequencies:
    used = node_names(Fallback(tuple(map(parse_value, values))))
    names = [name.text for name in used if name.text in searcher.names]
    return Frequencies(len(values), _telling(searcher, names, every))


def _telling(searcher: Searcher, names: Sequence[str], every: bool) -> tuple[int, ...]:
    """Two matches at a node differ if the nodes asked for do; with `every`, if any named ones do."""
    return (0, *_positions(searcher, searcher.names if every else names))


def _positions(searcher: Searcher, names: Sequence[str]) -> tuple[int, ...]:
    for name in names:
        if name not in searcher.names:
            hint = f"name a node by writing ={name} after it"
            if searcher.names:
                hint = suggest(name, searcher.names, "names")
            raise UsageError(f"the pattern names no node '{name}'", hint=hint)
    return tuple(searcher.names.index(name) + 1 for name in names)
