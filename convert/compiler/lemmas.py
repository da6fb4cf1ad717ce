"""The `lemmas` block as plain data."""

from convert.language.program import Program
from convert.language.resolver import Resolver
from convert.model.errors import RuleError, suggest

_LIBRARY_CLASSES = ("ADJ", "ADV", "AUX", "NOUN", "PROPN", "VERB")
_KEYS = ("exceptions", "keep", *_LIBRARY_CLASSES)


def lemma_settings(program: Program) -> tuple[dict[str, str], dict[tuple[str, ...], str]]:
    """What to do with each tag, and the exceptions by form, or by form and tag."""
    treatments: dict[str, str] = {}
    exceptions: dict[tuple[str, ...], str] = {}
    if program.lemmas:
        block, scope = program.lemmas
        for key, values in block.settings:
            if key.text not in _KEYS:
                raise RuleError(
                    f"unknown setting '{key.text}'", key.place, suggest(key.text, _KEYS, "settings")
                )
            for value in values:
                if key.text != "exceptions":
                    treatments.update(dict.fromkeys(Resolver(scope).members(value), key.text))
                elif value.text in scope.lexicons:
                    scope.used.add(value.text)
                    exceptions = {
                        row[:-1]: row[-1] for row in scope.lexicons[value.text].rows[::-1]
                    } | exceptions
                else:
                    hint = suggest(value.text, scope.lexicons, "lexicons")
                    raise RuleError(f"unknown lexicon '{value.text}'", value.place, hint)
    return treatments, exceptions
