"""What every row of the benchmark works with."""

from collections.abc import Callable
from functools import cached_property
from pathlib import Path

from harness import CONVERT

from timing import programs
from timing.corpora import Corpora
from timing.measuring import Command, Failure, Run, Timer
from timing.programs import Program
from timing.tables import Peer, Tables

Rival = tuple[Program | None, float | None]
"""A peer, unless it is not installed, and how many times as fast we want to be."""

_OURS = "convert"


class Bench:
    def __init__(
        self, data: Path, folder: Path, copies: int, rounds: int, jar: Path | None, released: Path | None
    ) -> None:
        self.copies = copies
        self.folder = folder
        self.timer = Timer(folder, rounds)
        self.corpora = Corpora(data, folder, self.timer)
        self.tables = Tables()
        self._jar = jar
        self._released = released

    @cached_property
    def released(self) -> Program:
        return programs.released(self._released, self.folder)

    def stanford(self, name: str, main_class: str, *arguments: str | Path) -> Program | None:
        program = programs.in_jar(name, self._jar, main_class)
        return program.given(*arguments) if program else None

    def warm_up(self, *rules_and_options: str | Path, with_released: bool = False) -> None:
        """Put the compiled rules in the cache."""
        arguments: Command = ["run", *rules_and_options, self.corpora.written("empty", [])]
        self.timer.once([*CONVERT, *arguments])
        if with_released:
            self.timer.once([*self.released.command, *arguments])

    def time(self, arguments: Command) -> Run:
        return self.timer.in_turn({_OURS: [*CONVERT, *arguments]})[_OURS]

    def compare(
        self, work: str, arguments: Command, *rivals: Rival, result: Callable[[str], object] | None = None
    ) -> None:
        """With `result`, what it makes of each program's output must be the same."""
        present = [(program, target) for program, target in rivals if program]
        commands = {program.name: program.command for program, _ in present}
        runs = self.timer.in_turn({_OURS: [*CONVERT, *arguments], **commands})
        if result:
            results = {name: result(run.output.read_text(encoding="utf-8")) for name, run in runs.items()}
            if differing := [name for name in commands if results[name] != results[_OURS]]:
                raise Failure(f"{work}: {differing[0]} gives another result")
        peers = [Peer(program.name, runs[program.name], target) for program, target in present]
        self.tables.add_with_peers(work, runs[_OURS], peers)
        for run in runs.values():
            run.output.unlink()
