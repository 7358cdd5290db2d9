"""A spanner that adds at most 2 hops to any distance, with at most 2 n^(3/2) links.

While some node has √n neighbours that are in no cluster, make them one, and keep that node's
breadth-first tree. Then keep every link with an end in no cluster. A route that lacks a link
passes next to the root of a tree, and going by the root costs at most 2 more.

Aingworth, Chekuri, Indyk and Motwani, "Fast Estimation of Diameter and Shortest Paths (Without
Matrix Multiplication)", with greedy clusters in place of their dominating set.
"""

import math

import numpy as np

from byway.core.arrays import Mask
from byway.core.progress import watcher
from byway.core.search import search
from byway.network.network import Network
from byway.structures.spanners.simple import busy_nodes, degrees, searches_seconds, simple_graph


def plus_two_spanner(network: Network) -> Mask:
    graph, every = simple_graph(network), network._all_links()
    degree, size = degrees(graph), math.sqrt(len(network.nodes))
    busiest = np.argsort(-degree, kind="stable")[: np.count_nonzero(degree >= size)]
    chosen, free = np.zeros_like(every), np.ones(len(degree), np.bool_)
    with watcher().task("Building a spanner", len(busiest)) as advance:
        for node in busiest:
            neighbours = graph.head[graph.first_out[node] : graph.first_out[node + 1]]
            if np.count_nonzero(free[neighbours]) >= size:
                free[neighbours] = False
                routes = search(graph, node, every)
                chosen[routes.link[routes.order[1:]]] = True
            advance(1)
    chosen[graph.link[free[graph.head]]] = True
    return chosen


def plus_two_seconds(network: Network) -> float:
    size = math.sqrt(len(network.nodes))
    return searches_seconds(network, 10 + min(size, busy_nodes(network, size)))
