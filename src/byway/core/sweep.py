"""The delay sweep: the new distances after a failure, at the cost of the part that it cuts off.

A failure changes distances only in the subtrees below it. There the search runs on *delay*,
the new distance minus the old. Going down a tree link adds none, so a place that leaves the
heap (an *anchor*) settles all that is unsettled below it in one scan. Only the step up to its
parent and the arcs that leave its subtree can help anyone else, and `next_higher` hops over
the rest.

A failure is a row of *elements*: link l is l, node v is the number of links plus v, and NONE
pads. A kernel calls `fail`, reads `sweep.delay` and the anchors, and calls `restore`.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from byway.core.arrays import NONE, Column, Floats, Indices, Mask, Offsets
from byway.core.detours import Detours
from byway.core.heap import Heap, new_heap, pop, push
from byway.core.jit import inlined, jit

FAILED = -np.inf
"""The delay of a failed node: below any offer, so no search enters it or passes down through it."""

CUTS, REGIONS, ANCHORS = 0, 1, 2
"""What `Sweep.tally` counts."""

_BLOCK, _MARGIN = 16, 32


class Sweep(NamedTuple):
    """One thread's workspace. Between failures every delay is 0 and every offer infinite."""

    delay: Floats
    """By place; infinite where no route is left."""
    closed: NDArray[np.int16]
    """By link: nonzero if it is down or not in the design."""
    tally: Offsets
    cuts: Indices
    """The places that have lost the way from their parent, ascending."""
    regions: Indices
    """The cuts below no other cut. Their subtrees hold every change."""
    anchors: Indices
    """The places that the new tree reaches other than from their old parent, by rising delay."""
    settled: Offsets
    """The load that each anchor settled."""
    load: Offsets
    """By place: the load on all earlier places. It may be empty, if nobody asks."""
    rank: Indices
    """By place: its index in `anchors`. Stale for other places; see `is_anchor`."""
    came_from: Indices
    """By place: an anchor's new parent."""
    via: Offsets
    """By place: the arc that an anchor came over, or NONE if it came up from a child."""
    offer: Floats
    heap: Heap


def new_sweep(
    detours: Detours, width: int, design: Mask | None = None, load: Offsets | None = None
) -> Sweep:
    """A workspace for failures of up to `width` elements, within a `design` that has the tree."""
    places = len(detours.climb)
    anchors, rank, came_from = np.zeros((3, places), np.int32)
    return Sweep(
        np.zeros(places),
        np.zeros(len(detours.below), np.int16) if design is None else (~design).astype(np.int16),
        _apart(3, np.int64),
        _apart(width, np.int32),
        _apart(width, np.int32),
        anchors,
        np.empty(places, np.int64),
        np.empty(0, np.int64) if load is None else load,
        rank,
        came_from,
        np.empty(places, np.int64),
        np.full(places, np.inf),
        new_heap(2 * len(detours.near) + places),
    )


def _apart(count: int, dtype: type) -> Column:
    """A small array on cache lines of its own. Beside another thread's, both would be slowed."""
    return np.zeros(count + 2 * _MARGIN, dtype)[_MARGIN:-_MARGIN]


@jit
def fail(detours: Detours, sweep: Sweep, failure: Indices) -> int:
    """Take the elements down and find every delay. Returns the number of anchors."""
    _cut(detours, sweep, failure)
    size = 0
    for root in sweep.regions[: sweep.tally[REGIONS]]:
        arc, stop = detours.first_arc[root], detours.first_arc[detours.tree.end[root]]
        while arc < stop:
            if detours.apex[arc] >= root:
                arc = detours.next_higher[arc]
                continue
            far = detours.far[arc]
            if sweep.delay[far] == 0 and not sweep.closed[detours.link[arc]]:
                size = _offer(sweep, size, detours.near[arc], detours.cost_in[arc], far, arc)
            arc += 1
    sweep.tally[ANCHORS] = anchors = _spread(detours, sweep, size)
    return anchors


@jit
def restore(detours: Detours, sweep: Sweep, failure: Indices) -> None:
    """Undo `fail`."""
    for element in failure:
        if 0 <= element < len(sweep.closed):
            sweep.closed[element] -= 1
    for root in sweep.regions[: sweep.tally[REGIONS]]:
        _fill(sweep.delay[root : detours.tree.end[root]], 0.0)


@jit
def add_to_design(detours: Detours, sweep: Sweep, arc: int) -> None:
    """Open an arc's link for good, and lower the delays that it improves. Spoils the anchors."""
    sweep.closed[detours.link[arc]] -= 1
    near, far = detours.near[arc], detours.far[arc]
    size = sweep.tally[ANCHORS] = 0
    for _ in range(2):
        cost = detours.cost_out[arc] if near == detours.near[arc] else detours.cost_in[arc]
        size = _offer(sweep, size, far, sweep.delay[near] + cost, near, arc)
        near, far = far, near
    _spread(detours, sweep, size)


@inlined
def is_anchor(sweep: Sweep, place: int) -> bool:
    rank = sweep.rank[place]
    return bool(rank < sweep.tally[ANCHORS] and sweep.anchors[rank] == place)


@inlined
def new_parent(detours: Detours, sweep: Sweep, place: int) -> int:
    """The place before this one on its new route."""
    return int(sweep.came_from[place] if is_anchor(sweep, place) else detours.tree.parent[place])


