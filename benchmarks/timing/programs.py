"""The programs that are compared, with their versions."""

import os
import platform
import re
import subprocess
import sys
import zipfile
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from convert import native
from timing.measuring import Command

RELEASED_COMMIT = "e19e1a0"
_CHECKOUT = Path(__file__).parents[2]


class Program(NamedTuple):
    name: str
    command: Command

    def given(self, *arguments: str | Path) -> "Program":
        return Program(self.name, [*self.command, *arguments])


def released(executable: Path | None, folder: Path) -> Program:
    """Without an executable, the commit is installed from this checkout's history."""
    if not executable:
        print(f"installing commit {RELEASED_COMMIT}", file=sys.stderr)
        archive, environment = folder / "released.tar.gz", folder / "released"
        steps: list[Command] = [
            ["git", "-C", _CHECKOUT, "archive", "--prefix=released/", "-o", archive, RELEASED_COMMIT],
            [sys.executable, "-m", "venv", environment],
            [environment / "bin/pip", "install", "--quiet", "--disable-pip-version-check", archive],
        ]
        for step in steps:
            if subprocess.run(step, stdout=sys.stderr).returncode:
                sys.exit(f"cannot install commit {RELEASED_COMMIT}; install it, and name it with --released")
        executable = environment / "bin/convert"
    return Program("first release", [executable])


def in_jar(name: str, jar: Path | None, main_class: str) -> Program | None:
    if not jar:
        return None
    with zipfile.ZipFile(jar) as archive:
        stated = re.search(r"Implementation-Version: (\S+)", archive.read("META-INF/MANIFEST.MF").decode())
    version = stated[1] if stated else f"of {jar.name}"
    return Program(f"{name} {version}", ["java", "-cp", jar, f"edu.stanford.nlp.trees.{main_class}"])


def in_package(name: str, package: str, *arguments: str | Path) -> Program | None:
    """None if the package is not installed."""
    try:
        return Program(f"{name} {metadata.version(package)}", [sys.executable, *arguments])
    except metadata.PackageNotFoundError:
        print(f"  {package} is not installed, so {name} is left out", file=sys.stderr)
        return None


def machine(with_java: bool) -> str:
    processor = re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text())
    parts = [
        f"{len(os.sched_getaffinity(0))} cores of {processor[1] if processor else platform.machine()}",
        platform.system(),
        f"{platform.python_implementation()} {platform.python_version()}",
    ]
    parts.append("compiled" if native.is_in_use() else "plain Python")
    if with_java:
        first_line = subprocess.run(["java", "--version"], capture_output=True, text=True).stdout
        parts.append("Java " + first_line.split()[1])
    return ", ".join(parts)
