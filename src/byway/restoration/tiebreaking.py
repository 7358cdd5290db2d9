"""Antisymmetric tiebreaking for networks in hops.

Each link gets a random perturbation r, which counts as +r from tail to head and -r the other
way. Routes are compared by hops, and then by the sum of their perturbations. Where every such
route is unique, the scheme is stable, consistent and restorable under any number of faults.

A search notices a tie, and the whole job then starts over with a fresh draw. Only the trees that
a job really builds need to be free of ties, so its result is certain and not just likely.

Bodwin and Parter, "Restorable Shortest Path Tiebreaking for Edge-Faulty Graphs", Definition 18
and Corollary 22.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

import numpy as np

from byway.core.adjacency import Adjacency
from byway.core.arrays import NONE, Mask, Offsets
from byway.core.jit import jit
from byway.core.search import Routes, new_routes
from byway.network.network import Network

Result = TypeVar("Result")


class TieError(Exception):
    """Two routes had the same hops and the same perturbation."""


class Draw(NamedTuple):
    graph: Adjacency
    perturbation: Offsets
    """For each arc of `graph`."""


def new_draw(network: Network, random: np.random.Generator, magnitude: int | None = None) -> Draw:
    """By default as large as lets any route's sum fit in 64 bits."""
    graph, links = network._adjacency, network.links
    most = magnitude or 2**62 // max(1, len(network.nodes))
    by_link = random.integers(-most, most, len(links), endpoint=True)[graph.link]
    return Draw(graph, np.where(graph.head == links.head[graph.link], by_link, -by_link))


def without_ties(
    network: Network, seed: int, job: Callable[[Draw], Result], magnitude: int | None = None
) -> Result:
    """Run a job on one draw after another, until it raises no `TieError`."""
    random = np.random.default_rng(seed)
    while True:
        try:
            return job(new_draw(network, random, magnitude))
        except TieError:
            magnitude = magnitude and min(2 * magnitude, 2**62 // len(network.nodes))


def tiebroken_search(draw: Draw, source: int, usable: Mask) -> tuple[Routes, Offsets]:
    """The routes over the usable links, with each one's sum of perturbations."""
    count = len(draw.graph.through)
    routes, sums = new_routes(count), np.empty(count, np.int64)
    reached = search_into(draw, int(source), usable, routes, sums, np.empty(count, np.bool_))
    if reached == NONE:
        raise TieError
    return routes._replace(order=routes.order[:reached]), sums


@jit
def search_into(
    draw: Draw, source: int, usable: Mask, routes: Routes, sums: Offsets, tied: Mask
) -> int:
    """Fill `routes`, whose distances must be infinite. Returns the nodes reached; NONE on a tie."""
    graph, hops = draw.graph, routes.distance
    hops[source], sums[source], tied[source] = 0.0, 0, False
    routes.order[0], routes.parent[source], routes.link[source] = source, NONE, NONE
    done, reached = 0, 1
    while done < reached:
        node = routes.order[done]
        done += 1
        if tied[node]:
            return NONE
        for arc in range(graph.first_out[node], graph.first_out[node + 1]):
            head = graph.head[arc]
            if hops[head] <= hops[node] or not usable[graph.link[arc]]:
                continue
            offer = sums[node] + draw.perturbation[arc]
            if hops[head] == np.inf:
                hops[head], routes.order[reached] = hops[node] + 1, head
                reached += 1
            elif offer >= sums[head]:
                tied[head] |= offer == sums[head]
                continue
            sums[head], tied[head] = offer, False
            routes.parent[head], routes.link[head] = node, graph.link[arc]
    return reached
