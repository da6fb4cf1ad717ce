"""The rows that set a command beside the first release, or beside another tool."""

import json
import re
from pathlib import Path

from timing.bench import Bench
from timing.measuring import Command, Failure
from timing.programs import in_package

PATTERN = "@NP > @S $++ @VP"
_RARE_PATTERN = "@NP < (NN < asbestos)"
_MAPPING = Path(__file__).with_name("mapping")
_MAPPED_COLUMNS = (0, 1, 3, 6, 7)
"""ID, FORM, UPOS, HEAD and DEPREL."""
_UD_ROW = re.compile(r"^(upos|uas|las|clas|mlas|blex) +(\S+) +(\S+) +(\S+)", re.MULTILINE)


def ptb2sd(bench: Bench) -> None:
    trees = bench.corpora.trees(bench.copies)
    arguments: Command = ["run", "ptb2sd", "--to", "conllx", trees]
    options: Command = ["-treeFile", trees, "-basic", "-conllx", "-keepPunct"]
    corenlp = bench.stanford("CoreNLP", "EnglishGrammaticalStructure", *options)
    bench.warm_up("ptb2sd", with_released=True)
    bench.compare(
        "`run ptb2sd --to conllx`", arguments, (bench.released.given(*arguments), 1.5), (corenlp, 10)
    )


def ptb2gr(bench: Bench) -> None:
    _with_rules(bench, "run", "ptb2gr", target=2)


def ptb2ud(bench: Bench) -> None:
    _with_rules(bench, "run", "ptb2ud", target=1.5)


def coverage(bench: Bench) -> None:
    _with_rules(bench, "coverage", "ptb2sd", target=2)


def _with_rules(bench: Bench, command: str, rules: str, target: float) -> None:
    arguments: Command = [command, rules, bench.corpora.trees(bench.copies)]
    bench.warm_up(rules, with_released=True)
    bench.compare(f"`{command} {rules}`", arguments, (bench.released.given(*arguments), target))


def grep(bench: Bench) -> None:
    _beside_tregex(bench, PATTERN, target=1.1)


def grep_rare(bench: Bench) -> None:
    _beside_tregex(bench, _RARE_PATTERN, target=4)


def _beside_tregex(bench: Bench, pattern: str, target: float) -> None:
    trees = bench.corpora.trees(bench.copies)
    tregex = bench.stanford("Tregex", "tregex.TregexPattern", "-o", "-C", pattern, trees)
    bench.warm_up("english/search.rules")
    bench.compare(
        f"`grep --count '{pattern}'`", ["grep", "--count", pattern, trees], (tregex, target), result=int
    )


def score_brackets(bench: Bench) -> None:
    _score(bench, "brackets", bench.corpora.gold_and_parsed_trees(bench.copies), target=4)


def score_grs(bench: Bench) -> None:
    bench.warm_up("schemes/gr2006.rules", with_released=True)
    _score(bench, "GRs", bench.corpora.gold_and_parsed_relations(bench.copies), target=3)


def _score(bench: Bench, kind: str, files: tuple[Path, Path], target: float) -> None:
    arguments: Command = ["score", *files, "--json"]
    bench.compare(f"`score`, {kind}", arguments, (bench.released.given(*arguments), target), result=_counts)


def _counts(report: str) -> list[object]:
    figures = json.loads(report)
    return [figures[name] for name in ("sentences", "gold", "test", "agreed", "labels")]


def score_ud(bench: Bench) -> None:
    gold = bench.corpora.repeated("ud/gum.conllu", _gum_copies(bench))
    test = bench.corpora.repeated("scoring/gum-corenlp.conllu", _gum_copies(bench))
    script = "from udtools.cli import main_eval; main_eval()"
    udeval = in_package("udeval of udtools", "udtools", "-c", script, "--verbose", gold, test)
    arguments: Command = ["score", "--metric", "ud", gold, test]
    bench.compare("`score --metric ud`", arguments, (udeval, None), result=_ud_rows)


def _ud_rows(report: str) -> list[tuple[str, ...]]:
    rows = _UD_ROW.findall(report.lower().replace("|", " "))
    if not rows:
        raise Failure(f"no figures in this report:\n{report}")
    return rows


def mapping(bench: Bench) -> None:
    gum = bench.corpora.repeated("ud/gum.conllu", _gum_copies(bench))
    depedit = in_package("DepEdit", "depedit", "-m", "depedit", "-q", "-c", _MAPPING / "depedit.ini", gum)
    udapi = in_package("udapi", "udapi", _MAPPING / "with_udapi.py", gum)
    bench.warm_up(_MAPPING)
    work = "`run`, four maps on CoNLL-U"
    bench.compare(work, ["run", _MAPPING, gum], (depedit, None), (udapi, None), result=_mapped_columns)


def _mapped_columns(conllu: str) -> list[list[str]]:
    rows = [line.split("\t") for line in conllu.splitlines()]
    return [[row[column] for column in _MAPPED_COLUMNS] for row in rows if row[0].isdigit()]


def _gum_copies(bench: Bench) -> int:
    """Fewer than of the trees, to keep the benchmark short."""
    return (bench.copies + 1) // 2
