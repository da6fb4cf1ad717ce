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
        self.tag_categories: set[str] = set()
        """What patterns see of the tags in a tree: `N` for `N-A`."""
        self.upos: Counter[str] = Counter()
        self.functions: Counter[str] = Counter()
        self.edges: Counter[str] = Counter()
        self.links: Counter[str] = Counter()
        self.relations: Counter[str] = Counter()
        self.words: set[str] = set()

    def add(self, sentence: Sentence) -> None:
        if isinstance(sentence, Tree):
            self.trees += 1
        else:
            self.graphs += 1
        self.add_labels(sentence)

    def add_labels(self, sentence: Sentence) -> None:
        words: list[Word] = sentence.words
        if isinstance(sentence, Tree):
            words = sentence.terminals
            for node in sentence.nodes()[1:]:
                if node.is_tag:
                    self.tag_categories.add(node.cat)
                else:
                    self.categories[node.cat] += 1
                self.functions.update(node.funcs)
                self.edges.update(filter(None, [node.edge]))
                self.links.update(label for label, _ in node.links)
        else:
            self.relations.update(relation.label for relation in sentence.relations)
            self.links.update(link.label for link in sentence.enhanced)
        self.tags.update(word.tag for word in words if word.tag)
        self.upos.update(word.upos for word in words if word.upos)
        self.words.update(word.form for word in words)
