"""Where a task's items run, and the reduction of their results."""

import os
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import chain, islice
from typing import Any

from byway.cluster.checkpoint import Checkpoint
from byway.cluster.remote import checked_executor, run_remotely
from byway.cluster.task import State, Task
from byway.core.batches import count_workers, run_batches
from byway.core.progress import watcher
from byway.network.network import Network

_SECONDS_BETWEEN_SAVES = 5.0

# Part of the checkpoint format, since it decides what an item is.
_ELEMENTS_AN_ITEM, _MOST_SOURCES_AN_ITEM = 500_000, 16


@dataclass(frozen=True)
class Spread:
    workers: int
    executor: Any = None
    checkpoint: str | os.PathLike[str] | None = None

    @property
    def asked(self) -> bool:
        """Whether the caller wants more than a plain run in this process."""
        return self.executor is not None or self.checkpoint is not None

    def reduce(self, task: Task) -> State:
        batches = task.batches()
        saved = None if self.checkpoint is None else Checkpoint(self.checkpoint, task)
        progress = first, _ = saved.load() if saved else (0, task.empty())
        save = saved.save if saved else lambda _done, _state: None
        if first:
            watcher().notice(f"Resuming with {first:,} of {len(batches):,} batches done.")
        if first == len(batches):
            return progress[1]
        if self.executor is not None:
            results = run_remotely(self.executor, task, batches[first:], self.workers)
        elif len(batches) == 1:  # It has all the threads, and shows its own progress.
            whole = task.combine(progress[1], task.work(batches[0][0], self.workers))
            save(1, whole)
            return whole
        else:
            results = _run_here(task, batches[first:], self.workers)
        last_save = time.monotonic()
        try:
            with watcher().task(task.description, len(batches) - first) as advance:
                for state in results:
                    # One assignment, so that Ctrl-C cannot part the count from the state.
                    progress = progress[0] + 1, task.combine(progress[1], state)
                    if time.monotonic() - last_save > _SECONDS_BETWEEN_SAVES:
                        save(*progress)
                        last_save = time.monotonic()
                    advance(1)
        finally:
            save(*progress)
        return progress[1]


def _run_here(task: Task, batches: Sequence[Sequence[Any]], workers: int) -> Iterator[State]:
    """Threads take single items, which are short enough for Ctrl-C to wait for."""
    done = run_batches(lambda item: task.work(item, 1), chain.from_iterable(batches), workers)
    for batch in batches:
        yield reduce(task.combine, (state for _, state in islice(done, len(batch))))


def spread_over(workers: int | None, executor: Any, checkpoint: Any) -> Spread:
    return Spread(count_workers(workers), checked_executor(executor), checkpoint)


def source_items(network: Network, count: int) -> list[range]:
    """Runs of sources, long enough to outweigh sending a result back."""
    size = _ELEMENTS_AN_ITEM // (len(network.nodes) + len(network.links))
    size = max(1, min(size, _MOST_SOURCES_AN_ITEM))
    return [range(first, min(first + size, count)) for first in range(0, count, size)]
