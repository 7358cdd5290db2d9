"""Successive forests: stretch 2|F| + 1 after any set F of up to f links fails.

Weigh each non-tree link by d(x) + w(x, y) + d(y). Take the tree, then f times a minimum
spanning forest of the links not yet taken: at most (f + 1)(n - 1) links. The network must be
undirected. Tree links rank strictly first, which the paper's weight of zero does not ensure
where other links weigh zero too.

Bilò, Gualà, Leucci and Proietti, "Multiple-Edge-Fault-Tolerant Approximate Shortest-Path
Trees", Algorithm 1 and Theorem 5.
"""

import numpy as np

from byway.core.arrays import Indices, Mask
from byway.core.jit import jit
from byway.core.union_find import unite
from byway.structures.start import Start


def forests(start: Start, faults: int) -> Mask:
    chosen, links = start.tree_links(), start.network.links
    spare, _ = start.cycle_weights()
    for _forest in range(faults):
        if len(spare) == 0:
            break
        leader = np.arange(len(start.network.nodes), dtype=np.int32)
        kruskal(spare, links.tail, links.head, leader, chosen)
        spare = spare[~chosen[spare]]
    return chosen


@jit
def kruskal(spare: Indices, tail: Indices, head: Indices, leader: Indices, chosen: Mask) -> None:
    """Choose each link, in order, that joins two sets."""
    for link in spare:
        chosen[link] = unite(leader, tail[link], head[link])
