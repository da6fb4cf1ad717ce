"""Reading and setting the comments of a sentence, such as `# text = ...`."""

import re

from convert.model.graph import Sentence

_ID = "sent_id"
_COMMENT = re.compile(r"#?\s*([^=]*?)\s*(?:=\s*(.*?)\s*)?", re.DOTALL)


def _parts(line: str) -> tuple[str, str]:
    """The name and the value. A comment without `=`, such as `# newpar`, has the value `yes`."""
    found = _COMMENT.fullmatch(line)
    assert found
    name, value = found.groups("yes")
    return (_ID, value) if name.startswith(f"{_ID} ") else (name, value)


def comment(sentence: Sentence, name: str) -> str | None:
    if name == _ID:
        return sentence.id or None
    return next((value or None for key, value in map(_parts, sentence.comments) if key == name), None)


def set_comment(sentence: Sentence, name: str, value: str | None) -> bool:
    """None removes the comment, and an empty text leaves its name alone. Tells whether anything changed."""
    before = list(sentence.comments)
    lines = [line for line in before if _parts(line)[0] != name]
    if value is not None:
        at = next((number for number, line in enumerate(before) if line not in lines), len(lines))
        lines.insert(at, f"# {name} = {value}" if value else f"# {name}")
    if name == _ID:
        sentence.id = value or ""
    same_kind: type = type(sentence.comments)  # a reader may mark its own comments by their type
    sentence.comments = same_kind(lines)
    return lines != before
