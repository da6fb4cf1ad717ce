"""`convert audit`"""

import json

import click

from convert import formats
from convert.batch.output import output_file
from convert.cli import common

_KINDS = ("phrase", "tag", "edge", "relation", "variation")


@click.command("audit")
@common.inputs_argument
@click.option(
    "--top", type=click.IntRange(1), default=50, metavar="N", help="List this many suspects; else 50."
)
@click.option("--kind", "kinds", type=click.Choice(_KINDS), multiple=True, help="List only this kind.")
@click.option("--json", "as_json", is_flag=True, help="Print the suspects as JSON.")
@common.from_option
@common.encoding_option
@common.jobs_option
@common.scheduler_option
def command(
    inputs: list[str],
    top: int,
    kinds: tuple[str, ...],
    as_json: bool,
    source: str | None,
    encoding: str | None,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """List a treebank's likeliest annotation errors.

    It needs no rules and no gold data: the treebank is compared with itself.
    """
    common.keep_arithmetic_on_one_thread()
    from convert.learning.audit.suspects import as_text, audit
    from convert.learning.counting.treebank import read_treebank

    files = formats.input_files(inputs)
    with output_file(None, files) as out:
        with common.reading(files, source, encoding, output_shown=False) as items:
            treebank = read_treebank(items, common.workforce(jobs, scheduler))
        suspects = audit(treebank, top, kinds, common.say)
        if as_json:
            listed = [suspect._asdict() for suspect in suspects]
            out.write(json.dumps({"suspects": listed}, ensure_ascii=False) + "\n")
        elif suspects:
            out.write(as_text(suspects))
        else:
            common.say("no suspects")
