import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """Keep compiled rules out of the user's own cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CONVERT_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def data():
    """The folder of licensed treebanks, which the project cannot ship."""
    folder = Path(os.environ.get("CONVERT_DATA", Path(__file__).parents[2] / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip("needs the licensed treebanks: set CONVERT_DATA to their folder")
    return folder


@pytest.fixture
def rule_file(tmp_path):
    """Write rule text to a file, and give its path."""

    def write(text, name="main.rules"):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return str(path)

    return write
