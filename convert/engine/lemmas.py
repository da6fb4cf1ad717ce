"""Lemmas for words whose input has none."""

from convert.engine.lemminflect_table import english_lemma
from convert.model.nodes import Word

ANY_TAG = "__"
_MOST_REMEMBERED = 50_000

Suffix = tuple[str, str, str]
"""A tag, an ending, and what replaces it."""


class Lemmatizer:
    """Follows a rule set's `lemmas` block. A word that it says nothing of is its own lemma, in lower case."""

    def __init__(
        self,
        treatments: dict[str, str],
        exceptions: dict[tuple[str, ...], str],
        suffixes: list[Suffix],
        known: list[str],
    ) -> None:
        self._treatments = treatments
        self._exceptions = exceptions
        self._suffixes = sorted(suffixes, key=lambda suffix: -len(suffix[1]))
        self._known = frozenset(known)
        self._remembered: dict[tuple[str, str, str | None], str] = {}

    def lemma(self, word: Word) -> str:
        if word.lemma:
            return word.lemma
        key = word.form, word.tag or word.upos or "", word.upos
        lemma = self._remembered.get(key)
        if lemma is None:
            if len(self._remembered) > _MOST_REMEMBERED:
                self._remembered.clear()
            lemma = self._remembered[key] = self._find(*key)
        return lemma

    def _find(self, form: str, tag: str, upos: str | None) -> str:
        treatment, lower = self._treatments.get(tag), form.lower()
        if listed := self._exceptions.get((form, tag)) or self._exceptions.get((lower, tag)):
            return listed
        if treatment == "keep":
            return form
        if listed := self._exceptions.get((form,)) or self._exceptions.get((lower,)):
            return listed
        if stem := self._by_suffix(lower, (tag, upos, ANY_TAG)):
            return stem
        if treatment is None or not lower:
            return lower
        return english_lemma(lower, treatment) or lower

    def _by_suffix(self, form: str, tags: tuple[str | None, ...]) -> str | None:
        """The longest ending wins. With a list of known lemmas, the result must be on it."""
        for tag, ending, replacement in self._suffixes:
            if tag in tags and form.endswith(ending) and form != ending:
                lemma = form.removesuffix(ending) + replacement
                if lemma in self._known or not self._known:
                    return lemma
        return None
