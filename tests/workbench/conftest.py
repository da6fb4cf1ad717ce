import pytest
from click.testing import CliRunner

from convert.cli import commands


@pytest.fixture
def bench(tmp_path, monkeypatch):
    """Run a command in an empty folder. Keywords are files to write first: a__b_rules is a/b.rules."""
    monkeypatch.chdir(tmp_path)

    def run(*args, **files):
        for name, text in files.items():
            path = tmp_path / ".".join(name.replace("__", "/").rsplit("_", 1))
            path.parent.mkdir(exist_ok=True)
            path.write_text(text, encoding="utf-8")
        return CliRunner().invoke(commands, args, catch_exceptions=False)

    return run
