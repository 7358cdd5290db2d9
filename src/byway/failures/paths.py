"""Path failures: consecutive links on one route of the source's shortest-path tree.

Where routes tie, the tree is the one that Byway's search finds, which is a plan's primary links.
"""

from functools import cached_property
from typing import Self

import numpy as np

from byway.core.arrays import NONE, Indices, Mask, as_indices
from byway.core.search import Routes
from byway.core.tree import Tree, depths, shortest_path_tree, subtree_sizes
from byway.errors import TooMuchWorkError
from byway.failures.cut_off import cut_off_by_any
from byway.failures.model import FailureModel

_MOST_ELEMENTS = 1 << 29


class PathFailures(FailureModel):
    """Fault v * longest + i is the i + 1 links above place v. One fault is a whole failure."""

    @property
    def depth(self) -> int:
        return min(self.faults, 1)

    def seen_from(self, source: int) -> Self:
        return type(self)(self.network, [source], self.faults, self.targets)

    @cached_property
    def _tree(self) -> Tree:
        (source,) = self.sources
        return shortest_path_tree(self.network._adjacency, source, self.network._all_links())

    @cached_property
    def _longest(self) -> int:
        longest = max(1, min(self.faults, int(depths(self._tree).max())))
        if len(self._tree.node) * longest**2 > _MOST_ELEMENTS:
            raise TooMuchWorkError(
                f"There are too many paths of up to {longest:,} links to list them. Ask for fewer "
                "faults, or use --method forests with --no-verify."
            )
        return longest

    @property
    def fault_count(self) -> int:
        return len(self._tree.node) * self._longest

    def hitting(self, tree: Tree) -> Indices:
        fitting = np.arange(self._longest) < depths(self._tree)[:, np.newaxis]
        return as_indices(np.flatnonzero(fitting))

    def decisive(self, tree: Tree, faults: Indices) -> Indices:
        """Past a bridge no route is owed. Inside a chain, a failure leaves each target just as far
        as does that of the chain's first link or of its last."""
        own, rows = self._tree, self.elements(faults)
        inside = np.ones(len(self.network.links) + 1, np.bool_)  # The last is for NONE.
        inside[own.link[1:]] = self._midway[1:] & self._midway[own.parent[1:]]
        bridge = np.append(self.network._blocks.bridge, False)
        return faults[~(inside[rows].all(axis=1) | bridge[rows].any(axis=1))]

    @cached_property
    def _midway(self) -> Mask:
        """By place: whether its only links are the one from its parent and one to a child."""
        tree = self._tree
        midway: Mask = np.diff(self.network._adjacency.first_out)[tree.node] == 2
        midway[0] = False
        return midway & (subtree_sizes(tree) > 1)

    def elements(self, faults: Indices) -> Indices:
        """Each row runs down from the top of its path."""
        place, column = np.divmod(faults, self._longest)
        rows = np.full((len(faults), self._longest), NONE, np.int32)
        row = np.arange(len(faults))
        while len(row):
            rows[row, column] = self._tree.link[place]
            more = column > 0
            row, place, column = row[more], self._tree.parent[place[more]], column[more] - 1
        return rows

    def dominant(self, failures: Indices) -> Indices:
        return failures[:, :1]

    def breaking(self, links: Indices, nodes: Indices) -> Indices:
        return links[:0]  # No second path may fail.

    def sieges(self, design: Mask) -> Indices:
        return np.empty((0, 1), np.int32)

    def exposed(self, routes: Routes) -> Mask:
        # A path cuts off all that any part of it does.
        tree = self._tree
        lengths = np.minimum(depths(tree), min(self.faults, self._longest))
        places = np.flatnonzero(lengths)
        longest = as_indices(places * self._longest + lengths[places] - 1)
        cut_off = cut_off_by_any(self, tree, self.elements(self.decisive(tree, longest)))
        # The rest cut off what lies below a bridge, or midway between two failed links.
        bridged = places[self.network._blocks.bridge[tree.link[places]]]
        opened = np.bincount(bridged, minlength=len(lengths) + 1)
        below = np.cumsum(opened - np.bincount(tree.end[bridged], minlength=len(opened)))[:-1]
        cut_off[tree.node[(below > 0) | (self._midway & (self.faults > 1))]] = True
        return cut_off

    @classmethod
    def phrase(cls, faults: int) -> str:
        if faults == 1:
            return "any one primary link"
        return f"up to {faults:,} consecutive links of a primary route"
