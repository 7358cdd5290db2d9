"""What makes any spanner in hops keep its bound from a source after one failure.

Let D be the subtree below a failed link, or that of a failed node's heaviest child. Start from
the tree, or for nodes from the heavy-path structure. For each failure in preorder, and each node
at which its own new route first enters D, add that route's last link if the structure is still
worse there. That is at most 3 links a node. Routes are then exact up to D and after it. Within D
the spanner serves, or the tree wherever the spanner's route would cross the failure.

Bilò, Gualà, Leucci and Proietti, "Fault-Tolerant Approximate Shortest-Path Trees", Theorems 3
and 4. The test must be against the structure as it grows, not the tree as Theorem 4 has it; and
that theorem's 3n links beside the spanner leave out the tree, so the bound is 4n.
"""

from byway.core.arrays import Indices, Mask
from byway.core.detours import Detours
from byway.core.jit import jit
from byway.core.progress import watcher
from byway.core.sweep import add_to_design, fail, restore
from byway.core.tree import in_subtree
from byway.structures.repair import Repair, grown_design, new_repair
from byway.structures.start import Start
from byway.structures.swap_nodes import first_entry, swap_nodes


def augmentation(start: Start, nodes_fail: bool) -> Mask:
    """The links that this source adds to a spanner. They do not depend on which."""
    base = swap_nodes(start) if nodes_fail else start.tree_links()
    repair = new_repair(start.detours, 1, base, 1.0)
    with watcher().task("Augmenting the spanner", 1.0) as advance:
        for detours, failures, share in start.single_failures():
            _add_entries(detours, repair, failures, nodes_fail)
            advance(share)
    return grown_design(repair)


@jit
def _add_entries(detours: Detours, repair: Repair, failures: Indices, nodes_fail: bool) -> None:
    truth, design, tree = repair.network, repair.design, detours.tree
    for row in range(len(failures)):
        anchors = truth.anchors[: fail(detours, truth, failures[row])]
        if len(anchors):
            root = truth.cuts[0] + nodes_fail  # The heaviest child has the next place.
            fail(detours, design, failures[row])
            for anchor in anchors:
                if (
                    design.delay[anchor] > truth.delay[anchor]
                    and in_subtree(tree, root, anchor)
                    and not in_subtree(tree, root, truth.came_from[anchor])
                    and first_entry(detours, truth, root, anchor) == anchor
                ):
                    add_to_design(detours, design, truth.via[anchor])
            restore(detours, design, failures[row])
        restore(detours, truth, failures[row])
