"""`convert explain`"""

import sys

import click

from convert.batch.corpus import wanted_layer
from convert.cli import common
from convert.workbench.corpus import chosen
from convert.workbench.explain.stages import Explainer, title


@click.command("explain")
@click.argument("rules")
@common.inputs_argument
@click.option("--sentence", "wanted", metavar="N", multiple=True, help="A number from 1, or an id; else all.")
@click.option(
    "--steps", is_flag=True, help="Show the edits of each rewrite, and the nodes behind each relation."
)
@click.option("--why-not", "rule", metavar="RULE", help="Show why this rule does not match, or what beat it.")
@click.option("--word", metavar="WORD", help="With --why-not: look only at this word or position.")
@common.variant_option
@common.from_option
@common.encoding_option
def command(
    rules: str,
    inputs: list[str],
    wanted: tuple[str, ...],
    steps: bool,
    rule: str | None,
    word: str | None,
    variants: tuple[str, ...],
    source: str | None,
    encoding: str | None,
) -> None:
    """Show a sentence after each stage, and the rule behind each relation."""
    from convert.workbench.explain.why_not import WhyNot

    if word is not None and not (rule and wanted):
        raise click.UsageError("--word needs --why-not and --sentence")
    if steps and rule:
        raise click.UsageError("--steps does not go with --why-not")
    explainer: Explainer | WhyNot
    if rule is None:
        explainer = Explainer(rules, variants, steps)
    else:
        explainer = WhyNot(rules, variants, rule, word, common.rule_painter(sys.stdout))
    with common.reading(inputs, source, encoding, layer=wanted_layer(explainer.pipeline)) as items:
        for count, (number, sentence) in enumerate(chosen(items, explainer.pipeline.input_scheme, wanted)):
            if count:
                click.echo()
            click.echo(title(number, sentence))
            for line in explainer.explain(sentence):
                click.echo(line)
