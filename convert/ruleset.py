"""A rule set as programs see it."""

import marshal
import os
from collections import Counter
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

from convert.compiler.loading import load_pipeline
from convert.engine.pipeline import Pipeline
from convert.engine.tag_set import Census
from convert.formats.dependencies.spacy_doc import from_spacy, is_spacy
from convert.model.copying import copy_sentence
from convert.model.errors import UsageError
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Word
from convert.model.tree import Tree


class RuleSet:
    """A compiled rule set. Make one with `load`."""

    def __init__(self, pipeline: Pipeline) -> None:
        self._pipeline = pipeline
        self.name = pipeline.name
        self.variants = pipeline.variants
        self.scheme = pipeline.scheme
        self.takes_trees = pipeline.takes_trees
        self.takes_graphs = pipeline.takes_graphs
        self.warnings: Counter[str] = pipeline.warnings
        """Each warning so far, and how often it was given."""
        self.warnings.update(pipeline.cautions)
        self._census = Census()
        self._census_warnings: Counter[str] = Counter()

    def convert(self, sentence: Sentence | str | Any) -> Sentence:
        """Convert one sentence, and leave it unchanged.

        It is a tree, a graph, an `nltk.Tree`, a `Doc` or `Span` of spaCy, or text in a format that is read.
        The result is a graph, unless the rule set only rewrites trees.
        """
        census = Census()
        result = self._pipeline.convert(self._own_copy(sentence), census)
        self._census.add(census, self.name)
        if census.has_others:
            self._renew_census_warning()
        return result

    def _renew_census_warning(self) -> None:
        for outdated in self._census_warnings:
            del self.warnings[outdated]
        self._census_warnings = self._census.warnings(self.name)
        self.warnings.update(self._census_warnings)

    def lemma(self, word: Word) -> str:
        return self._pipeline.lemma(word)

    def __reduce__(self) -> tuple[Callable[[bytes], "RuleSet"], tuple[bytes]]:
        """For `multiprocessing`. Code cannot be pickled, but it can be marshalled."""
        return _unpickle, (marshal.dumps(self._pipeline.code),)

    def _own_copy(self, sentence: object) -> Sentence:
        if isinstance(sentence, Tree | Graph):
            return copy_sentence(sentence)
        if isinstance(sentence, str):
            from convert.formats import read_text

            sentences = read_text(sentence, scheme=self._pipeline.input_scheme)
            if len(sentences) != 1:
                raise UsageError(f"the text holds {len(sentences)} sentences", hint="convert one at a time")
            return sentences[0]
        if isinstance(sentence, list) and hasattr(sentence, "label"):
            from convert.formats.trees.nltk_tree import from_nltk

            return from_nltk(sentence)
        if is_spacy(sentence):
            return from_spacy(sentence)
        hint = "give a sentence from read(), an nltk.Tree, a spaCy Doc or the text of a tree"
        raise UsageError(f"cannot convert a {type(sentence).__name__}", hint=hint)


@lru_cache(maxsize=8)
def _unpickle(code: bytes) -> RuleSet:
    return RuleSet(Pipeline(marshal.loads(code)))


def load(rules: str | os.PathLike[str], variants: Iterable[str] = ()) -> RuleSet:
    """Load a folder, a file or a bundled rule set, with some of its variants switched on."""
    return RuleSet(load_pipeline(os.fspath(rules), [variants] if isinstance(variants, str) else variants))


def pipeline_of(rules: RuleSet | str | os.PathLike[str]) -> Pipeline:
    """The engine behind a rule set, for the rest of the package. It uses sentences up, and copies none."""
    if not isinstance(rules, RuleSet):
        rules = load(rules)
    return rules._pipeline
