"""What the tree stages and the graph stages share: matching a rule, and emitting relations."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from operator import itemgetter
from typing import Any, Final

from convert.engine.comments import set_comment
from convert.engine.compiled import CompiledRule, Finder, Match, Shape
from convert.engine.faults import Dropped, Rejection, TooManyMatches
from convert.engine.features import set_word_feature
from convert.engine.needs import Stock
from convert.engine.services import Services
from convert.engine.surface import Surface
from convert.model.errors import DataError, Place
from convert.model.graph import Sentence
from convert.model.limits import MAX_GROWTH, MAX_MATCHES, MAX_WORDS, SMALL_SIZE
from convert.model.nodes import Node, Origin, Relation, Value, Word
from convert.model.scheme import BINARY, Scheme

Argument = Node | str | None

ROOM_IN_RANK: Final = 1 << 30
"""For the nodes that start at one word, or the copies of a word."""


class Run:
    """The state of one sentence. Generated code knows it as `s`."""

    sentence: Sentence
    root: Word
    origin: Origin
    match: Match
    """The rule that is acting, and on what."""
    grouped: dict[Node, Match]
    """The groups that the current round of a rewrite has made, and for which match."""

    def __init__(self, services: Services) -> None:
        self.services = services
        self.observer = services.observer
        self.stock = Stock(services.needs)
        self._surface: Surface | None = None
        self.changed = False
        self.fault: Exception | None = None
        """What a rule has raised, while other sentences went on."""
        self.into_tree = False
        """Whether relations are emitted into a tree scheme."""
        self.unusual: list[Word] = []
        """Words whose head is not simply that of the phrase above them. Any cycle passes through one."""
        self.deep_heads = False
        """Whether a phrase has a head word that is not that of a child, which can also make a cycle."""
        self.attached: dict[Word, Relation] = {}
        """For each dependent, the relation that won it."""
        self.emitted: dict[tuple[object, ...], Relation] = {}
        self.settings: dict[tuple[Word, str], str | None] = {}

    def error(self, cause: str, origin: Origin | None = None, hint: str = "") -> DataError:
        rule = f"rule '{origin.rule}' ({origin.file}:{origin.line}) " if origin else ""
        sentence = self.sentence
        return DataError(rule + cause, Place(sentence.file, sentence.line) if sentence.file else None, hint)

    def reject(self, message: str | None) -> None:
        error = self.error("rejects this sentence", self.origin)
        raise Rejection(f"{error.cause}: {message}" if message else error.cause, error.place)

    def drop(self, reason: str | None) -> None:
        raise Dropped(f"rule '{self.origin.rule}' dropped a sentence: {reason or 'it gives no reason'}")

    def set_comment(self, name: str, value: str | None) -> None:
        self.changed |= set_comment(self.sentence, name, value)

    @property
    def surface(self) -> Surface:
        if self._surface is None:
            self._surface = Surface(self.sentence)
        return self._surface

    def finish(self) -> None:
        if self.sentence.comments:
            self.surface.finish()

    # ---- Matching

    def rank(self, node: Node) -> int:
        """Grows from left to right, and then from the top down."""
        raise NotImplementedError

    def sort(self, matches: list[Match]) -> None:
        """By their first nodes. Mostly they are in order already."""
        last = 0
        for match in matches:
            rank = self.rank(match[0])
            if rank < last:
                matches.sort(key=self._rank_of_match)
                return
            last = rank

    def _rank_of_match(self, match: Match) -> int:
        return self.rank(match[0])

    def may_match(self, finder: Finder) -> bool:
        return self.stock.meets(finder.needs)

    def matches(self, rule: CompiledRule) -> list[Match]:
        """The distinct matches: pattern by pattern, from left to right and from the top down."""
        matches: list[Match] = []
        try:
            for finder in rule.finders:
                if self.may_match(finder):
                    matches += finder.find(self)
        except TooManyMatches:
            raise self.too_many_matches(rule) from None
        return _distinct(rule, matches)

    def too_many_matches(self, rule: CompiledRule) -> DataError:
        cause = f"has more than {MAX_MATCHES} matches in one sentence, which is the limit"
        return self.error(cause, rule.origin, "constrain its pattern, or name fewer nodes")

    def apply(self, rule: CompiledRule, found: list[Match]) -> None:
        """Act on what a rule's finders have found, and go on if it repeats."""
        if len(found) > 1:
            found = _distinct(rule, found)
        if self._act(rule, found) and rule.repeat:
            self._settle(rule, rule.repeat)

    def _act(self, rule: CompiledRule, matches: list[Match]) -> bool:
        """Tells whether anything changed."""
        observer, act = self.observer, rule.apply
        assert act
        if observer:
            observer.matched(rule.origin, matches, self.sentence)
        self.origin, self.changed, self.grouped = rule.origin, False, {}
        for match in matches:
            self.match = match
            act(self, match)
        self.update_index()
        if observer and matches:
            observer.applied(rule.origin, self.sentence)
        return self.changed

    def update_index(self) -> None:
        """Catch up with a round of edits."""

    def _settle(self, rule: CompiledRule, rounds: int) -> None:
        hint, most = "it keeps matching its own output: exclude that from the pattern", 0
        for _ in range(rounds):
            if not self._act(rule, self.matches(rule)):
                return
            most = most or MAX_GROWTH * max(self.size(), SMALL_SIZE)
            if self.size() > most:
                cause = f"has made the sentence over {MAX_GROWTH} times as large, which is the limit"
                raise self.error(cause, rule.origin, hint)
        raise self.error(f"has not settled after {rounds} rounds", rule.origin, f"{hint}, or raise the bound")

    def make_room(self, words: int) -> None:
        if len(self.sentence.words) + words > MAX_WORDS:
            raise self.error(f"takes the sentence past the limit of {MAX_WORDS:,} words", self.origin)

    def size(self) -> int:
        """The number of nodes, with any that have gone."""
        raise NotImplementedError

    # ---- Values

    def lemma(self, word: Word) -> str:
        return self.services.lemmatizer.lemma(word)

    def words_of(self, node: Node) -> Sequence[Word]:
        """The overt words that a node stands for."""
        raise NotImplementedError

    def filled(self, value: Argument) -> Argument:
        if not isinstance(value, Node):
            return value
        word = value.lex
        is_plain = word is not None and not word.empty and not value.lexes
        return value if is_plain or self.words_of(value) else None

    def pick(self, value: Argument, number: int) -> Value:
        if not isinstance(value, Node):
            return value
        words = self.words_of(value)
        return words[number] if words else None

    def text(self, value: Argument) -> str | None:
        picked = self.pick(value, 0)
        return picked.form if isinstance(picked, Word) else picked

    def relations(self, label: str | None, shape: Shape, args: tuple[Any, ...]) -> Iterable[Relation]:
        """A relation for each combination of head words. None if a head or a dependent is missing."""
        if label is None:
            return ()
        values: list[Value] = []
        for arg in args:
            if arg is None or isinstance(arg, str):
                values.append(arg)
            elif (word := arg.lex) is None or word.empty or arg.lexes:
                return self._combinations(label, shape, args)
            else:
                values.append(word)
        values.append(None)
        head, dependent = values[shape.head], values[shape.dependent]
        if head is None or dependent is None or head is dependent or shape.variadic:
            return self._combinations(label, shape, args)
        relation = Relation(label, head, dependent, self.origin, self.match[1:])
        relation.slots = shape.slots
        for at in shape.extra:
            relation.extra += (values[at],)
        return (relation,)

    def _values_of(self, arg: Argument) -> Sequence[Value]:
        if isinstance(arg, Node):
            return self.words_of(arg)
        return () if arg is None else (arg,)

    def _combinations(self, label: str, shape: Shape, args: tuple[Any, ...]) -> Iterator[Relation]:
        slots = shape.slots
        choices = [self._values_of(arg) for arg in args]
        if shape.variadic:
            fixed = slots.index(slots[-1])
            rest = list(dict.fromkeys(value for choice in choices[fixed:] for value in choice))
            choices[fixed:] = [[value] for value in rest] or [[]]
            slots = slots[:fixed] + slots[-1:] * (len(choices) - fixed)
        if any(needed and not choice for needed, choice in zip(shape.required, choices, strict=False)):
            return
        own_heads = choices[slots.index(BINARY[0])] if BINARY[0] in slots else ()
        for values in product(*[choice or (None,) for choice in choices]):
            relation = Relation.of(label, slots, values)
            if not (isinstance(relation.dependent, Word) and relation.dependent in own_heads):
                relation.origin, relation.nodes = self.origin, self.match[1:]
                yield relation

    # ---- Emitting

    def start_emitting(self, scheme: Scheme | None) -> None:
        self.into_tree = bool(scheme and scheme.is_tree)
        self.attached, self.emitted, self.settings = {}, {}, {}

    def emit(self, label: str | None, shape: Shape, args: tuple[Any, ...]) -> None:
        if self.into_tree:
            self.attach(label, args[0], args[1], self.origin, self.match[1:])
            return
        relations, attached = self.relations(label, shape, args), self.attached
        if self.origin.default:
            relations = [relation for relation in relations if relation.dependent not in attached]
        for relation in relations:
            dependent = relation.dependent
            self.emitted.setdefault((label, relation.head, dependent, relation.extra), relation)
            if isinstance(dependent, Word) and dependent not in attached:
                attached[dependent] = relation

    def attach(
        self, label: str | None, head: Argument, dependent: Argument, origin: Origin, nodes: Match
    ) -> bool:
        """Give a word its one head, unless an earlier rule has. Tells whether later rules can be spared."""
        if label is None or head is None or dependent is None:
            return False
        if isinstance(head, str) or isinstance(dependent, str):
            raise self.error("gives a constant where a tree scheme needs a word", origin)
        heads, settled = self.words_of(head), True
        if not heads:
            return False
        for word in self.words_of(dependent):
            earlier = self.attached.get(word)
            is_free = earlier is None or (earlier.origin and earlier.origin.rank > origin.rank)
            if word in heads:
                settled = False
            elif is_free:
                self.attached[word] = Relation(label, heads[0], word, origin, nodes)
                self.unusual.append(word)
        return settled

    def set_later(self, node: Node, name: str, value: str | None) -> None:
        """Set a feature of the node's head words once all rules have matched. The first rule wins."""
        for word in self.words_of(node):
            self.settings.setdefault((word, name), value)

    def collect(self, words: list[Word]) -> list[Relation]:
        """What has been emitted, in the order of the dependents."""
        for (word, name), value in self.settings.items():
            set_word_feature(self.surface, word, name, value)
        if self.into_tree:
            return list(filter(None, map(self.attached.get, words)))
        return sorted(self.emitted.values(), key=relation_order)


def _distinct(rule: CompiledRule, matches: list[Match]) -> list[Match]:
    if not rule.once_per:
        is_distinct = len(rule.finders) == 1 and not _neighbours_share_a_start(matches)
        return matches if is_distinct else list(dict.fromkeys(matches))
    telling = itemgetter(*rule.once_per)
    firsts: dict[object, Match] = {}
    for match in matches:
        firsts.setdefault(telling(match), match)
    return list(firsts.values())


def _neighbours_share_a_start(matches: list[Match]) -> bool:
    """One pattern gives all its matches at one node in a row."""
    last: object = None
    for match in matches:
        if match[0] is last:
            return True
        last = match[0]
    return False


def link_order(link: Relation) -> tuple[tuple[int, int], tuple[int, int], str]:
    """As DEPS lists them."""
    assert isinstance(link.head, Word)
    return relation_order(link), (link.head.position, link.head.copy), link.label


def relation_order(relation: Relation) -> tuple[int, int]:
    if isinstance(word := relation.dependent, Word) or isinstance(word := relation.head, Word):
        return word.position, word.copy
    return 0, 0
