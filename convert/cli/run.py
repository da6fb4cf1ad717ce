"""`convert run`"""

import sys

import click

from convert import formats
from convert.cli import common
from convert.engine.corpus import convert_corpus
from convert.engine.loading import load_pipeline
from convert.engine.output import output_file


@click.command("run")
@click.argument("rules")
@common.inputs_argument
@click.option("-o", "--output", metavar="FILE", help="Write here, whole or not at all.")
@common.from_option
@click.option(
    "--to", "target", type=click.Choice(formats.WRITERS), help="Output format; else the rule set's own."
)
@common.variant_option
@click.option("--positions", is_flag=True, help="Number the words in gr output, as in fell:2.")
@common.encoding_option
@click.option("--jobs", type=click.IntRange(1), metavar="N", help="Worker processes; else one a core.")
@click.option("--keep-going", is_flag=True, help="Report a bad sentence, write it empty, and go on.")
def command(
    rules: str,
    inputs: list[str],
    output: str | None,
    source: str | None,
    target: str | None,
    variants: tuple[str, ...],
    positions: bool,
    encoding: str | None,
    jobs: int | None,
    keep_going: bool,
) -> None:
    """Convert trees or dependencies.

    RULES is a folder, a file or a bundled name. INPUT is a file (also .gz), a folder or -.
    """
    pipeline = load_pipeline(rules, variants)
    files = formats.input_files(inputs)
    with output_file(output, files) as out, common.reading(files, source, encoding, output is None) as items:
        report = common.say if keep_going else None
        summary = convert_corpus(
            pipeline, items, out.write, format=target, positions=positions, report=report
        )
    common.show_warnings(summary.warnings)
    if summary.errors:
        common.say(
            f"{summary.errors:,} {'error' if summary.errors == 1 else 'errors'} in {summary.sentences:,} sentences"
        )
        sys.exit(1)
