"""`convert run`"""

import sys

import click

from convert import formats
from convert.batch.corpus import convert_corpus, wanted_layer
from convert.batch.output import output_file
from convert.cli import common
from convert.compiler.loading import load_pipeline
from convert.formats.base import WriteOptions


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
@click.option("--text", is_flag=True, help="Put each sentence's text above its relations, as a comment.")
@common.encoding_option
@common.jobs_option
@common.scheduler_option
@click.option("--keep-going", is_flag=True, help="Report a bad sentence, write it empty, and go on.")
def command(
    rules: str,
    inputs: list[str],
    output: str | None,
    source: str | None,
    target: str | None,
    variants: tuple[str, ...],
    positions: bool,
    text: bool,
    encoding: str | None,
    jobs: int | None,
    scheduler: str | None,
    keep_going: bool,
) -> None:
    """Convert trees or dependencies.

    RULES is a folder, a file or a bundled name. INPUT is a file (also .gz), a folder or -.
    """
    workforce = common.workforce(jobs, scheduler)
    pipeline = load_pipeline(rules, variants)
    files = formats.input_files(inputs)
    reading = common.reading(files, source, encoding, output is None, wanted_layer(pipeline))
    with output_file(output, files) as out, reading as items:
        report = common.say if keep_going else None
        summary = convert_corpus(
            pipeline,
            items,
            out.write,
            format=target,
            options=WriteOptions(positions, text),
            report=report,
            workforce=workforce,
        )
    common.show_warnings(summary.warnings)
    if summary.errors:
        common.say(f"sentences: {summary.sentences:,}; errors: {summary.errors:,}")
        sys.exit(1)
