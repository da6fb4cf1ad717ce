"""`convert grep`"""

import os
import sys
from itertools import groupby

import click

from convert import formats
from convert.cli import common
from convert.formats.base import Stray
from convert.workbench.grep.searchers import Highlight, highlight, pattern_searcher, tgrep_searcher


@click.command("grep", context_settings={"ignore_unknown_options": True})
@click.argument("pattern")
@common.inputs_argument
@click.option("--count", is_flag=True, help="Print the number of nodes at which the pattern matches.")
@click.option("--all", "every", is_flag=True, help="Take each way to bind the named nodes as a match.")
@click.option("--tgrep", is_flag=True, help="Read PATTERN as TGrep2, with macros, through nltk.")
@click.option(
    "--rules", metavar="RULES", help="Take classes, patterns, lexicons, heads and lemmas from here."
)
@common.variant_option
@common.from_option
@common.encoding_option
def command(
    pattern: str,
    inputs: list[str],
    count: bool,
    every: bool,
    tgrep: bool,
    rules: str | None,
    variants: tuple[str, ...],
    source: str | None,
    encoding: str | None,
) -> None:
    """Search trees or dependency graphs, and show each match in its sentence."""
    if unknown := [name for name in (pattern, *inputs) if name.startswith("--") and not os.path.exists(name)]:
        raise click.NoSuchOption(unknown[0])
    if tgrep and (every or rules or variants):
        raise click.UsageError("--tgrep does not go with --all, --rules or --variant")
    searcher = tgrep_searcher(pattern) if tgrep else pattern_searcher(pattern, rules, variants, every)
    total = 0
    with common.reading(inputs, source, encoding, not count) as items:
        for item in items:
            if isinstance(item, Stray):
                raise item.error
            sentence = formats.parse(item, searcher.scheme)
            matches = searcher.matches(sentence)
            total += len(matches)
            for match in () if count else matches:
                print(f"{sentence.file}:{sentence.line}: {_marked(highlight(sentence, match[1:] or match))}")
            sentence.release()
    if count:
        print(total)


def _marked(words: Highlight) -> str:
    """In colour on a terminal, and otherwise in brackets."""
    colour = sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    runs = ((" ".join(form for form, _ in run), lit) for lit, run in groupby(words, lambda word: word[1]))
    return " ".join(
        text if not lit else click.style(text, fg="red", bold=True) if colour else f"[{text}]"
        for text, lit in runs
    )
