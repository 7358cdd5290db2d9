"""The near, mid and far links on the tree path to a clustered node (section 4.2).

A cluster's *fork* is the lowest common ancestor of its members. The links below it are near,
the last `length` links above it are mid, and the rest are far.
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import Indices, as_indices
from byway.core.jit import inlined, jit
from byway.core.tree import Tree, depths, lowest_common_ancestor
from byway.structures.path_buying.clusters import Clusters

NEAR, MID, FAR = 0, 1, 2


class Zones(NamedTuple):
    depth: Indices
    """By place."""
    fork: Indices
    """By cluster: the place where its mid zone ends."""
    mid_depth: Indices
    """By cluster: the depth at which its mid zone starts."""


def divide(tree: Tree, clusters: Clusters, length: int) -> Zones:
    depth, fork = depths(tree), np.empty(len(clusters.members), np.int32)
    _find_forks(tree, clusters, fork)
    return Zones(depth, fork, as_indices(np.maximum(depth[fork] - length, 0)))


def mid_lengths(zones: Zones) -> Indices:
    return as_indices(zones.depth[zones.fork] - zones.mid_depth)


@inlined
def zone_of(zones: Zones, cluster: int, cut: int) -> int:
    """The zone of the link down to `cut`, which must be above a member of the cluster."""
    if cut > zones.fork[cluster]:
        return NEAR
    return MID if zones.depth[cut] > zones.mid_depth[cluster] else FAR


@jit
def _find_forks(tree: Tree, clusters: Clusters, fork: Indices) -> None:
    for cluster in range(len(fork)):
        ancestor = clusters.members[cluster, 0]
        for member in clusters.members[cluster]:
            ancestor = lowest_common_ancestor(tree, ancestor, member)
        fork[cluster] = ancestor
