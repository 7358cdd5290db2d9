"""Whole routes for the failures in a mid zone (algorithm Pcons, section 4.4).

A node's route is that of the node before it, plus its last link. If that link is missing and
the route leaves the tree path above the mid zone, the node takes its *high route* instead: the
first such route that it had, failures coming deepest first. That one avoids the whole zone, so
it is as short. The paper's step R3 has nothing to do: a route that came back to the tree path
could have ended in a tree link.
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Indices, Mask, Offsets, as_indices
from byway.core.detours import Detours
from byway.core.jit import inlined, jit
from byway.core.progress import watcher
from byway.core.tree import Tree, lowest_common_ancestor
from byway.structures.path_buying.clusters import Clusters
from byway.structures.path_buying.last_links import Arrivals, choose, new_arrivals
from byway.structures.path_buying.zones import Zones

HEAD, LINK, PREVIOUS, BRANCH = 0, 1, 2, 3
"""The columns of `Trails.steps`. A route's first step comes off the tree, and has no previous."""


class Trails(NamedTuple):
    """Routes as chains of steps, last step first, so that they share their beginnings."""

    steps: Indices
    """Row v is place v's step for the current failure. Later rows hold the high routes."""
    used: Offsets
    """One number: the rows in use."""
    last: Indices
    """By place: the last step of its route for the current failure."""
    high: Indices
    """By place: the last step of its high route, or NONE."""


class Router:
    """Builds one failure's routes at a time. The same failure gives the same routes again."""

    def __init__(self, detours: Detours, clusters: Clusters, zones: Zones, kept: Mask) -> None:
        self.detours, self.clusters, self.zones = detours, clusters, zones
        self.kept = kept.copy()
        self.arrivals = new_arrivals(detours)
        places = len(clusters.of)
        last, high = np.full((2, places), NONE, np.int32)
        self.trails = Trails(
            np.empty((places, 4), np.int32), np.array([places], np.int64), last, high
        )

    def route(self, cut: int) -> Indices:
        """Route the places below `cut`. Returns them, nearest first."""
        steps = self.trails.steps
        reached = choose(self.detours, self.arrivals, cut, self.kept)
        if self.trails.used[0] + reached > len(steps):
            self.trails = self.trails._replace(steps=np.vstack([steps, steps]))
        tree, order = self.detours.tree, self.arrivals.order[:reached]
        _extend(tree, self.clusters, self.zones, self.arrivals, self.trails, cut, order, self.kept)
        return order

    def ending_outside(self, cut: int, design: Mask) -> Indices:
        """Route the places below `cut`. Returns those whose last link the design lacks."""
        order = self.route(cut)
        return as_indices(order[~design[self.trails.steps[self.trails.last[order], LINK]]])


def keep_high_routes(router: Router, cuts: Indices, kept: Mask) -> None:
    """Grow `kept` to the paper's F3. The cuts must come before those above them."""
    with watcher().task("Routing round mid failures", len(cuts)) as advance:
        for cut in cuts.tolist():
            router.route(cut)
            advance(1)
    high = router.trails.high
    kept[router.trails.steps[high[high != NONE], LINK]] = True


@jit
def _extend(
    tree: Tree,
    clusters: Clusters,
    zones: Zones,
    arrivals: Arrivals,
    trails: Trails,
    cut: int,
    order: Indices,
    kept: Mask,
) -> None:
    steps = trails.steps
    for place in order:
        before, link = arrivals.before[place], arrivals.link[place]
        if cut <= before < tree.end[cut]:
            previous = trails.last[before]
            branch = steps[previous, BRANCH]
        else:
            previous, branch = NONE, lowest_common_ancestor(tree, before, place)
        steps[place, HEAD], steps[place, LINK] = place, link
        steps[place, PREVIOUS], steps[place, BRANCH] = previous, branch
        trails.last[place] = place
        if not kept[link] and zones.depth[branch] < zones.mid_depth[clusters.of[place]]:
            if trails.high[place] == NONE:
                trails.high[place] = _preserve(trails, place)
            trails.last[place] = trails.high[place]


@inlined
def _preserve(trails: Trails, place: int) -> int:
    """Copy the steps of a route that the next failure would overwrite. Returns the last."""
    steps, places = trails.steps, len(trails.last)
    first, step = trails.used[0], place
    while 0 <= step < places:
        copy = trails.last[step] = trails.used[0]
        trails.used[0] += 1
        for column in range(steps.shape[1]):
            steps[copy, column] = steps[step, column]
        step = steps[step, PREVIOUS]
        if 0 <= step < places:
            step = trails.last[step]  # Its copy, if another route has made one.
        steps[copy, PREVIOUS] = copy + 1 if 0 <= step < places else step
    return int(first)
