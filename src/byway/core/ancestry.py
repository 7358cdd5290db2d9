"""Lowest common ancestors in constant time and linear space, for the oracles' queries.

Each place is labelled with the number in its subtree (counting places from 1) that has the most
trailing zeros. Equal labels form vertical paths, which nest like a complete binary tree, so bit
operations find the path that holds the ancestor.

Schieber and Vishkin, "On Finding Lowest Common Ancestors: Simplification and Parallelization".
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import Indices
from byway.core.jit import inlined, jit
from byway.core.tree import Tree


class Ancestry(NamedTuple):
    label: Indices
    ascendant: Indices
    """By place: the lowest bits of the labels above it and its own."""
    exit: Indices
    """By label: the parent of the top of that label's path."""


def build_ancestry(tree: Tree) -> Ancestry:
    label, ascendant, exit_ = np.zeros((3, len(tree.node) + 1), np.int32)
    ancestry = Ancestry(label, ascendant, exit_)
    exit_[0] = len(tree.node)  # Later than any place, so never the least.
    _fill(tree.parent, tree.end, ancestry)
    return ancestry


@inlined
def common_ancestor(ancestry: Ancestry, one: int, other: int) -> int:
    label, ascendant = ancestry.label, ancestry.ascendant
    exits = exits_towards(label[one], ascendant[one], label[other], ascendant[other])
    return int(min(one, other, ancestry.exit[exits[0]], ancestry.exit[exits[1]]))


@inlined
def exits_towards(
    label: int, ascendant: int, other_label: int, other_ascendant: int
) -> tuple[int, int]:
    """For each of two places, the label whose exit lies on their common ancestor's path.

    That is 0 for a place which is on the path itself.
    """
    shared = ascendant & other_ascendant & -_highest_bit((label ^ other_label) | 1)
    lower = (shared & -shared) - 1
    bit, other_bit = _highest_bit(ascendant & lower), _highest_bit(other_ascendant & lower)
    return (label & -bit) | bit, (other_label & -other_bit) | other_bit


@inlined
def _highest_bit(bits: int) -> int:
    for shift in (1, 2, 4, 8, 16):
        bits |= bits >> shift
    return bits - (bits >> 1)


@jit
def _fill(parent: Indices, end: Indices, ancestry: Ancestry) -> None:
    for place in range(len(parent)):
        label = ancestry.label[place] = end[place] & -_highest_bit(end[place] ^ place)
        ancestry.ascendant[place] = label & -label
        if place > 0:
            ancestry.ascendant[place] |= ancestry.ascendant[parent[place]]
            if label != ancestry.label[parent[place]]:
                ancestry.exit[label] = parent[place]
