"""The wheel holds all that the main job needs."""

import os
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

from hatchling.builders.wheel import WheelBuilder
from support import cli


def test_the_wheel_converts_from_any_folder(tmp_path):
    (wheel,) = WheelBuilder(str(Path(__file__).parents[1])).build(
        directory=str(tmp_path), versions=["standard"]
    )
    with ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    options = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(tmp_path / "site")}}
    where = "from convert.bundled import rules_folder; print(rules_folder())"
    assert str(tmp_path) in subprocess.check_output([sys.executable, "-c", where], text=True, **options)
    job = ("run", "rules/ptb2gr", "examples/english.mrg")
    installed = cli(*job, **options)
    assert "(ncsubj " in installed.stdout
    assert installed.stdout == cli(*job).stdout
