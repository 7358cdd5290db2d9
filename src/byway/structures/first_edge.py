"""First new links: stretch 3 in hops after one link fails, with fewer than 4n links.

A replacement route follows the tree to some x and leaves it by a link (x, y) into the part that
is cut off. That first new link and the tree below the failure give stretch 3 to all that the
route serves. The network must be undirected and unweighted.

This is a near-linear form of the published construction, not a transcription. The paper searches
for every replacement route and then proves that at most three first links enter any y: one from
each depth next to y's, a deeper x only if it branches off y's route strictly higher. Here links
are chosen by that rule directly, in O(m log n) time and with no search after the first. The x
that branches off highest survives every failure that one as deep survives, so the proofs of
stretch and size carry over. The links can differ from the paper's, and a few may be on no
shortest replacement route.

Parter and Peleg, "Fault Tolerant Approximate BFS Structures", Theorem 2.1.
"""

import numpy as np

from byway.core.adjacency import Adjacency
from byway.core.arrays import NONE, Indices, Mask
from byway.core.jit import jit
from byway.core.tree import Tree, lowest_common_ancestor
from byway.structures.start import Start

# A neighbour is one level nearer the source, level with the node, or one level further.
_LEVELS = 3


def first_edge(start: Start) -> Mask:
    chosen = start.tree_links()
    fork, entry = np.empty((2, _LEVELS), np.int32)
    _choose_entries(start.network._adjacency, start.tree, fork, entry, chosen)
    return chosen


@jit
def _choose_entries(
    graph: Adjacency, tree: Tree, fork: Indices, entry: Indices, chosen: Mask
) -> None:
    """Forks are ancestors of one place, so the higher of two has the lesser place."""
    for place in range(1, len(tree.node)):
        for level in range(_LEVELS):
            fork[level], entry[level] = place, NONE
        node = tree.node[place]
        for arc in range(graph.first_out[node], graph.first_out[node + 1]):
            other = tree.place[graph.head[arc]]
            level = int(tree.distance[other] - tree.distance[place]) + 1
            below_best_fork = fork[level] <= other and other < tree.end[fork[level]]
            if not below_best_fork and graph.link[arc] != tree.link[place]:
                fork[level] = lowest_common_ancestor(tree, place, other)
                entry[level] = graph.link[arc]
        highest = place
        for level in range(_LEVELS):
            if fork[level] < highest:
                highest = fork[level]
                chosen[entry[level]] = True
