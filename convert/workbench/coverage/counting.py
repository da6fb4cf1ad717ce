"""Converting a sentence, and counting what was left undone in it."""

from collections.abc import Iterable
from typing import NamedTuple

from convert import formats
from convert.compiler.loading import load_pipeline
from convert.formats.base import Record
from convert.model.graph import Graph
from convert.model.nodes import Node, Word
from convert.model.tree import Tree
from convert.workbench.coverage import gaps
from convert.workbench.coverage.counts import Counts
from convert.workbench.coverage.watching import Watcher
from convert.workbench.showing import excerpt
from convert.workbench.tally import Tally


class _Result(NamedTuple):
    number: int
    graph: Graph
    links: list[gaps.Link]


class Coverage:
    """With `whole`, local trees are told apart by all their children and their whole labels."""

    def __init__(self, rules: str, variants: Iterable[str], whole: bool) -> None:
        self._arguments = rules, tuple(variants), whole
        self._whole = whole
        self._watcher = Watcher()
        self.pipeline = load_pipeline(rules, variants, self._watcher)
        self._watcher.kinds = {rule.origin.rule: rule.kind for rule in self.pipeline.rules}

    def __reduce__(self) -> tuple[type["Coverage"], tuple[object, ...]]:
        return Coverage, self._arguments

    def add(self, counts: Counts, number: int, record: Record) -> None:
        sentence = formats.parse(record, self.pipeline.input_scheme)
        converted, watcher = self.pipeline.convert(sentence), self._watcher
        counts.sentences += 1
        counts.trees += isinstance(sentence, Tree)
        counts.matches.update(watcher.matches)
        counts.matches.update(rule for _, rule in watcher.chosen)
        counts.relations.update(rule for _, rule in watcher.made)
        counts.edits.update(watcher.edits)
        if isinstance(converted, Graph) and not converted.dropped:
            result = _Result(number, converted, gaps.links(converted))
            words = {word for word in converted.words if not word.copy and not gaps.is_punctuation(word)}
            counts.words += len(words)
            counts.related_words += len(words.intersection(_related(result.links)))
            reported: set[Word | None] = set()
            if isinstance(sentence, Tree):
                reported = self._add_tree(counts, sentence, result)
            if self.pipeline.graph_steps:
                self._add_graph(counts, result, reported)
            converted.release()
        sentence.release()

    def _add_tree(self, counts: Counts, tree: Tree, result: _Result) -> set[Word | None]:
        """Count the gaps that extraction left and no map mended, and give their head words."""

        def count(tally: Tally, parent: Node, child: Node | None, by_rule: str = "") -> None:
            kind = gaps.local_tree(parent, child, self._whole) + by_rule
            head = (parent.head or parent).cat
            counts.head_categories[kind][head] += 1
            tally.add(kind, result.number, tree, lambda: _describe(tree, parent, child, kind, head))

        for node in self._watcher.defaulted:
            if node.parent:
                count(counts.by_default_head, node, None)
        scheme = self.pipeline.extraction_scheme
        find = gaps.unattached if scheme and scheme.is_tree else gaps.unrelated
        kinds = self._watcher.kinds
        mended = [link for link in result.links if link.origin and kinds[link.origin.rule] == "map"]
        found = list(find(tree, mended + self._watcher.extracted))
        for child, default in found:
            if default:
                count(counts.by_default_rule, child.parent or child, child, f"  by {default.rule}")
            else:
                count(counts.unhandled, child.parent or child, child)
        return {gap.child.lex for gap in found}

    def _add_graph(self, counts: Counts, result: _Result, reported: set[Word | None]) -> None:
        graph, before = result.graph, self._watcher.untranslated

        def count(tally: Tally, kind: str, word: object) -> None:
            if isinstance(word, Word) and word not in reported:
                tally.add(kind, result.number, graph, lambda: (excerpt(graph, {word.position}),))

        for relation in graph.relations:
            origin = relation.origin
            if origin and origin.default and self._watcher.kinds[origin.rule] == "translate":
                kind = before.get(relation.dependent, gaps.arc_kind(relation))
                count(counts.by_default_rule, f"{kind}  by {origin.rule}", relation.dependent)
            elif gaps.is_foreign(relation, self.pipeline.scheme):
                count(counts.unhandled, gaps.arc_kind(relation), relation.dependent or relation.head)
        for word in self._left_out(result):
            if not word.copy:
                count(counts.unhandled, before.get(word, f"{word.tag or word.upos} without a head"), word)

    def _left_out(self, result: _Result) -> list[Word]:
        """In a tree, the words without a head. Elsewhere, those that a translation left in no relation."""
        scheme, words = self.pipeline.scheme, result.graph.words
        if scheme and scheme.is_tree:
            dependents = {link.dependent for link in result.links}
            return [word for word in words if word not in dependents]
        content = [word for word in words if not gaps.is_punctuation(word)]
        if len(content) < 2:
            return []
        related = _related(result.links)
        return [word for word in content if word not in related and word in self._watcher.untranslated]


def _related(links: list[gaps.Link]) -> set[Word]:
    return {word for link in links for word in link.words}


def _describe(tree: Tree, parent: Node, child: Node | None, kind: str, head: str) -> tuple[str, ...]:
    """The words, and the whole local tree unless the kind shows it already."""
    text = excerpt(tree, {word.position for word in (child or parent).words()})
    whole = gaps.local_tree(parent, child, whole=True)
    if kind.replace(gaps.SOME_HEAD, head).partition("  ")[0] == whole:
        return (text,)
    return text, whole
