"""`convert check`"""

import gc
import sys

import click

from convert.bundled import find_example
from convert.cli import common
from convert.formats.printed.layers import Layer
from convert.language.program import TREE_KINDS
from convert.workbench.check.computed import ComputedLabels
from convert.workbench.check.findings import Check
from convert.workbench.check.labels import absent_labels
from convert.workbench.corpus import sentences
from convert.workbench.inventory import Inventory
from convert.workbench.showing import counted

_OBJECTS_BETWEEN_COLLECTIONS = 1_000_000


@click.command("check")
@click.argument("rules")
@click.argument("inputs", metavar="[INPUT...]", nargs=-1)
@common.variant_option
@common.from_option
@common.encoding_option
def command(
    rules: str, inputs: tuple[str, ...], variants: tuple[str, ...], source: str | None, encoding: str | None
) -> None:
    """Find faults in a rule set, under all its variants.

    With INPUT, also list the labels that the rules ask for and that never occur there.
    """
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)  # the rules stay in memory to the end
    check = Check(rules, variants)
    if check.errors:
        for error in check.errors:
            common.say(common.error_message(error))
        sys.exit(check.errors[0].exit_status)
    for caution in check.cautions():
        common.say(f"warning: {caution}")
    faults = check.faults()
    for fault in faults:
        click.echo(common.shown_on(sys.stdout, fault))
    summary = f"{rules}: {counted(len(faults), 'fault')} in {counted(check.rule_count(), 'rule')}"
    if inputs:
        inventory, schemes = Inventory(), check.programs[0].schemes
        computed = ComputedLabels(check.programs[0], inventory)
        takes_trees = any(placed.rule.kind in TREE_KINDS for placed in check.programs[0].rules)
        layer: Layer = "trees" if takes_trees else "dependencies"
        with common.reading([*map(find_example, inputs)], source, encoding, False, layer) as items:
            for _, sentence in sentences(items, schemes[0] if schemes else None):
                inventory.add(sentence)
                computed.add(sentence)
        absent = absent_labels(check.programs, check.sources, inventory)
        for label in absent:
            click.echo(label)
        summary += f"; {counted(len(absent), 'label')} not in the treebank"
    click.echo(summary)
    sys.exit(1 if faults else 0)
