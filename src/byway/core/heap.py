"""A binary min-heap of (key, item) on two arrays. The caller keeps the size.

Equal keys leave in order of item, which makes every search deterministic. There is no
decrease-key: push again, and skip the stale entry when it comes out.
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import Floats, Indices
from byway.core.jit import inlined

# Slots are unsigned, which spares each step Numba's test for a negative index.
_ONE = np.uint64(1)


class Heap(NamedTuple):
    key: Floats
    item: Indices


def new_heap(capacity: int) -> Heap:
    return Heap(np.empty(capacity + 1), np.empty(capacity + 1, np.int32))


@inlined
def _precedes(key: float, item: int, other_key: float, other_item: int) -> bool:
    return (key < other_key) | ((key == other_key) & (item < other_item))


@inlined
def push(heap: Heap, size: int, key: float, item: int) -> int:
    """Add an entry, and return the new size."""
    slot = np.uint64(size)
    while slot > 0:
        above = (slot - _ONE) >> _ONE
        if not _precedes(key, item, heap.key[above], heap.item[above]):
            break
        heap.key[slot] = heap.key[above]
        heap.item[slot] = heap.item[above]
        slot = above
    heap.key[slot] = key
    heap.item[slot] = item
    return size + 1


@inlined
def pop(heap: Heap, size: int) -> int:
    """Remove the least entry, which the caller has read at index 0, and return the new size."""
    last = np.uint64(size - 1)
    # Sinking the gap to the bottom needs no branch on the keys, and the last entry seldom rises.
    slot, child = np.uint64(0), _ONE
    while child < last:
        right = child + _ONE
        child += np.uint64(
            _precedes(heap.key[right], heap.item[right], heap.key[child], heap.item[child])
        )
        if child == last:
            break
        heap.key[slot] = heap.key[child]
        heap.item[slot] = heap.item[child]
        slot, child = child, child + child + _ONE
    push(heap, int(slot), heap.key[last], heap.item[last])
    return size - 1
