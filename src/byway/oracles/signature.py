"""How an oracle file is told from a network's."""

from pathlib import Path

MAGIC = b"\x89BYWAY\r\n"
EXTENSION = ".byway"


def is_oracle_file(path: str) -> bool:
    """By its first bytes or, so that a damaged one is reported as such, by its name."""
    try:
        if not Path(path).is_file():  # A pipe can be read only once.
            return False
        with Path(path).open("rb") as file:
            return file.read(len(MAGIC)) == MAGIC or path.endswith(EXTENSION)
    except (OSError, ValueError):
        return False
