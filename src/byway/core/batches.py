"""Long work as short kernel calls, between which Python shows progress and hears Ctrl-C."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from itertools import chain, islice, pairwise
from numbers import Integral
from typing import Generic, TypeVar

import numpy as np

from byway.core.arrays import Floats
from byway.errors import InputError
from byway.wording import quoted

Batch = TypeVar("Batch")
Space = TypeVar("Space")
Result = TypeVar("Result")

# By estimate. Long enough to pay for a workspace, short enough to be out by a factor of ten.
BATCH_SECONDS = 0.04


def count_workers(workers: int | None) -> int:
    """The threads to use: by default one for each core that this process may run on."""
    if workers is None:
        if hasattr(os, "sched_getaffinity"):
            return len(os.sched_getaffinity(0))
        return os.cpu_count() or 1
    if not isinstance(workers, Integral) or workers < 1:
        raise InputError(f"workers must be a whole number, 1 or more, not {quoted(workers)}.")
    return int(workers)


def split(seconds: Floats) -> Iterator[tuple[slice, float]]:
    """Cut jobs with these estimated times into batches, each with its share of the whole.

    The cuts do not depend on the number of workers, so results cannot either.
    """
    if len(seconds) == 0:
        return
    elapsed = np.concatenate([[0.0], np.cumsum(seconds)])
    if elapsed[-1] <= BATCH_SECONDS:
        yield slice(0, len(seconds)), 1.0
        return
    starts = np.flatnonzero(np.diff(elapsed[:-1] // BATCH_SECONDS, prepend=-1)).tolist()
    for start, stop in pairwise([*starts, len(seconds)]):
        yield slice(start, stop), float((elapsed[stop] - elapsed[start]) / elapsed[-1])


def run_batches(
    work: Callable[[Batch], Result], batches: Iterable[Batch], workers: int
) -> Iterator[tuple[Batch, Result]]:
    """Each batch with its result, in order. Only a few batches are under way at a time."""
    batches = iter(batches)
    # The calling thread takes the first: it compiles there, and a small job needs no pool.
    for batch in islice(batches, None if workers == 1 else 1):
        yield batch, work(batch)
    if not (second := list(islice(batches, 1))):
        return
    pool = ThreadPoolExecutor(workers, thread_name_prefix="byway")
    pending: deque[tuple[Batch, Future[Result]]] = deque()
    try:
        for batch in chain(second, batches):
            pending.append((batch, pool.submit(work, batch)))
            if len(pending) > 3 * workers:
                done, future = pending.popleft()
                yield done, future.result()
        for done, future in pending:
            yield done, future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


class Workspaces(Generic[Space]):
    """Lends each batch a workspace that an earlier one is done with. Fresh pages are slow."""

    def __init__(self, make: Callable[[], Space]) -> None:
        self._make = make
        self._idle: list[Space] = []

    @contextmanager
    def borrowed(self) -> Iterator[Space]:
        try:
            space = self._idle.pop()
        except IndexError:
            space = self._make()
        yield space
        self._idle.append(space)
