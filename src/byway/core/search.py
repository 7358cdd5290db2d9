"""Shortest routes from one source: Dijkstra's search, or breadth first where all weights are 1."""

from typing import NamedTuple

import numpy as np

from byway.core.adjacency import Adjacency
from byway.core.arrays import NONE, Floats, Indices, Mask
from byway.core.heap import Heap, new_heap, pop, push
from byway.core.jit import jit
from byway.core.prefetch import prefetch


class Routes(NamedTuple):
    """The result of a search, indexed by node."""

    distance: Floats
    parent: Indices
    link: Indices
    """The link from the parent."""
    order: Indices
    """The nodes reached, nearest first."""


def new_routes(nodes: int) -> Routes:
    parent, link, order = np.full((3, nodes), NONE, np.int32)
    return Routes(np.full(nodes, np.inf), parent, link, order)


def search(graph: Adjacency, source: int, usable: Mask, target: int = NONE) -> Routes:
    """Search over the `usable` links. With a target, only that node's route is final."""
    routes = new_routes(len(graph.through))
    if graph.unweighted:
        reached = _breadth_first(graph, int(source), int(target), usable, routes)
    else:
        heap = new_heap(len(graph.head))
        routes.distance[source], heap.key[0], heap.item[0] = 0.0, 0.0, source
        reached = lower_distances(graph, int(source), int(target), usable, routes, heap, 1)
    return Routes(routes.distance, routes.parent, routes.link, routes.order[:reached])


def trace(routes: Routes, target: int) -> tuple[Indices, Indices]:
    """The nodes and the links of the route to a target; both empty where there is none."""
    backwards = []
    node = target if routes.distance[target] < np.inf else NONE
    while node != NONE:
        backwards.append(node)
        node = routes.parent.item(node)
    nodes = np.array(backwards[::-1], np.int32)
    return nodes, routes.link[nodes[1:]]


@jit
def lower_distances(
    graph: Adjacency, source: int, target: int, usable: Mask, routes: Routes, heap: Heap, size: int
) -> int:
    """Dijkstra's search from the entries in the heap. Returns how many nodes it settled."""
    distance, reached = routes.distance, 0
    while size > 0:
        so_far, node = heap.key[0], heap.item[0]
        size = pop(heap, size)
        if so_far > distance[node]:
            continue
        routes.order[reached] = node
        reached += 1
        if node == target:
            break
        if not graph.through[node] and node != source:
            continue
        for arc in range(graph.first_out[node], graph.first_out[node + 1]):
            head, offer = graph.head[arc], so_far + graph.weight[arc]
            if offer < distance[head] and usable[graph.link[arc]]:
                distance[head] = offer
                routes.parent[head] = node
                routes.link[head] = graph.link[arc]
                size = push(heap, size, offer, head)
                row = graph.first_out[head]  # It loads while the node waits in the heap.
                prefetch(graph.head, row)
                prefetch(graph.weight, row)
                prefetch(graph.link, row)
    return reached


@jit
def _breadth_first(graph: Adjacency, source: int, target: int, usable: Mask, routes: Routes) -> int:
    distance = routes.distance
    distance[source] = 0.0
    routes.order[0] = source
    done, reached = 0, 1
    while done < reached and routes.order[done] != target:
        node = routes.order[done]
        done += 1
        if not graph.through[node] and node != source:
            continue
        for arc in range(graph.first_out[node], graph.first_out[node + 1]):
            head = graph.head[arc]
            if distance[head] == np.inf and graph.weight[arc] == 1 and usable[graph.link[arc]]:
                distance[head] = distance[node] + 1
                routes.parent[head] = node
                routes.link[head] = graph.link[arc]
                routes.order[reached] = head
                reached += 1
    return reached
