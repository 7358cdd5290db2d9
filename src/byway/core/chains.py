"""The bridges and chains of a tree, whose failures need no sweep of their own.

Below a bridge all is cut off. And where a node has just one way on that is no bridge, failing
the link above it is failing the link below, but for that node and what hangs from it, which are
then reached from below. So one sweep, at its *foot*, settles a whole chain.
"""

from typing import Any, NamedTuple

import numpy as np

from byway.core.arrays import Indices, Mask
from byway.core.detours import Detours
from byway.core.jit import inlined, jit

DEAD_END, JUNCTION = -1, -2
"""In place of a node's one way on: all its children hang by bridges; or it has other ways."""


class Chains(NamedTuple):
    """By place."""

    bridge: Mask
    """Whether the link above is a bridge."""
    onward: Indices
    """The child that is the one way on."""
    foot: Indices
    """Where following `onward` ends."""


def find_chains(detours: Detours) -> Chains:
    count = len(detours.climb)
    onward, foot = np.full(count, DEAD_END, np.int32), np.zeros(count, np.int32)
    chains = Chains(np.zeros(count, np.bool_), onward, foot)
    _find(detours, chains, np.full(count, count, np.int32))
    return chains


@inlined
def through_heavy(chains: Chains, place: Any) -> Any:
    """Whether the only way on from a place, or from each of an array, is by its heavy child."""
    return (chains.onward[place] == place + 1) | (chains.onward[place] == DEAD_END)


@jit
def _find(detours: Detours, chains: Chains, reach: Indices) -> None:
    """`reach` is the least apex of the arcs in each subtree."""
    onward = chains.onward
    for place in range(len(onward) - 1, 0, -1):
        for arc in range(detours.first_arc[place], detours.first_arc[place + 1]):
            reach[place], onward[place] = min(reach[place], detours.apex[arc]), JUNCTION
        chains.foot[place] = chains.foot[onward[place]] if onward[place] >= 0 else place
        parent = detours.tree.parent[place]
        reach[parent] = min(reach[parent], reach[place])
        chains.bridge[place] = reach[place] >= place
        if not chains.bridge[place]:
            onward[parent] = place if onward[parent] == DEAD_END else JUNCTION
    onward[0] = JUNCTION  # The source never fails, and has no link above it.
