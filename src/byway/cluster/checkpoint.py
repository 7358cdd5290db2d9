"""A job's progress in a file: how many batches are done, and what they add up to."""

import io
import os
from pathlib import Path

import numpy as np

from byway.cluster.task import State, Task
from byway.errors import InputError
from byway.io.atomic import atomic_write, writable_file
from byway.wording import printable, quoted

VERSION = 1
_START_OVER = "Choose another folder for --checkpoint, or delete that file to start over."


class Checkpoint:
    def __init__(self, folder: str | os.PathLike[str], task: Task) -> None:
        try:
            Path(folder).expanduser().mkdir(parents=True, exist_ok=True)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            reason = getattr(error, "strerror", None) or error
            raise InputError(
                f"Cannot use {quoted(str(folder))} for a checkpoint: {reason}. Name a folder."
            ) from None
        self._path = Path(folder).expanduser() / f"{task.name}.npz"
        writable_file(self._path)  # Now, rather than after the work.
        self._task, self._fingerprint = task, task.fingerprint()

    def load(self) -> tuple[int, State]:
        empty = self._task.empty()
        if not self._path.exists():
            return 0, empty
        try:
            with np.load(io.BytesIO(self._path.read_bytes()), allow_pickle=False) as file:
                if int(file["version"]) > VERSION:
                    raise self._error("It is from a newer Byway.")
                # NumPy can stop reading short of an array's checksum.
                if file.zip.testzip() is not None:
                    raise self._error("It is damaged.")
                if str(file["fingerprint"]) != self._fingerprint:
                    raise self._error("It is from another network or other options.")
                done, state = int(file["done"]), {name: np.asarray(file[name]) for name in empty}
        except InputError:
            raise
        except PermissionError:
            raise self._error("You may not read it.") from None
        except Exception:  # Archives and arrays have many ways to say so.
            raise self._error("It is damaged.") from None
        alike = all(
            (state[n].shape, state[n].dtype) == (a.shape, a.dtype) for n, a in empty.items()
        )
        if not (alike and 0 <= done <= len(self._task.batches()) and self._task.is_sound(state)):
            raise self._error("It is damaged.")
        return done, state

    def save(self, done: int, state: State) -> None:
        with atomic_write(self._path) as file:
            np.savez(file, version=VERSION, fingerprint=self._fingerprint, done=done, **state)

    def _error(self, problem: str) -> InputError:
        return InputError(f"Cannot resume from {printable(self._path)}. {problem} {_START_OVER}")
