"""The messages of the parser, the compiler, `check` and `test`, for text that may not be saved."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Literal, NamedTuple

from convert.bundled import MAIN_FILE, find_rules
from convert.editor.rule_set import Files
from convert.language.parser import parse_file
from convert.model.errors import ConvertError, Place, UsageError
from convert.unsaved import unsaved_texts
from convert.workbench.check.findings import Check
from convert.workbench.examples.reach import Reach
from convert.workbench.examples.running import run_examples

Gravity = Literal["error", "warning", "note"]


class Message(NamedTuple):
    file: Path
    place: Place
    gravity: Gravity
    text: str


def diagnose(files: Files, main: Path, with_examples: bool) -> list[Message]:
    """For the rule set that starts at `main`."""
    if unparsed := list(_syntax_errors(files, main)):
        return unparsed
    if main.name != MAIN_FILE and main.with_name(MAIN_FILE).is_file() and not _stands_alone(files, main):
        return [
            Message(main, Place(""), "note", f"{MAIN_FILE} does not import this file, so it is not checked")
        ]
    messages: list[Message] = []
    with unsaved_texts(files.unsaved):
        try:
            check = Check(str(main))
            if check.errors:
                return [_message(error, "error", main) for error in check.errors]
            messages += [_message(fault, "warning", main) for fault in check.faults()]
            if with_examples:
                messages += _examples(main)
        except ConvertError as error:
            messages.append(_message(error, "error", main))
    return messages


def _syntax_errors(files: Files, main: Path) -> Iterator[Message]:
    """The loader would stop at the first."""
    for file in files.reached_from(main):
        if file in files.unsaved:
            try:
                parse_file(files.unsaved[file], str(file))
            except ConvertError as error:
                yield _message(error, "error", file)


def _stands_alone(files: Files, file: Path) -> bool:
    """Whether it is a rule set of its own, and not a part that waits to be imported."""
    outline = files.outline(file)
    starts_a_scheme = any(declaration.keyword == "scheme" for declaration in outline.declarations)
    return starts_a_scheme or any(named.keyword != "lexicon" for named in outline.imports)


def _examples(main: Path) -> Iterator[Message]:
    reach = Reach()
    for outcome in run_examples(str(main), reach):
        if outcome.faults:
            text = "\n".join(["this example fails", *outcome.faults])
            yield Message(_file_of(outcome.place, main), outcome.place, "error", text)
    for alternative in reach.unreached():
        place = alternative.place
        yield Message(_file_of(place, main), place, "note", f"no example reaches {alternative}")


def _message(error: ConvertError, gravity: Gravity, fallback: Path) -> Message:
    place = error.place or Place("")
    return Message(
        _file_of(place, fallback), place, gravity, "; ".join(filter(None, [error.cause, error.hint]))
    )


def _file_of(place: Place, fallback: Path) -> Path:
    if Path(place.file).is_absolute():
        return Path(place.file).resolve()
    if place.file:
        with suppress(UsageError):
            return find_rules(place.file)[0].resolve()
    return fallback
