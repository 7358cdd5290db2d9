"""How many of a row of flags before any position are set, in two bits a flag.

Each word holds 32 flags, and above them the count of those in earlier words. A plain running sum
is sixteen times larger, and so falls out of the processor's cache far sooner.
"""

import numpy as np

from byway.core.arrays import Mask, Offsets
from byway.core.jit import inlined


def running_count(flags: Mask) -> Offsets:
    padded = np.zeros((len(flags) // 32 + 1, 32), np.bool_)
    padded.ravel()[: len(flags)] = flags
    own = padded.sum(axis=1, dtype=np.int64)
    bits = np.packbits(padded, bitorder="little").view("<u4")
    words: Offsets = (np.cumsum(own) - own) << 32 | bits
    return words


@inlined
def count_before(words: Offsets, position: int) -> int:
    word = words[position >> 5]
    bits = word & ((1 << (position & 31)) - 1)
    bits -= bits >> 1 & 0x55555555
    bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333)
    bits = (bits + (bits >> 4)) & 0x0F0F0F0F
    return int((word >> 32) + (bits * 0x01010101 >> 24 & 0xFF))
