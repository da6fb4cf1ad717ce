"""What the tests of the engine and the commands share."""

import subprocess
import sys

import pytest
from forking import run_forked

from convert.compiler import analysis
from convert.compiler.loading import build
from convert.compiler.shortcuts import head_inputs, once, starts
from convert.formats import read_text
from convert.workbench.grep.searchers import Query, pattern_searcher

COMMAND = [sys.executable, "-m", "convert"]
TIMEOUT = 300

SMALL_RULES = """
scheme small tree { output = sd }
heads {
  S: first VP
  VP: first VBD | VBZ
  NP: last NN | NNS | NNP
  default: first __
}
rule top { match ROOT < __=top  emit root(ROOT, top) }
rule subject { match S=s < NP=n  emit subj(s, n) }
default rule other { match __=p < __=c  emit dep(p, c) }
"""

TREE = "(S (NP (DT The) (NN owl)) (VP (VBD hooted)))\n"


def cli(*args, **options):
    """Run a command. The options are those of `subprocess.run`."""
    args = [str(arg) for arg in args]
    can_fork = sys.platform == "linux" and set(options) <= {"input", "cwd"} and "--scheduler" not in args
    if can_fork:
        return run_forked(args, TIMEOUT, **options)
    return cli_in_new_python(*args, **options)


def cli_in_new_python(*args, **options):
    """Slower than `cli`, but nothing is imported or loaded beforehand."""
    command = [*COMMAND, *map(str, args)]
    return subprocess.run(command, capture_output=True, text=True, timeout=TIMEOUT, **options)


def search(pattern, text, rules=None, named=False):
    """The matches of a pattern in one sentence."""
    return pattern_searcher(Query(pattern, rules, named=named)).matches(read_text(text)[0])


def every_node(context, pattern, where):
    if not context.graph:
        return starts.Candidates("s.tree.nodes()", [])
    root = "s.root, " if analysis.names_root(pattern) else ""
    return starts.Candidates(f"[{root}*s.graph.words]", [])


def build_without_shortcuts(program):
    """With no guards, index or dispatch, and heads chosen again after any edit."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(starts, "candidates", every_node)
        patch.setattr(starts, "family", lambda pattern: "()")
        patch.setattr(once, "telling_variables", lambda rule, names: [])
        patch.setattr(head_inputs, "head_inputs", lambda program: "None")
        return build(program, observed=True)


def shown(graph):
    return sorted(map(repr, graph.relations))
