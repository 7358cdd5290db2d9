"""The arrays from a file, which are handed out only once they have been checked."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from byway.core.arrays import Floats, Indices, Mask, Offsets
from byway.errors import InputError
from byway.wording import printable


class Stored:
    """A checksum shows that a file is whole, not that Byway wrote it. Kernels check no bounds."""

    def __init__(self, path: str, arrays: Mapping[str, Any]) -> None:
        self._path = path
        self._arrays = arrays

    def require(self, sound: object, what: str) -> None:
        if not sound:
            raise damaged(self._path, f"its {what} is not valid")

    def indices(self, name: str, length: int | None, low: int, high: int) -> Indices:
        """Values from `low` up to but not including `high`. A length of None allows any."""
        values: Indices = self._array(name, np.int32, length)
        self.require(((values >= low) & (values < high)).all(), name)
        return values

    def offsets(self, name: str, rows: int, total: int) -> Offsets:
        """The starts of `rows` rows and the end of the last, rising from 0 to `total`."""
        values: Offsets = self._array(name, np.int64, rows + 1)
        self.require(values[0] == 0 and values[-1] == total, name)
        self.require((values[1:] >= values[:-1]).all(), name)
        return values

    def floats(self, name: str, length: int | None) -> Floats:
        """Values from 0 to infinity."""
        values: Floats = self._array(name, np.float64, length)
        self.require((values >= 0).all(), name)
        return values

    def mask(self, name: str, length: int | None) -> Mask:
        flags: Mask = self._array(name, np.uint8, length) != 0
        return flags

    def __contains__(self, name: str) -> bool:
        return name in self._arrays

    def _array(self, name: str, dtype: type, length: int | None) -> Any:
        values = self._arrays.get(name)
        self.require(values is not None and values.dtype == dtype, name)
        self.require(length in (None, len(self._arrays[name])), name)
        return values


def damaged(path: str, how: str) -> InputError:
    return InputError(
        f"{printable(path)}: The oracle file is damaged: {how}. "
        "Copy it again, or build it again with `byway oracle`."
    )
