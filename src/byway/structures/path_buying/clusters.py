"""Stars of links outside the tree (Fact 4.3).

While some node has `size` unclustered neighbours, that many become a cluster. Its star puts any
two of them within two hops, whichever tree link fails. Only links between two clusters are
left out, and O(n size) remain.
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Indices, Mask
from byway.core.detours import Detours, build_detours
from byway.core.jit import jit
from byway.core.tree import tree_links
from byway.structures.start import Start


class Clusters(NamedTuple):
    of: Indices
    """By place: its cluster, or NONE."""
    members: Indices
    """A row of places for each cluster."""


def distinct_detours(start: Start) -> Detours:
    """The detours with one link for each pair of ends. Only tree links need a twin."""
    links, usable = start.network.links, start.tree_links()
    spare = np.flatnonzero(~usable)
    tail, head = links.tail[spare].astype(np.int64), links.head[spare]
    pairs = np.minimum(tail, head) * len(start.network.nodes) + np.maximum(tail, head)
    usable[spare[np.unique(pairs, return_index=True)[1]]] = True
    return build_detours(start.network._adjacency, start.tree, usable)


def form_clusters(detours: Detours, size: int) -> tuple[Clusters, Mask]:
    """The clusters, and the links that they keep together with the tree (the paper's F1)."""
    places, arcs = len(detours.tree.node), detours.first_arc[-1]
    of, members = np.full(places, NONE, np.int32), np.empty((places // size, size), np.int32)
    kept = tree_links(detours.tree, len(detours.below))
    count = _gather_stars(detours, Clusters(of, members), kept)
    one, other = of[detours.near[:arcs]], of[detours.far[:arcs]]
    kept[detours.link[:arcs][(one == other) | (one == NONE) | (other == NONE)]] = True
    return Clusters(of, members[:count]), kept


@jit
def _gather_stars(detours: Detours, clusters: Clusters, kept: Mask) -> int:
    """One pass is enough, because no node ever gains an unclustered neighbour."""
    size, taken = clusters.members.shape[1], 0
    for centre in range(len(clusters.of)):
        first, stop = detours.first_arc[centre], detours.first_arc[centre + 1]
        free = 0
        for arc in range(first, stop):
            free += int(clusters.of[detours.far[arc]] == NONE)
        enough = taken + free - free % size
        for arc in range(first, stop):
            place = detours.far[arc]
            if taken < enough and clusters.of[place] == NONE:
                clusters.of[place] = taken // size
                clusters.members[taken // size, taken % size] = place
                kept[detours.link[arc]] = True
                taken += 1
    return int(taken // size)
