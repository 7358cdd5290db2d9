"""The links that a minimum spanning forest takes in when k of its network's links are deleted.

The deleted tree links leave k + 1 pieces, made of 2k + 1 intervals of places. Prim's algorithm
on the pieces asks the index about each two intervals once: O(k² log² n) in all.

This does the job of the cluster hierarchy in section 3 of Bilò, Gualà, Leucci and Proietti,
"Multiple-Edge-Fault-Tolerant Approximate Shortest-Path Trees", in a factor log n less space
and with no need to reduce degrees.
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Indices
from byway.core.jit import inlined, jit
from byway.core.range_minimum import GREATEST
from byway.oracles.crossings import STACK_SHAPE, Crossings, best_crossing


class Reconnection(NamedTuple):
    """One query's workspace, and its result. Piece 0 holds the root."""

    cut: Indices
    """The places cut from their parents, ascending. Piece i + 1 hangs from cut[i]."""
    gone: Indices
    """The deleted points, ascending."""
    start: Indices
    piece: Indices
    """By interval: its first place, and its piece."""
    rank: Indices
    joined_to: Indices
    landing: Indices
    """By piece: the link that joins it or GREATEST, to which piece, and at which of its places."""
    done: Indices
    stack: Indices


def new_reconnection(width: int) -> Reconnection:
    cut, gone, start, piece, rank, joined_to, landing, done = np.empty((8, 2 * width + 2), np.int32)
    stack = np.empty(STACK_SHAPE, np.int32)
    return Reconnection(cut, gone, start, piece, rank, joined_to, landing, done, stack)


@jit
def reconnect(crossings: Crossings, work: Reconnection, deleted: Indices, place: int) -> int:
    """Join pieces until the root's reaches this place, and return the place's piece.

    With a place of NONE, join all that can be joined and return the number of pieces.
    """
    cuts = gone = 0
    for link in deleted:
        if link != NONE and crossings.below[link] != NONE:
            cuts = _insert(work.cut, cuts, crossings.below[link])
        elif link != NONE and crossings.point[link] != NONE:
            gone = _insert(work.gone, gone, crossings.point[link])
    intervals, wanted = _lay_out(crossings.end, work, cuts), cuts + 1
    for interval in range(intervals):
        if work.start[interval] <= place:
            wanted = work.piece[interval]
    for piece in range(cuts + 1):
        work.rank[piece], work.done[piece] = GREATEST, False
    latest = 0
    while latest != wanted and latest != NONE:
        work.done[latest] = True
        for own in range(intervals):
            for other in range(intervals if work.piece[own] == latest else 0):
                if not work.done[work.piece[other]]:
                    _offer(crossings, work, own, other, gone)
        latest = NONE
        for piece in range(cuts + 1):
            if not work.done[piece] and (latest == NONE or work.rank[piece] < work.rank[latest]):
                latest = piece
        if place != NONE and work.rank[latest] == GREATEST:
            break  # Nothing more reaches the root.
    return wanted


@inlined
def _insert(values: Indices, count: int, value: int) -> int:
    slot = count
    while slot > 0 and values[slot - 1] > value:
        values[slot] = values[slot - 1]
        slot -= 1
    values[slot] = value
    return count + 1


@inlined
def _first_from(values: Indices, count: int, value: int) -> int:
    """By bisection: scanning the deleted points for each two intervals would be cubic in k."""
    low, high = 0, count
    while low < high:
        middle = (low + high) >> 1
        low, high = (middle + 1, high) if values[middle] < value else (low, middle)
    return low


@inlined
def _lay_out(end: Indices, work: Reconnection, cuts: int) -> int:
    """List the intervals in order, and return how many there are."""
    nesting = work.done  # Not yet needed as that.
    work.start[0] = work.piece[0] = nesting[0] = depth = 0
    count = 1
    for index in range(cuts + 1):
        following = work.cut[index] if index < cuts else len(end)
        while depth > 0 and end[work.cut[nesting[depth] - 1]] <= following:
            work.start[count] = end[work.cut[nesting[depth] - 1]]
            work.piece[count] = nesting[depth - 1]
            count, depth = count + 1, depth - 1
        work.start[count] = following
        if index < cuts:
            work.piece[count] = nesting[depth + 1] = index + 1
            count, depth = count + 1, depth + 1
    return count


@inlined
def _offer(crossings: Crossings, work: Reconnection, own: int, other: int, gone: int) -> None:
    """Let the best surviving link between two intervals compete to join the other's piece."""
    earlier, later, piece = min(own, other), max(own, other), work.piece[other]
    low = crossings.first_point[work.start[earlier]]
    high = crossings.first_point[work.start[earlier + 1]]
    start, stop, best = work.start[later], work.start[later + 1], work.rank[piece]
    index = _first_from(work.gone, gone, low)
    while low < high and start < stop:
        upto = min(high, work.gone[index]) if index < gone else high
        if low < upto:
            best = best_crossing(crossings, low, upto, start, stop, best, work.stack)
        low, index = upto + 1, index + 1
    if best < work.rank[piece]:
        work.rank[piece], work.joined_to[piece] = best, work.piece[own]
        work.landing[piece] = crossings.later[best] if other > own else crossings.earlier[best]
