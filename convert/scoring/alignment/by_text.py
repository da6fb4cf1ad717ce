"""Finding the sentences that hold the same text, although some are missing or broken elsewhere."""

from bisect import bisect_right
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from itertools import accumulate, count
from typing import NamedTuple

from convert.scoring.alignment.characters import shared_runs
from convert.scoring.alignment.checking import Misaligned
from convert.scoring.alignment.tokens import Text

_SPELLINGS = ("surface", "plain")
_ANCHOR = 24
"""So many characters from the start of a sentence must agree, for the sides to be in step again."""
_LEAST_PAIRED = 0.25
"""Of the shorter side's text. With less, the sides are taken for different texts."""
_SHOWN_CHARACTERS = 60


class Sizes(NamedTuple):
    """How many sentences of each side come next and belong together. One side may have none."""

    gold: int
    test: int


class _Window:
    """The sentences of one side that are not grouped yet. They are read as far as someone looks."""

    def __init__(self, texts: Iterable[Text]) -> None:
        self._unread = iter(texts)
        self._texts: deque[Text] = deque()
        self.opening = self.get(0)
        self.characters = self.paired_characters = 0

    def get(self, index: int) -> Text | None:
        while len(self._texts) <= index:
            if (text := next(self._unread, None)) is None:
                return None
            self._texts.append(text)
        return self._texts[index]

    def spelled_from(self, index: int, spelling: str) -> Iterator[str]:
        while text := self.get(index):
            yield getattr(text, spelling)
            index += 1

    def anchors(self, index: int) -> set[str]:
        found = set()
        for spelling in _SPELLINGS:
            start = ""
            for text in self.spelled_from(index, spelling):
                start += text
                if len(start) >= _ANCHOR:
                    break
            found.add(start[:_ANCHOR])
        return found - {""}

    def first(self, size: int) -> list[Text]:
        return [text for index in range(size) if (text := self.get(index))]

    def drop(self, size: int, paired: bool) -> None:
        characters = sum(len(self._texts.popleft().plain) for _ in range(size))
        self.characters += characters
        if paired:
            self.paired_characters += characters


def group_by_text(gold_texts: Iterable[Text], test_texts: Iterable[Text]) -> Iterator[Sizes]:
    """The smallest groups of sentences that begin and end at the same place in the text."""
    gold, test = _Window(gold_texts), _Window(test_texts)
    while gold.get(0) or test.get(0):
        for sizes in _next_groups(gold, test):
            gold.drop(sizes.gold, paired=sizes.test > 0)
            test.drop(sizes.test, paired=sizes.gold > 0)
            yield sizes
    shorter = min(gold, test, key=lambda side: side.characters)
    if shorter.paired_characters < _LEAST_PAIRED * shorter.characters:
        assert gold.opening and test.opening
        raise Misaligned(
            "the files share too little text to be aligned by it\n"
            f"  gold begins: {gold.opening.spaced[:_SHOWN_CHARACTERS]}\n"
            f"  test begins: {test.opening.spaced[:_SHOWN_CHARACTERS]}"
        )


def _next_groups(gold: _Window, test: _Window) -> list[Sizes]:
    empty = Sizes(_starts_with_failed_parse(gold), _starts_with_failed_parse(test))
    if any(empty):
        return [empty]
    if same := _same_text(gold, test, 0, 0):
        return [same]
    gap = _up_to_agreement(gold, test)
    return list(_group_loosely(gold.first(gap.gold), test.first(gap.test)))


def _starts_with_failed_parse(side: _Window) -> int:
    text = side.get(0)
    return int(text is not None and not text.plain)


def _same_text(gold: _Window, test: _Window, gold_start: int, test_start: int) -> Sizes | None:
    """The fewest sentences from these on that have exactly the same characters."""
    for spelling in _SPELLINGS:
        sides = gold.spelled_from(gold_start, spelling), test.spelled_from(test_start, spelling)
        taken = [0, 0]
        behind, overhang = 0, ""
        while (text := next(sides[behind], None)) is not None:
            taken[behind] += 1
            if text and text == overhang:
                return Sizes(*taken)
            if overhang.startswith(text):
                overhang = overhang.removeprefix(text)
            elif text.startswith(overhang):
                behind, overhang = 1 - behind, text.removeprefix(overhang)
            else:
                break
    return None


def _up_to_agreement(gold: _Window, test: _Window) -> Sizes:
    """The number of sentences before the sides are in step again, or at least that of all the rest."""
    gold_starts: dict[str, list[int]] = {}
    test_starts: dict[str, list[int]] = {}
    for index in count():
        if not (gold.get(index) or test.get(index)):
            break
        candidates = []
        for anchor in gold.anchors(index):
            gold_starts.setdefault(anchor, []).append(index)
            candidates += [Sizes(index, other) for other in test_starts.get(anchor, ())]
        for anchor in test.anchors(index):
            test_starts.setdefault(anchor, []).append(index)
            candidates += [Sizes(other, index) for other in gold_starts.get(anchor, ())]
        for gap in sorted(candidates, key=lambda gap: (sum(gap), gap)):
            if _same_text(gold, test, *gap):
                return gap
    return Sizes(index, index)


def _group_loosely(gold: list[Text], test: list[Text]) -> Iterator[Sizes]:
    """Group sentences whose texts differ. Those that are linked, directly or through others, go together."""
    groups: list[tuple[range, range]] = []
    for one, other in _links(gold, test):
        if groups and (one in groups[-1][0] or other in groups[-1][1]):
            wanted, given = groups.pop()
            groups.append((range(wanted.start, one + 1), range(given.start, other + 1)))
        else:
            groups.append((range(one, one + 1), range(other, other + 1)))
    done = Sizes(0, 0)
    for wanted, given in groups:
        yield from _alone(wanted.start - done.gold, given.start - done.test)
        yield Sizes(len(wanted), len(given))
        done = Sizes(wanted.stop, given.stop)
    yield from _alone(len(gold) - done.gold, len(test) - done.test)


def _alone(gold: int, test: int) -> list[Sizes]:
    return [Sizes(1, 0)] * gold + [Sizes(0, 1)] * test


def _links(gold: list[Text], test: list[Text]) -> Iterator[tuple[int, int]]:
    """The pairs of sentences that share more text than chance would give them, in order."""
    shared = _shared_characters(gold, test)
    gold_found: Counter[int] = Counter()
    test_found: Counter[int] = Counter()
    for (one, other), size in shared.items():
        gold_found[one] += size
        test_found[other] += size
    for (one, other), size in shared.items():
        gold_half, test_half = len(gold[one].plain) / 2, len(test[other].plain) / 2
        both_are_mostly_found = gold_found[one] >= gold_half and test_found[other] >= test_half
        if both_are_mostly_found or size >= min(gold_half, test_half):
            yield one, other


def _shared_characters(gold: list[Text], test: list[Text]) -> Counter[tuple[int, int]]:
    """How many each gold sentence has in common with each test sentence."""
    gold_ends, test_ends = (list(accumulate(len(text.plain) for text in side)) for side in (gold, test))
    gold_words, test_words = (
        [word for text in side for word in text.spaced.split()] for side in (gold, test)
    )
    return Counter(
        (bisect_right(gold_ends, run.gold + offset), bisect_right(test_ends, run.test + offset))
        for run in shared_runs(gold_words, test_words)
        for offset in range(run.size)
    )
