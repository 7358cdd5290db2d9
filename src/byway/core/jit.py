"""The one decorator that compiles kernels, with a cache that can be trusted.

Numba's own cache looks only at the kernel's file, so it misses an edit to a callee, and it
raises where no folder is writable. Ours is keyed on the kernel's file and on every Byway
module that the file imports, however indirectly. It lives in `NUMBA_CACHE_DIR`, else beside
the source, else in the user's cache folder, else nowhere.
"""

import hashlib
import re
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import caching
from numba.extending import register_jitable

from byway.core.progress import watcher

Kernel = TypeVar("Kernel", bound=Callable[..., Any])

_PACKAGE = Path(__file__).parent.parent
_IMPORT = re.compile(rb"^from byway\.([\w.]+) import", re.MULTILINE)
_OPTIONS = {"error_model": "numpy", "_nrt": False}
_COMPILING = "Compiling kernels for this machine; later runs start at once."


def jit(function: Kernel) -> Kernel:
    """Compile a kernel that releases the GIL, allocates nothing and returns only scalars.

    Without allocation there is no reference counting, whose atomic updates on shared arrays
    would otherwise cost more than a small failure's whole search and make threads contend.
    """
    kernel = numba.njit(nogil=True, no_cfunc_wrapper=True, **_OPTIONS)(function)
    if kernel is not function:  # It is the same under NUMBA_DISABLE_JIT.
        try:
            kernel._cache = _Cache(function)
        except (RuntimeError, OSError):
            kernel._cache = _NoCache()
    return cast(Kernel, kernel)


def inlined(function: Kernel) -> Kernel:
    """A helper that is compiled into the kernels that call it. From Python it runs as Python."""
    return cast(Kernel, register_jitable(forceinline=True, **_OPTIONS)(function))


@cache
def _source(path: Path) -> bytes:
    return path.read_bytes()


@cache
def _fingerprint(path: Path) -> str:
    files = [path]
    for file in files:
        for module in _IMPORT.findall(_source(file)):
            imported = _PACKAGE.joinpath(*module.decode().split(".")).with_suffix(".py")
            if imported not in files and imported.is_file():
                files.append(imported)
    return hashlib.sha256(b"".join(map(_source, files))).hexdigest()


class _KeyedOnImports:
    _py_file: str

    def get_source_stamp(self) -> str:
        return _fingerprint(Path(self._py_file))

    def get_disambiguator(self) -> str:
        # Numba would hand checked code to a benchmark, and unchecked code to the tests.
        return "checked" if numba.config.BOUNDSCHECK else "fast"


class _CacheFiles(caching.CompileResultCacheImpl):  # type: ignore[misc]
    _locator_classes = tuple(
        type(locator.__name__, (_KeyedOnImports, locator), {})
        for locator in (
            caching.UserProvidedCacheLocator,
            caching.InTreeCacheLocator,
            caching.UserWideCacheLocator,
        )
    )


class _Cache(caching.FunctionCache):  # type: ignore[misc]
    _impl_class = _CacheFiles

    def load_overload(self, signature: object, context: object) -> object:
        try:
            compiled = super().load_overload(signature, context)
        except Exception:  # A damaged file, or one that names a type which has since moved.
            compiled = None
            with suppress(OSError):
                self.flush()
        if compiled is None:
            watcher().notice(_COMPILING)
        return compiled

    def save_overload(self, signature: object, compiled: object) -> None:
        with suppress(OSError):  # A full disk costs the next start some time, and no more.
            super().save_overload(signature, compiled)


class _NoCache(caching.NullCache):  # type: ignore[misc]
    def load_overload(self, signature: object, context: object) -> None:
        watcher().notice(
            "Compiling kernels. Set NUMBA_CACHE_DIR to a writable folder to keep them."
        )
