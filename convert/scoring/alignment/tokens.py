"""A sentence as a string of characters without spaces, cut into tokens."""

from collections.abc import Sequence
from typing import NamedTuple

from convert.model.errors import Place, UsageError
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Word
from convert.scoring.parameters import tokens


class Token(NamedTuple):
    text: str
    words: Sequence[Word]
    """Several, in a multiword token."""


class Text(NamedTuple):
    """What pairing by text must know of a sentence. It is cheap to send to another process."""

    surface: str
    plain: str
    """The two spellings, each run together."""
    spaced: str
    """The plain words, with spaces between."""


def is_partial(sentence: Sentence) -> bool:
    """Whether its format lists relations only, so that it may lack words."""
    return isinstance(sentence, Graph) and sentence.partial


def overt_words(sentence: Sentence) -> list[Word]:
    return [word for word in sentence.words if not word.copy]


def surface_tokens(sentence: Sentence) -> list[Token]:
    """The tokens as they are written."""
    found = [Token("".join(word.form.split()), (word,)) for word in overt_words(sentence)]
    if isinstance(sentence, Graph):
        for multiword in reversed(sentence.multiwords):
            covered = slice(multiword.first - 1, multiword.last)
            words = [token.words[0] for token in found[covered]]
            found[covered] = [Token("".join(multiword.form.split()), words)]
    return found


def plain_tokens(sentence: Sentence) -> list[Token]:
    """A token for each word, without escapes. A tree and a graph of one sentence agree in these."""
    unescape = tokens().unescape
    return [Token(unescape("".join(word.form.split())), (word,)) for word in overt_words(sentence)]


def run_together(some: Sequence[Token]) -> str:
    return "".join([token.text for token in some])


def text_of(sentence: Sentence) -> Text:
    if is_partial(sentence) and sentence.words:
        cause = "aligning by text needs all the words of a sentence, and this format lists only relations"
        raise UsageError(cause, place_of(sentence), "use --align id or --align order")
    plain = [token.text for token in plain_tokens(sentence)]
    return Text(run_together(surface_tokens(sentence)), "".join(plain), " ".join(plain))


def have_same_text(gold: Sentence, test: Sentence) -> bool:
    one, other = text_of(gold), text_of(test)
    return one.surface == other.surface or one.plain == other.plain


def place_of(sentence: Sentence) -> Place | None:
    """Where it was read, if it was."""
    return Place(sentence.file, sentence.line) if sentence.file else None
