"""Greedy repair: any bound, any failure model, any network.

For each failure, nearest target first, add the last link of the true route wherever the bound
is broken. The node before the target already meets the bound, so the target then does too.
No size is promised, but the result is usually the smallest of the constructions.

Several faults branch on the *design's* tree, once it has been repaired: it is the design's
routes that a further fault can break.
"""

from byway.core.arrays import NONE, Indices, Mask
from byway.core.detours import Detours
from byway.core.heap import pop, push
from byway.core.jit import jit
from byway.core.progress import watcher
from byway.core.sweep import add_to_design, fail, restore
from byway.failures.branching import batches_of, branches
from byway.structures.repair import Repair, any_exceeds, exceeds, grown_design, new_repair
from byway.structures.start import Start


def greedy(start: Start, design: Mask, stretch: float, additive: float) -> Mask:
    """`design`, with the tree and the links that this source's bound needs."""
    model, detours = start.model, start.detours
    width = model.depth * model.elements(model.hitting(start.tree)).shape[1]
    repair = new_repair(detours, width, design | start.tree_links(), stretch, additive)
    with watcher().task("Repairing failures", 1.0) as advance:
        for branch in branches(model, lambda down: start.tree_after(down, grown_design(repair))):
            for failures, share in batches_of(model, detours, branch.in_full(), branch.share):
                _repair(detours, repair, failures)
                advance(share)
    return grown_design(repair)


@jit
def _repair(detours: Detours, repair: Repair, failures: Indices) -> None:
    truth = repair.network
    for row in range(len(failures)):
        anchors = truth.anchors[: fail(detours, truth, failures[row])]
        if len(anchors):
            fail(detours, repair.design, failures[row])
            if any_exceeds(detours, repair, anchors):
                _add_last_links(detours, repair, anchors)
            restore(detours, repair.design, failures[row])
        restore(detours, truth, failures[row])


@jit
def _add_last_links(detours: Detours, repair: Repair, anchors: Indices) -> None:
    truth, queue = repair.network, repair.network.heap
    size = 0
    for rank in range(len(anchors)):
        anchor = anchors[rank]
        size = push(queue, size, detours.tree.distance[anchor] + truth.delay[anchor], rank)
    while size > 0:
        target = anchors[queue.item[0]]
        size = pop(queue, size)
        arc = truth.via[target]
        missing = arc != NONE and repair.design.closed[detours.link[arc]]
        if missing and exceeds(detours, repair, target, repair.stretch):
            add_to_design(detours, repair.design, arc)
