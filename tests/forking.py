"""Running the command line in a fork of the test process.

A fork has its own streams, signals and exit status, as a new Python has. But it starts with the imports done
and the grammar, the bundled rule files and the lemmas read, which saves about a second a call.
"""

import gc
import os
import signal
import sys
import traceback
import warnings
from contextlib import suppress
from functools import cache
from importlib import import_module
from subprocess import CompletedProcess
from tempfile import TemporaryFile

from convert.bundled import rules_folder
from convert.cli import commands, main
from convert.engine.lemminflect_table import english_lemma
from convert.language.parser import parse_file, parse_pattern

QUIET_WARNINGS = (DeprecationWarning, PendingDeprecationWarning, ImportWarning, ResourceWarning)
"""Python hides these by default, and pytest shows them."""


def run_forked(args, timeout, input="", cwd="."):
    _warm_up()
    their_input, our_input = os.pipe()
    with TemporaryFile("w+", encoding="utf-8") as out, TemporaryFile("w+", encoding="utf-8") as err:
        child = os.fork()
        if not child:
            os.close(our_input)
            _be_the_command(args, timeout, cwd, [their_input, out.fileno(), err.fileno()])
        os.close(their_input)
        with suppress(BrokenPipeError), open(our_input, "w", encoding="utf-8") as pipe:
            pipe.write(input or "")
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        out.seek(0)
        err.seek(0)
        return CompletedProcess(args, status, out.read(), err.read())


@cache
def _warm_up():
    for name in commands.list_commands(None):
        commands.get_command(None, name)
    parse_pattern("NP")
    for path in rules_folder().rglob("*.rules"):
        parse_file(path.read_text(encoding="utf-8"), f"rules/{path.relative_to(rules_folder())}")
    import_module("lemminflect").getLemma("owls", "NOUN")
    english_lemma("owls", "NOUN")
    gc.freeze()


def _be_the_command(args, timeout, cwd, streams):
    """Never returns, or the fork would go on to run the other tests."""
    status = 1
    try:
        _start_afresh(streams)
        signal.alarm(timeout)
        os.chdir(cwd)
        sys.argv = ["convert", *args]
        main()
    except SystemExit as stop:
        if isinstance(stop.code, str):
            print(stop.code, file=sys.stderr)
        else:
            status = stop.code or 0
    except BaseException:
        traceback.print_exc()
    finally:
        try:
            sys.stdout.flush()
            sys.stderr.flush()
        finally:
            os._exit(status)


def _start_afresh(streams):
    """Undo pytest's hold on the streams and the warnings."""
    gc.freeze()
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
    sys.stdin = os.fdopen(0, encoding="utf-8", closefd=False)
    sys.stdout = os.fdopen(1, "w", encoding="utf-8", closefd=False)
    sys.stderr = os.fdopen(2, "w", buffering=1, encoding="utf-8", errors="backslashreplace", closefd=False)
    warnings.resetwarnings()
    for category in QUIET_WARNINGS:
        warnings.simplefilter("ignore", category)
    warnings.showwarning = _show_warning


def _show_warning(message, category, filename, lineno, file=None, line=None):
    sys.stderr.write(warnings.formatwarning(message, category, filename, lineno, line))
