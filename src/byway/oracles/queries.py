"""Queries as users give them, turned into positions and held to an oracle's terms."""

from typing import Any, NoReturn

import numpy as np

from byway.core.arrays import NONE, Indices, as_indices
from byway.core.jit import jit
from byway.core.tree import Tree, places_below
from byway.errors import InputError
from byway.network.names import Named
from byway.network.network import Network, several
from byway.oracles.engine import Terms
from byway.oracles.rows import row_for_each, target_column, without_blanks
from byway.wording import counted, listed

_SEARCH = "byway.route() on the network answers any query exactly."


class Queries:
    def __init__(self, network: Network, tree: Tree, terms: Terms) -> None:
        self._network, self._terms = network, terms
        self._source, self._parent = int(tree.node[0]), tree.parent
        self._first_node = len(network.links)
        self._below = places_below(tree, len(network.links)) if terms.fail == "path" else None

    def failure(self, down: Any, down_nodes: Any) -> list[int]:
        """One query's elements, distinct and descending."""
        network, terms = self._network, self._terms
        links = several(_whole(network.links, down))
        nodes = several(_whole(network.nodes, down_nodes))
        if terms.fail == "node":
            if links:
                self._refuse_kind("links")
            failure = [self._failed_node(node) for node in nodes]
        else:
            if nodes:
                self._refuse_kind("nodes")
            failure = [network._link_position(link) for link in links]
        if len(failure) > 1:
            failure = sorted(set(failure), reverse=True)
            if terms.faults is not None and len(failure) > terms.faults:
                raise InputError(
                    f"{len(failure)} faults are down, and this oracle was built for "
                    f"{counted(terms.faults, 'fault')}. Build one with more; or {_SEARCH}"
                )
        if self._below is not None and self._first_non_path(np.array([failure], np.int32)) != NONE:
            raise InputError(
                "This oracle is for consecutive links on one route from the source, which is not "
                f"true of {listed([network._shown(link) for link in failure[::-1]])}. "
                "An oracle with --fail link takes any links."
            )
        return failure

    def batch(self, targets: Any, down: Any, down_nodes: Any) -> tuple[Indices, Indices]:
        """Targets, and a row of elements for each. Arrays of numbers take no Python loop."""
        nodes = self._network.nodes
        targets = target_column(targets)
        positions = _numbered(nodes, targets)
        if positions is None or positions.ndim != 1:
            positions = as_indices([nodes.position(target, "target") for target in targets])
        count = len(positions)
        down = row_for_each(down, count, "down")
        down_nodes = row_for_each(down_nodes, count, "down_nodes")
        failures = self._numbered_failures(count, down, down_nodes)
        if failures is None:
            failures = self._one_by_one(count, down, down_nodes)
        return positions, failures

    def _numbered_failures(self, count: int, down: Any, down_nodes: Any) -> Indices | None:
        """The rows if they are plainly sound. Otherwise the slow way finds what is wrong."""
        network, for_nodes = self._network, self._terms.fail == "node"
        given, other = (down_nodes, down) if for_nodes else (down, down_nodes)
        if other is not None or count == 0:
            return None
        if given is None:
            return np.empty((count, 0), np.int32)
        rows = _numbered(network.nodes if for_nodes else network.links, given)
        if rows is None or rows.ndim > 2 or (for_nodes and (rows == self._source).any()):
            return None
        rows = rows.reshape(count, -1)
        if for_nodes:
            rows += self._first_node
        if rows.shape[1] > 1:
            rows = as_indices(np.sort(rows, axis=1)[:, ::-1])
            if (repeated := rows[:, 1:] == rows[:, :-1]).any():
                rows[:, 1:][repeated] = NONE
                rows = as_indices(np.sort(rows, axis=1)[:, ::-1])
        if rows.shape[1] > (self._terms.faults or rows.shape[1]):
            return None
        return rows if self._first_non_path(rows) == NONE else None

    def _one_by_one(self, count: int, down: Any, down_nodes: Any) -> Indices:
        rows, kinds = [], (self._network.links, self._network.nodes)
        links, nodes = (([None] * count if each is None else each) for each in (down, down_nodes))
        for index, query in enumerate(zip(links, nodes, strict=True)):
            try:
                rows.append(self.failure(*map(without_blanks, map(_whole, kinds, query))))
            except InputError as error:
                raise InputError(f"Query {index}: {error}") from None
        width = max(map(len, rows), default=0)
        return as_indices([row + [NONE] * (width - len(row)) for row in rows]).reshape(count, width)

    def _failed_node(self, node: Any) -> int:
        position = self._network.nodes.position(node, "failed node")
        if position == self._source:
            shown = self._network.nodes.shown(position)
            raise InputError(f"The source {shown} is down, but sources never fail. Leave it out.")
        return self._first_node + position

    def _first_non_path(self, failures: Indices) -> int:
        return NONE if self._below is None else _first_non_path(self._parent, self._below, failures)

    def _refuse_kind(self, kind: str) -> NoReturn:
        raise InputError(
            f"This oracle is for {self._terms.fail} failures, and the query has failed {kind}. "
            f"Build one with --fail {kind[:-1]}; or {_SEARCH}"
        )


def _whole(named: Named, given: Any) -> Any:
    """A tuple that is itself a label, as in NetworkX's grids, names one thing and not several."""
    return [given] if isinstance(given, tuple) and given and given in named else given


def _numbered(named: Named, values: Any) -> Indices | None:
    """The positions of an array of whole-number labels, or None if it is anything else."""
    if not isinstance(values, np.ndarray):
        try:
            values = np.asarray(values)
        except (ValueError, OverflowError):  # Ragged.
            return None
    return named.find_numbers(values) if values.dtype.kind in "iu" and values.size else None


@jit
def _first_non_path(parent: Indices, below: Indices, failures: Indices) -> int:
    """The first row whose links are not all met by going up the tree from the lowest, or NONE."""
    for row in range(len(failures)):
        lowest = count = 0
        for link in failures[row]:
            if link != NONE:
                if below[link] == NONE:
                    return row
                lowest, count = max(lowest, below[link]), count + 1
        for _ in range(count - 1):
            lowest, found = parent[lowest], False
            for link in failures[row, :count]:
                found |= below[link] == lowest
            if not found:
                return row
    return NONE
