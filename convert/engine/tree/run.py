"""The tree stages for one sentence: rewrite, heads and extract."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any

from convert.engine.compiled import Anchors, CompiledRule, Match
from convert.engine.run import Run
from convert.engine.services import Services
from convert.engine.tag_set import rejoin
from convert.engine.tree.heads import PENDING, choose_heads, without_heads
from convert.engine.tree.phrase_rules import PhraseRules, Phrases
from convert.model.labels import MARK
from convert.model.nodes import ROOT, Node, Origin, Relation, Value, Word
from convert.model.scheme import Scheme
from convert.model.tree import Tree

_FEW = 2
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
        if services.hyphenated:
            for node in tree.nodes():
                rejoin(node, services.hyphenated)
        self.take_stock(tree)

    def take_stock(self, tree: Tree) -> None:
        self.index: defaultdict[str, list[Node]] = defaultdict(list)
        """The nodes of each category and mark. After edits it also holds nodes that have gone or changed."""
        index = self.index
        for node in tree.nodes():
            index[node.cat].append(node)
            if node.edge:
                index[MARK + node.edge].append(node)
            if node.funcs:
                for func in node.funcs:
                    index[MARK + func].append(node)
        self.forms = {word.form for word in tree.terminals}
        self.present = {*index, *self.forms, *map(str.lower, self.forms)}

    def register(self, node: Node) -> None:
        if isinstance(node, Word):
            self.forms.add(node.form)
            self.present.update((node.form, node.form.lower()))
            return
        self.index[node.cat].append(node)
        self.present.add(node.cat)
        for mark in filter(None, (node.edge, *node.funcs)):
            self.register_mark(node, mark)

    def register_mark(self, node: Node, mark: str) -> None:
        self.index[MARK + mark].append(node)
        self.present.add(MARK + mark)

    def size(self) -> int:
        return sum(map(len, self.index.values()))

    def everything(self) -> list[Node]:
        return [self.tree.root, *self.tree.root.descendants()]

    def links_to(self, node: Node) -> Sequence[tuple[str, Node]]:
        """The links that lead to a node, each with its source."""
        if self.incoming is None:
            self.incoming = {}
            sources = [one for one in self.tree.nodes() if one.links]
            sources += [word for word in self.tree.terminals if word.links and word.parent]
            for source in sorted(sources, key=lambda one: self.order((one,))):
                for label, target in source.links:
                    self.incoming.setdefault(target, []).append((label, source))
        return self.incoming.get(node, ())

    def anywhere(self, anchors: Anchors) -> Iterable[Node]:
        """The candidates for a second pattern, in order."""
        return sorted(set(self.candidates(anchors, words=True)), key=lambda node: self.order((node,)))

    def candidates(self, anchors: Anchors, words: bool = False) -> Iterable[Node]:
        """Start from the anchor that has the fewest nodes in this sentence."""
        index, fewest, height = self.index, None, 0
        for keys, depth in anchors:
            nodes: list[Node] = []
            for key in keys:
                if key in index:
                    nodes += index[key]
            if (depth or words) and not keys.isdisjoint(self.forms):
                nodes += [word for word in self.tree.terminals if word.form in keys]
            if fewest is None or len(nodes) < len(fewest):
                fewest, height = nodes, depth
                if len(nodes) <= _FEW:
                    break
        if fewest is None:
            return self.everything() if words else self.tree.nodes()
        root = self.tree.root
        if not height:
            return [node for node in fewest if node.parent is not None or node is root]
        found: dict[Node, None] = {}
        for node in fewest:
            steps = height
            while steps and (above := node.parent) is not None:
                node, steps = above, steps - 1
            if not steps and (node.parent is not None or node is root):
                found[node] = None
        return found

    def order(self, match: Match) -> tuple[int, int]:
        node: Node = match[0]
        depth, above = 0, node.parent
        while above and above.start == node.start:
            depth, above = depth + 1, above.parent
        return node.start, depth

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

    def find_relations(self, rules: list[CompiledRule], scheme: Scheme | None) -> list[Relation]:
        self.extract(rules, scheme)
        self.phrase_rules.attach_children(self, self.phrases, self.tree.terminals)
        return self.collect(self.tree.words)
