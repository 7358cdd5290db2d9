"""Components, bridges and cut nodes by one depth-first search. Directions are ignored."""

from typing import NamedTuple

import numpy as np

from byway.core.adjacency import Adjacency
from byway.core.arrays import NONE, Indices, Mask, Offsets
from byway.core.jit import jit


class Blocks(NamedTuple):
    component: Indices
    """By node, numbered from 0."""
    bridge: Mask
    cut_node: Mask


def find_blocks(graph: Adjacency, link_count: int) -> Blocks:
    nodes = len(graph.through)
    blocks = Blocks(
        np.full(nodes, NONE, np.int32), np.zeros(link_count, np.bool_), np.zeros(nodes, np.bool_)
    )
    path, depth, low = np.empty((3, nodes), np.int32)
    _explore(graph, blocks, path, depth, low, graph.first_out.copy())
    return blocks


@jit
def _explore(
    graph: Adjacency, blocks: Blocks, path: Indices, depth: Indices, low: Indices, cursor: Offsets
) -> None:
    """`low` is the least depth that a node's subtree reaches by a link other than its own."""
    components = 0
    for root in range(len(path)):
        if blocks.component[root] != NONE:
            continue
        blocks.component[root] = components
        path[0] = root
        level = depth[root] = low[root] = children_of_root = 0
        while level > 0 or cursor[root] < graph.first_out[root + 1]:
            node = path[level]
            arrival = graph.link[cursor[path[level - 1]] - 1] if level > 0 else NONE
            if cursor[node] == graph.first_out[node + 1]:
                level -= 1
                parent = path[level]
                low[parent] = min(low[parent], low[node])
                blocks.bridge[arrival] = low[node] > level
                blocks.cut_node[parent] |= low[node] >= level
                children_of_root += level == 0
                continue
            other, link = graph.head[cursor[node]], graph.link[cursor[node]]
            cursor[node] += 1
            if blocks.component[other] == NONE:
                level += 1
                blocks.component[other] = components
                path[level] = other
                depth[other] = low[other] = level
            elif link != arrival:
                low[node] = min(low[node], depth[other])
        blocks.cut_node[root] = children_of_root > 1
        components += 1
