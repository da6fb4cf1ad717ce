"""The formats by name. A module is imported when its format is first needed."""

from functools import cache
from importlib import import_module
from types import ModuleType
from typing import NamedTuple

from convert.formats.base import Reader, Writer
from convert.model.errors import UsageError


class _Format(NamedTuple):
    module: str
    """It has a `READER`. A format of trees lies under `trees`."""
    written_as: str = ""
    """The format that comes nearest in writing. If that is this one, the module has a `WRITER`."""


# In the order in which they are tried on a file.
_FORMATS = {
    "auto": _Format("trees.ccg.auto", written_as="brackets"),
    "mrs": _Format("dependencies.mrs.simplemrs"),
    "tsdb": _Format("dependencies.mrs.tsdb"),
    "tsdb-derivations": _Format("trees.tsdb_derivations", written_as="brackets"),
    "psd": _Format("trees.bracketed.psd", written_as="brackets"),
    "discbracket": _Format("trees.bracketed.discbracket", written_as="discbracket"),
    "cess": _Format("trees.bracketed.cess"),
    "nbest": _Format("trees.bracketed.nbest", written_as="brackets"),
    "brackets": _Format("trees.bracketed.brackets", written_as="brackets"),
    "alpino": _Format("trees.xml.alpino"),
    "easy": _Format("trees.xml.easy"),
    "passage": _Format("trees.xml.passage"),
    "tigerxml": _Format("trees.xml.tigerxml"),
    "exportxml": _Format("trees.xml.exportxml"),
    "exportxml-deps": _Format("dependencies.exportxml_deps"),
    "export": _Format("trees.export", written_as="export"),
    "susanne": _Format("trees.susanne"),
    "conll2012": _Format("trees.conll2012", written_as="brackets"),
    "jsonl": _Format("dependencies.jsonl", written_as="jsonl"),
    "mst": _Format("dependencies.conll.mst"),
    "malttab": _Format("dependencies.conll.malttab"),
    "conllup": _Format("dependencies.conll.conllup", written_as="conllup"),
    "conll2009": _Format("dependencies.conll.conll2009"),
    "conll2009-predicted": _Format("dependencies.conll.conll2009_predicted"),
    "conllu": _Format("dependencies.conll.conllu", written_as="conllu"),
    "conllx": _Format("dependencies.conll.conllx", written_as="conllx"),
    "parc": _Format("dependencies.parc"),
    "depbank": _Format("dependencies.grs.depbank"),
    "constructions": _Format("dependencies.constructions"),
    "sd": _Format("dependencies.sd", written_as="sd"),
    "lin": _Format("dependencies.lin", written_as="lin"),
    "gr": _Format("dependencies.grs.gr", written_as="gr"),
}

READERS = tuple(_FORMATS)
WRITERS = tuple(sorted(name for name, format in _FORMATS.items() if format.written_as == name))
TREE_FORMATS = frozenset(name for name, format in _FORMATS.items() if format.module.startswith("trees."))


def _module(name: str) -> ModuleType:
    return import_module(f"convert.formats.{_FORMATS[name].module}")


@cache
def reader(name: str) -> Reader:
    """The reader of a format."""
    if name not in READERS:
        raise UsageError(f"unknown input format '{name}'", hint=f"choose from {', '.join(sorted(READERS))}")
    found: Reader = _module(name).READER
    return found


@cache
def writer(name: str) -> Writer:
    """The writer of a format."""
    if name not in WRITERS:
        raise UsageError(f"unknown output format '{name}'", hint=f"choose from {', '.join(WRITERS)}")
    found: Writer = _module(name).WRITER
    return found


def nearest_writer(name: str) -> str:
    """The format in which to write what was read in this one, or the empty string if none is near."""
    return _FORMATS[name].written_as
