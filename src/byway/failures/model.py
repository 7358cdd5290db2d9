"""What every failure model can tell."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np

from byway.core.arrays import NONE, Indices, Mask, as_indices, positions_of
from byway.core.search import Routes, search
from byway.core.tree import Tree
from byway.network.network import Network


class FailureModel(ABC):
    """The possible *faults* are numbered from 0, and a failure is up to `depth` of them.

    Each fault takes down a row of elements; see `failures/elements.py`.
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
    def exposed(self, routes: Routes) -> Mask:
        """The nodes that these routes reach and that some admitted failure cuts off."""

    @staticmethod
    @abstractmethod
    def phrase(faults: int) -> str:
        """The admitted failures, as in "after the loss of ..."."""

    def seen_from(self, source: int) -> "FailureModel":
        """The model for one source's routes. Only this one's faults may be asked for."""
        return self

    def dominant(self, failures: Indices) -> Indices:
        """The columns of these failures that decide how much of the tree they cut off."""
        return failures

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
            exposed |= self.seen_from(source).exposed(routes)
        return positions_of(exposed), positions_of(unreachable)
