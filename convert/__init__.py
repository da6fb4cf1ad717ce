"""Turn syntax trees into dependencies with declarative rules.

The names here are the whole public interface; docs/reference/python.md describes them. Each is imported
when it is first used, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from convert import native
from convert.version import __version__

if TYPE_CHECKING:
    from convert.api import read, run, to_nltk, write, write_svg
    from convert.model.errors import ConvertError
    from convert.model.graph import Graph
    from convert.model.nodes import Relation, Word
    from convert.model.tree import Tree
    from convert.ruleset import RuleSet, load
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
    "run",
    "score",
    "to_nltk",
    "write",
    "write_svg",
]

_HOMES = {
    "ConvertError": "model.errors",
    "Graph": "model.graph",
    "Relation": "model.nodes",
    "RuleSet": "ruleset",
    "Tree": "model.tree",
    "Word": "model.nodes",
    "load": "ruleset",
    "read": "api",
    "run": "api",
    "score": "scoring",
    "to_nltk": "api",
    "write": "api",
    "write_svg": "api",
}

native.use_if_built()


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module '{__name__}' has no attribute '{name}'")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
