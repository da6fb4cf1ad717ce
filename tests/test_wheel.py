"""The wheel holds all that the main job needs, with machine code or without."""

import os
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest
from hatchling.builders.wheel import WheelBuilder
from support import cli

from convert import native

CHECKOUT = Path(__file__).parents[1]


def unpacked_wheel(source, folder):
    """Its name, and the options that run a command from it."""
    (wheel,) = WheelBuilder(str(source)).build(directory=str(folder), versions=["standard"])
    with ZipFile(wheel) as archive:
        archive.extractall(folder / "site")
    return Path(wheel).name, {"cwd": folder, "env": {**os.environ, "PYTHONPATH": str(folder / "site")}}


def printed(code, options):
    return subprocess.check_output([sys.executable, "-c", code], text=True, **options)


@pytest.mark.parametrize("is_compiled", [True, False])
def test_the_wheel_converts_from_any_folder(tmp_path, monkeypatch, is_compiled):
    if is_compiled and not native.is_in_use():
        pytest.skip("the package is not compiled")
    if not is_compiled:
        monkeypatch.setenv(native.SWITCH, "1")
    name, options = unpacked_wheel(CHECKOUT, tmp_path)
    options["env"].pop(native.SWITCH, None)
    assert name.endswith("-none-any.whl") != is_compiled
    assert printed("import convert; print(convert.native.is_in_use())", options) == f"{is_compiled}\n"
    assert str(tmp_path) in printed(
        "from convert.bundled import rules_folder; print(rules_folder())", options
    )
    job = ("run", "rules/ptb2gr", "examples/english.mrg")
    installed = cli(*job, **options)
    assert "(ncsubj " in installed.stdout
    assert installed.stdout == cli(*job).stdout
