"""A pattern made ready to search a corpus: ours, Tregex's or TGrep2's."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from convert import formats
from convert.bundled import rules_folder
from convert.compiler.loading import load_pipeline
from convert.engine.compiled import Match
from convert.formats.base import Record
from convert.formats.printed.layers import Layer
from convert.formats.trees.bracketed.sketches import sketch
from convert.language import syntax
from convert.language.builders.patterns import SEARCH
from convert.language.loader import load_program
from convert.language.parser import parse_pattern, parse_value
from convert.language.program import Program
from convert.language.syntax import Name, Step, Test
from convert.model.errors import Place, RuleError, UsageError
from convert.model.graph import Sentence
from convert.model.scheme import Scheme
from convert.model.tree import Tree
from convert.workbench.grep.sketching import names_to_sketch
from convert.workbench.grep.skipping import Spellings, needed_spellings
from convert.workbench.grep.tregex.patterns import read_tregex
from convert.workbench.grep.tregex.trees import BASIC_CATEGORY, as_tregex_holds
from convert.workbench.search import Search

_OUR_HEADS = "english/search.rules"
_TREGEX_HEADS = "english/tregex.rules"
"""These supply heads and lemmas, but no names, when no rule set is given."""


class Query(NamedTuple):
    pattern: str
    rules: str | None = None
    variants: Iterable[str] = ()
    named: bool = False
    """Whether each way to bind the named nodes is a match of its own."""
    values: Sequence[str] = ()
    """Their texts end each match."""
    only_counted: bool = False
    """Whether nothing but the number of matches is wanted."""


class Searcher(NamedTuple):
    matches: Callable[[Sentence], list[Match]]
    names: tuple[str, ...] = ()
    """Of the nodes that follow the first in a match."""
    scheme: Scheme | None = None
    needs: Sequence[Spellings] = ()
    as_tregex: bool = False
    notes: Sequence[str] = ()
    layer: Layer = "trees"
    """What to search in a file that has both trees and dependencies."""
    sketched: frozenset[str] = frozenset()
    """If there are any, only the words with these forms or tags need be built."""

    def parse(self, record: Record) -> Sentence:
        if self.sketched and (tree := sketch(record, self.sketched)):
            return tree
        sentence = formats.parse(record, self.scheme)
        if self.as_tregex:
            if not isinstance(sentence, Tree):
                raise UsageError("--tregex searches trees, but the input holds dependencies")
            as_tregex_holds(sentence, edges_in_labels=record.format == "brackets")
        return sentence


def pattern_searcher(query: Query) -> Searcher:
    try:
        pattern = parse_pattern(query.pattern)
    except RuleError as error:
        raise _with_tregex_hint(error, query.pattern) from None
    searcher = _searcher(pattern, query, _program(query), _OUR_HEADS)
    if not _is_several_to_tregex(query.pattern):
        return searcher
    note = "'|' is a choice of labels here, but Tregex would start another pattern at it; see --tregex"
    return searcher._replace(notes=[note])


def tregex_searcher(query: Query) -> Searcher:
    patterns, notes = read_tregex(query.pattern)
    program = _program(query)
    program.features[BASIC_CATEGORY] = Name(BASIC_CATEGORY, Place(SEARCH))
    searcher = _searcher(syntax.any_of(*patterns), query, program, _TREGEX_HEADS)
    return searcher._replace(as_tregex=True, notes=notes, sketched=frozenset())


def _program(query: Query) -> Program:
    if query.rules:
        return load_program(query.rules, query.variants)
    return Program("search")


def _searcher(pattern: Test, query: Query, program: Program, default_rules: str) -> Searcher:
    pipeline = load_pipeline(query.rules or str(rules_folder() / default_rules), query.variants)
    values = tuple(map(parse_value, query.values))
    search = Search(pattern, program, program.scopes[0], pipeline, query.named, values)
    search.check()
    searcher = Searcher(search.matches, search.names, pipeline.scheme, needed_spellings(search.pattern))
    if query.only_counted and not query.rules:
        searcher = searcher._replace(sketched=names_to_sketch(search.pattern))
    if any(step.operator in syntax.ARROWS for step in syntax.walk(search.pattern, Step)):
        return searcher._replace(layer="dependencies")
    return searcher


def _tregex_patterns(text: str) -> tuple[Test, ...]:
    """What Tregex makes of a text. Nothing, if it refuses it."""
    try:
        return read_tregex(text).patterns
    except RuleError:
        return ()


def _is_several_to_tregex(text: str) -> bool:
    """`A < B | C` is taken for a plain choice. `A < B | C < D` may well have been meant as two patterns."""
    return "|" in text and any(syntax.walk(_tregex_patterns(text)[1:], Step))


def _with_tregex_hint(error: RuleError, text: str) -> RuleError:
    if not _tregex_patterns(text):
        return error
    return RuleError(error.cause, error.place, "this is a pattern for Tregex; --tregex reads it")
