"""Searching a corpus, a chunk at a time."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import TypeAlias

from convert.batch.chunks import batched
from convert.batch.workforce import Workforce
from convert.formats.base import Record, Stray
from convert.language.parser import parse_value
from convert.language.syntax import Fallback, node_names
from convert.model.errors import ConvertError, UsageError, suggest
from convert.workbench.grep.reports import Findings, Frequencies, Hit, Report, Subtrees
from convert.workbench.grep.searchers import Searcher
from convert.workbench.grep.skipping import Spellings, cannot_match

_Numbered: TypeAlias = tuple[int, Record | Stray]

_CHUNK_CHARACTERS = 150_000
_RECORD_OVERHEAD = 50


def grep(
    searcher: Searcher,
    report: Report,
    items: Iterable[Record | Stray],
    write: Callable[[str], object],
    workforce: Workforce,
) -> None:
    counts: Counter[tuple[str, ...]] = Counter()
    chunks = batched(_candidates(items, searcher.needs), _characters, _CHUNK_CHARACTERS)
    with workforce.results(partial(_search_chunk, searcher, report), chunks) as results:
        for findings in results:
            write("".join(findings.lines))
            if findings.error:
                raise findings.error
            counts.update(findings.counts)
    write("".join(report.closing_lines(counts)))


def _candidates(items: Iterable[Record | Stray], needs: Sequence[Spellings]) -> Iterator[_Numbered]:
    """Ruling a sentence out here costs less than sending it to a worker."""
    for number, item in enumerate(items, 1):
        if isinstance(item, Stray) or not cannot_match(item, needs):
            yield number, item


def _characters(candidate: _Numbered) -> int:
    _, item = candidate
    if isinstance(item, Stray):
        return _CHUNK_CHARACTERS
    return len(item.text) + _RECORD_OVERHEAD


def _search_chunk(searcher: Searcher, report: Report, chunk: list[_Numbered]) -> Findings:
    findings = Findings()
    try:
        for number, record in chunk:
            if isinstance(record, Stray):
                raise record.error
            sentence = searcher.parse(record)
            if matches := searcher.matches(sentence):
                report.add(Hit(record, number, sentence, matches), findings)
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
