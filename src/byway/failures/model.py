"""What every failure model can tell."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar, Self

import numpy as np

from byway.core.arrays import NONE, Indices, Mask, as_indices
from byway.core.search import Routes
from byway.core.tree import Tree, subtree_sizes
from byway.network.network import Network
from byway.wording import counted


class FailureModel(ABC):
    """The possible *faults* are numbered from 0, and a failure is up to `depth` of them.

    Each fault takes down a row of elements; see `failures/elements.py`.
    """

    nouns: ClassVar[tuple[str, str]] = ("fault", "faults")

    def __init__(
        self,
        network: Network,
        sources: Sequence[int],
        faults: int,
        targets: Mask | None = None,
        all_pairs: bool = False,
    ) -> None:
        self.network, self.sources, self.faults = network, sources, faults
        self.targets, self.all_pairs = targets, all_pairs

    @property
    def depth(self) -> int:
        return min(self.faults, self.fault_count)

    @property
    @abstractmethod
    def fault_count(self) -> int:
        """One more than the highest number of a fault."""

    @abstractmethod
    def hitting(self, tree: Tree) -> Indices:
        """The faults that break the tree's route to a target, in preorder. No other matters."""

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

    @classmethod
    def phrase(cls, faults: int) -> str:
        """The admitted failures, as in "after losing ..."."""
        return f"any one {cls.nouns[0]}" if faults == 1 else f"up to {counted(faults, *cls.nouns)}"

    def seen_from(self, source: int) -> Self:
        """The model for one source's routes. Only this one's faults may be asked for."""
        return type(self)(self.network, [source], self.faults) if self.all_pairs else self

    def targets_below(self, tree: Tree) -> Indices:
        """How many targets each place's subtree holds."""
        if self.targets is None:
            return subtree_sizes(tree)
        before = np.cumsum(np.append(0, self.targets[tree.node]))
        return as_indices(before[tree.end] - before[:-1])

    def route_links(self, tree: Tree) -> Mask:
        """The links of the tree's routes to the targets."""
        links = np.zeros(len(self.network.links), np.bool_)
        links[tree.link[1:][self.targets_below(tree)[1:] > 0]] = True
        return links

    def decisive(self, tree: Tree, faults: Indices) -> Indices:
        """These faults on a tree, less any whose outcome another of them settles, in any design."""
        return faults

    def dominant(self, failures: Indices) -> Indices:
        """The columns of these failures that decide how much of the tree they cut off."""
        return failures

    def failure(self, faults: Sequence[int]) -> Indices:
        """The elements that these faults take down together."""
        elements = self.elements(as_indices(faults)).ravel()
        return as_indices(elements[elements != NONE])

    def viewpoints(self) -> Sequence[int]:
        """The sources from which to tell what cannot be protected.

        Among all pairs one bridge would put every node on the list, so there it is the node with
        the most links.
        """
        if self.all_pairs:
            return [int(np.diff(self.network._adjacency.first_out).argmax())]
        return self.sources
