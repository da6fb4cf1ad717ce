"""The tree stages for one sentence: rewrite, heads and extract."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from typing import Any

from convert.engine.compiled import Finder, Keys, Match
from convert.engine.run import ROOM_IN_RANK, Run
from convert.engine.services import Services
from convert.engine.tag_set import rejoin
from convert.engine.tree.heads import PENDING, choose_heads, without_heads
from convert.engine.tree.phrase_rules import PhraseRules, Phrases
from convert.model.labels import EDGE_MARK, FUNCTION_MARK
from convert.model.nodes import ROOT, Node, Origin, Relation, Value, Word
from convert.model.tree import Tree

_MOST_FOLLOWED = 6


class TreeRun(Run):
    word_notes: frozenset[str] = frozenset()
    """The declared features that rewrites have set on words. Only those make a phrase need its head."""

    def __init__(self, services: Services, phrase_rules: PhraseRules, tree: Tree) -> None:
        super().__init__(services)
        self.phrase_rules = phrase_rules
        self.sentence = self.tree = tree
        self.root = Word(ROOT, ROOT)
        self.early_heads: Phrases = []
        """The phrases whose heads were chosen because a rewrite asked for them."""
        self.phrases: Phrases = []
        self.incoming: dict[Node, list[tuple[str, Node]]] | None = None
        """What `links_to` gives, or None after an edit."""
        self.linked: dict[tuple[str, Word, Word], Relation] = {}
        """The links that rules have made for the graph."""
        self.index = phrase_rules.starts.empty_index()
        self._by_mark: dict[str, dict[Node, None]] = {}
        """The nodes that have had each edge label and function tag."""
        if services.hyphenated:
            for node in tree.nodes():
                rejoin(node, services.hyphenated)
        self.take_stock(tree)

    def take_stock(self, tree: Tree) -> None:
        nodes = tree.nodes()
        self._size = len(nodes)
        self._edited: dict[Node, None] = {}
        """The nodes whose category or children have changed since the index was brought up to date."""
        self.categories = {node.cat for node in nodes}
        """As the input has them."""
        for category in self.categories:
            self.stock.add(category)
        for word in tree.terminals:
            self.stock.add_form(word.form)
        self.phrase_rules.starts.enter(nodes, self.index)
        for node in nodes:
            if node.funcs or node.edge:
                self._register_marks(node)

    def may_match(self, finder: Finder) -> bool:
        start = finder.start
        return (start is None or self.index[start] is not None) and self.stock.meets(finder.needs)

    def register(self, node: Node) -> None:
        """Note a new node, or a new label or form."""
        if node.parent:
            self._edited[node.parent] = None
        if isinstance(node, Word):
            self.stock.add_form(node.form)
            return
        self._size += 1
        self._edited[node] = None
        self.stock.add(node.cat)
        self._register_marks(node)

    def register_children(self, node: Node) -> None:
        """Note that a node may have new children."""
        self._edited[node] = None

    def _register_marks(self, node: Node) -> None:
        if node.edge:
            self.register_mark(node, EDGE_MARK + node.edge)
        for func in node.funcs:
            self.register_mark(node, FUNCTION_MARK + func)

    def register_mark(self, node: Node, mark: str) -> None:
        if mark not in self._by_mark:
            self._by_mark[mark] = {}
            self.stock.add(mark)
        self._by_mark[mark][node] = None

    def update_index(self) -> None:
        if self._edited:
            self.phrase_rules.starts.enter(self._edited, self.index)
            self._edited = {}

    def size(self) -> int:
        return self._size

    def nodes_and_words(self) -> list[Node]:
        return [*self.tree.nodes(), *[word for word in self.tree.terminals if word.parent]]

    def everything(self) -> list[Node]:
        return [self.tree.root, *self.tree.root.descendants()]

    def links_to(self, node: Node) -> Sequence[tuple[str, Node]]:
        """The links that lead to a node, each with its source."""
        if self.incoming is None:
            self.incoming = {}
            sources = [one for one in self.tree.nodes() if one.links]
            sources += [word for word in self.tree.terminals if word.links and word.parent]
            for source in sorted(sources, key=self.rank):
                for label, target in source.links:
                    self.incoming.setdefault(target, []).append((label, source))
        return self.incoming.get(node, ())

    def anywhere(self, categories: Keys | None) -> list[Node]:
        """The candidates for a second pattern, in order."""
        nodes = self.nodes_and_words()
        if categories is not None:
            nodes = [node for node in nodes if node.cat in categories]
        return sorted(nodes, key=self.rank)

    def starting(self, number: int) -> list[Node]:
        """The nodes of the tree that have fitted a `Start`, and still have one of its categories."""
        categories = self.phrase_rules.starts.categories[number]
        fitted = self.index[number] or {}
        return [
            node for node in fitted if self._holds(node) and (categories is None or node.cat in categories)
        ]

    def marked(self, marks: Keys, height: int) -> list[Node]:
        """The nodes of the tree so many levels above those that have had one of the marks."""
        found: dict[Node, None] = {}
        for mark in marks:
            if mark in self._by_mark:
                found.update(self._by_mark[mark])
        for _ in range(height):
            found = {node.parent: None for node in found if node.parent}
        return [node for node in found if self._holds(node)]

    def _holds(self, node: Node) -> bool:
        return node.parent is not None or node is self.tree.root

    def rank(self, node: Node) -> int:
        depth, above = 0, node.parent
        while above and above.start == node.start:
            depth, above = depth + 1, above.parent
        return node.start * ROOM_IN_RANK + depth

    def lex(self, node: Node) -> Word:
        """The head word of a phrase whose heads have not been chosen yet. One that was emptied has none."""
        phrases = without_heads(self.phrase_rules, node) if node.lex is None and node.kids else []
        self.early_heads += phrases
        choose_heads(self, self.phrase_rules, phrases, final=False)
        return node.lex or PENDING

    def words_of(self, node: Node) -> Sequence[Word]:
        word = node.lex or self.lex(node)
        if not (word.empty or node.lexes):
            return (word,)
        found: list[Word] = []
        seen, stack = set(), list(reversed(node.lexes or (word,)))
        while stack:
            word = stack.pop()
            if word in seen:
                continue
            seen.add(word)
            if not word.empty:
                found.append(word)
            elif word.links:
                target = word.links[0][1]
                word = target.lex or self.lex(target)
                stack += reversed(target.lexes or (word,))
        return found

    def attach_child(
        self, label: str | None, phrase: Node, child: Node, origin: Origin, nodes: Match
    ) -> bool:
        """`attach`, for the most frequent case."""
        head, word, attached = phrase.lex, child.lex, self.attached
        assert head and word
        # Tight, as it runs for nearly every word: traces, several heads and rivals take the general way.
        if word.empty or head.empty or child.lexes or phrase.lexes or word in attached or label is None:
            return self.attach(label, phrase, child, origin, nodes)
        attached[word] = Relation(label, head, word, origin, nodes)
        return True

    def link_words(self, head: Node, dependent: Node, label: str | None) -> None:
        for above, below in product(self.words_of(head), self.words_of(dependent)):
            if label and above is not below:
                link = Relation(label, above, below, self.origin, self.match[1:])
                self.linked.setdefault((label, above, below), link)

    def may_have_cycle(self) -> bool:
        """Spares most sentences a check of all their words."""
        if self.deep_heads or len(self.unusual) > _MOST_FOLLOWED:
            return True
        attached: dict[Any, Relation] = self.attached
        for start in self.unusual:
            word: Value = start
            for _ in attached:
                word = attached[word].head
                if word not in attached:
                    break
            else:
                return True
        return False

    def choose_heads(self) -> None:
        for node, _ in self.early_heads:
            node.forget_head()
        self.phrases = without_heads(self.phrase_rules, self.tree.root)
        choose_heads(self, self.phrase_rules, self.phrases, final=True)

    def finish_emitting(self) -> list[Relation]:
        """The attachers come last. Their rank tells whether they beat the other rules."""
        self.phrase_rules.attach_children(self, self.phrases, self.tree.terminals)
        return self.collect(self.tree.words)


class SearchRun(TreeRun):
    """A search tries every node, so it needs no index."""

    def take_stock(self, tree: Tree) -> None:
        pass
