"""Finding the predicates of a PARC 700 structure in its sentence, by spelling alone."""

import re
from collections import Counter
from os.path import commonprefix

from convert.model.nodes import Relation, Word

# A word may hold single marks and end in a stop. An apostrophe before one or two letters starts a clitic.
_JOINER = r"[.%]-|[-./&]|(?<=\d)[,:](?=\d)|'(?=\w{3})"
_TOKEN = re.compile(rf"\w++(?:(?:{_JOINER})\w++)*+(?:\.(?!\.))?|(?<!')'\w++|([^\w\s])\1*")
_MAX_ENDING = 4
_MIN_STEM = 2


def _tokens(text: str) -> list[str]:
    return [found[0] for found in _TOKEN.finditer(text)]


def tokenize(text: str, names: list[str]) -> list[str]:
    """The last word's stop is a token of its own, unless a predicate's name shows an abbreviation."""
    tokens = _tokens(text)
    last = next(
        (at for at in reversed(range(len(tokens))) if tokens[at][-1].isalnum() or tokens[at][0].isalnum()),
        None,
    )
    if last is not None and tokens[last].endswith("."):
        word = tokens[last]
        if not any(name.rpartition(" ")[2] == word for name in names):
            tokens[last : last + 1] = [word[:-1], "."]
    return tokens


def _distance(name: str, token: str) -> int | None:
    """How many characters a name loses and gains to become the token, if only their ends differ."""
    if token[0].isdigit():
        token = token.replace(",", "")
        if "." in name and token.rstrip("0") == name:
            return 1
    if name == token:
        return 0
    stem = len(commonprefix([name, token]))
    lost, gained = len(name) - stem, len(token) - stem
    if stem < _MIN_STEM or not name[-1].isalpha():
        return None
    if token[stem:] == ".":  # an abbreviation
        return lost + gained
    # A short name starts many other words, so it may gain little.
    is_ending = lost <= 1 and lost < gained <= min(_MAX_ENDING, stem + 1) and token[stem:].isalpha()
    return lost + gained if is_ending else None


def _candidates(predicates: list[Word], tokens: list[str]) -> dict[tuple[int, int], dict[Word, list[range]]]:
    """The runs of tokens that each predicate may stand for, by rank: long names first, then close ones."""
    tokens = [token.lower() for token in tokens]
    by_start: dict[str, list[int]] = {}
    for at, token in enumerate(tokens):
        by_start.setdefault(token[0], []).append(at)
    ranks: dict[tuple[int, int], dict[Word, list[range]]] = {}
    for word in predicates:
        parts = _tokens(word.form.lower())
        if not parts:
            continue
        for at in by_start.get(parts[0][0], []):
            run = range(at, at + len(parts))
            if run.stop > len(tokens) or tokens[at : run.stop - 1] != parts[:-1]:
                continue
            if (distance := _distance(parts[-1], tokens[run.stop - 1])) is not None:
                ranks.setdefault((-len(parts), distance), {}).setdefault(word, []).append(run)
    return ranks


def _choose(
    options: dict[Word, list[range]], near: dict[Word, list[Word]], taken: set[int]
) -> tuple[Word, range] | None:
    """The free run that lies closest to its predicate's placed neighbours."""
    best = None
    for word, runs in options.items():
        if word.position:
            continue
        free = [run for run in runs if taken.isdisjoint(run)]
        placed = [other.position for other in near[word] if other.position]
        for run in free:
            gap = min((abs(run.stop - position) for position in placed), default=len(near) * 100)
            if best is None or gap < best[0]:
                best = (gap, word, run)
    return best[1:] if best else None


def place_predicates(predicates: list[Word], relations: list[Relation], tokens: list[str]) -> list[Word]:
    """All the words: predicates without a token first, then the sentence, with predicates in their places.

    A name of several tokens takes the place of its last.
    """
    near: dict[Word, list[Word]] = {word: [] for word in predicates}
    for relation in relations:
        if isinstance(relation.head, Word) and isinstance(relation.dependent, Word):
            near[relation.head].append(relation.dependent)
            near[relation.dependent].append(relation.head)
    words = [Word(token, None, position) for position, token in enumerate(tokens, 1)]
    taken: set[int] = set()

    def place(word: Word, run: range) -> None:
        taken.update(run)
        notes = word.notes = {**(word.notes or {}), "token": tokens[run[-1]]}
        word.position, words[run[-1]] = run.stop, word
        for at in run[:-1]:
            words[at].notes = {"within": notes["node"]}

    ranks = [options for _, options in sorted(_candidates(predicates, tokens).items())]
    claimed: set[Word] = set()
    wanted: set[int] = set()
    for options in ranks:  # first those with one run, which nothing better or equal wants
        demand = Counter(at for runs in options.values() for run in runs for at in run)
        for word, runs in options.items():
            alone = len(runs) == 1 and all(demand[at] == 1 for at in runs[0]) and wanted.isdisjoint(runs[0])
            if alone and word not in claimed:
                place(word, runs[0])
        claimed.update(options)
        wanted.update(demand)
    for options in ranks:
        while choice := _choose(options, near, taken):
            place(*choice)
    return [word for word in predicates if not word.position] + words
