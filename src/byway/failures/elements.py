"""Failures as kernels see them: link l is l, node v is the number of links plus v, NONE pads."""

from typing import Any

import numpy as np

from byway.core.arrays import NONE, Indices, Mask, as_indices
from byway.network.network import Network, several


def links_and_nodes(network: Network, failure: Indices) -> tuple[Indices, Indices]:
    """The positions of the links and of the nodes among a failure's elements."""
    count = len(network.links)
    return failure[(failure != NONE) & (failure < count)], failure[failure >= count] - count


def surviving(network: Network, failure: Indices, design: Mask | None = None) -> Mask:
    """The links of the design, or of the whole network, that a failure leaves usable."""
    usable = network._all_links() if design is None else design.copy()
    graph = network._adjacency
    links, nodes = links_and_nodes(network, failure)
    usable[links] = False
    for node in nodes.tolist():
        usable[graph.link[graph.first_out[node] : graph.first_out[node + 1]]] = False
    return usable


def failure_named(network: Network, links: Any, nodes: Any) -> Indices:
    """The elements for links and nodes as a user names them."""
    positions = [network.nodes.position(node, "failed node") for node in several(nodes)]
    failed_nodes = as_indices(positions) + len(network.links)
    return np.unique(np.concatenate([network._link_positions(links), failed_nodes]))
