"""What tables will take, so that a hopeless job is refused before it begins."""

import os
from contextlib import suppress
from pathlib import Path

from byway.errors import TooMuchWorkError

_BYTES_A_PAIR = 4
_CONTAINER_LIMIT = Path("/sys/fs/cgroup/memory.max")


def size_in_words(size: float) -> str:
    """A number of bytes.

    >>> size_in_words(64), size_in_words(97_653_924)
    ('64 bytes', '97.7 MB')
    """
    for unit, length in (("TB", 1e12), ("GB", 1e9), ("MB", 1e6), ("kB", 1e3)):
        if size >= length:
            return f"{size / length:,.1f} {unit}"
    return f"{size:.0f} bytes"


def machine_memory() -> int:
    """The bytes that this process may hope for, or a modest guess where the system won't say."""
    memory = 16 * 2**30
    with suppress(AttributeError, ValueError, OSError):
        memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    with suppress(ValueError, OSError):
        memory = min(memory, int(_CONTAINER_LIMIT.read_text()))
    return memory


def check_memory(nodes: int) -> None:
    needed, memory = _BYTES_A_PAIR * nodes**2, machine_memory()
    if needed > memory / 2:
        raise TooMuchWorkError(
            f"Tables for {nodes:,} nodes take {size_in_words(needed)}, which is over half of this "
            f"machine's {size_in_words(memory)} of memory. An oracle serves one source in far "
            "less. To go ahead anyway, use --force (in Python, force=True)."
        )
