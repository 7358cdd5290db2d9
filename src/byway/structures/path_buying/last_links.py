"""The last link of each shortest route after a failure (algorithm Qcons, section 4.3).

A route ends in a kept link if any can. Otherwise it is the one that leaves the tree path
highest, among those that follow the tree until they enter the part cut off.

The paper makes routes to one node agree by weights that it does not define. Here a link counts
as kept from the moment that it is chosen, and failures come from the top down. Two routes that
end in different new links then differ in length and share no node of their detours, which is
all that Lemma 4.10 and Claim 4.11 use: a node gains 5 near links and n / zone far ones at most.
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Indices, Mask, Offsets, positions_of
from byway.core.batches import split
from byway.core.detours import Detours
from byway.core.jit import inlined, jit
from byway.core.progress import watcher
from byway.core.sweep import Sweep, fail, new_sweep, restore
from byway.failures.branching import seconds_by_place
from byway.structures.path_buying.clusters import Clusters
from byway.structures.path_buying.zones import FAR, MID, NEAR, Zones, zone_of

SWEEPS_A_CHOICE = 3
"""What `choose` costs by estimate: unlike a sweep, it looks at every arc of the subtree."""


class Arrivals(NamedTuple):
    """How the places below one failed link are reached. Stale for other places."""

    order: Indices
    """The places, nearest first."""
    hops: Indices
    before: Indices
    link: Indices
    branch: Indices
    """The highest place at which a shortest route leaves the tree path."""
    slots: Indices
    """Room for sorting."""
    sweep: Sweep


def new_arrivals(detours: Detours) -> Arrivals:
    order, hops, before, link, branch, slots = np.zeros((6, len(detours.climb) + 1), np.int32)
    return Arrivals(order, hops, before, link, branch, slots, new_sweep(detours, 1))


def cuts_in_doubt(detours: Detours, kept: Mask) -> Indices:
    """The places, in preorder, whose subtrees hold an end of a link that is not kept."""
    missing = np.append(0, np.cumsum(~kept[detours.link[: detours.first_arc[-1]]]))
    in_doubt = missing[detours.first_arc[detours.tree.end]] > missing[detours.first_arc[:-1]]
    in_doubt[0] = False
    return positions_of(in_doubt)


def keep_last_links(
    detours: Detours, clusters: Clusters, zones: Zones, kept: Mask
) -> tuple[int, int, Indices]:
    """Grow `kept` to the paper's F2. Returns the near and far links added, and the cuts left."""
    cuts, arrivals = cuts_in_doubt(detours, kept), new_arrivals(detours)
    added, left = np.zeros(3, np.int64), np.zeros(len(clusters.of), np.bool_)
    with watcher().task("Covering near and far failures", 1.0) as advance:
        for batch, share in split(SWEEPS_A_CHOICE * seconds_by_place(detours)[cuts]):
            _keep(detours, clusters, zones, arrivals, cuts[batch], kept, added, left)
            advance(share)
    return int(added[NEAR]), int(added[FAR]), positions_of(left)


@jit
def choose(detours: Detours, arrivals: Arrivals, cut: int, kept: Mask) -> int:
    """Fail the link down to `cut`, and fill in `arrivals`. Returns how many places are reached."""
    failure = detours.tree.link[cut : cut + 1]
    reached = detours.tree.end[cut] - cut if fail(detours, arrivals.sweep, failure) else 0
    _sort_by_hops(detours, arrivals, cut, reached)
    restore(detours, arrivals.sweep, failure)
    for place in arrivals.order[:reached]:
        _arrive(detours, arrivals, cut, place, kept)
    return int(reached)


@inlined
def _sort_by_hops(detours: Detours, arrivals: Arrivals, cut: int, count: int) -> None:
    """A counting sort. The subtree is connected, so its hops span fewer than `count` values."""
    hops, slots, least = arrivals.hops, arrivals.slots, len(arrivals.hops)
    for place in range(cut, cut + count):
        hops[place] = int(detours.tree.distance[place] + arrivals.sweep.delay[place])
        least = min(least, hops[place])
        slots[place - cut] = 0
    for place in range(cut, cut + count):
        slots[hops[place] - least] += 1
    for level in range(1, count):
        slots[level] += slots[level - 1]
    for place in range(cut + count - 1, cut - 1, -1):
        slots[hops[place] - least] -= 1
        arrivals.order[slots[hops[place] - least]] = place


@inlined
def _arrive(detours: Detours, arrivals: Arrivals, cut: int, place: int, kept: Mask) -> None:
    """Pick among the neighbours one hop nearer: the parent, the children, then the others."""
    tree, stop = detours.tree, detours.tree.end[cut]
    relative = tree.parent[place] if place != cut else place + 1
    arc, best = detours.first_arc[place], 2 * stop
    arrivals.branch[place] = cut
    while relative < tree.end[place] or arc < detours.first_arc[place + 1]:
        if relative < tree.end[place]:
            before, link, apex = relative, tree.link[max(place, relative)], NONE
            relative = place + 1 if relative < place else tree.end[relative]
        else:
            before, link, apex = detours.far[arc], detours.link[arc], detours.apex[arc]
            arc += 1
        inside = cut <= before < stop
        hops = arrivals.hops[before] if inside else int(tree.distance[before])
        if hops + 1 == arrivals.hops[place]:
            branch = arrivals.branch[before] if inside else apex
            arrivals.branch[place] = min(arrivals.branch[place], branch)
            rank = branch if kept[link] else stop + branch
            if rank < best:
                best, arrivals.before[place], arrivals.link[place] = rank, before, link


@jit
def _keep(
    detours: Detours,
    clusters: Clusters,
    zones: Zones,
    arrivals: Arrivals,
    cuts: Indices,
    kept: Mask,
    added: Offsets,
    left: Mask,
) -> None:
    for cut in cuts:
        # Widened, so that this and the calls from Python share one compilation.
        for place in arrivals.order[: choose(detours, arrivals, cut + 0, kept)]:
            if not kept[arrivals.link[place]]:
                zone = zone_of(zones, clusters.of[place], cut)
                if zone == MID:
                    left[cut] = True
                else:
                    kept[arrivals.link[place]] = True
                    added[zone] += 1
