"""Turn syntax trees into dependencies with declarative rules.

The names here are the whole public interface; docs/python.md describes them. Each is imported
when it is first used, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from convert.version import __version__

if TYPE_CHECKING:
    from convert.api import read, to_nltk, write
    from convert.engine.ruleset import RuleSet, load
    from convert.model.errors import ConvertError
    from convert.model.graph import Graph, Relation
    from convert.model.tree import Tree, Word
    from convert.scoring import score

__all__ = [
    "ConvertError",
    "Graph",
    "Relation",
    "RuleSet",
    "Tree",
    "Word",
    "__version__",
    "load",
    "read",
    "score",
    "to_nltk",
    "write",
]

_HOMES = ("model.errors", "model.graph", "engine.ruleset", "api", "scoring")


def __getattr__(name: str) -> object:
    for home in _HOMES if name in __all__ else ():
        if hasattr(module := import_module(f"{__name__}.{home}"), name):
            return getattr(module, name)
    raise AttributeError(f"module '{__name__}' has no attribute '{name}'")


def __dir__() -> list[str]:
    return __all__
