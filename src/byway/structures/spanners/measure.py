"""How far a given set of links stretches the distances of an undirected network, in hops."""

from math import inf
from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Indices, Mask
from byway.core.jit import jit
from byway.core.progress import watcher
from byway.core.search import search
from byway.network.network import Network
from byway.structures.spanners.greedy import greedy_seconds
from byway.structures.spanners.growing import (
    STEPS_A_CALL,
    Growing,
    hops_between,
    hubs_first,
    join,
    new_growing,
)
from byway.structures.spanners.simple import searches_seconds


class Pair(NamedTuple):
    """Two nodes, and the hops between them."""

    u: int
    v: int
    in_spanner: float
    in_network: float

    def stretch(self, additive: float) -> float:
        return max(1.0, (self.in_spanner - additive) / self.in_network)


def worst_pair(network: Network, spanner: Mask, additive: float) -> Pair | None:
    """The pair that needs most stretch beside this additive term; None if none needs over 1."""
    missing = hubs_first(network, ~spanner)
    if len(missing) == 0:
        return None
    # With nothing added, a route is stretched no more than the worst of its links.
    worst = _worst_link(network, spanner, missing)
    if additive > 0 and 1 < worst.in_spanner < inf:
        worst = _worst_route(network, spanner, additive, worst)
    return worst if worst.stretch(additive) > 1 else None


def worst_pair_seconds(network: Network, spanner: Mask, additive: float) -> float:
    searches = 2 * len(_loose_ends(network, spanner)) if additive > 0 else 0
    return greedy_seconds(network, len(network.nodes)) + searches_seconds(network, searches)


def _worst_link(network: Network, spanner: Mask, missing: Indices) -> Pair:
    links, growing = network.links, new_growing(network._adjacency)
    kept = hubs_first(network, spanner)
    _join_all(growing, links.tail[kept], links.head[kept])
    tail, head, hops = links.tail[missing], links.head[missing], np.zeros_like(missing)
    done = 0
    with watcher().task("Checking the spanner", len(missing)) as advance:
        while done < len(missing):
            count = _count_hops(growing, tail[done:], head[done:], hops[done:])
            done += count
            advance(count)
            if hops[done - 1] == NONE:
                return Pair(int(tail[done - 1]), int(head[done - 1]), inf, 1.0)
    worst = hops.argmax()
    return Pair(int(tail[worst]), int(head[worst]), float(hops[worst]), 1.0)


def _worst_route(network: Network, spanner: Mask, additive: float, worst: Pair) -> Pair:
    graph, every, sources = network._adjacency, network._all_links(), _loose_ends(network, spanner)
    with watcher().task("Checking the spanner's routes", len(sources)) as advance:
        for source in sources.tolist():
            routes = search(graph, source, every)
            targets = routes.order[1:]
            short, long = routes.distance[targets], search(graph, source, spanner).distance[targets]
            at = ((long - additive) / short).argmax()
            pair = Pair(source, int(targets[at]), float(long[at]), float(short[at]))
            worst = max(worst, pair, key=lambda each: each.stretch(additive))
            advance(1)
    return worst


def _loose_ends(network: Network, spanner: Mask) -> Indices:
    """The ends of missing links. A route is no better for being cut back to the first."""
    links = network.links
    missing = ~spanner & (links.tail != links.head)
    return np.union1d(links.tail[missing], links.head[missing])


@jit
def _join_all(growing: Growing, tail: Indices, head: Indices) -> None:
    for link in range(len(tail)):
        join(growing, tail[link], head[link])


@jit
def _count_hops(growing: Growing, tail: Indices, head: Indices, hops: Indices) -> int:
    """Measure the first few links, stopping after any that has no route; return how many."""
    spent = 0
    for link in range(len(tail)):
        hops[link], steps = hops_between(growing, tail[link], head[link], len(growing.degree))
        spent += steps
        if hops[link] == NONE or spent >= STEPS_A_CALL:
            return link + 1
    return len(tail)
