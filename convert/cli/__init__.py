"""The command line. Each command is the `command` of the module that has its name."""

import gc
import io
import os
import signal
import sys
from importlib import import_module
from types import FrameType
from typing import NoReturn

import click

from convert.cli.common import error_message
from convert.model.errors import ConvertError, suggest
from convert.version import __version__

_COMMANDS = (
    "run",
    "score",
    "grep",
    "test",
    "check",
    "explain",
    "coverage",
    "diff",
    "view",
    "new",
    "learn",
    "audit",
    "refine",
    "list",
    "lsp",
)
_BY_SIGNAL = 128
_SIGPIPE = 13
_YOUNG_OBJECTS = 20_000
"""Most nodes die with their sentence, so looking for cycles more often than this is wasted."""


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*_COMMANDS]  # here `list` may be the module of that command

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in _COMMANDS:
            ctx.fail(f"no command '{cmd_name}'; {suggest(cmd_name, _COMMANDS, 'commands')}")
        command: click.Command = import_module(f"{__name__}.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> None:
        """Run the command, and turn whatever the world can do to it into a message and a status."""
        try:
            try:
                super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except ConvertError as error:
            _stop(error.exit_status, error_message(error))
        except KeyboardInterrupt:
            _stop(_BY_SIGNAL + signal.SIGINT, "convert: interrupted")
        except BrokenPipeError:
            _abandon_output()
            _stop(_BY_SIGNAL + _SIGPIPE)
        except OSError as error:
            _abandon_output()
            _stop(1, f"convert: {error.filename or 'output'}: {error.strerror or error}")
        except MemoryError:
            _stop(1, "convert: out of memory")


def _stop(status: int, message: str = "") -> NoReturn:
    if message:
        click.echo(message, err=True)
    sys.exit(status)


def _abandon_output() -> None:
    """Keep Python from trying the same failed write again as it exits."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _terminate(number: int, _frame: FrameType | None) -> NoReturn:
    sys.exit(_BY_SIGNAL + number)


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(__version__, message="convert %(version)s")
def commands() -> None:
    """Turn syntax trees into dependencies with declarative rules, and score the results."""


def _fill_closed_streams() -> None:
    """Python gives None for a stream that the caller closed. Writing results to one must still fail."""
    sys.stdin = sys.stdin or os.fdopen(os.open(os.devnull, os.O_RDONLY))
    sys.stdout = sys.stdout or os.fdopen(os.open(os.devnull, os.O_RDONLY), "w")
    sys.stderr = sys.stderr or os.fdopen(os.open(os.devnull, os.O_WRONLY), "w")


def main() -> None:
    _fill_closed_streams()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="surrogateescape", newline="\n")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy's matrices are small, and lose time by threads
    gc.set_threshold(_YOUNG_OBJECTS)
    signal.signal(signal.SIGTERM, _terminate)
    try:
        commands(prog_name="convert")
    finally:
        gc.freeze()  # spares the search for cycles as Python exits, which is a tenth of a short run
