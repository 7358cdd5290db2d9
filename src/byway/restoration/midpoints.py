"""From the trees of two nodes, the way round each link of the route between them.

Link i of the route leads from its node i to node i + 1. The source's route to any node x follows
it for `shared[x]` links, and so avoids links `shared[x]` and up. The target's route to x serves
for links below `clear[x]`. A candidate thus covers an interval, and each link takes its best.

By hops a candidate is a node (Theorem 19), and `clear` is the lowest link that the target's route
uses. With weights it is a link (Theorem 11), and `clear` keeps the target's route within the part
of the source's tree that the failure cuts off. Some best candidate always does so, and its halves
cannot meet, even over links of weight zero.

Bodwin and Parter, "Restorable Shortest Path Tiebreaking for Edge-Faulty Graphs".
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Floats, Indices, Mask
from byway.core.jit import jit
from byway.core.search import Routes, new_routes, trace
from byway.network.network import Network


class Midpoints(NamedTuple):
    """For each link of a route. NONE and infinity stand where no route is left."""

    down: Indices
    midpoint: Indices
    link: Indices
    """From the midpoint to the far end; NONE by hops, where they are one node."""
    far_end: Indices
    distance: Floats


def unfolded(network: Network, root: int, via: Indices) -> Routes:
    """A tree with its parents and distances. In its order, parents come before their children."""
    links, routes = network.links, new_routes(len(via))._replace(link=via)
    reached = _unfold(links.tail, links.head, links.forward, int(root), routes)
    return routes._replace(order=routes.order[:reached])


def midpoints(
    network: Network, by_hops: bool, start: Routes, end: Routes, usable: Mask
) -> Midpoints:
    """The ways round, given the trees of both ends over the usable links."""
    nodes, down = trace(start, int(end.order[0]))
    midpoint, link, far_end = np.full((3, len(down)), NONE, np.int32)
    found = Midpoints(down, midpoint, link, far_end, np.full(len(down), np.inf))
    if len(down):
        shared, clear = np.full((2, len(start.link)), NONE, np.int32)
        shared[nodes] = np.arange(len(nodes))
        _intervals(start, end, down, by_hops, shared, clear)
        if by_hops:
            _best_nodes(start, end, shared, clear, found)
        else:
            ends = network.links.tail, network.links.head
            _best_links(*ends, network.links.forward, usable, start, end, shared, clear, found)
    return found


@jit
def _unfold(tail: Indices, head: Indices, weight: Floats, root: int, routes: Routes) -> int:
    distance, parent, via, order = routes
    distance[root], order[0], reached = 0.0, root, 1
    for first in range(len(via)):
        # The end of `order` is free, and serves as the stack.
        node, top = first, len(via)
        while via[node] != NONE and distance[node] == np.inf:
            top -= 1
            order[top] = node
            parent[node] = tail[via[node]] ^ head[via[node]] ^ node
            node = parent[node]
        for place in range(top, len(via)):
            node = order[place]
            distance[node], order[reached] = distance[parent[node]] + weight[via[node]], node
            reached += 1
    return reached


@jit
def _intervals(
    start: Routes, end: Routes, down: Indices, by_hops: bool, shared: Indices, clear: Indices
) -> None:
    for node in start.order:
        if shared[node] == NONE:
            shared[node] = shared[start.parent[node]]
    clear[end.order[0]] = len(down)
    for place in range(1, len(end.order)):
        node = end.order[place]
        clear[node] = clear[end.parent[node]]
        if shared[node] < clear[node] and (not by_hops or end.link[node] == down[shared[node]]):
            clear[node] = shared[node]


@jit
def _best_nodes(
    start: Routes, end: Routes, shared: Indices, clear: Indices, found: Midpoints
) -> None:
    for node in start.order:
        offer = start.distance[node] + end.distance[node]
        for step in range(shared[node], clear[node]):
            if offer < found.distance[step]:
                found.distance[step], found.midpoint[step], found.far_end[step] = offer, node, node


@jit
def _best_links(
    tail: Indices,
    head: Indices,
    weight: Floats,
    usable: Mask,
    start: Routes,
    end: Routes,
    shared: Indices,
    clear: Indices,
    found: Midpoints,
) -> None:
    for link in range(len(tail)):
        near, far = tail[link], head[link]
        if shared[near] > shared[far]:
            near, far = far, near
        if not usable[link] or link == start.link[far]:
            continue
        offer = start.distance[near] + weight[link] + end.distance[far]
        for step in range(shared[near], clear[far]):
            if offer < found.distance[step]:
                found.distance[step], found.link[step] = offer, link
                found.midpoint[step], found.far_end[step] = near, far
