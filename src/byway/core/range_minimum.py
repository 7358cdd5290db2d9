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
def least(tiers: Indices, count: int, low: int, high: int, found: int) -> int:
    """The least of `found` and the values `low` to `high` - 1, out of `count`."""
    base = 0
    while low < high and count > _BLOCK:
        above, first, last = base + count, low >> _SHIFT, (high - 1) >> _SHIFT
        # The tier above is small enough to stay in the cache, and mostly rules a block out.
        if tiers[above + first] < found:
            for value in tiers[base + low : base + min(high, (first + 1) << _SHIFT)]:
                found = min(found, value)
        if first < last and tiers[above + last] < found:
            for value in tiers[base + (last << _SHIFT) : base + high]:
                found = min(found, value)
        base, count, low, high = above, (count + _BLOCK - 1) >> _SHIFT, first + 1, last
    for position in range(base + low, base + high):
        found = min(found, tiers[position])
    return found
