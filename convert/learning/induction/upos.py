"""Learning the usual UPOS of each tag. Maps mend its exceptions."""

from collections import Counter, defaultdict
from collections.abc import Iterable

import numpy as np

from convert.learning.draft import Lookup
from convert.learning.evidence.links import NONE
from convert.learning.induction.edits import Corpus

_MOST_ROWS = 250
_LARGE_TAG_SET = 100
_PREFIXES = (1, 2, 3)


def learn_usual_upos(corpus: Corpus) -> Lookup | None:
    """A table for the words that lack UPOS, if the gold has it. They are given it in the corpus."""
    nodes = corpus.nodes
    texts = nodes.columns["upos"].raws
    lacking = [word for word in np.flatnonzero(~nodes.is_root).tolist() if not texts[corpus.state.upos[word]]]
    tags = {word: nodes.words[word].tag or "" for word in lacking}
    known = [
        (tags[word], str(texts[corpus.gold.upos[word]])) for word in lacking if corpus.gold.upos[word] != NONE
    ]
    if not known:
        return None
    otherwise = Counter(upos for _, upos in known).most_common(1)[0][0]
    lookup = Lookup("tag", _commonest(known), otherwise)
    if len(lookup.rows) > _LARGE_TAG_SET:
        lookup = min(
            (_by_prefix(lookup, known, length) for length in _PREFIXES), key=lambda one: len(one.rows)
        )
    lookup = lookup._replace(rows=dict(list(lookup.rows.items())[:_MOST_ROWS]))
    for word, tag in tags.items():
        upos = lookup.rows.get(tag) or lookup.rows.get(tag[: lookup.prefix], otherwise)
        corpus.state.upos[word] = texts.index(upos)
    return lookup


def _commonest(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """For each tag its commonest UPOS, the commonest tags first."""
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for tag, upos in pairs:
        counts[tag][upos] += 1
    in_order = sorted(filter(None, counts), key=lambda tag: -counts[tag].total())
    return {tag: counts[tag].most_common(1)[0][0] for tag in in_order}


def _by_prefix(whole: Lookup, known: list[tuple[str, str]], length: int) -> Lookup:
    """Rows for the beginnings of tags, and for the whole tags that go otherwise."""
    general = _commonest((tag[:length], upos) for tag, upos in known)
    exceptions = {tag: upos for tag, upos in whole.rows.items() if general[tag[:length]] != upos}
    return whole._replace(rows=general | exceptions, prefix=length)
