"""The array types that kernels take.

Numba compiles a kernel again for each dtype, stride or read-only flag that it meets, so
every array that reaches one is contiguous, writable and of one of these types.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.int32]
"""Positions of nodes or links."""

Offsets = NDArray[np.int64]
"""Positions among arcs, and counts."""

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

Column = NDArray[Any]
"""Users' values of any type, which no kernel sees."""

NONE = -1
"""The position of something that is not there."""


def as_indices(values: Any) -> Indices:
    return np.require(values, np.int32, ["C", "W", "E"])


def as_floats(values: Any) -> Floats:
    return np.require(values, np.float64, ["C", "W", "E"])


def positions_of(mask: Mask) -> Indices:
    return np.flatnonzero(mask).astype(np.int32)
