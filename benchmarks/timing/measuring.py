"""Timing whole processes."""

import shlex
import subprocess
import sys
from collections.abc import Mapping, Sequence
from itertools import count
from pathlib import Path
from statistics import median
from typing import NamedTuple

Command = Sequence[str | Path]

_STOPWATCH: Command = (sys.executable, "-S", Path(__file__).with_name("stopwatch.py"))
_SECONDS_FOR_ROUNDS = 10
"""A program that has run for so long is not run again."""


class Failure(Exception):
    """A program failed, or gave another result than its peer."""


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    """The peak of the largest process."""
    output: Path


class Timer:
    def __init__(self, folder: Path, rounds: int) -> None:
        self._folder = folder
        self._rounds = rounds
        self._numbers = count()

    def once(self, command: Command) -> Run:
        output = self._folder / f"output-{next(self._numbers)}"
        report = self._folder / "stopwatch"
        report.unlink(missing_ok=True)
        with output.open("wb") as out:
            process = subprocess.run([*_STOPWATCH, report, *command], stdout=out, stderr=subprocess.PIPE)
        if not process.returncode:
            status, seconds, cpu_seconds, kilobytes = map(float, report.read_text().split())
            if not status:
                return Run(seconds, cpu_seconds, kilobytes / 1024, output)
        messages = process.stderr.decode(errors="replace")
        raise Failure(f"{shlex.join(map(str, command))} failed:\n{messages[-1000:]}")

    def in_turn(self, commands: Mapping[str, Command]) -> dict[str, Run]:
        """The median of each command's rounds. They alternate, so that a slow spell hits them all."""
        runs: dict[str, list[Run]] = {name: [] for name in commands}
        for _ in range(self._rounds):
            for name, command in commands.items():
                if sum(run.seconds for run in runs[name]) < _SECONDS_FOR_ROUNDS:
                    runs[name].append(self.once(command))
        return {name: _summary(name, rounds) for name, rounds in runs.items()}


def _summary(name: str, rounds: list[Run]) -> Run:
    first, *later = rounds
    for run in later:
        run.output.unlink()
    seconds, cpu_seconds = median(run.seconds for run in rounds), median(run.cpu_seconds for run in rounds)
    each = " ".join(f"{run.seconds:.2f}" for run in rounds)
    print(f"  {name:24}{seconds:7.2f} s ({each}), CPU {cpu_seconds:.2f} s", file=sys.stderr)
    return Run(seconds, cpu_seconds, max(run.megabytes for run in rounds), first.output)
