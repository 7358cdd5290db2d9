"""Tiebroken routes by weight, hops and perturbation, added up with no rounding.

Rounded sums would let two sources disagree about the shorter of two routes, and hop-by-hop tables
need them to agree. So each arc gets one positive integer, as wide as it takes, whose digits hold
the three keys in that order. Counting hops makes a link of weight zero act as a positive one.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from byway.core.adjacency import Adjacency
from byway.core.arrays import NONE, Column, Indices, Mask, Offsets
from byway.core.jit import inlined, jit

_BITS = 62
_DIGIT = 2**_BITS - 1
_UNSEEN, _SETTLED = -1, -2


class Workspace(NamedTuple):
    key: Offsets
    """A row of digits for each node, and a last one for the offer in hand."""
    heap: Indices
    slot: Indices
    """Where each node stands in the heap."""
    tied: Mask


def new_workspace(nodes: int, digits: int) -> Workspace:
    heap, slot = np.empty((2, nodes), np.int32)
    return Workspace(np.empty((nodes + 1, digits), np.int64), heap, slot, np.empty(nodes, np.bool_))


def arc_lengths(graph: Adjacency, perturbations: Sequence[Column]) -> Offsets:
    """A row of digits for each arc. Each perturbation decides only what those before it leave."""
    nodes = len(graph.through)
    weights, which = np.unique(graph.weight, return_inverse=True)
    ratios = [weight.as_integer_ratio() for weight in weights.tolist()]
    scale = max((below for _, below in ratios), default=1)
    whole = np.array([above * (scale // below) for above, below in ratios], object)
    lengths = whole[which] * (nodes + 1) + 1
    for perturbation in perturbations:
        room = 2 * nodes * int(np.abs(perturbation).max(initial=0)) + 1
        lengths = lengths * room + perturbation.astype(object)
    bits = (nodes * int(lengths.max(initial=1))).bit_length()
    digits = max(1, -(-bits // _BITS))
    lengths <<= digits * _BITS - bits  # The first digit then settles most comparisons.
    rows = np.empty((len(lengths), digits), np.int64)
    for digit in range(digits):
        rows[:, -1 - digit] = (lengths >> (digit * _BITS)) & _DIGIT
    return rows


@jit
def exact_tree(
    graph: Adjacency, lengths: Offsets, source: int, usable: Mask, work: Workspace, via: Indices
) -> bool:
    """Dijkstra's search. Fills in the link into each node, and says whether no two routes tied."""
    key, offer = work.key, len(via)
    for node in range(len(via)):
        via[node], work.slot[node], work.tied[node] = NONE, _UNSEEN, False
    for digit in range(key.shape[1]):
        key[source, digit] = 0
    work.heap[0], size = source, 1
    while size > 0:
        node = work.heap[0]
        if work.tied[node]:
            return False
        size -= 1
        _sink(work, work.heap[size], size)
        work.slot[node] = _SETTLED
        for arc in range(graph.first_out[node], graph.first_out[node + 1]):
            head = graph.head[arc]
            if work.slot[head] == _SETTLED or not usable[graph.link[arc]]:
                continue
            carry = 0
            for digit in range(key.shape[1] - 1, -1, -1):
                total = key[node, digit] + lengths[arc, digit] + carry
                key[offer, digit], carry = total & _DIGIT, total >> _BITS
            if work.slot[head] == _UNSEEN:
                work.slot[head] = size
                size += 1
            elif _compare(key, offer, head) >= 0:
                work.tied[head] |= _compare(key, offer, head) == 0
                continue
            for digit in range(key.shape[1]):
                key[head, digit] = key[offer, digit]
            via[head], work.tied[head] = graph.link[arc], False
            _raise(work, head)
    return True


@inlined
def _compare(key: Offsets, one: int, other: int) -> int:
    digit = 0
    while digit < key.shape[1] - 1 and key[one, digit] == key[other, digit]:
        digit += 1
    return int(key[one, digit] - key[other, digit])


@inlined
def _raise(work: Workspace, node: int) -> None:
    slot = int(work.slot[node])
    while slot > 0:
        above = work.heap[(slot - 1) >> 1]
        if _compare(work.key, node, above) >= 0:
            break
        work.heap[slot], work.slot[above] = above, slot
        slot = (slot - 1) >> 1
    work.heap[slot], work.slot[node] = node, slot


@inlined
def _sink(work: Workspace, node: int, size: int) -> None:
    """Put a node in the place of the heap's least."""
    heap, slot, child = work.heap, 0, 1
    while child < size:
        if child + 1 < size:
            child += _compare(work.key, heap[child + 1], heap[child]) < 0
        if _compare(work.key, heap[child], node) >= 0:
            break
        heap[slot], work.slot[heap[child]] = heap[child], slot
        slot, child = child, 2 * child + 1
    heap[slot], work.slot[node] = node, slot
