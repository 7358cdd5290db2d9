"""Stretch 3 after one tree link, or two consecutive ones, fail; with O(n log n) links.

Start from the swap links. For each inner node x but the source, with the link e from its parent
and its heaviest child z, add:

1. x's route without e, and again without the child link that this uses; each less the part
   between its first and last node below z;
2. z's route without e, and again without each child link of x that this uses;
3. for each other child c, the link that enters c's subtree on the best way from x;
4. the last link of the route without x to each node below those other children.

The network must be undirected.

D'Andrea, D'Emidio, Frigioni, Leucci and Proietti, "Path-Fault-Tolerant Approximate
Shortest-Path Trees", Algorithm 4 and Theorem 5. As printed, steps 2 to 4 fall inside a
condition that belongs to step 1 alone. Step 3 stays below x here: a route that passes x gains
nothing by leaving its subtree.
"""

import numpy as np

from byway.core.arrays import NONE, Indices, Mask
from byway.core.chains import through_heavy
from byway.core.detours import Detours
from byway.core.jit import inlined, jit
from byway.core.sweep import Sweep, fail, is_anchor, new_arc, new_parent, restore
from byway.core.tree import in_subtree, subtree_sizes
from byway.failures.branching import batches_of
from byway.structures.start import Start
from byway.structures.swap_links import swap_links
from byway.structures.swap_nodes import first_entry


def path_pair(start: Start) -> Mask:
    places = np.flatnonzero(subtree_sizes(start.tree) > 1)[1:]
    # Where the only way on is through z, the swap links are all that the steps could add.
    above = start.tree.link[places[~through_heavy(start.chains, places)]]
    # Each row starts as e, with room for the kernel to try a second failure.
    rows = np.column_stack([above, np.full_like(above, NONE)])
    batches = ((start.detours, *batch) for batch in batches_of(start.model, start.detours, rows))
    return swap_links(start) | start.gather(_mark, batches, "Protecting pairs of links")


@inlined
def child_on_route(sweep: Sweep, place: int) -> int:
    """The child that the new route comes up from, or NONE."""
    climbed = is_anchor(sweep, place) and sweep.via[place] == NONE
    return int(sweep.came_from[place]) if climbed else NONE


@inlined
def best_way_down(detours: Detours, child: int) -> int:
    """The arc into a child's subtree on the shortest other way from its parent, or NONE."""
    tree, best, least = detours.tree, NONE, np.inf
    for arc in range(detours.first_arc[child], detours.first_arc[tree.end[child]]):
        cycle = detours.cost_in[arc] + 2 * tree.distance[detours.near[arc]]
        if detours.apex[arc] == tree.parent[child] and cycle < least:
            best, least = arc, cycle
    return best


@jit
def _mark(detours: Detours, sweep: Sweep, failures: Indices, marked: Mask) -> None:
    tree = detours.tree
    for row in range(len(failures)):
        failure = failures[row]
        x = detours.below[failure[0]]
        z = x + 1
        fail(detours, sweep, failure)
        _mark_route(detours, sweep, x, marked)
        _mark_route(detours, sweep, z, marked)
        used = child_on_route(sweep, x)
        z_passes_x = sweep.delay[z] < np.inf and not is_anchor(sweep, z)
        restore(detours, sweep, failure)

        for attempt in range(2):
            child = used if attempt == 0 else z if z_passes_x else NONE
            if child != NONE:
                failure[1] = tree.link[child]
                fail(detours, sweep, failure)
                if attempt == 0:
                    _mark_route(detours, sweep, x, marked)
                if z_passes_x:
                    _mark_route(detours, sweep, z, marked)
                restore(detours, sweep, failure)

        child = tree.end[z]
        if child < tree.end[x]:
            failure[0], failure[1] = len(detours.below) + tree.node[x], NONE
            for anchor in sweep.anchors[: fail(detours, sweep, failure)]:
                if anchor >= child and sweep.via[anchor] != NONE:
                    marked[detours.link[sweep.via[anchor]]] = True
            restore(detours, sweep, failure)
        while child < tree.end[x]:
            arc = best_way_down(detours, child)
            if arc != NONE:
                marked[detours.link[arc]] = True
            child = tree.end[child]


@jit
def _mark_route(detours: Detours, sweep: Sweep, place: int, marked: Mask) -> None:
    """The new route to a place, less the part between its first and last in the heavy subtree."""
    tree, x = detours.tree, sweep.cuts[0]
    while sweep.delay[place] < np.inf and in_subtree(tree, x, place):
        if in_subtree(tree, x + 1, place):
            place = first_entry(detours, sweep, x + 1, place)
        arc = new_arc(sweep, place)
        if arc != NONE:
            marked[detours.link[arc]] = True
        place = new_parent(detours, sweep, place)
