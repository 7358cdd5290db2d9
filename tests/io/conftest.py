import pytest

import byway
from byway.core.progress import Watcher, watched_by


@pytest.fixture(scope="session")
def saved(tmp_path_factory):
    """Saves text or bytes, and returns the path. Of session scope, so Hypothesis can use it."""
    folder = tmp_path_factory.mktemp("inputs")

    def save(content, name="links.csv"):
        path = folder / name
        path.unlink(missing_ok=True)  # Overwriting makes some file systems wait for the disk.
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture(scope="session")
def read(saved):
    return lambda content, name="links.csv", **options: byway.read(saved(content, name), **options)


@pytest.fixture
def notices():
    """What the command would have said on stderr."""
    said, listener = [], Watcher()
    listener.notice = said.append
    with watched_by(listener):
        yield said
