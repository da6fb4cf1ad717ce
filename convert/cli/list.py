"""`convert list`"""

import click
from rich.console import Console
from rich.table import Table
from rich.text import Text

from convert import formats
from convert.bundled import rule_set_names, rules_folder
from convert.language.loader import load_outline, load_program


@click.command("list")
@click.argument("rules", required=False)
def command(rules: str | None) -> None:
    """Show the bundled rule sets and the formats, or the variants and rules of RULES."""
    console = Console(highlight=False)
    if rules is None:
        programs = (load_outline(str(rules_folder() / name)) for name in rule_set_names())
        rows = [(program.name, program.doc, ", ".join(program.variants)) for program in programs]
        console.print(_table(("Rule set", "What it does", "Variants"), rows))
        console.print(f"\nReads   {', '.join(formats.READERS)}\nWrites  {', '.join(formats.WRITERS)}")
        return
    program = load_program(rules)
    console.print(Text(f"{program.name}: {program.doc}\n"))
    if program.variants:
        console.print(_table(("Variant", "What it does"), [*program.variants.items()]), "")
    rows = [(placed.name, placed.rule.kind, placed.rule.doc) for placed in program.rules]
    console.print(_table(("Rule", "Kind", "What it captures"), rows))


def _table(columns: tuple[str, ...], rows: list[tuple[str, str]] | list[tuple[str, str, str]]) -> Table:
    table = Table(*columns, box=None, pad_edge=False)
    table.columns[0].no_wrap = True
    for row in rows:
        table.add_row(*map(Text, row))
    return table
