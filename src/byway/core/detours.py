"""The links outside a shortest-path tree, laid out for the sweep.

An arc from u to v costs `(d[u] + w) - d[v]`: the delay that taking it adds. That is never
negative, even in floating point, because the search compared the very same sum.
"""

from typing import NamedTuple

import numpy as np

from byway.core.adjacency import Adjacency
from byway.core.arrays import NONE, Floats, Indices, Mask, Offsets
from byway.core.jit import jit
from byway.core.tree import Tree, lowest_common_ancestor, places_below


class Detours(NamedTuple):
    """Each non-tree link as an arc at both ends, in order of the near end's place."""

    tree: Tree
    below: Indices
    """For each link of the network, the place that it leads down to if in the tree, or NONE."""
    climb: Floats
    """The cost of the step from each place up to its parent."""
    first_arc: Offsets
    """The arcs of the subtree of v are first_arc[v] to first_arc[end[v]] - 1."""
    near: Indices
    far: Indices
    link: Indices
    cost_out: Floats
    cost_in: Floats
    apex: Indices
    """The ends' lowest common ancestor. The arc leaves the subtree of v just if apex < v."""
    next_higher: Offsets
    """The next arc with a lesser apex: those in between stay inside any subtree that this does."""


def build_detours(graph: Adjacency, tree: Tree, usable: Mask) -> Detours:
    """`usable` must include the tree's links."""
    places = len(tree.node)
    most = 2 * (int(np.count_nonzero(usable)) - (places - 1))
    near, far, link, apex = np.empty((4, most), np.int32)
    cost_out, cost_in = np.empty((2, most))
    detours = Detours(
        tree,
        places_below(tree, len(usable)),
        np.full(places, np.inf),
        np.empty(places + 1, np.int64),
        near,
        far,
        link,
        cost_out,
        cost_in,
        apex,
        np.empty(most, np.int64),
    )
    _fill(graph, usable, detours)
    return detours


@jit
def _fill(graph: Adjacency, usable: Mask, detours: Detours) -> None:
    tree = detours.tree
    count = 0
    for near in range(len(tree.node)):
        detours.first_arc[near] = count
        node = tree.node[near]
        for arc in range(graph.first_out[node], graph.first_out[node + 1]):
            link, far = graph.link[arc], tree.place[graph.head[arc]]
            if far == NONE or not usable[link] or link == tree.link[far]:
                continue
            cost_out = cost_in = np.inf
            if near == 0 or graph.through[node]:
                cost_out = (tree.distance[near] + graph.weight[arc]) - tree.distance[far]
            if far == 0 or graph.through[graph.head[arc]]:
                cost_in = (tree.distance[far] + graph.weight_back[arc]) - tree.distance[near]
            if link == tree.link[near]:
                detours.climb[near] = cost_out
                continue
            detours.near[count] = near
            detours.far[count] = far
            detours.link[count] = link
            detours.cost_out[count] = cost_out
            detours.cost_in[count] = cost_in
            detours.apex[count] = lowest_common_ancestor(tree, near, far)
            count += 1
    detours.first_arc[len(tree.node)] = count
    for arc in range(count - 1, -1, -1):
        later = arc + 1
        while later < count and detours.apex[later] >= detours.apex[arc]:
            later = detours.next_higher[later]
        detours.next_higher[arc] = later