@inlined
def new_arc(sweep: Sweep, place: int) -> int:
    """The non-tree arc by which the new route arrives at this place, or NONE."""
    return int(sweep.via[place]) if is_anchor(sweep, place) else NONE


@inlined
def new_link(detours: Detours, sweep: Sweep, place: int) -> int:
    """The link by which the new route arrives at this place."""
    arc = new_arc(sweep, place)
    if arc != NONE:
        return int(detours.link[arc])
    return int(detours.tree.link[max(place, new_parent(detours, sweep, place))])


@inlined
def _cut(detours: Detours, sweep: Sweep, failure: Indices) -> None:
    """Close the failed links, list the cuts, and unsettle the subtrees below them."""
    tree, links = detours.tree, len(sweep.closed)
    cuts = regions = 0
    for element in failure:
        if element == NONE:
            continue
        if element < links:
            sweep.closed[element] += 1
        place = detours.below[element] if element < links else tree.place[element - links]
        if place != NONE:
            slot = cuts
            while slot > 0 and sweep.cuts[slot - 1] > place:
                sweep.cuts[slot] = sweep.cuts[slot - 1]
                slot -= 1
            sweep.cuts[slot] = place
            cuts += 1
    for root in sweep.cuts[:cuts]:
        if regions == 0 or root >= tree.end[sweep.regions[regions - 1]]:
            sweep.regions[regions] = root
            regions += 1
            _fill(sweep.delay[root : tree.end[root]], np.inf)
    for element in failure:
        if element >= links and tree.place[element - links] != NONE:
            sweep.delay[tree.place[element - links]] = FAILED
    sweep.tally[CUTS], sweep.tally[REGIONS] = cuts, regions


@inlined
def _fill(values: Floats, value: float) -> None:
    for index in range(len(values)):
        values[index] = value


@inlined
def _offer(sweep: Sweep, size: int, place: int, delay: float, came_from: int, via: int) -> int:
    if delay < sweep.delay[place] and delay < sweep.offer[place]:
        sweep.offer[place] = delay
        sweep.came_from[place] = came_from
        sweep.via[place] = via
        return push(sweep.heap, size, delay, place)
    return size


@jit
def _spread(detours: Detours, sweep: Sweep, size: int) -> int:
    """Dijkstra's search on delay from the offers in the heap. Returns the number of anchors.

    Equal delays leave the heap ancestors first, so the new tree keeps the old links on a tie.
    """
    heap, anchors = sweep.heap, 0
    while size > 0:
        delay, anchor = heap.key[0], heap.item[0]
        size = pop(heap, size)
        sweep.offer[anchor] = np.inf
        if sweep.delay[anchor] <= delay:
            continue
        sweep.anchors[anchors] = anchor
        sweep.rank[anchor] = anchors
        size, sweep.settled[anchors] = _settle(detours, sweep, size, anchor, delay)
        anchors += 1
        if sweep.tally[CUTS] == 1 and anchor == sweep.cuts[0]:
            break  # It has settled the whole region.
    for place in heap.item[:size]:
        sweep.offer[place] = np.inf
    return anchors


@inlined
def _settle(
    detours: Detours, sweep: Sweep, size: int, anchor: int, delay: float
) -> tuple[int, int]:
    """Give `delay` to all that still hangs from the anchor, and make offers around it."""
    end, cuts, cut_count = detours.tree.end, sweep.cuts, sweep.tally[CUTS]
    stop = end[anchor]
    cut = 0
    while cut < cut_count and cuts[cut] <= anchor:
        cut += 1
    if cut == 0 or cuts[cut - 1] != anchor:
        parent = detours.tree.parent[anchor]
        size = _offer(sweep, size, parent, delay + detours.climb[anchor], anchor, NONE)
    # An arc helps if it leaves the anchor's subtree or enters that of a cut inside it.
    horizon = anchor
    for inner in cuts[cut:cut_count]:
        if inner < stop:
            horizon = inner
    place, settled = anchor, 0
    while place < stop:
        while cut < cut_count and cuts[cut] < place:
            cut += 1
        limit = min(stop, cuts[cut]) if cut < cut_count else stop
        run = _lower(sweep.delay[place:limit], delay)
        arc, last = detours.first_arc[place], detours.first_arc[place + run]
        while arc < last:
            if detours.apex[arc] >= horizon:
                arc = detours.next_higher[arc]
                continue
            if not sweep.closed[detours.link[arc]]:
                offer = delay + detours.cost_out[arc]
                size = _offer(sweep, size, detours.far[arc], offer, detours.near[arc], arc)
            arc += 1
        if len(sweep.load):
            settled += sweep.load[place + run] - sweep.load[place]
        place = end[place + run] if place + run < stop else stop
    return size, settled


@inlined
def _lower(delays: Floats, delay: float) -> int:
    """Lower delays up to the first that is no greater, and return how many."""
    done = 0
    while done + _BLOCK <= len(delays):  # Whole blocks need no branch, so they are vectorised.
        block, stops = delays[done : done + _BLOCK], False
        for index in range(_BLOCK):
            stops |= block[index] <= delay
        if stops:
            break
        for index in range(_BLOCK):
            block[index] = delay
        done += _BLOCK
    rest = delays[done:]
    for index in range(len(rest)):
        if rest[index] <= delay:
            return done + index
        rest[index] = delay
    return len(delays)
