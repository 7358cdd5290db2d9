"""Path failures: consecutive links on one route of the source's shortest-path tree.

Where routes tie, the tree is the one that Byway's search finds, which is a plan's primary links.
"""

from functools import cached_property
from typing import Self

import numpy as np

from byway.core.arrays import NONE, Indices, Mask, as_indices
from byway.core.search import Routes
from byway.core.tree import Tree, depths, shortest_path_tree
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
        lengths = np.minimum(depths(self._tree), min(self.faults, self._longest))
        places = np.flatnonzero(lengths)
        longest = self.elements(as_indices(places * self._longest + lengths[places] - 1))
        return cut_off_by_any(self, self._tree, longest)

    @classmethod
    def phrase(cls, faults: int) -> str:
        if faults == 1:
            return "any one primary link"
        return f"up to {faults:,} consecutive links of a primary route"
