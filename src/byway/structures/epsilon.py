"""Stretch 1 + ε after one link or one node fails, with O(n log n / ε²) links.

Start from the stretch-3 structure. Take failures in preorder of the tree, and targets in
preorder of the new tree. Where a target is stretched too far, let z_1, ..., z_k be the heads
of the links that the design lacks on its true route, and h_i the harmonic numbers. Find the
last z_j whose stretch is at most 1 + ε (h_k - h_(k-j)) / h_k, and add the missing links after
it. Each link so added lowers a potential by ε / h_n, which bounds the size. The network must
be undirected.

Bilò, Gualà, Leucci and Proietti, "Fault-Tolerant Approximate Shortest-Path Trees", Algorithm 2
and Theorems 1 and 2. The paper's stretch of z_0 is 0/0 at the source; here j = 0 always passes.
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Floats, Indices, Mask
from byway.core.detours import Detours
from byway.core.heap import pop, push
from byway.core.jit import inlined, jit
from byway.core.progress import watcher
from byway.core.sweep import add_to_design, fail, is_anchor, new_arc, new_parent, restore
from byway.core.tree import in_subtree
from byway.structures.repair import Repair, any_exceeds, exceeds, grown_design, new_repair
from byway.structures.start import Start


class _Scratch(NamedTuple):
    harmonic: Floats
    anchor_above: Indices
    """By place: the anchor that settled it."""
    first_child: Indices
    next_sibling: Indices
    """The new tree, restricted to its anchors. Place 0 stands for all that did not change."""
    stack: Indices
    heads: Indices


def epsilon(start: Start, stretch_three: Mask, stretch: float) -> Mask:
    """Grow the swap structure for `start`'s kind of failure until it has this stretch."""
    places = len(start.tree.node)
    harmonic = np.concatenate([[0.0], np.cumsum(1 / np.arange(1, places + 1))])
    scratch = _Scratch(harmonic, *np.empty((5, places), np.int32))
    repair = new_repair(start.detours, 1, stretch_three, stretch)
    with watcher().task("Repairing failures", 1.0) as advance:
        for detours, failures, share in start.single_failures():
            _repair(detours, repair, failures, scratch)
            advance(share)
    return grown_design(repair)


@jit
def _repair(detours: Detours, repair: Repair, failures: Indices, scratch: _Scratch) -> None:
    truth = repair.network
    for row in range(len(failures)):
        anchors = truth.anchors[: fail(detours, truth, failures[row])]
        fail(detours, repair.design, failures[row])
        if any_exceeds(detours, repair, anchors):
            _link_anchors(detours, repair, anchors, scratch)
            scratch.stack[0], height = 0, 1
            while height > 0:
                height -= 1
                target = scratch.stack[height]
                if exceeds(detours, repair, target, repair.stretch):
                    _select(detours, repair, target, scratch)
                child = scratch.first_child[target]
                while child != NONE:
                    scratch.stack[height] = child
                    height += 1
                    child = scratch.next_sibling[child]
        restore(detours, repair.design, failures[row])
        restore(detours, truth, failures[row])


@inlined
def _link_anchors(detours: Detours, repair: Repair, anchors: Indices, scratch: _Scratch) -> None:
    """List each anchor's children by where they attach, so that a walk is a true preorder."""
    truth, tree = repair.network, detours.tree
    root = truth.cuts[0]
    for place in range(root, tree.end[root]):
        own = place == root or is_anchor(truth, place)
        scratch.anchor_above[place] = place if own else scratch.anchor_above[tree.parent[place]]
    scratch.first_child[0], size = NONE, 0
    for anchor in anchors:
        scratch.first_child[anchor] = NONE
        size = push(truth.heap, size, float(truth.came_from[anchor]), anchor)
    while size > 0:
        anchor = truth.heap.item[0]
        size = pop(truth.heap, size)
        before = truth.came_from[anchor]
        parent = scratch.anchor_above[before] if in_subtree(tree, root, before) else 0
        scratch.next_sibling[anchor] = scratch.first_child[parent]
        scratch.first_child[parent] = anchor


@inlined
def _select(detours: Detours, repair: Repair, target: int, scratch: _Scratch) -> None:
    """The harmonic rule. `heads[i]` is z_(k-i), so i counts the links that j = k - i would add."""
    truth, heads, harmonic = repair.network, scratch.heads, scratch.harmonic
    k, place = 0, target
    while in_subtree(detours.tree, truth.cuts[0], place):
        arc = new_arc(truth, place)
        if arc != NONE and repair.design.closed[detours.link[arc]]:
            heads[k] = place
            k += 1
        place = new_parent(detours, truth, place)
    count = min(1, k)
    while count < k:
        allowed = 1 + (repair.stretch - 1) * (harmonic[k] - harmonic[count]) / harmonic[k]
        if not exceeds(detours, repair, heads[count], allowed):
            break
        count += 1
    for index in range(count - 1, -1, -1):
        add_to_design(detours, repair.design, truth.via[heads[index]])
