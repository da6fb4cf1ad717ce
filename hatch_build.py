"""Compiles the modules that `convert/native` lists. Where that fails, the package is plain Python."""

import os
import runpy
import shutil
import subprocess
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_LIBRARY = "convert.native.library"
_BUILT = ("*.so", "*.pyd", "*.stamp")
_SETUP = """
import sys
from mypyc.build import mypycify
from setuptools import setup

options = ["--follow-imports=silent", "--ignore-missing-imports", "--no-site-packages"]
extensions = mypycify([*options, *{sources!r}], opt_level="3", debug_level="0", group_name={library!r})
if sys.platform == "linux":  # lets the C compiler inline the library's own functions
    for extension in extensions:
        flags = ["-fno-semantic-interposition", "-fno-plt"]
        extension.extra_compile_args = extension.extra_compile_args + flags
setup(name="native", packages=[], ext_modules=extensions)
"""


class NativeHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        folder = Path(self.root, "convert", "native")
        native = runpy.run_path(str(folder / "__init__.py"))
        if os.environ.get(native["SWITCH"]):
            return
        if not Path(native["stamp"]()).exists() and (fault := _build(folder, native)):
            self.app.display_warning(f"{fault}\nconvert was not compiled. It works all the same, but slower.")
            return
        if version != "editable":
            build_data["artifacts"] += [f"/convert/native/{pattern}" for pattern in _BUILT]
            build_data.update(pure_python=False, infer_tag=True)


def _build(folder: Path, native: dict[str, Any]) -> str | None:
    """Fill the folder, or say what went wrong. The work is done in a copy, so the checkout stays clean."""
    for old in [file for pattern in _BUILT for file in folder.glob(pattern)]:
        old.unlink()
    stamp = Path(native["stamp"]())
    sources = [module.replace(".", "/") + ".py" for module in native["MODULES"]]
    with TemporaryDirectory() as scratch:
        shutil.copytree(folder.parent, Path(scratch, "convert"), ignore=shutil.ignore_patterns("__pycache__"))
        Path(scratch, "setup.py").write_text(_SETUP.format(sources=sources, library=_LIBRARY))
        command = [sys.executable, "setup.py", "--quiet", "build_ext", "--build-lib", "built"]
        done = subprocess.run(command, cwd=scratch, capture_output=True, text=True, errors="replace")
        if done.returncode:
            return done.stdout + done.stderr
        built = Path(scratch, "built")
        for module in native["MODULES"]:
            file = module.replace(".", "/") + EXTENSION_SUFFIXES[0]
            shutil.copy(built / file, native["machine_code_of"](module))
        for library in (built / "convert" / "native").iterdir():
            shutil.copy(library, folder)
    stamp.touch()
    return None
