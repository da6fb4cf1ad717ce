"""The rows without a peer: start-up, growth, and the number of processes."""

import filecmp

from harness import CONVERT

from timing.bench import Bench
from timing.measuring import Command, Failure
from timing.peers import PATTERN

_TO_SD: Command = ["run", "ptb2sd", "--to", "conllx"]
_SECONDS_TO_CHECK = 3
_COORDINATION_GROWTH = 15
_MEMORY_GROWTH = 1.1
_JOBS = (1, 2, 5)

_SENTENCE = "(S (NP (DT The) (NN tide)) (VP (VBD rose) {}) (. .))\n"
_PHRASE = "(PP (IN past) (NP (DT the) (JJ old) (NN pier)))"
_TWO_RULES = """
rewrite group_{0} {{ match NP < NN[lower = word{0}]=noun  group noun as NP }}
rule attach_{0} before punctuation {{ match PP=p < IN[lower = word{0}] < NP=c  emit dep(p, c) }}
"""
"""The second comes before the rules that attach such a noun phrase, so it is tried on every one."""


def start(bench: Bench) -> None:
    arguments: Command = [*_TO_SD, bench.corpora.written("one.mrg", [_SENTENCE.format(_PHRASE)])]
    uncached: Command = ["env", f"CONVERT_CACHE={bench.folder / 'unused-cache'}", *CONVERT, *arguments]
    bench.tables.add("`run ptb2sd`, one sentence, rules not yet cached", bench.timer.once(uncached))
    bench.warm_up("ptb2sd")
    bench.tables.add("The same, cached", bench.time(arguments))


def check(bench: Bench) -> None:
    bench.warm_up("ptb2sd")
    run = bench.time(["check", "ptb2sd"])
    before = bench.timer.once(bench.released.given("check", "ptb2sd").command)
    work = f"`check ptb2sd`, which the first release does in {before.seconds:.1f} s"
    bench.tables.add(work, run, f"{_SECONDS_TO_CHECK} s", run.seconds <= _SECONDS_TO_CHECK)


def coordination(bench: Bench) -> None:
    def converting(words: int) -> Command:
        conjuncts = " (CC and) ".join(f"(NN boat{number})" for number in range(words // 2))
        tree = f"(S (NP {conjuncts}) (VP (VBD sank)))\n"
        return [*_TO_SD, bench.corpora.written(f"coordination-{words}.mrg", [tree])]

    bench.warm_up("ptb2sd")
    narrow, wide = bench.time(converting(400)), bench.time(converting(4000))
    growth = wide.seconds / narrow.seconds
    bench.tables.add("`run ptb2sd`, one flat coordination of 400 words", narrow)
    work = f"The same of 4,000 words: {growth:.1f} times as long"
    bench.tables.add(work, wide, f"{_COORDINATION_GROWTH} times", growth <= _COORDINATION_GROWTH)


def memory(bench: Bench) -> None:
    corpora, copies = bench.corpora, bench.copies
    commands: dict[str, list[Command]] = {
        "`run ptb2sd`": [[*_TO_SD, corpora.trees(size)] for size in (1, copies)],
        "`score`, brackets": [["score", *corpora.gold_and_parsed_trees(size)] for size in (1, copies)],
        "`score`, GRs": [["score", *corpora.gold_and_parsed_relations(size)] for size in (1, copies)],
    }
    bench.warm_up("ptb2sd")
    sentences = corpora.tree_count()
    for work, sizes in commands.items():
        small, large = (bench.timer.once([*CONVERT, *arguments]) for arguments in sizes)
        bench.tables.add(f"{work}, {sentences:,} sentences", small)
        is_flat = large.megabytes <= small.megabytes * _MEMORY_GROWTH
        bench.tables.add(f"The same, {sentences * copies:,}", large, "the same memory", is_flat)


def length(bench: Bench) -> None:
    """Each input has as many words."""
    bench.warm_up("ptb2sd")
    for words in (20, 400):
        sentences = [_SENTENCE.format(_PHRASE * (words // 4 - 1))] * (400_000 // words)
        run = bench.time([*_TO_SD, bench.corpora.written(f"length-{words}.mrg", sentences)])
        bench.tables.add(f"`run ptb2sd`, 400,000 words in sentences of {words}", run)


def rules(bench: Bench) -> None:
    added = map(_TWO_RULES.format, range(500))
    path = bench.corpora.written("more.rules", ['import "ptb2sd"\n', *added])
    bench.warm_up(path)
    run = bench.time(["run", path, "--to", "conllx", bench.corpora.trees(bench.copies)])
    bench.tables.add("`run ptb2sd` with 1,000 more rules", run)


def others(bench: Bench) -> None:
    trees = bench.corpora.trees(bench.copies)
    german = bench.corpora.repeated("german/tueba500.export", bench.copies * 13 // 2)
    commands: dict[str, Command] = {
        "`run ptb2sd --to conllx --jobs 1`": [*_TO_SD, "--jobs", "1", trees],
        "`run ptb2sd --variant ccprocessed`": ["run", "ptb2sd", "--variant", "ccprocessed", trees],
        "`run tueba2dep`, as many TüBa-D/Z trees in export format": ["run", "tueba2dep", german],
    }
    for work, arguments in commands.items():
        bench.warm_up(*arguments[1:-1])
        bench.tables.add(work, bench.time(arguments))


def jobs(bench: Bench) -> None:
    corpora = bench.corpora
    trees, gold = corpora.trees(1), corpora.repeated("sd/wsj.basic.conllx", 1)
    commands: dict[str, Command] = {
        "`run`": [*_TO_SD, trees],
        "`grep`": ["grep", PATTERN, trees],
        "`score` on brackets": ["score", *corpora.gold_and_parsed_trees(1), "--errors", "5", "--confusion"],
        "on GRs": ["score", *corpora.gold_and_parsed_relations(1), "--errors", "5", "--confusion"],
        "`coverage`": ["coverage", "ptb2sd", trees],
        "`diff --gold`": ["diff", "ptb2sd", "ptb2sd", "--new-variant", "copula-head", trees, "--gold", gold],
    }
    for name, arguments in commands.items():
        first, *rest = (bench.timer.once([*CONVERT, *arguments, "--jobs", str(n)]).output for n in _JOBS)
        if not all(filecmp.cmp(first, other, shallow=False) for other in rest):
            raise Failure(f"the output of {name} depends on --jobs")
    numbers = ", ".join(map(str, _JOBS))
    bench.tables.remarks.append(f"The same output with `--jobs` {numbers}: {', '.join(commands)}.")
