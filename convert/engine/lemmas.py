"""Lemmas for words whose input has none."""

from functools import lru_cache

from convert.model.nodes import Word


class Lemmatizer:
    """Follows a rule set's `lemmas` block. A word that it says nothing of is its own lemma, in lower case."""

    def __init__(self, treatments: dict[str, str], exceptions: dict[tuple[str, ...], str]) -> None:
        self._treatments = treatments
        self._exceptions = exceptions
        self._remembered = lru_cache(maxsize=50_000)(self._find)

    def lemma(self, word: Word) -> str:
        return word.lemma or self._remembered(word.form, word.tag or word.upos or "")

    def _find(self, form: str, tag: str) -> str:
        treatment, lower = self._treatments.get(tag), form.lower()
        if listed := self._exceptions.get((form, tag)) or self._exceptions.get((lower, tag)):
            return listed
        if treatment == "keep":
            return form
        if listed := self._exceptions.get((form,)) or self._exceptions.get((lower,)):
            return listed
        if treatment is None or not lower:
            return lower
        from lemminflect import getLemma

        return str(next(iter(getLemma(lower, upos=treatment)), "") or lower)
