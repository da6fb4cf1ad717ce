"""Reading and setting the features of a word."""

from convert.engine.surface import SPACE_AFTER, Surface
from convert.model.entries import entry, with_entry, with_feature
from convert.model.nodes import Node, Word

MISC = "misc."
"""Starts the name of an entry of MISC."""
TOKEN = "word.token"
"""The name under which `token` is set, which no declared feature can have."""

_COLUMNS = ("lemma", "tag", "upos", "morph", "misc")


def is_note(name: str) -> bool:
    """Whether a feature is one that a rule set declares."""
    return not (name in ("word", TOKEN) or name in _COLUMNS or name[0].isupper() or name.startswith(MISC))


def word_feature(surface: Surface, word: Word, name: str) -> str | None:
    """For examples. Rules have code of their own for each feature, which is faster."""
    if name[0].isupper():
        return entry(word.morph, name)
    if name == MISC + SPACE_AFTER:
        return surface.space_after(word)
    if name.startswith(MISC):
        return entry(word.misc, name.removeprefix(MISC))
    built_in = {"word": word.form, "position": str(word.position), "token": surface.token_form(word)}
    columns = {column: getattr(word, column) for column in _COLUMNS}
    return {**built_in, **columns, **(word.notes or {})}.get(name)


def set_word_feature(surface: Surface, word: Word, name: str, value: str | None) -> bool:
    """None removes a feature. Tells whether anything changed."""
    if name[0].isupper():
        return _set_column(word, "morph", with_feature(word.morph, name, value))
    if name == "word":
        if not value or value == word.form:
            return False
        surface.will_change()
        word.form = value
        return True
    if name == "misc":
        surface.will_change()
    if name in _COLUMNS:
        return _set_column(word, name, value)
    if name == TOKEN:
        return surface.set_token_form(word, value)
    if name == MISC + SPACE_AFTER:
        return surface.set_space_after(word, value)
    if name.startswith(MISC):
        escaped = value and value.replace("|", r"\p")
        return _set_column(word, "misc", with_entry(word.misc, name.removeprefix(MISC), escaped))
    return set_note(word, name, value)


def _set_column(word: Word, name: str, value: str | None) -> bool:
    changed = bool(getattr(word, name) != value)
    setattr(word, name, value)
    return changed


def set_note(node: Node, name: str, value: str | None) -> bool:
    if not (value or node.notes):
        return False
    before = node.notes or {}
    after = {**before, name: value} if value else {key: text for key, text in before.items() if key != name}
    node.notes = after
    return after != before
