"""`convert audit`"""

import json
import sys

import click

from convert import formats
from convert.batch.output import output_file
from convert.cli import common

_KINDS = ("phrase", "tag", "edge", "relation", "variation")
LISTED = 50

top_option = click.option(
    "--top", type=click.IntRange(1), metavar="N", help=f"List this many suspects; else {LISTED}."
)
kind_option = click.option(
    "--kind", "kinds", type=click.Choice(_KINDS), multiple=True, help="List only this kind of suspect."
)


@click.command("audit")
@common.inputs_argument
@top_option
@kind_option
@click.option("--json", "as_json", is_flag=True, help="Print the suspects as JSON.")
@click.option("--keep-going", is_flag=True, help="Report a bad sentence, and judge the others.")
@common.from_option
@common.encoding_option
@common.jobs_option
@common.scheduler_option
def command(
    inputs: list[str],
    top: int | None,
    kinds: tuple[str, ...],
    as_json: bool,
    keep_going: bool,
    source: str | None,
    encoding: str | None,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """List a treebank's likeliest annotation errors.

    It needs no rules and no gold data: the treebank is compared with itself.
    """
    from convert.learning.audit.suspects import as_text, audit, caveat
    from convert.learning.counting.treebank import read_treebank

    files = formats.input_files(inputs)
    with output_file(None, files) as out:
        with common.reading(files, source, encoding, output_shown=False) as items:
            treebank = read_treebank(items, common.workforce(jobs, scheduler), keep_going)
        for fault in treebank.faults:
            common.say(fault)
        suspects = audit(treebank, top or LISTED, kinds, common.say)
        if as_json:
            listed = [suspect.as_json() for suspect in suspects]
            out.write(json.dumps({"suspects": listed}, ensure_ascii=False) + "\n")
        elif suspects:
            out.write(as_text(suspects))
        else:
            common.say("no suspects")
    if not as_json and (note := caveat(suspects)):
        common.say(note)
    if treebank.faults:
        sys.exit(1)
