"""Shared-risk groups: links that fail together, as one fault, besides each failing alone."""

import math
from collections.abc import Sequence
from itertools import combinations, islice
from typing import Self

import numpy as np

from byway.core.arrays import NONE, Indices, Mask, as_indices
from byway.core.search import Routes, search
from byway.core.tree import Tree, preorder
from byway.errors import TooMuchWorkError
from byway.failures.cut_off import cut_off_by_any
from byway.failures.elements import surviving
from byway.failures.independent import Independent
from byway.failures.model import FailureModel

_MOST_COMBINATIONS, _COMBINATIONS_AT_ONCE = 20_000_000, 200_000


def padded_rows(groups: Sequence[Indices]) -> Indices:
    rows = np.full((len(groups), max([1, *map(len, groups)])), NONE, np.int32)
    for row, links in zip(rows, groups, strict=True):
        row[: len(links)] = links
    return rows


class WithGroups(FailureModel):
    """The faults of another model, and after them one for each row of `groups`."""

    def __init__(self, single: Independent, groups: Indices) -> None:
        super().__init__(
            single.network, single.sources, single.faults, single.targets, single.all_pairs
        )
        self._single, self._groups = single, groups

    @property
    def fault_count(self) -> int:
        return self._single.fault_count + len(self._groups)

    def seen_from(self, source: int) -> Self:
        return type(self)(self._single.seen_from(source), self._groups)

    def hitting(self, tree: Tree) -> Indices:
        return np.concatenate([self._single.hitting(tree), self._touching(self.route_links(tree))])

    def breaking(self, links: Indices, nodes: Indices) -> Indices:
        used = np.zeros(len(self.network.links), np.bool_)
        used[links] = True
        return np.concatenate([self._single.breaking(links, nodes), self._touching(used)])

    def elements(self, faults: Indices) -> Indices:
        rows = np.full((len(faults), self._groups.shape[1]), NONE, np.int32)
        rows[:, 0] = faults
        grouped = faults >= self._single.fault_count
        rows[grouped] = self._groups[faults[grouped] - self._single.fault_count]
        return rows

    def sieges(self, design: Mask) -> Indices:
        return self._single.sieges(design)

    def exposed(self, routes: Routes) -> Mask:
        """Each choice of fewer groups leaves a flow problem; the full ones are swept."""
        network, count = self.network, len(self._groups)
        if math.comb(count, min(self.depth, count // 2)) > _MOST_COMBINATIONS:
            raise TooMuchWorkError(
                f"There are too many ways for {self.depth} of {count:,} groups to fail to list the "
                "nodes that they cut off. Ask for fewer faults."
            )
        exposed = np.zeros(len(network.nodes), np.bool_)
        full = combinations(range(count), self.depth)
        while self.depth and (some := list(islice(full, _COMBINATIONS_AT_ONCE))):
            rows = self._groups[as_indices(some)].reshape(len(some), -1)
            exposed |= cut_off_by_any(self, preorder(routes), rows)
        for size in range(min(self.depth, count + 1)):
            for chosen in combinations(range(count), size):
                usable = surviving(network, self._groups[list(chosen)].ravel())
                left = search(network._adjacency, routes.order[0], usable)
                exposed |= np.isinf(left.distance) & np.isfinite(routes.distance)
                exposed |= self._single.exposed_within(left, usable, self.depth - size)
        return exposed

    def _touching(self, links: Mask) -> Indices:
        touched = np.append(links, False)[self._groups].any(axis=1)
        return as_indices(np.flatnonzero(touched) + self._single.fault_count)
