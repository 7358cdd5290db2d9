"""The heavy-path structure H0: stretch 3 after one node fails, with O(n log n) links.

When a node fails, its children's subtrees fall off. The heaviest gets one link: the first by
which the new route to its top enters it. Each node in the others gets the last link of its own
new route, and a node is in a light subtree at most log n times. The network must be undirected.

Bilò, Gualà, Leucci and Proietti, "Fault-Tolerant Approximate Shortest-Path Trees", section 5.
The paper takes the entering link to be unique, but a route can enter twice; the first serves.
"""

import numpy as np

from byway.core.arrays import NONE, Indices, Mask
from byway.core.detours import Detours
from byway.core.jit import inlined, jit
from byway.core.sweep import Sweep, fail, new_arc, new_parent, restore
from byway.core.tree import in_subtree
from byway.structures.start import Start


def swap_nodes(start: Start) -> Mask:
    """`start` must be for node failures."""
    return start.gather(_mark, start.single_failures(), "Choosing swap links")


@inlined
def first_entry(detours: Detours, sweep: Sweep, root: int, place: int) -> int:
    """Where the new route to a place first enters the subtree of `root`, or NONE."""
    entry = NONE
    while sweep.delay[place] < np.inf and in_subtree(detours.tree, sweep.cuts[0], place):
        if in_subtree(detours.tree, root, place):
            entry = place
        place = new_parent(detours, sweep, place)
    return entry


@jit
def _mark(detours: Detours, sweep: Sweep, failures: Indices, marked: Mask) -> None:
    for row in range(len(failures)):
        anchors = fail(detours, sweep, failures[row])
        failed = sweep.cuts[0]
        entry = first_entry(detours, sweep, failed + 1, failed + 1)
        for anchor in sweep.anchors[:anchors]:
            arc = new_arc(sweep, anchor)
            if arc != NONE and (anchor == entry or anchor >= detours.tree.end[failed + 1]):
                marked[detours.link[arc]] = True
        restore(detours, sweep, failures[row])
