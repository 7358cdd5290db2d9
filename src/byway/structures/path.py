"""Stretch (2k - 1)(2|F| + 1) after a path F of up to f tree links fails, with O(k n f^(1+1/k)).

For each node, cut the last f links above it and join every two pieces by their best link. For
k > 1 keep only a greedy (2k - 1)-spanner of those. Only the arcs that leave a piece are
visited. The network must be undirected.

D'Andrea, D'Emidio, Frigioni, Leucci and Proietti, "Path-Fault-Tolerant Approximate
Shortest-Path Trees", Algorithm 1 and Theorems 1 and 2.
"""

import numpy as np

from byway.core.arrays import NONE, Floats, Mask
from byway.core.batches import run_batches, split
from byway.core.detours import Detours
from byway.core.heap import Heap, new_heap, pop, push
from byway.core.jit import inlined, jit
from byway.core.progress import watcher
from byway.structures.pieces import Pieces, cut_above, most_cuts, new_pieces, piece_seconds
from byway.structures.start import Start


def path(start: Start, faults: int, k: int) -> Mask:
    chosen, detours, cuts = start.tree_links(), start.detours, most_cuts(start, faults)

    def work(batch: tuple[slice, float]) -> None:
        pieces, places = new_pieces(start, cuts), batch[0]
        scratch = new_heap(pieces.arc.size), np.empty_like(pieces.length)
        _mark(detours, pieces, places.start, places.stop, 2 * k - 1, *scratch, chosen)

    with watcher().task("Joining the pieces", 1.0) as advance:
        batches = split(path_seconds(start, faults, k))
        for (_, share), _ in run_batches(work, batches, start.workers):
            advance(share)
    return chosen


def path_seconds(start: Start, faults: int, k: int) -> Floats:
    return piece_seconds(start, most_cuts(start, faults), 2 if k == 1 else 3)


@jit
def _mark(
    detours: Detours,
    pieces: Pieces,
    first: int,
    stop: int,
    stretch: int,
    heap: Heap,
    apart: Floats,
    chosen: Mask,
) -> None:
    for bottom in range(first, stop):
        count = cut_above(detours, pieces, bottom)
        size = 0
        for one in range(count):
            for other in range(count):
                apart[one, other] = 0.0 if one == other else np.inf
                if other < one and pieces.arc[one, other] != NONE:
                    if stretch == 1:
                        chosen[detours.link[pieces.arc[one, other]]] = True
                    else:
                        size = push(heap, size, pieces.length[one, other], one * count + other)
        while size > 0:
            length, (one, other) = heap.key[0], divmod(heap.item[0], count)
            size = pop(heap, size)
            if apart[one, other] > stretch * length:
                chosen[detours.link[pieces.arc[one, other]]] = True
                _connect(apart, count, one, other, length)


@inlined
def _connect(apart: Floats, count: int, one: int, other: int, length: float) -> None:
    """Update the spanner's distances for a new edge."""
    for start in range(count):
        for stop in range(count):
            over = apart[start, one] + length + apart[other, stop]
            if over < apart[start, stop]:
                apart[start, stop] = apart[stop, start] = over
