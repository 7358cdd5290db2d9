"""Every distance within 4 hops of the shortest after any f links fail, in a network in hops.

Some nodes are drawn as centres. A node with f + 1 links to centres is *clustered* and keeps
just those; any other keeps all its links. The centres get a subset preserver. A route then steps
from its first clustered node to a centre, and from a centre to its last, for at most 4 more hops.

That holds whichever centres are drawn. Only the size is a matter of chance: with high
probability O(n^(1 + g/(g+1))) links, where g = 2^(f-1), or 1 for no faults.

Bodwin and Parter, "Restorable Shortest Path Tiebreaking for Edge-Faulty Graphs", Lemma 32 and
Theorem 33.
"""

from math import ceil

import numpy as np

from byway.core.arrays import Mask
from byway.network.network import Network
from byway.structures.subset import subset, subset_seconds

_SECONDS_TO_CLUSTER_AN_ELEMENT = 40e-9


def additive(
    network: Network, faults: int, seed: int = 0, workers: int = 1, centres: list[int] | None = None
) -> Mask:
    """By default the centres are the best of several samples."""
    if centres is None:
        centres = _best_sample(network, faults, seed)
    return _clustering(network, centres, faults) | subset(network, centres, faults, seed, workers)


def additive_seconds(network: Network, faults: int) -> float:
    nodes = len(network.nodes)
    clustering = _SECONDS_TO_CLUSTER_AN_ELEMENT * (nodes + len(network.links))
    busiest = int(np.diff(network._adjacency.first_out).argmax())
    preserving = centre_count(nodes, faults) * subset_seconds(network, [busiest], faults)
    return _samples(nodes) * clustering + preserving


def centre_count(nodes: int, faults: int) -> int:
    """The s at which the preserver's bound equals the (f + 1) n² / s links left unclustered."""
    root = 0.5 ** max(0, faults - 1)
    return min(nodes, ceil(((faults + 1) * nodes**root) ** (1 / (1 + root))))


def _samples(nodes: int) -> int:
    # A sample keeps over twice the expected links at most half the time.
    return nodes.bit_length()


def _best_sample(network: Network, faults: int, seed: int) -> list[int]:
    nodes, random = len(network.nodes), np.random.default_rng([seed, 1])
    count = centre_count(nodes, faults)
    samples: list[list[int]] = [
        random.choice(nodes, count, replace=False).tolist() for _ in range(_samples(nodes))
    ]
    return min(samples, key=lambda sample: np.count_nonzero(_clustering(network, sample, faults)))


def _clustering(network: Network, centres: list[int], faults: int) -> Mask:
    """Parallel links to one centre count apart, as they fail apart."""
    graph = network._adjacency
    is_centre = np.zeros(len(network.nodes), np.bool_)
    is_centre[centres] = True
    to_centre, degree = is_centre[graph.head], np.diff(graph.first_out)
    before = np.concatenate([[0], np.cumsum(to_centre)])
    unclustered = np.diff(before[graph.first_out]) <= faults
    rank = before[:-1] - np.repeat(before[graph.first_out[:-1]], degree)
    chosen = np.zeros(len(network.links), np.bool_)
    chosen[graph.link[np.repeat(unclustered, degree) | (to_centre & (rank <= faults))]] = True
    return chosen
