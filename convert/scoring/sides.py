"""One input of a score: its unparsed sentences, and what makes them ready to be compared."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from typing import NamedTuple, TypeAlias

from convert import formats
from convert.engine.pipeline import Pipeline
from convert.engine.tag_set import Census
from convert.formats.base import Note, Record, Stray
from convert.model.copying import copy_sentence
from convert.model.errors import UsageError
from convert.model.graph import Graph, Sentence
from convert.model.scheme import Scheme
from convert.model.tree import Tree
from convert.scoring.inputs import Reading, Source, content_of

Unprepared: TypeAlias = Record | Sentence
Warnings: TypeAlias = Counter[tuple[str, str]]
"""By the digest of the rules that gave each, and its text."""
Censuses: TypeAlias = defaultdict[tuple[str, str], Census]
"""By the digest and the name of the rules."""

_SAMPLE = 50
SCHEME_FORMATS = ("gr", "depbank")
"""The formats that do not name their slots."""


class Preparation(NamedTuple):
    """Parses, converts and maps the sentences of one side, in any process."""

    role: str
    scheme: Scheme | None = None
    rules: Pipeline | None = None
    """For trees."""
    mappings: tuple[Pipeline, ...] = ()
    format: str | None = None
    """The layer to read, where the records hold several."""

    @property
    def pipelines(self) -> list[Pipeline]:
        return [pipeline for pipeline in (self.rules, *self.mappings) if pipeline]

    def reads_plainly(self, scheme: Scheme | None) -> bool:
        """Whether a record is taken as it stands, with the slots that this scheme declares."""
        if self.pipelines or self.format:
            return False
        return scheme is None or (self.scheme is not None and self.scheme.relations == scheme.relations)

    def read(self, item: Unprepared) -> Sentence:
        """A sentence that rules may use up."""
        if isinstance(item, Record):
            if self.format:
                item = item._replace(format=self.format)
            return formats.parse(item, self.scheme if item.format in SCHEME_FORMATS else None)
        if self.mappings or (self.rules and isinstance(item, Tree)):
            return copy_sentence(item)
        return item

    def convert(self, sentence: Sentence, censuses: Censuses | None = None) -> Sentence:
        """The tags that each rule set meets are counted in its census."""

        def apply(pipeline: Pipeline) -> Sentence:
            census = None if censuses is None else censuses[pipeline.digest, pipeline.name]
            return pipeline.convert(sentence, census)

        if self.rules and isinstance(sentence, Tree):
            sentence = apply(self.rules)
        for mapping in self.mappings:
            self._check_fit(mapping, sentence)
            sentence = apply(mapping)
        return sentence

    def prepare(self, item: Unprepared, censuses: Censuses | None = None) -> Sentence:
        return self.convert(self.read(item), censuses)

    def other_parses(self, item: Unprepared) -> list[Sentence]:
        """The rest of an n-best list."""
        if not item.alternatives:
            return []
        return [self.prepare(parse) for parse in self.read(item).alternatives]

    def _check_fit(self, mapping: Pipeline, sentence: Sentence) -> None:
        if isinstance(sentence, Tree):
            fits, what = mapping.takes_trees, "trees"
        else:
            fits, what = mapping.takes_graphs, "dependencies"
        if not fits:
            cause = f"{mapping.name} cannot map {what}, which the {self.role} side holds"
            raise UsageError(cause, hint="--rules converts trees, and --map then maps dependencies")


@contextmanager
def warnings_set_aside(*preparations: Preparation) -> Iterator[Warnings]:
    """What the rules warn of meanwhile goes into this counter, and not into their own."""
    pipelines = {pipeline for preparation in preparations for pipeline in preparation.pipelines}
    earlier = {pipeline: pipeline.warnings.copy() for pipeline in pipelines}
    found: Warnings = Counter()
    try:
        yield found
    finally:
        for pipeline, before in earlier.items():
            for text, times in (pipeline.warnings - before).items():
                found[pipeline.digest, text] += times
            pipeline.warnings.clear()
            pipeline.warnings.update(before)


class Side:
    def __init__(self, role: str, source: Source, reading: Reading, note: Note) -> None:
        self.role = role
        self.in_memory = not isinstance(source, str | os.PathLike)
        self._content = content_of(source, reading, note)
        self.can_restart = not isinstance(self._content, Iterator)
        """False if the sentences come from an iterator, which can be read only once."""
        self._unread: Iterator[Unprepared] | None = self._checked()
        self._start = list(islice(self._unread, 1))
        self.first = next(iter(self._start), None)
        self.format = self.first.format if isinstance(self.first, Record) else None
        self.preparation = Preparation(role)
        self.sample: list[Sentence] = []
        """The first sentences, prepared."""
        self.converted = False
        """Whether the rules for trees apply."""

    @property
    def mapped(self) -> bool:
        return bool(self.preparation.mappings)

    def read_as(self, format: str) -> None:
        """Take another layer of the same records."""
        self.format = format
        self.preparation = self.preparation._replace(format=format)

    def start(self, scheme: Scheme | None, rules: Pipeline | None, mappings: Sequence[Pipeline]) -> None:
        """Say how sentences are prepared, and take the sample. The scheme names the slots of a GR file."""
        assert self._unread
        if rules and not rules.takes_trees:
            rules = None
        self.preparation = self.preparation._replace(scheme=scheme, rules=rules, mappings=tuple(mappings))
        self._start += islice(self._unread, _SAMPLE - 1)
        with warnings_set_aside(self.preparation):
            for item in self._start:
                sentence = self.preparation.read(item)
                self.converted |= bool(rules) and isinstance(sentence, Tree)
                self.sample.append(self.preparation.convert(sentence))

    def items(self) -> Iterator[Unprepared]:
        """From the start. Damage between sentences is raised in its turn."""
        if self._unread:
            unread, self._unread = self._unread, None
            return chain(self._start, unread)
        assert self.can_restart
        return self._checked()

    def sentences(self) -> Iterator[Sentence]:
        return map(self.preparation.prepare, self.items())

    def make_restartable(self) -> None:
        if not self.can_restart:
            self._content, self.can_restart = list(self.items()), True

    def _checked(self) -> Iterator[Unprepared]:
        for item in self._content:
            if isinstance(item, Stray):
                raise item.error
            if not isinstance(item, Record | Tree | Graph):
                raise UsageError(f"the {self.role} side holds a {type(item).__name__}, not a tree or a graph")
            yield item
