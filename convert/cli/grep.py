"""`convert grep`"""

import os
import sys

import click

from convert import formats
from convert.batch.output import output_file
from convert.cli import common
from convert.workbench.grep import reports
from convert.workbench.grep.corpus import frequencies, grep, subtrees
from convert.workbench.grep.searchers import Query, Searcher, pattern_searcher, tregex_searcher


@click.command("grep", context_settings={"ignore_unknown_options": True})
@click.argument("pattern")
@common.inputs_argument
@click.option("--count", is_flag=True, help="Print the number of nodes at which the pattern matches.")
@click.option("--subtree", is_flag=True, help="Print the subtree at which the pattern matches.")
@click.option("--print", "names", metavar="NAME", multiple=True, help="Print the subtree of this named node.")
@click.option(
    "--tally", "values", metavar="VALUE", multiple=True, help="Print frequencies, as of verb.lemma."
)
@click.option(
    "--to", "target", type=click.Choice(formats.WRITERS), metavar="F", help="Write the sentences that match."
)
@click.option("--all", "every", is_flag=True, help="Take each way to bind the named nodes as a match.")
@click.option("--tregex", is_flag=True, help="Read PATTERN and the trees exactly as Tregex does.")
@click.option("--tgrep", is_flag=True, help="Read PATTERN as TGrep2, with macros, through nltk.")
@click.option(
    "--rules", metavar="RULES", help="Take classes, patterns, lexicons, heads and lemmas from here."
)
@common.variant_option
@common.from_option
@common.encoding_option
@common.jobs_option
@common.scheduler_option
def command(
    pattern: str,
    inputs: list[str],
    count: bool,
    subtree: bool,
    names: tuple[str, ...],
    values: tuple[str, ...],
    target: str | None,
    every: bool,
    tregex: bool,
    tgrep: bool,
    rules: str | None,
    variants: tuple[str, ...],
    source: str | None,
    encoding: str | None,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Search trees or dependency graphs, and show each match in its sentence."""
    _refuse_unknown_options([pattern, *inputs])
    if sum(map(bool, [count, subtree or names, values, target])) > 1:
        raise click.UsageError("give only one of --count, --tally, --to, and --subtree or --print")
    query = Query(
        pattern, rules, variants, named=bool(every or names or values), values=values, only_counted=count
    )
    searcher = _searcher(query, tregex, tgrep)
    for note in searcher.notes:
        common.say(f"note: {note}")

    report: reports.Report
    if count:
        report = reports.Count()
    elif subtree or names:
        report = subtrees(searcher, subtree, names, every)
    elif values:
        report = frequencies(searcher, values, every)
    elif target:
        report = reports.Subcorpus(target, searcher.scheme)
    else:
        report = reports.MarkedSentences(colour=sys.stdout.isatty() and not os.environ.get("NO_COLOR"))

    files = formats.input_files(inputs)
    shows_as_it_goes = not (count or values)
    reading = common.reading(files, source, encoding, shows_as_it_goes, layer=searcher.layer)
    with output_file(None, files) as out, reading as items:
        grep(searcher, report, items, out.write, common.workforce(jobs, scheduler))


def _refuse_unknown_options(arguments: list[str]) -> None:
    """A pattern may start with `-`, so click lets unknown options through."""
    for argument in arguments:
        if argument.startswith("--") and not os.path.exists(argument):
            raise click.NoSuchOption(argument)


def _searcher(query: Query, tregex: bool, tgrep: bool) -> Searcher:
    if tgrep:
        if tregex or query.named or query.rules or query.variants:
            raise click.UsageError(
                "--tgrep does not go with --all, --print, --tally, --tregex, --rules or --variant"
            )
        from convert.workbench.grep.tgrep import tgrep_searcher

        return tgrep_searcher(query.pattern)
    if tregex:
        return tregex_searcher(query)
    return pattern_searcher(query)
