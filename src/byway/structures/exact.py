"""The union of the shortest-path trees after every failure: stretch 1 on any network.

It can need every link: see Figure 1 of Bilò, Gualà, Leucci and Proietti, "Fault-Tolerant
Approximate Shortest-Path Trees". For f faults it goes through about n^f / f! failures.
"""

from collections.abc import Iterator

import numpy as np

from byway.core.arrays import NONE, Indices, Mask
from byway.core.detours import Detours, build_detours
from byway.core.jit import jit
from byway.core.sweep import Sweep, fail, restore
from byway.failures.branching import batches_of, branches
from byway.failures.elements import surviving
from byway.structures.start import Batch, Start


def exact(start: Start) -> Mask:
    network = start.network
    in_a_tree = np.zeros(len(network.links), np.bool_)

    def batches() -> Iterator[Batch]:
        for branch in branches(start.model, start.tree_after):
            # A rebuilt tree may break ties otherwise than the sweep that led to it.
            in_a_tree[branch.tree.link[1:]] = True
            usable = surviving(network, branch.failure)
            detours = build_detours(network._adjacency, branch.tree, usable)
            for rows, share in batches_of(start.model, detours, branch.further, branch.share):
                yield detours, rows, share

    return start.gather(_mark, batches(), "Uniting the trees") | in_a_tree


@jit
def _mark(detours: Detours, sweep: Sweep, failures: Indices, marked: Mask) -> None:
    for row in range(len(failures)):
        for anchor in sweep.anchors[: fail(detours, sweep, failures[row])]:
            if sweep.via[anchor] != NONE:
                marked[detours.link[sweep.via[anchor]]] = True
        restore(detours, sweep, failures[row])
