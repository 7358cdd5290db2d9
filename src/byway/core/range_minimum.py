"""The least of any run of values, from tiers of block minima stored after the values."""

import numpy as np

from byway.core.arrays import Indices
from byway.core.jit import inlined

GREATEST = 2**31 - 1
_SHIFT = 4
_BLOCK = 1 << _SHIFT


def with_minima(values: Indices) -> Indices:
    tiers = [values]
    while len(tiers[-1]) > _BLOCK:
        tiers.append(np.minimum.reduceat(tiers[-1], np.arange(0, len(tiers[-1]), _BLOCK)))
    return np.concatenate(tiers)


@inlined
def least(tiers: Indices, count: int, low: int, high: int) -> int:
    """The least of values `low` to `high` - 1 out of `count`, or GREATEST if there are none."""
    found, base = GREATEST, 0
    while high - low > 2 * _BLOCK:
        inner_low, inner_high = (low + _BLOCK - 1) >> _SHIFT, high >> _SHIFT
        for value in tiers[base + low : base + (inner_low << _SHIFT)]:
            found = min(found, value)
        for value in tiers[base + (inner_high << _SHIFT) : base + high]:
            found = min(found, value)
        base += count
        count, low, high = (count + _BLOCK - 1) >> _SHIFT, inner_low, inner_high
    for value in tiers[base + low : base + high]:
        found = min(found, value)
    return found
