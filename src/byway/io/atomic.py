"""Write a file whole or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from byway.errors import InputError
from byway.wording import printable, quoted


def writable_file(path: str | os.PathLike[str]) -> Path:
    """The file that a path leads to, through any symbolic link, if it can be written."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Expected the path of a file to write, not {quoted(path)}.")
    try:
        target = Path(os.path.realpath(Path(path).expanduser()))
        if target.is_dir() or os.fspath(path).endswith(("/", os.sep)):
            problem = "it is a folder. Name a file in it"
        elif not target.parent.is_dir():
            problem = f"there is no folder {quoted(str(Path(path).parent))}. Create it first"
        elif target.exists() and not target.is_file():
            problem = "it is not an ordinary file. Choose another name"
        elif target.exists() and not os.access(target, os.W_OK):
            problem = "it is read-only. Choose another name"
        elif not os.access(target.parent, os.W_OK | os.X_OK):
            problem = "its folder is read-only. Choose another"
        else:
            return target
    except (OSError, ValueError, RuntimeError) as error:
        problem = f"{getattr(error, 'strerror', None) or error}. Choose another name"
    raise cannot_write(path, problem)


@contextmanager
def atomic_write(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only if the block ends without an error.

    It keeps the permissions of the file that it replaces; a new one gets the usual ones.
    """
    target = writable_file(path)
    draft = target.with_name(f".byway-{os.urandom(8).hex()}.part")
    try:
        with draft.open("xb") as file:
            with suppress(OSError):  # There is no old file, or the file system has no modes.
                shutil.copymode(target, draft)
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        remedy = "Check the free space, and that no other program has it open"
        raise cannot_write(path, f"{error.strerror or error}. {remedy}") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def cannot_write(path: str | os.PathLike[str], problem: str) -> InputError:
    return InputError(f"Cannot write {printable(os.fspath(path))}: {problem}.")
