"""One source's part in a verification, and the check that goes through every failure."""

from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from byway.analysis.comparison import (
    Comparison,
    Outcomes,
    Pair,
    Worst,
    compare_intact,
    pair_after,
    twins,
)
from byway.core.arrays import Indices, Mask
from byway.core.batches import BATCH_SECONDS, run_batches
from byway.core.detours import Detours, build_detours
from byway.core.progress import Advance
from byway.core.tree import Tree, shortest_path_tree
from byway.failures.branching import batches_of, branches, branching_seconds, search_seconds
from byway.failures.elements import surviving
from byway.failures.model import FailureModel
from byway.guarantee import Guarantee

NOTHING = np.empty(0, np.int32)

# One sweep in the design, one in the network, and the comparison.
SWEEPS_A_FAILURE = 3

Batch = tuple[Comparison, Indices, Indices, float]
"""A design and network after the failure so far, that failure, further ones, and their share."""


@dataclass
class Check:
    model: FailureModel
    design: Mask
    guarantee: Guarantee
    source: int
    workers: int
    worst: Worst

    @cached_property
    def intact(self) -> Pair:
        def laid_out(usable: Mask) -> Detours:
            return build_detours(graph, shortest_path_tree(graph, self.source, usable), usable)

        graph, every = self.model.network._adjacency, self.model.network._all_links()
        if self.workers > 1 and search_seconds(self.model) > BATCH_SECONDS:
            with ThreadPoolExecutor(2, thread_name_prefix="byway") as pool:
                design, network = pool.map(laid_out, (self.design, every))
        else:
            design, network = laid_out(self.design), laid_out(every)
        return Pair(design, network, twins(self.model, design.tree, network.tree))

    def design_tree(self, failure: Indices) -> Tree:
        network = self.model.network
        usable = surviving(network, failure, self.design)
        return shortest_path_tree(network._adjacency, self.source, usable)

    def exhaustive_seconds(self) -> float:
        return branching_seconds(self.model, self.intact.design, SWEEPS_A_FAILURE)

    def nothing_down(self) -> None:
        outcomes = compare_intact(self.model, self.intact, self.guarantee)
        self.worst.consider(self.source, NOTHING, NOTHING[np.newaxis], outcomes)

    def every_failure(self, advance: Advance, part: slice = slice(0, None)) -> None:
        for _ in self.run(self.all_batches(part), advance):
            pass

    def run(self, batches: Iterable[Batch], advance: Advance) -> Iterator[Outcomes]:
        def work(batch: Batch) -> Outcomes:
            return batch[0](batch[2])

        for (_, so_far, further, share), outcomes in run_batches(work, batches, self.workers):
            self.worst.consider(self.source, so_far, further, outcomes)
            advance(share)
            yield outcomes

    def all_batches(self, part: slice = slice(0, None)) -> Iterator[Batch]:
        def tree_after(failure: Indices) -> Tree:
            return self.design_tree(failure) if len(failure) else self.intact.design.tree

        for branch in branches(self.model, tree_after, part):
            self.worst.scenarios += branch.settled
            pair = self.intact
            if len(branch.failure) and len(branch.further):
                pair = pair_after(self.model, self.design, branch.failure, branch.tree)
            compare = Comparison(pair, branch.further.shape[1], self.guarantee)
            for rows, share in batches_of(self.model, pair.design, branch.further, branch.share):
                yield compare, branch.failure, rows, share
