"""`convert test`"""

import sys

import click

from convert.cli import common
from convert.workbench.examples.running import run_examples


@click.command("test")
@click.argument("rule_sets", metavar="RULES...", nargs=-1, required=True)
def command(rule_sets: tuple[str, ...]) -> None:
    """Run the examples in rule files, those of every variant too."""
    good = True
    for rules in rule_sets:
        outcomes = list(run_examples(rules))
        failed = [outcome for outcome in outcomes if outcome.faults]
        for outcome in failed:
            rule = f" of '{outcome.rule}'" if outcome.rule else ""
            variants = f" (with {', '.join(outcome.variants)})" if outcome.variants else ""
            click.echo("\n  ".join([f"{outcome.place}: an example{rule} fails{variants}", *outcome.faults]))
        if outcomes:
            click.echo(f"{rules}: {len(outcomes) - len(failed)} of {len(outcomes)} examples pass")
        else:
            common.say(f"{rules}: there are no examples to run; add an 'example' to a rule")
        good = good and bool(outcomes) and not failed
    sys.exit(0 if good else 1)
