"""`convert coverage`"""

import sys
from functools import partial

import click

from convert.batch.corpus import wanted_layer
from convert.cli import common
from convert.workbench.corpus import survey
from convert.workbench.coverage.counting import Coverage
from convert.workbench.coverage.counts import Counts

top_option = click.option(
    "--top",
    default=20,
    type=click.IntRange(0),
    metavar="N",
    help="Show N kinds in each list: 20, or 0 for all.",
)
keep_going_option = click.option("--keep-going", is_flag=True, help="Report a bad sentence, and go on.")


@click.command("coverage")
@click.argument("rules")
@common.inputs_argument
@top_option
@click.option(
    "--examples", default=1, type=click.IntRange(0), metavar="N", help="Sentences for each kind: 1."
)
@click.option("--whole", is_flag=True, help="Tell local trees apart by all their children and whole labels.")
@common.variant_option
@common.from_option
@common.encoding_option
@common.jobs_option
@keep_going_option
def command(
    rules: str,
    inputs: list[str],
    top: int,
    examples: int,
    whole: bool,
    variants: tuple[str, ...],
    source: str | None,
    encoding: str | None,
    jobs: int | None,
    keep_going: bool,
) -> None:
    """List what no rule handles, most frequent first, and how often each rule fires."""
    coverage = Coverage(rules, variants, whole)
    report = common.say if keep_going else None
    with common.reading(inputs, source, encoding, False, wanted_layer(coverage.pipeline)) as items:
        counts, errors = survey(
            items, partial(Counts, examples), coverage.add, common.workforce(jobs), report
        )
    for line in counts.report(coverage.pipeline, top):
        click.echo(line)
    sys.exit(1 if errors else 0)
