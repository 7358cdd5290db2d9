"""Swap links: stretch 3 after one link fails, with at most 2n - 2 links.

For each tree link, add the link that best reconnects the top of the subtree below it. That is
the link (x, y) across the cut with the least d(x) + w(x, y) + d(y), an order that all cuts
share, so one sort and a union-find serve them all. The network must be undirected.

Bilò, Gualà, Leucci and Proietti, "Fault-Tolerant Approximate Shortest-Path Trees", section 3.
"""

import numpy as np

from byway.core.arrays import NONE, Indices, Mask
from byway.core.jit import jit
from byway.core.tree import Tree
from byway.core.union_find import find
from byway.structures.start import Start


def swap_links(start: Start) -> Mask:
    swaps = best_swaps(start)
    chosen = start.tree_links()
    chosen[swaps[swaps != NONE]] = True
    return chosen


def best_swaps(start: Start) -> Indices:
    """For each place, the link that stands in for the one from its parent; NONE at a bridge."""
    tree, links = start.tree, start.network.links
    swaps = np.full(len(tree.node), NONE, np.int32)
    uncovered = np.arange(len(tree.node), dtype=np.int32)
    _cover(tree, start.cycle_weights()[0], links.tail, links.head, uncovered, swaps)
    return swaps


@jit
def _cover(
    tree: Tree, spare: Indices, tail: Indices, head: Indices, uncovered: Indices, swaps: Indices
) -> None:
    """Give each link, lightest first, to the tree links on its cycle that have none yet."""
    for link in spare:
        one, other = tree.place[tail[link]], tree.place[head[link]]
        while True:
            one, other = find(uncovered, one), find(uncovered, other)
            if one == other:
                break
            later = max(one, other)  # Not an ancestor of the other, so still on the cycle.
            swaps[later] = link
            uncovered[later] = tree.parent[later]
