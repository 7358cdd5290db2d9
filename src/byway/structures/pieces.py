"""The auxiliary graph U of a path failure: the pieces of the tree, and their best connections.

Cutting the last links above a place leaves a piece for the source (number 0) and one below
each cut. Two pieces are joined by their link (x, y) of least d(x) + w(x, y) + d(y), at the
length of the way from root to root over it.

D'Andrea, D'Emidio, Frigioni, Leucci and Proietti, "Path-Fault-Tolerant Approximate
Shortest-Path Trees", Algorithm 1. Its line 11 measures the last leg from the wrong end.
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Floats, Indices, Offsets
from byway.core.detours import Detours
from byway.core.jit import inlined, jit
from byway.core.tree import depths
from byway.failures.branching import seconds_by_place
from byway.structures.start import Start


class Pieces(NamedTuple):
    weight: Floats
    """Of each link of the network."""
    root: Indices
    arc: Offsets
    """For each two pieces: their best arc, whose near end is in the later piece, or NONE."""
    length: Floats


def most_cuts(start: Start, faults: int) -> int:
    return max(1, min(faults, int(depths(start.tree).max())))


def new_pieces(start: Start, cuts: int) -> Pieces:
    square = (cuts + 1, cuts + 1)
    weight = start.network.links.forward
    return Pieces(
        weight, np.empty(cuts + 1, np.int32), np.empty(square, np.int64), np.empty(square)
    )


def piece_seconds(start: Start, cuts: int, power: float) -> Floats:
    """The estimated time for each place, where work on U grows as its size to this power."""
    size = np.minimum(depths(start.tree), cuts) + 1.0
    seconds: Floats = size * seconds_by_place(start.detours) / 4 + 5e-9 * size**power
    return seconds


@jit
def cut_above(detours: Detours, pieces: Pieces, bottom: int) -> int:
    """Fill in U for the longest path that ends at this place. Returns the number of pieces."""
    tree, root = detours.tree, pieces.root
    count, place = 1, bottom
    while place > 0 and count < len(root):
        count, place = count + 1, tree.parent[place]
    root[0], place = 0, bottom
    for piece in range(count - 1, 0, -1):
        root[piece], place = place, tree.parent[place]
    for one in range(count):
        for other in range(count):
            pieces.arc[one, other], pieces.length[one, other] = NONE, np.inf
    if count == 1:
        return 1
    # Only an arc whose apex is a cut's upper end, or higher, joins two pieces.
    arc, stop = detours.first_arc[root[1]], detours.first_arc[tree.end[root[1]]]
    while arc < stop:
        if detours.apex[arc] >= bottom:
            arc = detours.next_higher[arc]
            continue
        near, far = detours.near[arc], detours.far[arc]
        later, earlier = _piece(detours, root, count, near), _piece(detours, root, count, far)
        if earlier < later:
            cycle = (tree.distance[near] + tree.distance[far]) + pieces.weight[detours.link[arc]]
            best, rival = pieces.length[later, earlier], pieces.arc[later, earlier]
            if cycle < best or (cycle == best and detours.link[arc] < detours.link[rival]):
                pieces.length[later, earlier], pieces.arc[later, earlier] = cycle, arc
        arc += 1
    for later in range(count):
        for earlier in range(later):
            roots = tree.distance[root[later]] + tree.distance[root[earlier]]
            length = max(0.0, pieces.length[later, earlier] - roots)
            pieces.length[later, earlier] = pieces.length[earlier, later] = length
            pieces.arc[earlier, later] = pieces.arc[later, earlier]
    return count


@inlined
def end_in(detours: Detours, pieces: Pieces, piece: int, other: int) -> int:
    """The place in `piece` at which its best arc to `other` starts."""
    arc = pieces.arc[piece, other]
    return int(detours.near[arc] if piece > other else detours.far[arc])


@inlined
def _piece(detours: Detours, root: Indices, count: int, place: int) -> int:
    """The last piece whose root is above the place; the roots' subtrees nest."""
    low, high = 0, count
    while high - low > 1:
        middle = (low + high) >> 1
        inside = root[middle] <= place < detours.tree.end[root[middle]]
        low, high = (middle, high) if inside else (low, middle)
    return low
