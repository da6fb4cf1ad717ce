"""`convert score`."""

import gc
import json
from typing import Any

import click

from convert.cli import common

_OBJECTS_BETWEEN_COLLECTIONS = 100_000

align_option = click.option(
    "--align",
    type=click.Choice(["order", "id", "text"]),
    help="How sentences are paired with gold ones: by order, except under the metric ud.",
)


@click.command("score")
@click.argument("gold")
@click.argument("test")
@click.argument("versus", metavar="[TEST2]", required=False)
@click.option(
    "--metric",
    metavar="M",
    help="gr, gr-original, triples, attachment, ud, lin, constructions, parseval, easy, leaf-ancestor, "
    "rule-edit, span-edit or label-edit. By default it follows from the files.",
)
@align_option
@click.option("--rules", metavar="RULES", help="Convert the trees of either side, and use this scheme.")
@click.option("--map-test", metavar="RULES", help="Then apply this mapping to the test side.")
@click.option("--map", "map_both", metavar="RULES", help="Then apply this mapping to both sides.")
@click.option(
    "--variant", "variants", metavar="NAME", multiple=True, help="Switch on a variant of those rules."
)
@click.option("--labelled/--unlabelled", default=None, help="Whether labels must agree.")
@click.option("--punctuation/--no-punctuation", default=None, help="Whether punctuation counts.")
@click.option("--subtypes/--no-subtypes", default=None, help="Whether what follows ':' in a label counts.")
@click.option("--enhanced/--no-enhanced", default=None, help="Whether triples come from CoNLL-U's DEPS.")
@click.option("--features/--preds-only", default=None, help="Whether features count beside relations.")
@click.option("--only", metavar="LABEL,...", multiple=True, help="Score these labels and those below them.")
@click.option("--parameters", metavar="FILE", help="An evalb parameter file, for the tree metrics.")
@click.option("--oracle", is_flag=True, help="Score the best parse of each n-best list, and give the bounds.")
@click.option("--per-bit", is_flag=True, help="Also divide precision and recall by the gold side's entropy.")
@click.option("--causes", is_flag=True, help="Group the mistakes by cause, the most costly first.")
@click.option("--top", default=20, type=click.IntRange(0), metavar="N", help="Causes to show: 20; 0 for all.")
@click.option(
    "--errors",
    metavar="N",
    type=click.IntRange(0),
    default=0,
    help="List the mistakes of the N worst sentences.",
)
@click.option("--confusion", is_flag=True, help="Show which labels are taken for which.")
@click.option("--sentences", is_flag=True, help="Show the figures of each sentence.")
@click.option("--samples", default=1000, show_default=True, help="The number of bootstrap samples.")
@click.option("--seed", default=0, show_default=True, help="The seed of the bootstrap.")
@click.option(
    "--from", "both_formats", metavar="F", help="The format of both sides, if it cannot be detected."
)
@click.option("--gold-from", "gold_format", metavar="F", help="The format of the gold side.")
@click.option("--test-from", "test_format", metavar="F", help="The format of the test side.")
@click.option("--encoding", metavar="NAME", help="The encoding of the files, if it cannot be detected.")
@common.jobs_option
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def command(as_json: bool, both_formats: str | None, only: tuple[str, ...], top: int, **options: Any) -> None:
    """Score TEST against GOLD.

    With TEST2, compare the two by a paired bootstrap.
    """
    from convert.scoring import score

    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)  # at its default, collecting takes a third of the time
    details = {name: options.pop(name) for name in ("errors", "confusion", "sentences")}
    for name in ("gold_format", "test_format"):
        options[name] = options[name] or both_formats
    labels = [label.strip() for text in only for label in text.split(",")]
    keep = None if details["sentences"] else details["errors"]
    result = score(only=labels, keep=keep, note=lambda message: click.echo(message, err=True), **options)
    if as_json:
        click.echo(json.dumps(result.as_dict(**details), indent=2))
    else:
        from convert.scoring.showing.report import Report
        from convert.scoring.showing.terminal import Terminal

        Report(result, Terminal(result.digits)).show(top=top, **details)
