"""Exact distances among some nodes after any f links fail, in a network in hops.

Under restorable tiebreaking a replacement route is two chosen routes end to end, one from each
of its ends, and each for one fault fewer. So the (f - 1)-overlay is enough: for one fault, just
a tree for each node. For s nodes it has O(n^(2 - 1/2^(f-1)) s^(1/2^(f-1))) links.

Bodwin and Parter, "Restorable Shortest Path Tiebreaking for Edge-Faulty Graphs", Theorem 31.
"""

from collections.abc import Sequence

from byway.core.arrays import Mask
from byway.network.network import Network
from byway.restoration.overlay import overlay, overlay_seconds


def subset(
    network: Network, among: Sequence[int], faults: int, seed: int = 0, workers: int = 1
) -> Mask:
    return overlay(network, among, max(0, faults - 1), seed, workers)


def subset_seconds(network: Network, among: Sequence[int], faults: int) -> float:
    return overlay_seconds(network, among, max(0, faults - 1))
