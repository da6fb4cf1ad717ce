"""The labels of a treebank."""

from collections import Counter

from convert.model.graph import Sentence
from convert.model.nodes import Word
from convert.model.tree import Tree


class Inventory:
    def __init__(self) -> None:
        self.trees = self.graphs = 0
        self.categories: Counter[str] = Counter()
        """Those of phrases."""
        self.tags: Counter[str] = Counter()
        self.upos: Counter[str] = Counter()
        self.functions: Counter[str] = Counter()
        self.edges: Counter[str] = Counter()
        self.links: Counter[str] = Counter()
        self.relations: Counter[str] = Counter()
        self.words: set[str] = set()

    def add(self, sentence: Sentence) -> None:
        words: list[Word] = sentence.words
        if isinstance(sentence, Tree):
            self.trees += 1
            words = sentence.terminals
            for node in sentence.nodes()[1:]:
                if not node.is_tag:
                    self.categories[node.cat] += 1
                self.functions.update(node.funcs)
                self.edges.update(filter(None, [node.edge]))
                self.links.update(label for label, _ in node.links)
        else:
            self.graphs += 1
            self.relations.update(relation.label for relation in sentence.relations)
        self.tags.update(word.tag for word in words if word.tag)
        self.upos.update(word.upos for word in words if word.upos)
        self.words.update(word.form for word in words)
