"""Running a task's batches on Dask or on any `concurrent.futures.Executor`.

Dask is handed the task once, and passes it to each worker. An executor has no such thing, so
its first few calls carry the task and the rest only name it; a worker that lacks it says so.
"""

import hashlib
import pickle
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future
from functools import reduce
from typing import Any

from byway.cluster.task import State, Task
from byway.errors import BywayError, InputError, import_extra
from byway.wording import printable, quoted

_CONNECT_SECONDS = 5
_QUEUED_A_WORKER = 4
_TASKS_KEPT = 2

# In a worker: the latest tasks, by the hash of their pickles.
_tasks: dict[str, Task] = {}


def connect(address: str) -> Any:
    """A Dask client of the scheduler at this address."""
    distributed = import_extra("distributed", "cluster", "--scheduler")
    try:
        return distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"Found no Dask scheduler at {quoted(address)}. Start one with `dask scheduler` and "
            "give its address, such as tcp://127.0.0.1:8786; or leave out --scheduler."
        ) from error


def checked_executor(executor: Any) -> Any:
    if executor is not None and not (isinstance(executor, Executor) or _is_dask(executor)):
        raise InputError(
            "executor must be a dask.distributed.Client or a concurrent.futures.Executor, "
            f"not {type(executor).__name__}."
        )
    if _is_dask(executor) and executor.status == "closed":
        raise InputError("The Dask client is closed. Open another, or leave out the executor.")
    return executor


def run_remotely(
    executor: Any, task: Task, batches: Sequence[Any], workers: int
) -> Iterator[State]:
    """Each batch's result, in order. Only a few for each worker are under way at a time."""
    try:
        payload = pickle.dumps(task, pickle.HIGHEST_PROTOCOL)
    except (pickle.PicklingError, TypeError, AttributeError) as error:
        raise InputError(f"Cannot send this network's labels to workers: {error}.") from None
    try:
        yield from _results(executor, payload, batches, workers)
    except Exception as error:
        if not _is_lost_connection(error):
            raise
        raise BywayError(
            f"The workers were lost: {printable(error)[:200] or type(error).__name__}. "
            "Run it again; with --checkpoint it resumes where it stopped."
        ) from error


def _results(
    executor: Any, payload: bytes, batches: Sequence[Any], workers: int
) -> Iterator[State]:
    key, pending = hashlib.sha256(payload).hexdigest(), deque[tuple[Any, Future[Any]]]()
    handle, usual = payload, None
    if _is_dask(executor):
        if not executor.nthreads():
            raise BywayError("The Dask scheduler has no workers. Start some with `dask worker`.")
        workers = sum(executor.nthreads().values())
        handle = usual = executor.scatter(payload, broadcast=True, hash=False)
        executor = executor.get_executor(pure=False)
    else:
        workers = getattr(executor, "_max_workers", workers)

    def finish() -> State:
        batch, future = pending[0]
        state: State | None = future.result()
        pending.popleft()
        return state or executor.submit(_work, key, handle, batch).result()

    try:
        for number, batch in enumerate(batches):
            given = handle if number < workers else usual
            pending.append((batch, executor.submit(_work, key, given, batch)))
            if len(pending) >= _QUEUED_A_WORKER * workers:
                yield finish()
        while pending:
            yield finish()
    finally:
        for _, future in pending:
            future.cancel()


def _work(key: str, payload: bytes | None, batch: Any) -> State | None:
    task = _tasks.get(key)
    if task is None:
        if payload is None:
            return None
        for old in list(_tasks)[: 1 - _TASKS_KEPT]:
            _tasks.pop(old, None)
        task = _tasks[key] = pickle.loads(payload)
    return reduce(task.combine, (task.work(item, 1) for item in batch))


def _is_dask(executor: Any) -> bool:
    return hasattr(type(executor), "scatter") and hasattr(type(executor), "get_executor")


def _is_lost_connection(error: Exception) -> bool:
    from_dask = type(error).__module__.partition(".")[0] == "distributed"
    shut_down = isinstance(error, RuntimeError) and "after shutdown" in str(error)
    lost = isinstance(error, BrokenExecutor | CancelledError | ConnectionError | TimeoutError)
    return from_dask or shut_down or lost
