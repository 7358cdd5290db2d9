"""A spanner that adds at most 6 hops to any distance, with O(n^(4/3)) links.

Keep any n^(1/3) links of each node. Then, while some pair is more than 6 hops too far apart,
keep a shortest route between them.

Knudsen, "Additive Spanners: A Simple Construction". Its bound is that of Baswana, Kavitha,
Mehlhorn and Pettie, "Additive Spanners and (alpha, beta)-Spanners".
"""

import numpy as np

from byway.core.arrays import Mask
from byway.core.progress import watcher
from byway.core.search import search, trace
from byway.network.network import Network
from byway.structures.spanners.simple import busy_nodes, searches_seconds, simple_graph, tails


def plus_six_spanner(network: Network) -> Mask:
    graph, every = simple_graph(network), network._all_links()
    tail, chosen = tails(graph), np.zeros_like(every)
    place_in_row = np.arange(len(tail)) - graph.first_out[tail]
    chosen[graph.link[place_in_row < _links_a_node(network)]] = True
    # A route that is too long is still so when cut back to its first missing link.
    sources = np.unique(tail[~chosen[graph.link]])
    with watcher().task("Building a spanner", len(sources)) as advance:
        for source in sources:
            routes = search(graph, source, every)
            allowed = routes.distance + 6
            while (late := search(graph, source, chosen).distance > allowed).any():
                nearest = routes.order[late[routes.order].argmax()]
                chosen[trace(routes, nearest)[1]] = True
            advance(1)
    return chosen


def plus_six_seconds(network: Network) -> float:
    return searches_seconds(network, 10 + 2 * busy_nodes(network, _links_a_node(network) + 1))


def _links_a_node(network: Network) -> int:
    root = round(len(network.nodes) ** (1 / 3))
    return int(root - (root**3 > len(network.nodes)))
