"""Where a path failure lies, and which piece of the tree a target is in."""

from typing import NamedTuple

from byway.core.ancestry import Ancestry, common_ancestor
from byway.core.arrays import NONE, Indices
from byway.core.jit import inlined
from byway.core.tree import depths, places_below
from byway.structures.start import Start


class Chains(NamedTuple):
    place: Indices
    below: Indices
    depth: Indices


def build_chains(start: Start) -> Chains:
    tree = start.tree
    return Chains(tree.place, places_below(tree, len(start.network.links)), depths(tree))


@inlined
def locate(
    chains: Chains, ancestry: Ancestry, failure: Indices, place: int
) -> tuple[int, int, int]:
    """The path's lowest place, its length, and how many of its links lie below the target's piece.

    The last is NONE where the target is not below the path.
    """
    bottom = length = 0
    for link in failure:
        if link != NONE:
            bottom, length = max(bottom, chains.below[link]), length + 1
    if place == NONE:
        return bottom, length, NONE
    height = chains.depth[bottom] - chains.depth[common_ancestor(ancestry, bottom, place)]
    return bottom, length, height if height < length else NONE
