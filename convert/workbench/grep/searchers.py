"""Searching a corpus, with our patterns or with TGrep2's through nltk."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeAlias

from convert.bundled import rules_folder
from convert.compiler.loading import load_pipeline
from convert.engine.compiled import Match
from convert.language.loader import load_program
from convert.language.parser import parse_pattern
from convert.language.program import Program
from convert.model.errors import Place, RuleError, UsageError
from convert.model.graph import Sentence
from convert.model.nodes import Node
from convert.model.scheme import Scheme
from convert.model.tree import Tree
from convert.workbench.search import Search

_DEFAULT_RULES = "english/search.rules"
"""Supplies heads and lemmas, but no names, when no rule set is given."""


class Searcher(NamedTuple):
    matches: Callable[[Sentence], list[Match]]
    scheme: Scheme | None = None


Highlight: TypeAlias = list[tuple[str, bool]]


def pattern_searcher(pattern: str, rules: str | None, variants: Iterable[str], named: bool) -> Searcher:
    test = parse_pattern(pattern)
    program = load_program(rules, variants) if rules else Program("search")
    pipeline = load_pipeline(rules or str(rules_folder() / _DEFAULT_RULES), variants)
    search = Search(test, program, program.scopes[0], pipeline, named)
    search.check()
    return Searcher(search.matches, pipeline.scheme)


def tgrep_searcher(pattern: str) -> Searcher:
    import re

    from nltk import tgrep
    from nltk.tree import ParentedTree
    from pyparsing import ParseBaseException

    from convert.formats.trees.nltk_tree import to_nltk

    try:
        predicate = tgrep.tgrep_compile(pattern)
    except ParseBaseException as error:
        raise RuleError(
            "not a TGrep2 pattern", Place("<pattern>", error.lineno, error.col, 1, error.line)
        ) from None
    except (tgrep.TgrepException, re.error, AssertionError) as error:
        raise RuleError(f"not a TGrep2 pattern: {error}", Place("<pattern>")) from None

    def matches(sentence: Sentence) -> list[Match]:
        if not isinstance(sentence, Tree):
            raise UsageError("--tgrep searches trees, but the input holds dependencies")
        if not sentence.root.kids:
            return []
        top = sentence.root if sentence.wrapped else sentence.root.kids[0]
        try:
            positions: Any = next(tgrep.tgrep_positions(predicate, [ParentedTree.convert(to_nltk(sentence))]))
        except tgrep.TgrepException as error:
            raise RuleError(str(error), Place("<pattern>")) from None
        except RecursionError:
            raise UsageError("the tree is too deep for nltk", Place(sentence.file, sentence.line)) from None
        return [(_at(top, position),) for position in positions]

    return Searcher(matches)


def _at(node: Node, position: tuple[int, ...]) -> Node:
    for number in position:
        node = node.kids[number]
    return node


def highlight(sentence: Sentence, nodes: Iterable[object]) -> Highlight:
    """Each word of the sentence, and whether it is under one of the nodes. Empty elements show if matched."""
    matched = [node for node in nodes if isinstance(node, Node)]
    marked = {below for node in matched for below in (node, *node.descendants())}
    shown = {below for node in matched if node.empty for below in (node, *node.descendants())}
    words = sentence.terminals if isinstance(sentence, Tree) else sentence.words
    return [(word.form, word in marked) for word in words if not word.empty or word in shown]
