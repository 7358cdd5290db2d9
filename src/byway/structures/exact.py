"""The union of the shortest routes after every failure: stretch 1 on any network.

It can need every link: see Figure 1 of Bilò, Gualà, Leucci and Proietti, "Fault-Tolerant
Approximate Shortest-Path Trees". For f faults it goes through about n^f / f! failures.
"""

from collections.abc import Iterator

import numpy as np

from byway.core.arrays import Indices, Mask
from byway.core.detours import Detours, build_detours
from byway.core.jit import jit
from byway.core.route_links import Tracer, new_tracer, trace_links
from byway.core.sweep import Sweep, fail, restore
from byway.failures.branching import batches_of, branches
from byway.failures.elements import surviving
from byway.structures.start import Batch, Start


def exact(start: Start) -> Mask:
    network, model = start.network, start.model
    in_a_tree = model.route_links(start.tree)

    def batches() -> Iterator[Batch]:
        for branch in branches(model, start.tree_after):
            # A rebuilt tree may break ties otherwise than the sweep that led to it.
            in_a_tree[model.route_links(branch.tree)] = True
            usable = surviving(network, branch.failure)
            detours = build_detours(network._adjacency, branch.tree, usable)
            for rows, share in batches_of(model, detours, branch.further, branch.share):
                yield detours, rows, share

    def mark(detours: Detours, sweep: Sweep, failures: Indices, marked: Mask) -> None:
        tracer = new_tracer(detours, model.targets, model.targets_below(detours.tree) > 0)
        _mark(detours, sweep, failures, tracer, np.empty_like(sweep.anchors), marked)

    return start.gather(mark, batches(), "Uniting the routes", in_a_tree) | in_a_tree


@jit
def _mark(
    detours: Detours, sweep: Sweep, failures: Indices, tracer: Tracer, links: Indices, marked: Mask
) -> None:
    for row in range(len(failures)):
        fail(detours, sweep, failures[row])
        for link in links[: trace_links(detours, sweep, tracer, links)]:
            marked[link] = True
        restore(detours, sweep, failures[row])
