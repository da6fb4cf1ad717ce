"""A sentence as text: the order of its words, the spaces between them, its multiword tokens and `# text`.

Trees and graphs have this in common, so every edit to a word passes through here.
"""

from bisect import insort
from collections.abc import Sequence

from convert.engine.comments import comment, set_comment
from convert.model.entries import entry, with_entry
from convert.model.graph import Sentence
from convert.model.nodes import Word
from convert.model.tokens import Multiword

SPACE_AFTER = "SpaceAfter"
_NO = "No"
_TEXT = "text"


def word_order(word: Word) -> tuple[int, int]:
    return word.position, word.copy


def _letters(text: str) -> str:
    return "".join(text.split())


class Surface:
    def __init__(self, sentence: Sentence) -> None:
        self._sentence = sentence
        self._original: tuple[str, str] | None = None
        """Before the first edit: `# text`, and what the tokens spelt."""

    # ---- The text

    def spelling(self) -> str:
        parts = []
        for word in self._sentence.words:
            token = self.token_of(word)
            if word.copy or (token and word.position != token.last):
                continue
            parts.append(token.form if token else word.form)
            if self.has_space_after(word):
                parts.append(" ")
        return "".join(parts).strip()

    def will_change(self) -> None:
        if self._original is None:
            text = comment(self._sentence, _TEXT) or ""
            self._original = text, text and self.spelling()

    def finish(self) -> None:
        """Bring `# text` in line with the tokens, if it was so before and no rule has set it."""
        text, before = self._original or ("", "")
        self._original = None
        if not text or text != comment(self._sentence, _TEXT) or _letters(text) != _letters(before):
            return
        after = self.spelling()
        knows_spaces_better = text != before and _letters(text) == _letters(after)
        if after != text and not knows_spaces_better:
            set_comment(self._sentence, _TEXT, after or None)

    # ---- Spaces

    def has_space_after(self, word: Word) -> bool:
        """Within a multiword token there is none, and after its last word the token decides."""
        token = self.token_of(word)
        if token and word.position != token.last:
            return False
        return entry(token.misc if token else word.misc, SPACE_AFTER) != _NO

    def space_after(self, word: Word) -> str | None:
        """The value of `misc.SpaceAfter`."""
        return None if self.has_space_after(word) else _NO

    def set_space_after(self, word: Word, value: str | None) -> bool:
        self.will_change()
        before, token = self.space_after(word), self.token_of(word)
        if token is None:
            word.misc = with_entry(word.misc, SPACE_AFTER, value)
        elif word.position == token.last:
            self._swap(token, token.with_misc(with_entry(token.misc, SPACE_AFTER, value)))
        return self.space_after(word) != before

    # ---- Multiword tokens

    def token_of(self, word: Word) -> Multiword | None:
        for token in self._sentence.multiwords:
            if token.first <= word.position <= token.last and not word.copy:
                return token
        return None

    def token_form(self, word: Word) -> str | None:
        token = self.token_of(word)
        return token.form if token else None

    def set_token_form(self, word: Word, form: str | None) -> bool:
        """None dissolves the token."""
        token = self.token_of(word)
        if token is None or token.form == form:
            return False
        self.will_change()
        if form:
            self._swap(token, token._replace(form=form))
        else:
            self._dissolve(token)
        return True

    def join(self, one: Word, other: Word, form: str | None) -> bool:
        """Make a multiword token, which takes in those that it overlaps. Tells whether anything changed."""
        first, last = sorted((one.position, other.position))
        overlapped = [old for old in self._sentence.multiwords if old.first <= last and first <= old.last]
        first = min([first, *(old.first for old in overlapped)])
        last = max([last, *(old.last for old in overlapped)])
        if first == last:
            return False
        if [(old.first, old.last) for old in overlapped] == [(first, last)]:
            return bool(form) and self.set_token_form(one, form)
        self.will_change()
        words = self._between(first, last)
        token = Multiword(first, last, form or "".join(map(self._share_of_text, words)))
        token = token.with_misc(with_entry(None, SPACE_AFTER, self.space_after(words[-1])))
        for word in words:
            word.misc = with_entry(word.misc, SPACE_AFTER, None)
        others = [old for old in self._sentence.multiwords if old not in overlapped]
        self._sentence.multiwords = sorted([*others, token])
        return True

    def _share_of_text(self, word: Word) -> str:
        token = self.token_of(word)
        if token is None:
            return word.form
        return token.form if word.position == token.first else ""

    def _between(self, first: int, last: int) -> list[Word]:
        return [word for word in self._sentence.words if first <= word.position <= last and not word.copy]

    def _swap(self, old: Multiword, new: Multiword) -> None:
        self._sentence.multiwords = [new if token is old else token for token in self._sentence.multiwords]

    def _dissolve(self, token: Multiword) -> None:
        words = self._between(token.first, token.last)
        *inner, last = words
        space = self.space_after(last)
        self._sentence.multiwords = [other for other in self._sentence.multiwords if other is not token]
        self.set_space_after(last, space)
        if "".join(word.form for word in words) == token.form:
            for word in inner:
                self.set_space_after(word, _NO)

    # ---- Words

    def insert(self, word: Word, position: int) -> None:
        self.will_change()
        self._shift(position, 1)
        word.position = position
        insort(self._sentence.words, word, key=word_order)

    def append(self, words: Sequence[Word], position: int) -> None:
        """Insert words that belong with the one before them, and so take over the spacing after it."""
        for place, word in enumerate(words, position):
            self.insert(word, place)
        if not words or self.token_of(words[-1]):
            return
        for previous in self._between(position - 1, position - 1):
            self.set_space_after(words[-1], self.space_after(previous))
            self.set_space_after(previous, None)

    def remove(self, word: Word) -> None:
        """Its neighbours are then parted by a space if one stood on either side of it."""
        if not word.copy and self.has_space_after(word):
            for previous in self._between(word.position - 1, word.position - 1):
                self.set_space_after(previous, None)
        self._take_out(word)

    def split(self, word: Word, form: str, others: Sequence[Word]) -> None:
        """The word becomes the first part. The text stays as it is."""
        self.will_change()
        whole, space, token = word.form, self.space_after(word), self.token_of(word)
        word.form = form
        for position, part in enumerate(others, word.position + 1):
            self.insert(part, position)
        if token:
            self._swap(self.token_of(word) or token, token._replace(last=token.last + len(others)))
            return
        parts = [word, *others]
        self.set_space_after(parts[-1], space)
        forms = [part.form for part in parts]
        if whole not in ("".join(forms), " ".join(forms)):
            self.join(word, parts[-1], whole)
            return
        for part in parts[:-1]:
            self.set_space_after(part, _NO if whole == "".join(forms) else None)

    def merge(self, word: Word, into: Word, form: str | None) -> None:
        self.will_change()
        first, second = sorted((word, into), key=word_order)
        are_neighbours = second.position == first.position + 1
        space, token = self.space_after(second), self.token_of(first)
        is_whole_token = token and (token.first, token.last) == (first.position, second.position)
        merged = token.form if token and is_whole_token and are_neighbours else first.form + second.form
        if not are_neighbours:
            self.remove(word)
        elif token and token is self.token_of(second) and not is_whole_token:
            self._take_out(word, respell=False)
        else:
            self._take_out(word)
            self.set_space_after(into, space)
        into.form = form or merged

    def _take_out(self, word: Word, respell: bool = True) -> None:
        self.will_change()
        if token := self.token_of(word):
            self._leave(token, word, respell)
        self._sentence.words.remove(word)
        if word.position and not word.copy:
            self._shift(word.position, -1)
        word.position = 0

    def _leave(self, token: Multiword, word: Word, respell: bool) -> None:
        words = self._between(token.first, token.last)
        rest = [other for other in words if other is not word]
        if len(rest) == 1:
            space = self.space_after(words[-1])
            self._dissolve(token)
            self.set_space_after(rest[0], space)
        elif respell and token.form == "".join(other.form for other in words):
            self._swap(token, token._replace(form="".join(other.form for other in rest)))

    def _shift(self, position: int, by: int) -> None:
        """Open a gap at a position, or close the one that is there."""
        for word in self._sentence.words:
            if word.position >= position:
                word.position += by
        tokens = []
        for token in self._sentence.multiwords:
            starts_later = token.first > position or (token.first == position and by > 0)
            if starts_later:
                tokens.append(token._replace(first=token.first + by, last=token.last + by))
            elif token.last >= position:
                tokens.append(token._replace(last=token.last + by))
            else:
                tokens.append(token)
        self._sentence.multiwords = tokens
        self.number_copies()

    def number_copies(self) -> None:
        """The copies after each word count from 1, without a gap."""
        counts: dict[int, int] = {}
        for word in self._sentence.words:
            if word.copy:
                word.copy = counts[word.position] = counts.get(word.position, 0) + 1
