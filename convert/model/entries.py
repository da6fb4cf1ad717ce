"""Columns of `Name=Value` entries: FEATS and MISC."""

from functools import lru_cache

_remembered = lru_cache(maxsize=4096)
"""A treebank has few different values of FEATS, and rules ask about every word."""


@_remembered
def entry(column: str | None, name: str) -> str | None:
    for pair in (column or "").split("|"):
        key, _, value = pair.partition("=")
        if key == name:
            return value
    return None


def _order(pair: str) -> tuple[bool, str]:
    """As Universal Dependencies has it. What is no entry, such as export's `nsm`, stays in front."""
    name, is_entry, _ = pair.partition("=")
    return (True, name.lower()) if is_entry else (False, "")


@_remembered
def with_feature(column: str | None, name: str, value: str | None) -> str | None:
    """FEATS with one entry set, or cleared by None, and sorted."""
    changed = with_entry(column, name, value)
    return changed and "|".join(sorted(changed.split("|"), key=_order))


@_remembered
def with_entry(column: str | None, name: str, value: str | None) -> str | None:
    """A column with one entry set, or cleared by None. The others keep their order."""
    pairs = [pair for pair in (column or "").split("|") if pair not in ("", "_")]
    others = [pair for pair in pairs if not pair.startswith(f"{name}=")]
    if value:
        new = f"{name}={value}"
        if len(others) < len(pairs):
            at = next(number for number, pair in enumerate(pairs) if pair not in others)
        else:
            at = next((number for number, pair in enumerate(pairs) if _order(pair) > _order(new)), len(pairs))
        others.insert(at, new)
    return "|".join(others) or None
