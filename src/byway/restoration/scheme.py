"""A tiebreaking scheme: one tree for each source and set of failed links, all from one draw.

A tree is a row `via`, which holds the link into each node.
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import count

import numpy as np

from byway.core.arrays import NONE, Column, Indices, Mask, Offsets
from byway.core.batches import run_batches, split
from byway.core.jit import jit
from byway.core.progress import watcher
from byway.core.search import Routes, new_routes
from byway.network.network import Network
from byway.restoration.exact_search import arc_lengths, exact_tree, new_workspace
from byway.restoration.tiebreaking import Draw, TieError, new_draw, search_into

_SECONDS_AN_ARC = 2e-8


def weighs_alike(network: Network) -> bool:
    """Whether every link has one positive weight, so that routes compare by hops."""
    weight = network._adjacency.weight
    return len(weight) == 0 or bool(0 < weight.min() == weight.max())


def powers_of_two(network: Network) -> Column:
    """Theorem 23: link i counts 2^i one way and -2^i the other, so no two routes can tie."""
    graph = network._adjacency
    arcs = zip(graph.link.tolist(), graph.head == network.links.head[graph.link], strict=True)
    return np.array([(1 if onward else -1) << link for link, onward in arcs], object)


class Scheme:
    """The routes that one antisymmetric perturbation of each arc selects."""

    def __init__(self, network: Network, perturbation: Column, seed: int) -> None:
        self.network, self.by_hops = network, weighs_alike(network)
        self._perturbation, self._seed = perturbation, seed
        self._breadth_first = self.by_hops and perturbation.dtype == np.int64

    def all_trees(self, workers: int) -> Indices:
        """The tree of every node with nothing down. Raises `TieError` on a tie in any."""
        graph, usable = self.network._adjacency, self.network._all_links()
        nodes = len(graph.through)
        via = np.empty((nodes, nodes), np.int32)
        lengths = self._lengths
        digits = 1 if lengths is None else 2 * lengths.shape[1]
        seconds = np.full(nodes, _SECONDS_AN_ARC * digits * (nodes + len(graph.head)))

        def fill(batch: tuple[slice, float]) -> bool:
            return self._fill(lengths, batch[0].start, usable, via[batch[0]])

        with watcher().task("Building tables", 1.0) as advance:
            for (_, share), untied in run_batches(fill, split(seconds), workers):
                if not untied:
                    raise TieError
                advance(share)
        return via

    def tree(self, source: int, usable: Mask) -> Indices:
        """The tree over the usable links."""
        via = np.empty((1, len(self.network.nodes)), np.int32)
        refinements = self._refinements()
        while not self._fill(next(refinements), source, usable, via):
            pass
        return via.reshape(-1)

    def _refinements(self) -> Iterator[Offsets | None]:
        """Starting over would change routes already given out, so further draws only break ties."""
        yield self._lengths
        draws = [self._perturbation]
        for level in count(1):
            random = np.random.default_rng([self._seed, level])
            draws.append(new_draw(self.network, random).perturbation)
            yield arc_lengths(self.network._adjacency, draws)

    @cached_property
    def _lengths(self) -> Offsets | None:
        """None where 64 bits and a breadth-first search suffice."""
        if self._breadth_first:
            return None
        return arc_lengths(self.network._adjacency, [self._perturbation])

    def _fill(self, lengths: Offsets | None, first: int, usable: Mask, via: Indices) -> bool:
        """Fill the trees of the sources from `first` on, and say whether none had a tie."""
        graph, nodes = self.network._adjacency, via.shape[1]
        if lengths is None:
            draw = Draw(graph, self._perturbation)
            sums, tied = np.empty(nodes, np.int64), np.empty(nodes, np.bool_)
            return _hop_trees(draw, first, usable, new_routes(nodes), sums, tied, via)
        work = new_workspace(nodes, lengths.shape[1])
        rows = enumerate(via, first)
        return all(exact_tree(graph, lengths, source, usable, work, row) for source, row in rows)


@jit
def _hop_trees(
    draw: Draw, first: int, usable: Mask, routes: Routes, sums: Offsets, tied: Mask, via: Indices
) -> bool:
    for row in range(len(via)):
        for node in range(len(sums)):
            routes.distance[node], routes.link[node] = np.inf, NONE
        if search_into(draw, first + row, usable, routes, sums, tied) == NONE:
            return False
        for node in range(len(sums)):
            via[row, node] = routes.link[node]
    return True
