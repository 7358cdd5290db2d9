"""The best link between two intervals of places, in O(log² n) time and O(m log n) space.

A non-tree link is a point: its earlier end and its later end. Links are ranked, best first, and
the points lie in order of earlier end. A wavelet matrix then splits them by the bits of the
later end, so that any rectangle is O(log n) runs, each of which knows its least rank.
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Indices, Offsets, as_indices
from byway.core.jit import jit
from byway.core.range_minimum import least, with_minima
from byway.core.running_count import count_before, running_count
from byway.core.tree import Tree, places_below

STACK_SHAPE = (40, 4)
_WORTH_SCANNING = 12


class Crossings(NamedTuple):
    end: Indices
    below: Indices
    point: Indices
    """By link: its position among the points, or NONE."""
    first_point: Indices
    """By place: the first point whose earlier end is there or later."""
    link: Indices
    earlier: Indices
    later: Indices
    """Those three by rank."""
    ranks: Indices
    """By level: the points' ranks in that level's order, with their minima."""
    zeros: Offsets
    """By level: a running count of the points that have a 0 for that level's bit."""


def build_crossings(tree: Tree, ranked: Indices, tail: Indices, head: Indices) -> Crossings:
    """An index of the `ranked` links, which are outside the tree and join places of it."""
    one, other = tree.place[tail[ranked]], tree.place[head[ranked]]
    earlier, later = np.minimum(one, other), np.maximum(one, other)
    order = as_indices(np.argsort(earlier, kind="stable"))
    point = np.full(len(tail), NONE, np.int32)
    point[ranked[order]] = np.arange(len(order))
    first_point = as_indices(np.searchsorted(earlier[order], np.arange(len(tree.node) + 1)))
    bits = len(tree.node).bit_length()
    ranks, zeros = [with_minima(order)], []
    for level in range(bits):
        clear = later[order] >> (bits - 1 - level) & 1 == 0
        zeros.append(running_count(clear))
        order = np.concatenate([order[clear], order[~clear]])
        ranks.append(with_minima(order))
    below = places_below(tree, len(tail))
    levels = np.stack(ranks), np.stack(zeros)
    return Crossings(tree.end, below, point, first_point, ranked, earlier, later, *levels)


@jit
def best_crossing(
    crossings: Crossings, low: int, high: int, start: int, stop: int, best: int, stack: Indices
) -> int:
    """The least of `best` and the ranks of points `low` to `high` - 1 that end in the interval."""
    count, bits = len(crossings.link), len(crossings.zeros)
    level = floor = height = 0
    while True:
        ceiling = floor + (1 << (bits - level))
        if low >= high or ceiling <= start or stop <= floor:
            pass
        elif start <= floor and ceiling <= stop:
            best = least(crossings.ranks[level], count, low, high, best)
        elif high - low <= _WORTH_SCANNING:
            for rank in crossings.ranks[level, low:high]:
                if rank < best and start <= crossings.later[rank] < stop:
                    best = rank
        else:
            zeros = crossings.zeros[level]
            first_one = count_before(zeros, count)
            zeros_low, zeros_high = count_before(zeros, low), count_before(zeros, high)
            level += 1
            stack[height, 0], stack[height, 1] = level, (floor + ceiling) >> 1
            stack[height, 2] = first_one + low - zeros_low
            stack[height, 3] = first_one + high - zeros_high
            low, high, height = zeros_low, zeros_high, height + 1
            continue
        if height == 0:
            return best
        height -= 1
        level, floor = stack[height, 0], stack[height, 1]
        low, high = stack[height, 2], stack[height, 3]
