"""`convert new`"""

import os
import shlex

import click

from convert.bundled import find_example
from convert.cli import common
from convert.workbench.corpus import numbered


@click.command("new")
@click.argument("name")
@click.argument("inputs", metavar="[INPUT...]", nargs=-1)
@common.from_option
@common.encoding_option
def command(name: str, inputs: tuple[str, ...], source: str | None, encoding: str | None) -> None:
    """Start a small working rule set in the folder NAME.

    With INPUT, list that treebank's labels and guess a head table from it.
    """
    from convert.workbench.new.starting import LABELS_FILE, check_free, start_rules

    check_free(name)
    if inputs:
        with common.reading([*map(find_example, inputs)], source, encoding, False) as items:
            files = start_rules(name, (record for _, record in numbered(items)))
        click.echo(files[LABELS_FILE])
    else:
        files = start_rules(name, None)
    for file in files:
        click.echo(f"wrote {os.path.join(name, file)}")
    treebank = shlex.join(inputs) or "examples/english.mrg"
    click.echo(f"next: convert test {shlex.quote(name)}; convert coverage {shlex.quote(name)} {treebank}")
