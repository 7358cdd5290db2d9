"""The length of the tree's path between any two places, in constant time."""

from typing import NamedTuple

import numpy as np

from byway.core.ancestry import Ancestry, build_ancestry, common_ancestor
from byway.core.arrays import Floats, Indices
from byway.core.jit import inlined, jit
from byway.core.tree import Tree
from byway.network.network import Network


class Lengths(NamedTuple):
    distance: Floats
    ancestry: Ancestry
    rise: Floats
    """Only for a directed network. At 2v and 2v + 1: the weight of the way up from place v, and
    the rounding error in that, since it may dwarf a route. Closed ways count as 0."""


def build_lengths(network: Network, tree: Tree) -> Lengths:
    rise = np.zeros(2 * len(tree.node) if network.directed else 0)
    if network.directed:
        links, link = network.links, tree.link[1:]
        up = np.where(links.tail[link] == tree.node[1:], links.forward[link], links.backward[link])
        _add_up(tree.parent, np.where(np.isinf(up), 0.0, up), rise)
    return Lengths(tree.distance, build_ancestry(tree), rise)


@inlined
def tree_length(lengths: Lengths, start: int, stop: int) -> float:
    apex = common_ancestor(lengths.ancestry, start, stop)
    distance, rise = lengths.distance, lengths.rise
    if len(rise):
        up = (rise[2 * start] - rise[2 * apex]) + (rise[2 * start + 1] - rise[2 * apex + 1])
    else:
        up = distance[start] - distance[apex]
    return float(up + (distance[stop] - distance[apex]))


@jit
def _add_up(parent: Indices, up: Floats, rise: Floats) -> None:
    for place in range(1, len(parent)):
        above, step = rise[2 * parent[place]], up[place - 1]
        total = rise[2 * place] = above + step
        lost = min(above, step) - (total - max(above, step))
        rise[2 * place + 1] = rise[2 * parent[place] + 1] + lost
