"""`convert diff`"""

import sys
from functools import partial

import click

from convert import formats
from convert.batch.corpus import wanted_layer
from convert.bundled import find_example
from convert.cli import common
from convert.cli.coverage import keep_going_option, top_option
from convert.cli.score import align_option
from convert.workbench.corpus import survey


@click.command("diff")
@click.argument("old")
@click.argument("new")
@common.inputs_argument
@click.option("--gold", metavar="FILE", help="Also show what is fixed and broken, and the change in score.")
@click.option("--metric", metavar="M", help="With --gold: as for convert score.")
@align_option
@top_option
@click.option(
    "--examples", default=2, type=click.IntRange(0), metavar="N", help="Sentences for each kind: 2."
)
@common.variant_option
@click.option("--old-variant", metavar="NAME", multiple=True, help="Switch a variant on in OLD alone.")
@click.option("--new-variant", metavar="NAME", multiple=True, help="Switch a variant on in NEW alone.")
@common.from_option
@common.encoding_option
@common.jobs_option
@keep_going_option
def command(
    old: str,
    new: str,
    inputs: list[str],
    gold: str | None,
    metric: str | None,
    align: str | None,
    top: int,
    examples: int,
    variants: tuple[str, ...],
    old_variant: tuple[str, ...],
    new_variant: tuple[str, ...],
    source: str | None,
    encoding: str | None,
    jobs: int | None,
    keep_going: bool,
) -> None:
    """Show what changes between two rule sets over a corpus, grouped by kind."""
    from convert.workbench.diff.comparing import Diff, Differences, load_both
    from convert.workbench.diff.gold import against_gold

    if metric and not gold:
        raise click.UsageError("--metric needs --gold")
    if align and not gold:
        raise click.UsageError("--align needs --gold")
    if gold and keep_going:
        raise click.UsageError("--keep-going does not go with --gold, which needs every sentence")
    if gold:
        formats.input_files([find_example(gold)])
    before, after = load_both((old, new), variants, (old_variant, new_variant))
    diff = Diff(before, after, keep=bool(gold))
    if diff.needs_one_process:
        jobs = 1
    report = common.say if keep_going else None
    with common.reading(inputs, source, encoding, False, wanted_layer(before)) as items:
        found, errors = survey(
            items, partial(Differences, examples), diff.add, common.workforce(jobs), report
        )
    lines = list(found.report(top))
    if gold:
        lines += against_gold(found.results, gold, metric, align, top, examples, common.say)
    for line in lines:
        click.echo(line)
    sys.exit(1 if errors else 0)
