"""The links that the routes to some targets take after a failure, beyond those they took before."""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Indices, Mask, Offsets
from byway.core.detours import Detours
from byway.core.jit import jit
from byway.core.sweep import ANCHORS, REGIONS, Sweep, new_link, new_parent


class Tracer(NamedTuple):
    targets: Indices
    """Their places, ascending."""
    everyone: bool
    serving: Mask
    """By place: whether the link from its parent leads to a target while nothing is down."""
    seen_in: Offsets
    """By place: the last trace that passed it. Place 0 counts the traces."""


def new_tracer(detours: Detours, targets: Mask | None, serving: Mask) -> Tracer:
    places = np.empty(0) if targets is None else np.flatnonzero(targets[detours.tree.node])
    return Tracer(
        places.astype(np.int32), targets is None, serving, np.zeros(len(serving), np.int64)
    )


@jit
def trace_links(detours: Detours, sweep: Sweep, tracer: Tracer, links: Indices) -> int:
    """List them for the sweep's current failure, at most one a place, and return how many."""
    count = 0
    if tracer.everyone:
        for anchor in sweep.anchors[: sweep.tally[ANCHORS]]:
            if sweep.via[anchor] != NONE:
                links[count] = detours.link[sweep.via[anchor]]
                count += 1
        return count
    tracer.seen_in[0] += 1
    for root in sweep.regions[: sweep.tally[REGIONS]]:
        for place in tracer.targets:
            if not (root <= place < detours.tree.end[root] and 0 <= sweep.delay[place] < np.inf):
                continue
            while tracer.seen_in[place] != tracer.seen_in[0]:
                tracer.seen_in[place] = tracer.seen_in[0]
                link = new_link(detours, sweep, place)
                if detours.below[link] == NONE or not tracer.serving[detours.below[link]]:
                    links[count] = link
                    count += 1
                place = new_parent(detours, sweep, place)
    return count
