import gc
import os
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import settings

# As the commands do, but here numpy is imported before they run. On busy cores its threads cost minutes.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

SMALL_RULE_SET_BYTES = 20_000
YOUNG_OBJECTS = 20_000


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """Keep compiled rules out of the user's own cache. The workers of one run share the folder."""
    run_folder = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        run_folder = run_folder.parent
    folder = run_folder / "compiled-rules"
    folder.mkdir(mode=0o700, exist_ok=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CONVERT_CACHE", str(folder))
        yield folder


@pytest.fixture(autouse=True)
def room_in_the_cache(private_cache):
    """The cache is of limited size, and the tests' own rule sets would push the bundled ones out of it."""
    for entry in private_cache.glob("*.rules-code"):
        with suppress(FileNotFoundError):
            if entry.stat().st_size < SMALL_RULE_SET_BYTES:
                entry.unlink()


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


def pytest_collection_modifyitems(items):
    """The longest tests go first, so that no worker is left alone with them at the end."""
    items.sort(key=lambda item: item.path.name != "test_bundled_rules.py")


def pytest_collection_finish():
    """Looking for cycles among the imported modules would take a tenth of the time."""
    gc.freeze()
    gc.set_threshold(YOUNG_OBJECTS)
