"""`convert refine`"""

import sys

import click

from convert import formats
from convert.batch.output import output_file
from convert.cli import common
from convert.model.errors import UsageError, suggest
from convert.workbench.showing import counted


@click.command("refine")
@common.inputs_argument
@click.option("-o", "--output", metavar="FILE.rules", required=True, help="Write the rules here.")
@click.option("--measure", default="skew", metavar="M", help="The deviance measure; else skew divergence.")
@click.option(
    "--gain",
    type=click.IntRange(1, 1000),
    default=95,
    metavar="PERCENT",
    help="Stop at this share of parent annotation's gain; else 95.",
)
@click.option(
    "--sample",
    type=click.IntRange(0),
    default=200,
    metavar="N",
    help="Parse this many held-out sentences for the report; else 200.",
)
@click.option("--keep-going", is_flag=True, help="Report a bad sentence, and count the others.")
@common.from_option
@common.encoding_option
@common.jobs_option
@common.scheduler_option
def command(
    inputs: list[str],
    output: str,
    measure: str,
    gain: int,
    sample: int,
    keep_going: bool,
    source: str | None,
    encoding: str | None,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Write rules that split labels which hide different things.

    `convert run FILE.rules` gives the refined trees, and its variant `undo` gives the plain ones back.
    """
    from convert.learning.counting.treebank import read_treebank
    from convert.learning.refine.deviance import MEASURES
    from convert.learning.refine.refining import refine

    if measure not in MEASURES:
        raise UsageError(f"no measure '{measure}'", hint=suggest(measure, MEASURES, "measures"))
    if output == "-":
        raise click.UsageError("standard output takes the report; name a file for the rules")
    files = formats.input_files(inputs)
    workforce = common.workforce(jobs, scheduler)
    with output_file(output, files) as out:
        with common.reading(files, source, encoding, output_shown=False, layer="trees") as items:
            treebank = read_treebank(items, workforce, keep_going)
        for fault in treebank.faults:
            common.say(fault)
        refinement = refine(treebank, measure, gain / 100, sample, workforce)
        out.write(refinement.rules)
    print(f"Wrote {counted(refinement.splits, 'split')} to {output}.\n")
    print(*refinement.report, sep="\n")
    if treebank.faults:
        sys.exit(1)
