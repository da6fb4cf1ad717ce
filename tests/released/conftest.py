import gc
import signal
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from convert.cli import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(autouse=True)
def in_this_folder(monkeypatch):
    monkeypatch.chdir(Path(__file__).parent)


@pytest.fixture
def command(monkeypatch, capfd):
    """Run the command line in this process."""

    def run(*args):
        capfd.readouterr()
        monkeypatch.setattr(sys, "argv", ["convert", *map(str, args)])
        with pytest.raises(SystemExit) as stop:
            main()
        return Outcome(stop.value.code or 0, *capfd.readouterr())

    on_terminate, thresholds = signal.getsignal(signal.SIGTERM), gc.get_threshold()
    yield run
    signal.signal(signal.SIGTERM, on_terminate)
    gc.set_threshold(*thresholds)


@pytest.fixture
def unstamped():
    """The lines of an output, without the version and the hash in its header."""

    def lines(text):
        stamps = ("# convert.tool =", "# convert.hash =", "%% tool =", "%% hash =")
        return [line for line in text.split("\n") if not line.startswith(stamps)]

    return lines
