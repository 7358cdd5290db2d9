"""What `greedy` and `epsilon` share: a design that grows while it is swept beside the network."""

from typing import NamedTuple

from byway.core.arrays import Indices, Mask
from byway.core.detours import Detours
from byway.core.jit import inlined
from byway.core.sweep import Sweep, new_sweep
from byway.guarantee import SLACK

# Rounding must buy no link, and what is let pass here must also pass verification.
TOLERANCE = 1 + SLACK / 10


class Repair(NamedTuple):
    """Two sweeps on one tree, and the bound that the second has to meet.

    Only anchors need checking. Any other place hangs from its parent by a link of the tree,
    which the design has, and so meets the bound if its parent does.
    """

    network: Sweep
    design: Sweep
    stretch: float
    additive: float


def new_repair(
    detours: Detours, width: int, design: Mask, stretch: float, additive: float = 0.0
) -> Repair:
    return Repair(new_sweep(detours, width), new_sweep(detours, width, design), stretch, additive)


def grown_design(repair: Repair) -> Mask:
    chosen: Mask = repair.design.closed == 0
    return chosen


@inlined
def exceeds(detours: Detours, repair: Repair, place: int, stretch: float) -> bool:
    """Whether the design's route to this place is longer than this stretch allows."""
    before = detours.tree.distance[place]
    bound = stretch * (before + repair.network.delay[place]) + repair.additive
    return bool(before + repair.design.delay[place] > bound * TOLERANCE)


@inlined
def any_exceeds(detours: Detours, repair: Repair, anchors: Indices) -> bool:
    for anchor in anchors:  # noqa: SIM110 - Numba has no generator expressions.
        if exceeds(detours, repair, anchor, repair.stretch):
            return True
    return False
