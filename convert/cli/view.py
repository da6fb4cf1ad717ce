"""`convert view`"""

import re
import sys

import click

from convert import formats
from convert.batch.corpus import wanted_layer
from convert.cli import common
from convert.cli.score import align_option

_RANGE = re.compile(r"\s*([0-9]{1,9})(?:(-)([0-9]{1,9})?)?\s*")


class _Numbers:
    """Sentence numbers, as in `3,10-20,500-`."""

    def __init__(self, text: str) -> None:
        self._ranges = []
        for part in text.split(","):
            if not (found := _RANGE.fullmatch(part)):
                raise ValueError(f"'{part}' is no number or range; write for example 3,10-20")
            first, last = int(found[1]), int(found[3] or (sys.maxsize if found[2] else found[1]))
            if not 1 <= first <= last:
                raise ValueError(f"'{part}' holds no sentence; they count up from 1")
            self._ranges.append(range(first, last + 1))

    def __contains__(self, number: object) -> bool:
        return any(number in numbers for numbers in self._ranges)


@click.command("view")
@click.argument("rules")
@common.inputs_argument
@click.option("-o", "--output", metavar="FILE", help="Write the page here; else to standard output.")
@click.option("--sentences", "chosen", type=_Numbers, metavar="N,N-N", help="Show only these sentences.")
@common.variant_option
@common.from_option
@common.encoding_option
@click.option("--keep-going", is_flag=True, help="Show a bad sentence with its error, and go on.")
@click.option("--gold", metavar="FILE", help="Mark what is missing and extra, as `convert score` finds it.")
@click.option("--gold-from", type=click.Choice(formats.READERS), metavar="F", help="The gold file's format.")
@click.option("--metric", metavar="M", help="The metric for --gold; else it follows from the files.")
@align_option
@click.option("--punctuation/--no-punctuation", default=None, help="Whether punctuation counts for --gold.")
@click.option("--subtypes/--no-subtypes", default=None, help="Whether subtypes count for --gold.")
def command(
    rules: str,
    inputs: list[str],
    output: str | None,
    chosen: _Numbers | None,
    variants: tuple[str, ...],
    source: str | None,
    encoding: str | None,
    keep_going: bool,
    gold: str | None,
    gold_from: str | None,
    metric: str | None,
    align: str | None,
    punctuation: bool | None,
    subtypes: bool | None,
) -> None:
    """Draw each tree and its relations on a web page.

    The page is one file, and needs no server and no network.
    """
    from convert.batch.output import output_file
    from convert.scoring.metrics.base import Options
    from convert.workbench.view import Gold, View, render

    if not gold and any(option is not None for option in (gold_from, metric, align, punctuation, subtypes)):
        raise click.UsageError("--gold-from, --metric, --align, --punctuation and --subtypes need --gold")
    if output is None and sys.stdout.isatty():
        raise click.UsageError("name a file for the page, as in -o page.html")
    if gold == "-" and "-" in inputs:
        raise click.UsageError("the input and the gold data cannot both be standard input")
    options = Options(punctuation=punctuation, subtypes=subtypes)
    view = View(rules, variants, Gold(gold, gold_from, metric, options, align) if gold else None, common.say)
    files = formats.input_files(inputs)
    layer = wanted_layer(view.pipeline)
    with output_file(output, [*files, gold] if gold else files) as out:
        with common.reading(files, source, encoding, output_shown=False, layer=layer) as items:
            view.read(items, chosen, common.say if keep_going else None)
        out.write(render(view.as_json(inputs, encoding)))
    common.show_warnings(view.pipeline.warnings)
    if view.errors:
        sys.exit(1)
