"""How long work tells whoever is watching. The library is silent; the command draws bars."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

Advance = Callable[[float], None]


class Watcher:
    """Hears of notices and long tasks, and ignores them. The command subclasses it."""

    def notice(self, text: str) -> None:
        """One line that explains a wait."""

    @contextmanager
    def task(self, description: str, total: float) -> Iterator[Advance]:
        """A task of `total` units; the function yielded takes the units just done."""
        yield lambda _done: None


# Global rather than a context variable, because worker threads compile kernels too.
_watchers = [Watcher()]


def watcher() -> Watcher:
    return _watchers[-1]


@contextmanager
def watched_by(new: Watcher) -> Iterator[None]:
    _watchers.append(new)
    try:
        yield
    finally:
        _watchers.remove(new)
