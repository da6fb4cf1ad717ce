"""`convert learn`"""

import gc
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

from convert import formats
from convert.bundled import find_example
from convert.cli import common
from convert.learning.base import Base
from convert.learning.learner import Request, learn
from convert.learning.pairing import Side
from convert.learning.teaching import Progress
from convert.model.errors import UsageError
from convert.scoring.alignment import METHODS
from convert.workbench.new.starting import check_free

_OBJECTS_BETWEEN_COLLECTIONS = 200_000
_FEWEST_RULES = 5


@click.command("learn")
@common.inputs_argument
@click.argument("gold", callback=lambda _, __, name: find_example(name))
@click.option("-o", "--output", "folder", metavar="FOLDER", required=True, help="A new folder for the rules.")
@click.option("--base", metavar="RULES", help="Import this rule set, and learn what it lacks or gets wrong.")
@click.option("--variant", "variants", metavar="NAME", multiple=True, help="Switch on a variant of the base.")
@click.option(
    "--align",
    type=click.Choice(METHODS),
    default="order",
    show_default=True,
    help="How sentences are paired.",
)
@click.option(
    "--max-rules",
    type=click.IntRange(_FEWEST_RULES),
    metavar="N",
    default=150,
    help="The most rules; else 150.",
)
@common.from_option
@click.option("--gold-from", type=click.Choice(formats.READERS), metavar="F", help="The format of the gold.")
@common.encoding_option
@common.jobs_option
def command(
    inputs: list[str],
    gold: str,
    folder: str,
    base: str | None,
    variants: tuple[str, ...],
    align: str,
    max_rules: int,
    source: str | None,
    gold_from: str | None,
    encoding: str | None,
    jobs: int | None,
) -> None:
    """Learn a rule set that turns INPUT into GOLD.

    INPUT holds trees or dependencies, and GOLD the dependencies of the same text. Each may be a folder.
    """
    check_free(folder)
    if gold == "-" and "-" in inputs:
        raise UsageError("only one side can be standard input")
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)  # the whole corpus stays in memory
    start = Base(base, variants)
    sentences = Side(formats.records(inputs, source, encoding, common.say))
    answers = Side(formats.records([gold], gold_from, encoding, common.say, layer="dependencies"))
    with _progress() as progress:
        report = learn(
            sentences, answers, Request(folder, start, align, max_rules, common.workforce(jobs), progress)
        )
    click.echo("\n".join(report.lines()))


@contextmanager
def _progress() -> Iterator[Progress]:
    """A bar on a terminal. It has no thread to refresh it, because worker processes are forked meanwhile."""
    from rich.console import Console
    from rich.progress import Progress as Bar

    shown = sys.stderr.isatty()
    with Bar(console=Console(stderr=True), transient=True, auto_refresh=False, disable=not shown) as bar:
        task, reached = bar.add_task("", total=1), 0.0

        def start(stage: str, share: float) -> Callable[[float], None]:
            nonlocal reached
            bar.update(task, description=f"Learning: {stage:<10}", completed=reached, refresh=True)
            reached += share
            return lambda done: bar.update(task, advance=done * share, refresh=True)

        yield start
