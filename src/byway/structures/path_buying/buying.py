"""Buying whole detours (equations 13 to 16).

A detour costs the links that the design lacks. Every third of those ends in a different
cluster, which is worth 1 if the detour brings it closer to where the detour starts, and 1 if it
brings it closer to the cluster where it ends. A detour is bought if it costs at most 4 times its
worth. Otherwise one of its clusters already has short ways to both ends, 4 hops longer at most.

The design includes the tree from the start. The paper leaves it out, but tree links then count
as cost without adding worth, and a failure can cut off nodes that still have a route.
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Indices, Mask, Offsets
from byway.core.detours import Detours
from byway.core.jit import inlined, jit
from byway.core.progress import watcher
from byway.core.tree import in_subtree
from byway.structures.path_buying.clusters import Clusters
from byway.structures.path_buying.routes import BRANCH, HEAD, LINK, PREVIOUS, Router, Trails
from byway.structures.path_buying.zones import Zones, mid_lengths

BOUGHT, REJECTED, STEPS = 0, 1, 2
"""What `Market.tally` counts."""

_STEPS_A_CALL = 5_000_000
_UNKNOWN = np.iinfo(np.int32).max


class Market(NamedTuple):
    """The design, and the hops in it from each cluster without the tree path to its fork."""

    design: Mask
    known: Indices
    """A row for each cluster: hops to every cluster, then to its mid zone from the fork up.

    The design only grows, so an old entry is still an upper bound, and mostly answer enough.
    """
    radius: Indices
    """By cluster: how far its last search went, or NONE while its row is blank."""
    searched_at: Offsets
    """By cluster: the detours bought before its last search."""
    hops: Indices
    """By place: NONE between searches."""
    queue: Indices
    tally: Offsets


def buy_detours(router: Router, cuts: Indices, design: Mask) -> tuple[int, int]:
    """Grow the design to its final size. Returns how many detours were bought and rejected."""
    detours, clusters, zones = router.detours, router.clusters, router.zones
    market = _new_market(clusters, zones, design)
    with watcher().task("Buying detours", len(cuts)) as advance:
        at_first = design.copy()
        for cut in cuts.tolist():
            targets = router.ending_outside(cut, at_first)
            hops, trails = router.arrivals.hops, router.trails
            while len(targets):
                targets = targets[_offer(detours, clusters, zones, market, trails, hops, targets) :]
            advance(1)
    return int(market.tally[BOUGHT]), int(market.tally[REJECTED])


def _new_market(clusters: Clusters, zones: Zones, design: Mask) -> Market:
    count = len(clusters.members)
    hops, queue = np.full((2, len(clusters.of)), NONE, np.int32)
    # Rows are filled on first use, so the others take no memory.
    known = np.empty((count, count + int(mid_lengths(zones).max()) + 1), np.int32)
    radius, searched_at = np.full(count, NONE, np.int32), np.full(count, NONE, np.int64)
    return Market(design, known, radius, searched_at, hops, queue, np.zeros(3, np.int64))


@jit
def _offer(
    detours: Detours,
    clusters: Clusters,
    zones: Zones,
    market: Market,
    trails: Trails,
    hops: Indices,
    targets: Indices,
) -> int:
    """Decide on the detours to the first targets, for a short while. Returns how many."""
    steps, done = trails.steps, 0
    market.tally[STEPS] = 0
    while done < len(targets) and market.tally[STEPS] < _STEPS_A_CALL:
        target = targets[done]
        done += 1
        cost, step = 0, trails.last[target]
        while step != NONE:
            cost += int(not market.design[steps[step, LINK]])
            market.tally[STEPS] += 1
            step = steps[step, PREVIOUS]
        if cost == 0:
            continue
        if _is_worth(detours, clusters, zones, market, trails, target, hops[target], cost):
            market.tally[BOUGHT] += 1
            step = trails.last[target]
            while step != NONE:
                market.design[steps[step, LINK]] = True
                step = steps[step, PREVIOUS]
        else:
            market.tally[REJECTED] += 1
    return done


@inlined
def _is_worth(
    detours: Detours,
    clusters: Clusters,
    zones: Zones,
    market: Market,
    trails: Trails,
    target: int,
    hops: int,
    cost: int,
) -> bool:
    """Walk back from the target, and stop as soon as the worth is enough."""
    steps, step = trails.steps, trails.last[target]
    branch_depth = zones.depth[steps[step, BRANCH]]
    worth, missing, walked = 0, cost, 0
    while missing > 0 and 4 * worth < cost:
        if not market.design[steps[step, LINK]]:
            missing -= 1
            if missing % 3 == 0:
                cluster = clusters.of[steps[step, HEAD]]
                branch = len(zones.fork) + zones.depth[zones.fork[cluster]] - branch_depth
                for origin, column, length in (
                    (cluster, branch, hops - walked - branch_depth),
                    (clusters.of[target], np.int64(cluster), walked),
                ):
                    if market.known[origin, column] > length or market.radius[origin] == NONE:
                        _bring_up_to_date(detours, clusters, zones, market, origin, length)
                        worth += int(market.known[origin, column] > length)
        step = steps[step, PREVIOUS]
        walked += 1
    return 4 * worth >= cost


@inlined
def _bring_up_to_date(
    detours: Detours, clusters: Clusters, zones: Zones, market: Market, cluster: int, radius: int
) -> None:
    """Make the cluster's row exact up to this many hops."""
    if market.radius[cluster] == NONE:
        for column in range(market.known.shape[1]):
            market.known[cluster, column] = _UNKNOWN
    if market.searched_at[cluster] == market.tally[BOUGHT]:
        if market.radius[cluster] >= radius:
            return
        radius = max(radius, 2 * market.radius[cluster])  # Rather than creep out hop by hop.
    market.radius[cluster], market.searched_at[cluster] = radius, market.tally[BOUGHT]
    known, fork = market.known[cluster], zones.fork[cluster]
    for place in market.queue[: _search(detours, market, clusters.members[cluster], fork, radius)]:
        hops, market.hops[place] = market.hops[place], NONE
        if clusters.of[place] != NONE:
            known[clusters.of[place]] = min(known[clusters.of[place]], hops)
        if in_subtree(detours.tree, place, fork) and zones.depth[place] >= zones.mid_depth[cluster]:
            known[len(zones.fork) + zones.depth[fork] - zones.depth[place]] = hops


@inlined
def _search(detours: Detours, market: Market, members: Indices, fork: int, radius: int) -> int:
    """Breadth first in the design, off the tree path to the fork. Returns the queue's length."""
    tree, done, reached = detours.tree, 0, 0
    for member in members:
        reached = _reach(market, reached, member, 0)
    while done < reached and market.hops[market.queue[done]] < radius:
        place = market.queue[done]
        done += 1
        hops, child = market.hops[place] + 1, place + 1
        if not in_subtree(tree, place, fork):
            reached = _reach(market, reached, tree.parent[place], hops)
        while child < tree.end[place]:
            if not in_subtree(tree, child, fork):
                reached = _reach(market, reached, child, hops)
            child = tree.end[child]
        for arc in range(detours.first_arc[place], detours.first_arc[place + 1]):
            if market.design[detours.link[arc]]:
                reached = _reach(market, reached, detours.far[arc], hops)
        market.tally[STEPS] += detours.first_arc[place + 1] - detours.first_arc[place]
    market.tally[STEPS] += reached
    return reached


@inlined
def _reach(market: Market, reached: int, place: int, hops: int) -> int:
    if market.hops[place] != NONE:
        return reached
    market.hops[place], market.queue[reached] = hops, place
    return reached + 1
