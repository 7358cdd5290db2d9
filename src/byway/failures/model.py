"""Failure models: what one fault takes down."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

import numpy as np

from byway.core.arrays import NONE, Indices, Mask, as_indices, positions_of
from byway.core.exposure import exposed_nodes
from byway.core.search import search
from byway.core.tree import Tree, subtree_sizes
from byway.errors import InputError
from byway.network.network import Network, several
from byway.wording import counted, listed, quoted, suggestion


class FailureModel(ABC):
    """The possible *faults* are numbered from 0, and a failure is up to `depth` of them.

    Kernels see a failure as a row of *elements*: link l is l, node v is the number of links
    plus v, and NONE pads.
    """

    def __init__(self, network: Network, sources: Sequence[int], faults: int) -> None:
        self.network = network
        self.sources = sources
        self.depth = min(faults, self.fault_count)

    @property
    @abstractmethod
    def fault_count(self) -> int:
        """One more than the highest number of a fault."""

    @abstractmethod
    def hitting(self, tree: Tree) -> Indices:
        """The faults that break a route of the tree, in preorder. No other changes a distance."""

    @abstractmethod
    def elements(self, faults: Indices) -> Indices:
        """A row of elements for each fault."""

    @abstractmethod
    def breaking(self, links: Indices, nodes: Indices) -> Indices:
        """The faults that break a route over these links and through these nodes, in its order."""

    @abstractmethod
    def sieges(self, design: Mask) -> Indices:
        """Rows of elements: the admitted failures that take all of some node's ways in."""

    @abstractmethod
    def _frail(self) -> tuple[Mask, Mask]:
        """Which links, and which nodes, can fail."""

    @staticmethod
    @abstractmethod
    def phrase(faults: int) -> str:
        """The admitted failures, as in "after the loss of ..."."""

    def failure(self, faults: Sequence[int]) -> Indices:
        """The elements that these faults take down together."""
        elements = self.elements(as_indices(faults)).ravel()
        return as_indices(elements[elements != NONE])

    def beyond_help(self) -> tuple[Indices, Indices]:
        """The nodes that a failure can cut off from a source, and those with no route anyway."""
        graph = self.network._adjacency
        exposed, unreachable = np.zeros((2, len(self.network.nodes)), np.bool_)
        for source in self.sources:
            routes = search(graph, source, self.network._all_links())
            unreachable |= np.isinf(routes.distance)
            exposed |= exposed_nodes(graph, routes.order, *self._frail(), self.depth)
        return positions_of(exposed), positions_of(unreachable)


class LinkFailures(FailureModel):
    """Any links. Fault l is link l."""

    @property
    def fault_count(self) -> int:
        return len(self.network.links)

    def hitting(self, tree: Tree) -> Indices:
        return tree.link[1:]

    def elements(self, faults: Indices) -> Indices:
        return faults[:, np.newaxis]

    def breaking(self, links: Indices, nodes: Indices) -> Indices:
        return links

    def sieges(self, design: Mask) -> Indices:
        return _ways_in(self.network, design, self.network._adjacency.link, self.depth)

    def _frail(self) -> tuple[Mask, Mask]:
        return self.network._all_links(), np.zeros(len(self.network.nodes), np.bool_)

    @staticmethod
    def phrase(faults: int) -> str:
        return "any one link" if faults == 1 else f"up to {counted(faults, 'link')}"


class NodeFailures(FailureModel):
    """Any nodes but the sources. Fault v is node v."""

    @property
    def fault_count(self) -> int:
        return len(self.network.nodes)

    def hitting(self, tree: Tree) -> Indices:
        return self.breaking(tree.link, tree.node[subtree_sizes(tree) > 1])

    def elements(self, faults: Indices) -> Indices:
        return faults[:, np.newaxis] + len(self.network.links)

    def breaking(self, links: Indices, nodes: Indices) -> Indices:
        return nodes[~np.isin(nodes, self.sources)]

    def sieges(self, design: Mask) -> Indices:
        first = len(self.network.links)
        rows = _ways_in(self.network, design, self.network._adjacency.head + first, self.depth)
        return rows[~np.isin(rows - first, self.sources).any(axis=1)]

    def _frail(self) -> tuple[Mask, Mask]:
        nodes = np.ones(len(self.network.nodes), np.bool_)
        nodes[list(self.sources)] = False
        return np.zeros(len(self.network.links), np.bool_), nodes

    @staticmethod
    def phrase(faults: int) -> str:
        return "any one node" if faults == 1 else f"up to {counted(faults, 'node')}"


def _ways_in(network: Network, design: Mask, element: Indices, most: int) -> Indices:
    """For each node with at most this many ways in within the design, their elements by arc."""
    graph = network._adjacency
    arcs = np.flatnonzero(design[graph.link] & np.isfinite(graph.weight_back))
    first = np.searchsorted(arcs, graph.first_out)
    ways = np.diff(first)
    few = np.flatnonzero((ways > 0) & (ways <= most))
    rank = np.arange(ways[few].max(initial=1))
    present = rank < ways[few, np.newaxis]
    rows = np.full(present.shape, NONE, np.int32)
    rows[present] = element[arcs[(first[few, np.newaxis] + rank)[present]]]
    return rows


MODELS: dict[str, type[FailureModel]] = {"link": LinkFailures, "node": NodeFailures}


def model_named(fail: object, among: Sequence[str] = tuple(MODELS)) -> type[FailureModel]:
    if not isinstance(fail, str) or fail not in among:
        raise InputError(
            f"fail must be {listed([quoted(name) for name in among], 'or')}, not {quoted(fail)}. "
            f"{suggestion(fail, among)}"
        )
    return MODELS[fail]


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
