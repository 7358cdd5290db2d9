"""Faults that each take down one link or one node, in any combination."""

from abc import abstractmethod

import numpy as np

from byway.core.arrays import NONE, Indices, Mask
from byway.core.exposure import exposed_nodes
from byway.core.search import Routes
from byway.core.tree import Tree, subtree_sizes
from byway.failures.model import FailureModel
from byway.network.network import Network
from byway.wording import counted


class _Independent(FailureModel):
    @abstractmethod
    def _frail(self) -> tuple[Mask, Mask]:
        """Which links, and which nodes, can fail."""

    def exposed(self, routes: Routes) -> Mask:
        return exposed_nodes(self.network._adjacency, routes.order, *self._frail(), self.depth)


class LinkFailures(_Independent):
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


class NodeFailures(_Independent):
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
