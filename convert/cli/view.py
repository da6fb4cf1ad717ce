"""`convert view`"""

import re
import sys
from collections.abc import Callable, Container, Sequence
from typing import TYPE_CHECKING

import click

from convert import formats
from convert.batch.corpus import wanted_layer
from convert.bundled import find_example, is_rule_set
from convert.cli import common
from convert.cli.audit import LISTED, kind_option, top_option
from convert.cli.score import align_option
from convert.formats.base import Record, Stray
from convert.model.errors import DataError

if TYPE_CHECKING:
    from convert.workbench.view import View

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


def _rules_and_inputs(names: Sequence[str], may_lack_rules: bool) -> tuple[str | None, list[str]]:
    if may_lack_rules and not is_rule_set(names[0]):
        return None, [*map(find_example, names)]
    if len(names) == 1:
        raise click.UsageError("Missing argument 'INPUT...'.")
    return names[0], [*map(find_example, names[1:])]


def _read_suspects(
    view: "View",
    items: list[Record | Stray],
    chosen: Container[int] | None,
    top: int | None,
    kinds: Sequence[str],
    report: Callable[[DataError], None] | None,
) -> None:
    from convert.learning.audit.suspects import audit
    from convert.learning.counting.treebank import read_treebank
    from convert.workbench.view import Doubt

    treebank = read_treebank(items, common.workforce(None, None), keep_going=report is not None)
    found = audit(treebank, top or LISTED, kinds, common.say)
    if not (found or chosen):
        raise DataError("there are no suspects to show")
    wanted = {suspect.sentence for suspect in found} | treebank.unread
    view.read(items, chosen or wanted, report)
    view.doubt([Doubt(s.sentence, s.node, s.verdict, s.reason, s.score, s.suggestion) for s in found])


@click.command("view")
@click.argument("names", metavar="RULES INPUT...", nargs=-1, required=True)
@click.option("-o", "--output", metavar="FILE", help="Write the page here; else to standard output.")
@click.option("--sentences", "chosen", type=_Numbers, metavar="N,N-N", help="Show only these sentences.")
@click.option("--svg", is_flag=True, help="Write the picture of one sentence, in place of a page.")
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
@click.option("--suspects", is_flag=True, help="Show what `convert audit` lists. RULES may then be left out.")
@top_option
@kind_option
def command(
    names: tuple[str, ...],
    output: str | None,
    chosen: _Numbers | None,
    svg: bool,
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
    suspects: bool,
    top: int | None,
    kinds: tuple[str, ...],
) -> None:
    """Draw each tree and its relations on a web page.

    The page is one file, and needs no server and no network.
    """
    from convert.batch.output import output_file
    from convert.scoring.metrics.base import Options
    from convert.workbench.view import Gold, View, render

    rules, inputs = _rules_and_inputs(names, may_lack_rules=suspects and not gold)
    if svg and suspects:
        raise click.UsageError("--svg does not go with --suspects")
    if not suspects and (top or kinds):
        raise click.UsageError("--top and --kind need --suspects")
    if not gold and any(option is not None for option in (gold_from, metric, align, punctuation, subtypes)):
        raise click.UsageError("--gold-from, --metric, --align, --punctuation and --subtypes need --gold")
    if output is None and sys.stdout.isatty():
        raise click.UsageError("name a file, as in -o page.html, or with --svg, -o picture.svg")
    if output and output.endswith(".svg") and not svg:
        common.say(f"warning: {output} will be a web page; add --svg for a picture")
    if gold == "-" and "-" in inputs:
        raise click.UsageError("the input and the gold data cannot both be standard input")
    options = Options(punctuation=punctuation, subtypes=subtypes)
    view = View(rules, variants, Gold(gold, gold_from, metric, options, align) if gold else None, common.say)
    files = formats.input_files(inputs)
    layer = wanted_layer(view.pipeline)
    report = common.say if keep_going else None
    with output_file(output, [*files, gold] if gold else files) as out:
        with common.reading(files, source, encoding, output_shown=False, layer=layer) as items:
            if suspects:
                _read_suspects(view, list(items), chosen, top, kinds, report)
            else:
                view.read(items, chosen, report)
        if svg:
            out.write(view.as_svg(encoding))
        else:
            out.write(render(view.as_json(inputs, encoding)))
    if rules:
        common.show_warnings(view.pipeline.warnings)
    if view.errors:
        sys.exit(1)
