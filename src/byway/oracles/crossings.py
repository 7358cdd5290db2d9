"""The best link between two intervals of places, in O(log² n) time and O(m log n) space.

A non-tree link is a point: its earlier end and its later end. Links are ranked, best first, and
the points lie in order of earlier end. A wavelet matrix then splits them by the bits of the
later end, so that any rectangle is O(log n) runs, each of which knows its least rank.
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Indices, as_indices
from byway.core.jit import jit
from byway.core.range_minimum import least, with_minima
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
    zeros: Indices
    """By level: how many of the points before each have a 0 for that level's bit."""


def build_crossings(tree: Tree, ranked: Indices, tail: Indices, head: Indices) -> Crossings:
    """An index of the `ranked` links, which are outside the tree and join places of it."""
    one, other = tree.place[tail[ranked]], tree.place[head[ranked]]
    earlier, later = np.minimum(one, other), np.maximum(one, other)
    order = as_indices(np.argsort(earlier, kind="stable"))
    point = np.full(len(tail), NONE, np.int32)
    point[ranked[order]] = np.arange(len(order))
    first_point = as_indices(np.searchsorted(earlier[order], np.arange(len(tree.node) + 1)))
    bits = len(tree.node).bit_length()
    ranks, zeros = [with_minima(order)], np.zeros((bits, len(order) + 1), np.int32)
    for level in range(bits):
        clear = later[order] >> (bits - 1 - level) & 1 == 0
        np.cumsum(clear, out=zeros[level, 1:])
        order = np.concatenate([order[clear], order[~clear]])
        ranks.append(with_minima(order))
    below = places_below(tree, len(tail))
    return Crossings(
        tree.end, below, point, first_point, ranked, earlier, later, np.stack(ranks), zeros
    )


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
            best = min(best, least(crossings.ranks[level], count, low, high))
        elif high - low <= _WORTH_SCANNING:
            for rank in crossings.ranks[level, low:high]:
                if rank < best and start <= crossings.later[rank] < stop:
                    best = rank
        else:
            zeros = crossings.zeros[level]
            level += 1
            stack[height, 0], stack[height, 1] = level, (floor + ceiling) >> 1
            stack[height, 2] = zeros[count] + low - zeros[low]
            stack[height, 3] = zeros[count] + high - zeros[high]
            low, high, height = zeros[low], zeros[high], height + 1
            continue
        if height == 0:
            return best
        height -= 1
        level, floor = stack[height, 0], stack[height, 1]
        low, high = stack[height, 2], stack[height, 3]
