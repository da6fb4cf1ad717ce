"""Options and messages that several commands share."""

import os
import re
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TextIO

import click

from convert import formats
from convert.batch.workforce import Workforce
from convert.bundled import find_example
from convert.formats.base import Record, Stray
from convert.formats.printed.layers import Layer
from convert.model.errors import ConvertError, RuleError

_LONG_RUN_BYTES = 1_000_000
_EXCERPT = re.compile(r"^( *\d+ \| )(.*)$", re.MULTILINE)

inputs_argument = click.argument(
    "inputs",
    metavar="INPUT...",
    nargs=-1,
    required=True,
    callback=lambda _, __, names: [*map(find_example, names)],
)
variant_option = click.option(
    "--variant", "variants", metavar="NAME", multiple=True, help="Switch a variant on."
)
from_option = click.option(
    "--from",
    "source",
    type=click.Choice(formats.READERS),
    metavar="F",
    help="Input format; else it is detected.",
)
encoding_option = click.option("--encoding", metavar="NAME", help="Input encoding; else it is detected.")
jobs_option = click.option(
    "--jobs", type=click.IntRange(1), metavar="N", help="Worker processes; else one a core."
)
scheduler_option = click.option("--scheduler", metavar="ADDRESS", help="Send the work to this Dask cluster.")


def workforce(jobs: int | None, scheduler: str | None = None) -> Workforce:
    if jobs and scheduler:
        raise click.UsageError("--jobs does not go with --scheduler")
    return Workforce(jobs, scheduler)


def say(message: object) -> None:
    print(message, file=sys.stderr)


def show_warnings(warnings: Counter[str]) -> None:
    for warning, count in warnings.most_common():
        say(f"warning: {warning} ({count:,} {'time' if count == 1 else 'times'})")


@contextmanager
def reading(
    inputs: Sequence[str],
    source: str | None,
    encoding: str | None,
    output_shown: bool = True,
    layer: Layer | None = None,
) -> Iterator[Iterator[Record | Stray]]:
    """The unparsed sentences of the inputs. A long run shows a bar, on a terminal that is otherwise idle."""
    files = formats.input_files(inputs)
    size = sum(os.path.getsize(file) for file in files if file != "-")
    if size < _LONG_RUN_BYTES or not sys.stderr.isatty() or (output_shown and sys.stdout.isatty()):
        yield formats.records(files, source, encoding, say, layer=layer)
        return
    with _progress_bar(size) as advance:
        yield formats.records(files, source, encoding, say, advance, layer)


@contextmanager
def _progress_bar(total: int) -> Iterator[Callable[[int], None]]:
    from rich.console import Console
    from rich.progress import Progress

    # No refresh thread, because worker processes are forked while the bar is up.
    with Progress(
        console=Console(stderr=True), transient=True, auto_refresh=False, redirect_stdout=False
    ) as bar:
        task = bar.add_task("Reading", total=total)
        yield lambda size: bar.update(task, advance=size, refresh=True)


def error_message(error: ConvertError) -> str:
    if not error.place:
        return f"convert: {error}"
    return shown_on(sys.stderr, error)


def shown_on(stream: TextIO, error: ConvertError) -> str:
    """On a terminal, a quoted line of rules is in colour."""
    if not isinstance(error, RuleError):
        return str(error)
    paint = rule_painter(stream)
    return _EXCERPT.sub(lambda line: line[1] + paint(line[2]), str(error), count=1)


def rule_painter(stream: TextIO) -> Callable[[str], str]:
    """What colours rule text for a terminal, and otherwise leaves it as it is."""
    if stream.isatty() and not os.environ.get("NO_COLOR"):
        return _highlighted
    return str


def _highlighted(rules: str) -> str:
    from pygments import highlight
    from pygments.formatters.terminal import TerminalFormatter

    from convert.highlighting import RulesLexer

    return highlight(rules, RulesLexer(ensurenl=False), TerminalFormatter())
