"""A subgraph that grows a link at a time, and the hops between two nodes in it."""

from typing import NamedTuple

import numpy as np

from byway.core.adjacency import Adjacency
from byway.core.arrays import NONE, Indices, Mask, Offsets, as_indices, positions_of
from byway.core.jit import inlined, jit
from byway.network.network import Network

STEPS_A_CALL = 5_000_000
"""A kernel returns after looking at about this many arcs, so that Ctrl-C is heard."""


class Growing(NamedTuple):
    """Each node has a row as long as in the network, of which the first `degree` are filled."""

    first_out: Offsets
    degree: Indices
    head: Indices
    side: Indices
    """By node: 1 or 2 for the end whose search has reached it; 0 between searches."""
    queues: Indices
    """A row for each end."""


def new_growing(graph: Adjacency) -> Growing:
    nodes = len(graph.through)
    degree, side = np.zeros((2, nodes), np.int32)
    queues = np.empty((2, nodes), np.int32)
    return Growing(graph.first_out, degree, np.empty_like(graph.head), side, queues)


def hubs_first(network: Network, candidates: Mask) -> Indices:
    """The candidates but for loops, by their busier end and then their other, busiest first.

    In hops a construction may take links in any order. This one forms stars, which save most.
    """
    links, nodes = network.links, len(network.nodes)
    positions = positions_of(candidates & (links.tail != links.head))
    tail, head = links.tail[positions], links.head[positions]
    degree = np.bincount(tail, minlength=nodes) + np.bincount(head, minlength=nodes)
    rank = np.empty(nodes, np.int64)
    rank[np.argsort(-degree, kind="stable")] = np.arange(nodes)
    keys = np.minimum(rank[tail], rank[head]) * nodes + np.maximum(rank[tail], rank[head])
    return as_indices(positions[np.argsort(keys, kind="stable")])


@inlined
def join(growing: Growing, u: int, v: int) -> None:
    growing.head[growing.first_out[u] + growing.degree[u]] = v
    growing.head[growing.first_out[v] + growing.degree[v]] = u
    growing.degree[u] += 1
    growing.degree[v] += 1


@jit
def hops_between(growing: Growing, u: int, v: int, most: int) -> tuple[int, int]:
    """The hops between two different nodes, or NONE if over `most`; and the steps taken.

    Searches from both ends, always from the one whose next level has fewer arcs.
    """
    queues, side = growing.queues, growing.side
    queues[0, 0], queues[1, 0], side[u], side[v] = u, v, 1, 2
    end, done, reached, arcs = 0, 0, 1, int(growing.degree[u])
    other_done, other_reached, other_arcs = 0, 1, int(growing.degree[v])
    hops, steps, met = 0, 1, False
    while not met and hops < most and min(arcs, other_arcs) > 0:
        if other_arcs < arcs:
            end, done, other_done = 1 - end, other_done, done
            reached, other_reached, arcs, other_arcs = other_reached, reached, other_arcs, arcs
        hops, steps, level_end = hops + 1, steps + arcs, reached
        met, reached, arcs = _next_level(growing, end, done, reached, hops == most)
        done = level_end
    for node in queues[end, :reached]:
        side[node] = 0
    for node in queues[1 - end, :other_reached]:
        side[node] = 0
    return hops if met else NONE, steps


@inlined
def _next_level(
    growing: Growing, end: int, done: int, reached: int, last: bool
) -> tuple[bool, int, int]:
    """Whether this end meets the other, its new count of nodes, and the new level's arcs."""
    queue, side, arcs = growing.queues[end], growing.side, 0
    for node in queue[done:reached]:
        first = growing.first_out[node]
        for head in growing.head[first : first + growing.degree[node]]:
            if side[head] == 2 - end:
                return True, reached, arcs
            if not last and side[head] == 0:
                side[head] = 1 + end
                queue[reached] = head
                reached += 1
                arcs += growing.degree[head]
    return False, reached, arcs
