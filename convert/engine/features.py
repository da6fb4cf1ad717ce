"""Setting the features of a word."""

from convert.model.nodes import Node, Word

_COLUMNS = ("lemma", "tag", "upos", "morph", "misc")


def is_note(name: str) -> bool:
    """Whether a feature is one that a rule set declares."""
    return name != "word" and name not in _COLUMNS and not name[0].isupper()


def set_word_feature(word: Word, name: str, value: str | None) -> bool:
    """None removes a feature. Tells whether anything changed."""
    if name == "word":
        changed = value not in (None, word.form)
        word.form = value or word.form
        return changed
    if name[0].isupper():
        pairs = [pair for pair in (word.morph or "").split("|") if "=" in pair and pair.split("=")[0] != name]
        pairs += [f"{name}={value}"] if value else []
        name, value = "morph", "|".join(sorted(pairs, key=lambda pair: pair.split("=")[0].lower())) or None
    if is_note(name):
        return set_note(word, name, value)
    changed = bool(getattr(word, name) != value)
    setattr(word, name, value)
    return changed


def set_note(node: Node, name: str, value: str | None) -> bool:
    before = node.notes or {}
    after = {**before, name: value} if value else {key: text for key, text in before.items() if key != name}
    node.notes = after
    return after != before
