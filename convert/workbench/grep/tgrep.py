"""`grep --tgrep`: TGrep2's patterns, matched by nltk."""

import re
from collections.abc import Callable
from functools import cache, partial
from typing import Any

from nltk import tgrep
from nltk.tree import ParentedTree
from pyparsing import ParseBaseException

from convert.engine.compiled import Match
from convert.formats.trees.nltk_tree import to_nltk
from convert.model.errors import Place, RuleError, UsageError
from convert.model.graph import Sentence
from convert.model.nodes import Node
from convert.model.tree import Tree
from convert.workbench.grep.searchers import Searcher

_PATTERN = Place("<pattern>")
_DESCRIPTION = r"""(?:i@)?/(?:\\.|[^/\\])*/|(?:i@)?"(?:\\.|[^"\\])*"|@?[^][\s;:.,&|<>()$!@%'^=]+"""
_NODE = re.compile(rf"(?P<reference>=\w+)|(?P<description>{_DESCRIPTION})(?P<name>=[A-Za-z0-9]+)?")


def tgrep_searcher(pattern: str) -> Searcher:
    _predicate(pattern)
    notes = []
    if any(node["reference"] for node in _NODE.finditer(pattern)):
        notes.append(
            "nltk keeps the first node that fits a name, so it may miss matches; ours tries them all"
        )
    return Searcher(partial(_matches, pattern), notes=notes)


@cache
def _predicate(pattern: str) -> Callable[[ParentedTree], bool]:
    try:
        tgrep.tgrep_compile(pattern)
        predicate: Callable[[ParentedTree], bool] = tgrep.tgrep_compile(_for_nltk(pattern))
    except ParseBaseException as error:
        place = Place(_PATTERN.file, error.lineno, error.col, 1, error.line)
        raise RuleError("not a TGrep2 pattern", place) from None
    except (tgrep.TgrepException, re.error, AssertionError) as error:
        raise RuleError(f"not a TGrep2 pattern: {error}", _PATTERN) from None
    return predicate


def _for_nltk(pattern: str) -> str:
    """nltk can name a node only if a macro describes it."""
    macros: list[str] = []

    def rewritten(node: re.Match[str]) -> str:
        if node["description"] == "_ROOT_":
            raise RuleError("TGrep2 has no _ROOT_", _PATTERN, "write (* !> *), or use --tregex")
        if not node["name"] or node["description"].startswith("@"):
            return node[0]
        macro = f"named_node_{len(macros)}"
        macros.append(f"@ {macro} {node['description']};")
        return f"@{macro}{node['name']}"

    body = _NODE.sub(rewritten, pattern)
    return " ".join([*macros, body])


def _matches(pattern: str, sentence: Sentence) -> list[Match]:
    if not isinstance(sentence, Tree):
        raise UsageError("--tgrep searches trees, but the input holds dependencies")
    if not sentence.root.kids:
        return []
    predicate = _predicate(pattern)
    top = sentence.root if sentence.wrapped else sentence.root.kids[0]
    try:
        nodes = _with_words_as_nodes(to_nltk(sentence)).subtrees()
        return [(_at(top, node.treeposition()),) for node in nodes if predicate(node)]
    except tgrep.TgrepException as error:
        raise RuleError(str(error), _PATTERN) from None
    except RecursionError:
        raise UsageError("the tree is too deep for nltk", Place(sentence.file, sentence.line)) from None


def _with_words_as_nodes(tree: Any) -> ParentedTree:
    """nltk keeps a word as a string, from which no relation can lead anywhere."""
    if isinstance(tree, str):
        return ParentedTree(tree, [])
    return ParentedTree(tree.label(), [_with_words_as_nodes(kid) for kid in tree])


def _at(node: Node, position: tuple[int, ...]) -> Node:
    for number in position:
        node = node.kids[number]
    return node
