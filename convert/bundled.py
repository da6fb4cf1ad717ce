"""Finding the rule sets and examples that ship with the package."""

import os
from functools import cache
from pathlib import Path

from convert.model.errors import UsageError, suggest

MAIN_FILE = "main.rules"


@cache
def _folder(name: str) -> Path:
    """A wheel holds the folder inside the package; a checkout, beside it."""
    package = Path(__file__).resolve().parent
    return package / name if (package / name).is_dir() else package.parent / name


def rules_folder() -> Path:
    return _folder("rules")


def examples_folder() -> Path:
    return _folder("examples")


def rule_set_names() -> list[str]:
    return sorted(main.parent.name for main in rules_folder().glob(f"*/{MAIN_FILE}"))


def is_rule_set(name: str) -> bool:
    """Whether an argument that could be an input names rules."""
    folders = (Path(name), rules_folder() / name)
    return name.endswith(".rules") or any((folder / MAIN_FILE).is_file() for folder in folders)


def find_rules(name: str, beside: str = "") -> tuple[Path, str]:
    """The file that a folder, file or bundled name stands for, and what to call it in messages."""
    given = os.path.normpath(os.path.join(beside, name))
    bundled = os.path.normpath(name).removeprefix(f"rules{os.sep}")
    for path, shown in ((Path(given), given), (rules_folder() / bundled, os.path.join("rules", bundled))):
        if path.is_file():
            return path, shown
        if (path / MAIN_FILE).is_file():
            return path / MAIN_FILE, os.path.normpath(os.path.join(shown, MAIN_FILE))
    if os.path.isdir(given):
        raise UsageError(f"the folder '{given}' has no {MAIN_FILE}", hint="a rule set starts from that file")
    hint = suggest(bundled, rule_set_names(), "bundled rule sets")
    raise UsageError(f"no rule file or rule set '{name}'", hint=hint)


def find_example(name: str) -> str:
    """An input path. `examples/...` falls back to the bundled treebanks, as `rules/...` does to rules."""
    bundled = examples_folder().parent / name
    is_example = Path(name).parts[:1] == ("examples",)
    return str(bundled) if is_example and not os.path.exists(name) and bundled.exists() else name
