"""Faults that each take down one link or one node, in any combination. Fault e is element e."""

from typing import ClassVar

import numpy as np

from byway.core.arrays import NONE, Indices, Mask, as_indices
from byway.core.exposure import exposed_nodes
from byway.core.search import Routes
from byway.core.tree import Tree
from byway.failures.model import FailureModel


class Independent(FailureModel):
    of_links: ClassVar[bool] = False
    of_nodes: ClassVar[bool] = False
    """Any but the sources."""

    @property
    def fault_count(self) -> int:
        return len(self.network.links) + len(self.network.nodes)

    def hitting(self, tree: Tree) -> Indices:
        below = self.targets_below(tree)
        inner = below > (1 if self.targets is None else self.targets[tree.node])
        return self.breaking(tree.link[1:][below[1:] > 0], tree.node[inner])

    def decisive(self, tree: Tree, faults: Indices) -> Indices:
        """Past a bridge no route is owed. Along a chain, all that one fault leaves to be reached
        from below is just as far after the fault above it, which leaves more."""
        if self.depth > 1:
            return faults
        network, parent = self.network, tree.parent[1:]
        plain = np.diff(network._adjacency.first_out)[tree.node] == 2
        plain[0] = False
        bridge = network._blocks.bridge[tree.link[1:]]
        moot = np.zeros(self.fault_count, np.bool_)
        moot[tree.link[1:]] = bridge | plain[parent]
        if self.of_nodes:
            leads_on = np.bincount(parent[~bridge], minlength=len(plain))[1:] > 0
            plain &= ~np.isin(tree.node, self.sources)
            moot[len(network.links) + tree.node[1:]] = ~leads_on | (plain[1:] & plain[parent])
        return faults[~moot[faults]]

    def elements(self, faults: Indices) -> Indices:
        return faults[:, np.newaxis]

    def breaking(self, links: Indices, nodes: Indices) -> Indices:
        if not self.of_nodes:
            return links
        failing = nodes[~np.isin(nodes, self.sources)] + len(self.network.links)
        return as_indices(np.concatenate([links, failing]) if self.of_links else failing)

    def sieges(self, design: Mask) -> Indices:
        graph, first = self.network._adjacency, len(self.network.links)
        arcs = np.flatnonzero(design[graph.link] & np.isfinite(graph.weight_back))
        starts = np.searchsorted(arcs, graph.first_out)
        ways = np.diff(starts)
        few = np.flatnonzero((ways > 0) & (ways <= self.depth))
        rank = np.arange(ways[few].max(initial=1))
        present = rank < ways[few, np.newaxis]
        rows = np.full(present.shape, NONE, np.int32)
        element = graph.link if self.of_links else graph.head + first
        rows[present] = element[arcs[(starts[few, np.newaxis] + rank)[present]]]
        return rows[~np.isin(rows - first, self.sources).any(axis=1)]

    def exposed(self, routes: Routes) -> Mask:
        return self.exposed_within(routes, self.network._all_links(), self.depth)

    def exposed_within(self, routes: Routes, usable: Mask, faults: int) -> Mask:
        """The nodes that so many faults cut off, where the routes are over the `usable` links."""
        links = np.full(len(usable), self.of_links)
        nodes = np.full(len(self.network.nodes), self.of_nodes)
        nodes[list(self.sources)] = False
        return exposed_nodes(self.network._adjacency, routes.order, usable, links, nodes, faults)


class LinkFailures(Independent):
    of_links, nouns = True, ("link", "links")


class NodeFailures(Independent):
    of_nodes, nouns = True, ("node", "nodes")


class AnyFailures(Independent):
    of_links, of_nodes, nouns = True, True, ("link or node", "links or nodes")
