"""Exact distances from the sources after any f links fail, in a network in hops.

It is the sources' f-overlay, with O(n^(2 - 1/2^f) s^(1/2^f)) links for s sources. The bound needs
one consistent, stable tiebreaking for all sources and failures, which `exact` does not promise.

Bodwin and Parter, "Restorable Shortest Path Tiebreaking for Edge-Faulty Graphs", Theorem 26.
"""

from collections.abc import Sequence

from byway.core.arrays import Mask
from byway.network.network import Network
from byway.restoration.overlay import overlay


def preserver(
    network: Network, sources: Sequence[int], faults: int, seed: int = 0, workers: int = 1
) -> Mask:
    return overlay(network, sources, faults, seed, workers)
