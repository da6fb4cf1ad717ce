"""`convert test`"""

import sys

import click

from convert.cli import common
from convert.workbench.examples.reach import Reach
from convert.workbench.examples.running import Outcome, run_examples


@click.command("test")
@click.argument("rule_sets", metavar="RULES...", nargs=-1, required=True)
def command(rule_sets: tuple[str, ...]) -> None:
    """Run the examples in rule files, those of every variant too."""
    passed = [_test(rules) for rules in rule_sets]
    sys.exit(0 if all(passed) else 1)


def _test(rules: str) -> bool:
    reach = Reach()
    outcomes = list(run_examples(rules, reach))
    if not outcomes:
        common.say(f"{rules}: there are no examples to run; add an 'example' to a rule")
        return False
    failed = [outcome for outcome in outcomes if outcome.faults]
    for outcome in failed:
        click.echo(_failure(outcome))
    for alternative in reach.unreached():
        common.say(f"{alternative.place}: note: no example reaches {alternative}")
    click.echo(f"{rules}: {len(outcomes) - len(failed)} of {len(outcomes)} examples pass")
    return not failed


def _failure(outcome: Outcome) -> str:
    heading = f"{outcome.place}: an example"
    if outcome.rule:
        heading += f" of '{outcome.rule}'"
    heading += " fails"
    if outcome.variants:
        heading += f" (with {', '.join(outcome.variants)})"
    return "\n  ".join([heading, *outcome.faults])
