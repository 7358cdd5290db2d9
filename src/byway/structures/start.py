"""What the single-source constructions start from, and the loop that most of them share."""

from collections.abc import Callable, Iterable
from functools import cached_property

import numpy as np

from byway.core.arrays import Floats, Indices, Mask, as_indices
from byway.core.batches import run_batches
from byway.core.chains import Chains, find_chains
from byway.core.detours import Detours, build_detours
from byway.core.progress import watcher
from byway.core.sweep import Sweep, new_sweep
from byway.core.tree import Tree, shortest_path_tree, tree_links
from byway.failures.branching import batches_of
from byway.failures.elements import surviving
from byway.failures.model import FailureModel

NEEDS_UNDIRECTED = (
    "needs an undirected network, and this one has one-way links, weights that differ by "
    "direction, or zones. With --undirected (in Python, network.undirected()) each link takes "
    "its lesser weight both ways"
)

Batch = tuple[Detours, Indices, float]
"""Failures to sweep, with their share of the job."""


class Start:
    """One source's shortest-path tree in the whole network, and the failures to withstand."""

    def __init__(self, model: FailureModel, source: int, workers: int = 1) -> None:
        self.network = model.network
        self.model = model.seen_from(source)
        self.source = source
        self.workers = workers

    @cached_property
    def tree(self) -> Tree:
        return shortest_path_tree(self.network._adjacency, self.source, self.network._all_links())

    @cached_property
    def detours(self) -> Detours:
        return build_detours(self.network._adjacency, self.tree, self.network._all_links())

    @cached_property
    def chains(self) -> Chains:
        return find_chains(self.detours)

    def tree_links(self) -> Mask:
        return tree_links(self.tree, len(self.network.links))

    def tree_after(self, failure: Indices, design: Mask | None = None) -> Tree:
        """The tree after a failure, in the network or in a design that holds `self.tree`."""
        if len(failure) == 0:
            return self.tree
        usable = surviving(self.network, failure, design)
        return shortest_path_tree(self.network._adjacency, self.source, usable)

    def single_failures(self) -> Iterable[Batch]:
        """Each single fault on the tree that can call for a link, in preorder."""
        faults = self.model.decisive(self.tree, self.model.hitting(self.tree))
        failures = as_indices(self.model.elements(faults))
        for rows, share in batches_of(self.model, self.detours, failures):
            yield self.detours, rows, share

    def cycle_weights(self) -> tuple[Indices, Floats]:
        """The non-tree links between reachable nodes, with the weight d(x) + w(x, y) + d(y).

        They come in order of that weight, then of position.
        """
        links, tree = self.network.links, self.tree
        candidates = ~self.tree_links() & (links.tail != links.head)
        spare = np.flatnonzero(candidates & (tree.place[links.tail] >= 0))
        ends = tree.distance[tree.place[links.tail[spare]]]
        ends += tree.distance[tree.place[links.head[spare]]]
        weight = ends + links.forward[spare]
        order = np.argsort(weight, kind="stable")
        return as_indices(spare[order]), weight[order]

    def gather(
        self,
        kernel: Callable[[Detours, Sweep, Indices, Mask], None],
        batches: Iterable[Batch],
        description: str,
        base: Mask | None = None,
    ) -> Mask:
        """`base`, or else the tree, with the links that a kernel marks for each failure alone."""

        def work(batch: Batch) -> Mask:
            detours, failures, _ = batch
            marked = np.zeros(len(self.network.links), np.bool_)
            kernel(detours, new_sweep(detours, failures.shape[1]), failures, marked)
            return marked

        chosen = self.tree_links() if base is None else base.copy()
        with watcher().task(description, 1.0) as advance:
            for (*_, share), marked in run_batches(work, batches, self.workers):
                chosen |= marked
                advance(share)
        return chosen
