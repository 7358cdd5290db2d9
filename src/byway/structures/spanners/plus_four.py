"""A spanner that adds at most 4 hops to any distance, with O(n^(7/5) log^(1/5) n) links expected.

A node is *heavy* if it has μ = n^(2/5) log^(1/5) n neighbours. Sample about 9μ *roots* and keep
their breadth-first trees. Sample about n/μ *centres*, and join each heavy node to one next to
it. Any other node keeps all its links. For each two clusters, keep the shortest of the shortest
routes between their members that pass at most μ³/n heavy nodes.

Chechik, "New Additive Spanners". There a route with more heavy nodes passes next to a root with
high probability. Here that is checked, and where it fails the route's start becomes a root, so
that only the size depends on luck.
"""

import math
from typing import NamedTuple

import numpy as np

from byway.core.adjacency import Adjacency
from byway.core.arrays import NONE, Floats, Indices, Mask, as_indices, positions_of
from byway.core.jit import jit
from byway.core.progress import Advance, watcher
from byway.core.search import Routes, search
from byway.network.network import Network
from byway.structures.spanners.simple import (
    busy_nodes,
    degrees,
    searches_seconds,
    simple_graph,
    tails,
)


class _Clusters(NamedTuple):
    cluster: Indices
    """By node: the number of its centre, or NONE."""
    heavy: Mask
    near_root: Mask
    most_heavy: int
    """The heavy nodes that a route between clusters may pass."""
    passed: Indices
    """By node: the heavy nodes on its route in the latest search."""
    served: Mask
    """By node: whether that route passes next to a root."""


class _Best(NamedTuple):
    """By cluster: the shortest route to it so far from the cluster in hand."""

    hops: Floats
    start: Indices
    finish: Indices


def plus_four_spanner(network: Network, seed: int) -> Mask:
    graph, nodes, mu = simple_graph(network), len(network.nodes), _heavy_degree(network)
    for_roots, for_centres = np.random.default_rng(seed).random((2, nodes))
    roots, centres = for_roots * nodes < 9 * mu, for_centres * mu < 1
    heavy = degrees(graph) >= mu
    return _from_samples(graph, network._all_links(), heavy, roots, centres, int(mu**3 / nodes))


def plus_four_seconds(network: Network) -> float:
    mu = _heavy_degree(network)
    heavy = busy_nodes(network, mu)
    return searches_seconds(network, 10 + (9 * mu + 2 * heavy if heavy else 0))


def _heavy_degree(network: Network) -> float:
    nodes = max(len(network.nodes), 2)
    return float(nodes**0.4 * math.log(nodes) ** 0.2)


def _from_samples(
    graph: Adjacency, every: Mask, heavy: Mask, roots: Mask, centres: Mask, most_heavy: int
) -> Mask:
    """The bound holds whatever the samples and thresholds."""
    chosen = np.zeros_like(every)
    cluster = _gather(graph, heavy, centres, chosen)
    if chosen[graph.link].all():
        return chosen
    near_root = roots.copy()
    near_root[graph.head[roots[tails(graph)]]] = True
    passed, served = np.zeros_like(cluster), np.zeros_like(roots)
    clusters = _Clusters(cluster, heavy, near_root, most_heavy, passed, served)
    searches = int(np.count_nonzero(roots) + np.count_nonzero(cluster != NONE))
    with watcher().task("Building a spanner", searches) as advance:
        for root in positions_of(roots):
            _keep_tree(search(graph, root, every), chosen)
            advance(1)
        for own in range(cluster.max() + 1):
            _connect(graph, every, clusters, own, chosen, advance)
    return chosen


def _gather(graph: Adjacency, heavy: Mask, centres: Mask, chosen: Mask) -> Indices:
    """Each node's cluster. Keeps the links to centres, and all those of nodes in no cluster."""
    tail, centre = tails(graph), np.where(heavy & centres, np.arange(len(heavy)), NONE)
    spokes = np.flatnonzero((heavy & ~centres)[tail] & centres[graph.head])
    members, first = np.unique(tail[spokes], return_index=True)
    centre[members] = graph.head[spokes[first]]
    chosen[graph.link[spokes[first]]] = True
    chosen[graph.link[centre[tail] == NONE]] = True
    return as_indices(np.where(centre == NONE, NONE, np.cumsum(centres)[centre] - 1))


def _connect(
    graph: Adjacency, every: Mask, clusters: _Clusters, own: int, chosen: Mask, advance: Advance
) -> None:
    """Keep the best route from this cluster to each later one."""
    count = clusters.cluster.max() + 1
    best = _Best(np.full(count, np.inf), *np.full((2, count), NONE, np.int32))
    for member in positions_of(clusters.cluster == own):
        routes = search(graph, member, every)
        if not _compare_routes(routes, clusters, best):
            _keep_tree(routes, chosen)
        advance(1)
    for start in np.unique(best.start[best.start != NONE]):
        _keep_routes(search(graph, start, every), best.finish[best.start == start], chosen)


def _keep_tree(routes: Routes, chosen: Mask) -> None:
    chosen[routes.link[routes.order[1:]]] = True


@jit
def _compare_routes(routes: Routes, clusters: _Clusters, best: _Best) -> bool:
    """Note the better routes, and say whether all with too many heavy nodes pass by a root."""
    source, passed, served = routes.order[0], clusters.passed, clusters.served
    passed[source], served[source], lucky = 1, clusters.near_root[source], True
    for node in routes.order[1:]:
        parent, cluster = routes.parent[node], clusters.cluster[node]
        passed[node] = passed[parent] + clusters.heavy[node]
        served[node] = served[parent] or clusters.near_root[node]
        if cluster <= clusters.cluster[source]:
            continue
        if passed[node] > clusters.most_heavy:
            lucky = lucky and served[node]
        elif routes.distance[node] < best.hops[cluster]:
            best.hops[cluster] = routes.distance[node]
            best.start[cluster], best.finish[cluster] = source, node
    return lucky


@jit
def _keep_routes(routes: Routes, targets: Indices, chosen: Mask) -> None:
    """Spoils `routes`: a node loses its link once its route is kept."""
    for target in targets:
        node = target
        while routes.link[node] != NONE:
            chosen[routes.link[node]] = True
            routes.link[node] = NONE
            node = routes.parent[node]
