"""Pairing the input with the gold, and setting aside what cannot be learnt from."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from convert import formats
from convert.engine.graph.tree_shape import check_tree
from convert.formats.base import Record, Stray
from convert.learning.base import Base
from convert.learning.lessons import Answer, Answers, Lesson
from convert.learning.trial import Trial
from convert.model.errors import DataError, Place, UsageError
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Word
from convert.model.tree import Tree
from convert.scoring.alignment import align
from convert.scoring.parameters import tokens

FEWEST_SENTENCES = 20
_HELD_OUT = 10
"""One passage in so many."""
_RUN = 5
"""Neighbours are held out together, since they share their words and would flatter the score."""


class Passage(NamedTuple):
    """Sentences of the two sides that hold the same text. Mostly there is one of each."""

    gold: list[Graph]
    lessons: list[Lesson]


class _Fault(NamedTuple):
    reason: str
    detail: str = ""


class Unused:
    """The sentences that were set aside: how many for each reason, and where the first is."""

    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self._first: dict[str, str] = {}

    def add(self, reason: str, sentences: Sequence[Sentence], detail: str = "") -> None:
        self.counts[reason] += len(sentences)
        place = Place(sentences[0].file, sentences[0].line)
        self._first.setdefault(reason, ": ".join(filter(None, (str(place), detail))))

    def lines(self) -> list[str]:
        return [
            f"{count:,} {reason} (first at {self._first[reason]})"
            for reason, count in self.counts.most_common()
        ]


class Side:
    """The sentences of the input or of the gold. An empty one keeps the place of each that is damaged."""

    def __init__(self, items: Iterable[Record | Stray]) -> None:
        self.sentences: list[Sentence] = []
        self.damage: dict[Sentence, DataError] = {}
        for item in items:
            if isinstance(item, Stray):
                raise item.error
            try:
                self.sentences.append(formats.parse(item))
            except DataError as error:
                self.sentences.append(Graph([], []))
                self.sentences[-1].file, self.sentences[-1].line = item.file, item.line
                self.damage[self.sentences[-1]] = error
        self.sound = [sentence for sentence in self.sentences if sentence not in self.damage]
        if self.damage and not self.sound:
            raise next(iter(self.damage.values()))


class Pairing:
    def __init__(self, source: Side, gold: Side, base: Base, method: str) -> None:
        _check_kinds(source.sound, gold.sound)
        self.unused = Unused()
        self.unpaired_words = 0
        """Those of the gold, in the passages that are used."""
        self._faults: dict[Sentence, _Fault] = {}
        for name, side in (("input", source), ("gold", gold)):
            reason = f"of the {name} that cannot be read"
            self._faults |= {one: _Fault(reason, error.cause) for one, error in side.damage.items()}
        self._originals = dict(self._after_base(source.sentences, base))
        self.passages = list(self._passages(gold.sentences, method))
        self._check_amount(len(source.sentences), len(gold.sentences))

    def split(self) -> tuple[list[Passage], list[Passage]]:
        """The passages to learn from, and those to hold out."""
        run = _RUN if len(self.passages) >= _RUN * _HELD_OUT * 4 else 1
        parts: tuple[list[Passage], list[Passage]] = [], []
        for number, passage in enumerate(self.passages):
            is_held_out = number // run % _HELD_OUT == _HELD_OUT // 2
            parts[is_held_out].append(passage)
        return parts

    def _after_base(self, sentences: list[Sentence], base: Base) -> Iterator[tuple[Sentence, Sentence]]:
        """Each sentence with the words that the base gives it, and as it was."""
        trial = Trial(base.code)
        for sentence in sentences:
            result = sentence
            try:
                if base.program.rules and sentence.words:
                    result = trial.attempt(Lesson(sentence, {})).graph
            except DataError as error:
                self._faults[result] = _Fault("that the base fails on", error.cause)
            if result.dropped:
                continue
            if not result.words:
                self._faults.setdefault(result, _Fault("of the input without words"))
            elif isinstance(result, Graph) and check_tree(result):
                self._faults[result] = _Fault("of the input whose relations form no tree")
            yield result, sentence

    def _passages(self, gold: list[Sentence], method: str) -> Iterator[Passage]:
        for pair in align(gold, self._originals, method):
            graphs = [graph for graph in pair.gold if isinstance(graph, Graph)]
            if faulty := [one for one in (*pair.test, *pair.gold) if one in self._faults]:
                reason, detail = self._faults[faulty[0]]
                self.unused.add(reason, faulty, detail)
            elif not pair.test:
                self.unused.add("of the gold that the input lacks", graphs)
            elif not graphs:
                self.unused.add("of the input that the gold lacks", pair.test)
            elif not all(graph.relations for graph in graphs):
                self.unused.add("of the gold without relations", graphs)
            elif any(map(check_tree, graphs)):
                self.unused.add("of the gold whose relations form no tree", graphs)
            elif 2 * len(pair.words) < sum(len(graph.words) for graph in graphs):
                self.unused.add("of the gold whose words are mostly not those of the input", graphs)
            else:
                partners = dict(pair.words)
                self.unpaired_words += sum(_count_words(graph) for graph in graphs) - len(partners)
                lessons = [Lesson(self._originals[one], _answers(one, graphs, partners)) for one in pair.test]
                yield Passage(graphs, lessons)

    def _check_amount(self, in_input: int, in_gold: int) -> None:
        usable = sum(len(passage.lessons) for passage in self.passages)
        if len(self.passages) >= FEWEST_SENTENCES:
            return
        if not self.unused.counts or max(in_input, in_gold) < FEWEST_SENTENCES:
            hint = f"it takes at least {FEWEST_SENTENCES}, and a few hundred give good rules"
            raise DataError(f"too little data: {len(self.passages)} sentences have gold", hint=hint)
        cause = (
            f"only {usable} of the input's {in_input:,} sentences can be paired with the gold's {in_gold:,}"
        )
        reasons = "".join(f"\n  {line}" for line in self.unused.lines())
        raise DataError(f"{cause}, and it takes {FEWEST_SENTENCES}; is the gold for other text?{reasons}")


def _check_kinds(sentences: list[Sentence], gold: list[Sentence]) -> None:
    if tree := next((one for one in gold if isinstance(one, Tree)), None):
        hint = "the gold comes second, and holds dependencies such as CoNLL-U"
        raise UsageError("the gold holds trees", Place(tree.file, tree.line), hint)
    if len({type(sentence) for sentence in sentences}) > 1:
        raise UsageError("the input holds both trees and dependencies", hint="give only one kind")
    for graph in (*sentences, *gold):
        if isinstance(graph, Graph) and graph.relations and not any(word.position for word in graph.words):
            hint = "learn needs each word with its one head, as in CoNLL-U"
            raise UsageError("these relations have no word positions", Place(graph.file, graph.line), hint)


def _count_words(graph: Graph) -> int:
    return sum(not word.copy for word in graph.words)


def _answers(sentence: Sentence, gold: list[Graph], partners: dict[Word, Word]) -> Answers:
    own, is_punctuation = set(sentence.words), tokens().is_punctuation
    positions: dict[object, int] = {
        word: partner.position for word, partner in partners.items() if partner in own
    }
    answers = {}
    for graph in gold:
        positions[graph.root] = 0
        for relation in graph.relations:
            word, label = relation.dependent, relation.label
            if isinstance(word, Word) and word in positions:
                head = positions.get(relation.head)
                answers[positions[word]] = Answer(head, label, word.upos, is_punctuation(word, label))
    return answers
