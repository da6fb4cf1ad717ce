"""Machine code for the modules that every sentence passes through.

Installing compiles them with mypyc into this folder, if there is a C compiler. The machine code is used only
while the source is what it was built from, so an edit takes effect at once, at the speed of plain Python.
`hatch_build.py` runs this file by itself, so it imports nothing of ours.
"""

import os
import sys
from importlib.machinery import EXTENSION_SUFFIXES, ExtensionFileLoader, ModuleSpec
from zlib import crc32

SWITCH = "CONVERT_PURE_PYTHON"
"""If this variable is set, machine code is neither built nor used."""

MODULES = (
    "convert.model.nodes",
    "convert.model.walks",
    "convert.formats.trees.traces",
    "convert.formats.trees.bracketed.building",
    "convert.formats.dependencies.graphs",
    "convert.formats.dependencies.conll.rows",
    "convert.formats.dependencies.conll.conllu",
    "convert.formats.dependencies.conll.conllx",
    "convert.formats.dependencies.grs.gr",
    "convert.engine.comments",
    "convert.engine.compiled",
    "convert.engine.features",
    "convert.engine.lemmas",
    "convert.engine.needs",
    "convert.engine.run",
    "convert.engine.services",
    "convert.engine.surface",
    "convert.engine.together",
    "convert.engine.tree.axes",
    "convert.engine.tree.edits",
    "convert.engine.tree.families",
    "convert.engine.tree.heads",
    "convert.engine.tree.phrase_rules",
    "convert.engine.tree.run",
    "convert.engine.tree.word_edits",
    "convert.engine.graph.axes",
    "convert.engine.graph.edits",
    "convert.engine.graph.run",
    "convert.engine.graph.tree_shape",
)

FOLDER = os.path.dirname(__file__)
_ABOVE_PACKAGE = os.path.dirname(os.path.dirname(FOLDER))


def source_of(module: str) -> str:
    return os.path.join(_ABOVE_PACKAGE, *module.split(".")) + ".py"


def machine_code_of(module: str) -> str:
    return os.path.join(FOLDER, module + EXTENSION_SUFFIXES[0])


def stamp() -> str:
    """The file whose presence says that the machine code is that of this source, for this Python."""
    checksum = 0
    for module in MODULES:
        with open(source_of(module), "rb") as source:
            checksum = crc32(source.read(), checksum)
    return os.path.join(FOLDER, f"{checksum:08x}{EXTENSION_SUFFIXES[0]}.stamp")


class _Finder:
    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if name not in MODULES:
            return None
        file = machine_code_of(name)
        return ModuleSpec(name, ExtensionFileLoader(name, file), origin=file)


def is_in_use() -> bool:
    return any(isinstance(finder, _Finder) for finder in sys.meta_path)


def use_if_built() -> None:
    """Before any of the modules is imported, since they share their classes."""
    try:
        is_built = os.path.exists(stamp())
    except OSError:  # the package was shipped without its source
        return
    if is_built and not os.environ.get(SWITCH):
        sys.meta_path.insert(0, _Finder())
