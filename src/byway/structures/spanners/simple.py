"""The simple graph on which the additive spanners work, and what it costs to search it."""

import numpy as np

from byway.core.adjacency import Adjacency, build_adjacency
from byway.core.arrays import Indices, Offsets, as_indices
from byway.network.network import Network
from byway.network.pairing import pair_keys
from byway.structures.spanners.growing import hubs_first

_SECONDS_AN_ELEMENT = 12e-9
_SECONDS_A_SEARCH = 30e-6


def simple_graph(network: Network) -> Adjacency:
    """One link for each pair of neighbours, one hop long, with hubs first in each row.

    Links keep their positions in the network. Searches that prefer hubs share more links.
    """
    links, order = network.links, hubs_first(network, network._all_links())
    twins = np.diff(pair_keys(links.tail[order], links.head[order]), prepend=-1) == 0
    order = order[~twins]
    hops, through = np.ones(len(order)), np.ones(len(network.nodes), np.bool_)
    graph = build_adjacency(links.tail[order], links.head[order], hops, hops, through)
    return graph._replace(link=order[graph.link])


def degrees(graph: Adjacency) -> Offsets:
    return np.diff(graph.first_out)


def tails(graph: Adjacency) -> Indices:
    """The node that each arc leaves."""
    return as_indices(np.repeat(np.arange(len(graph.through)), degrees(graph)))


def busy_nodes(network: Network, degree: float) -> int:
    """How many nodes have at least this many links."""
    return int(np.count_nonzero(degrees(network._adjacency) >= degree))


def searches_seconds(network: Network, searches: float) -> float:
    """The estimated time for this many breadth-first searches."""
    elements = len(network.nodes) + len(network.links)
    return searches * (_SECONDS_A_SEARCH + _SECONDS_AN_ELEMENT * elements)
