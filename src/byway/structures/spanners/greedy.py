"""The greedy spanner: stretch 2k - 1 in hops, with fewer than n^(1+1/k) + n links.

Keep a link unless those kept so far already join its ends within the stretch. No cycle of 2k
links or fewer is then kept, which bounds the size. Weights and directions are ignored.

Althöfer, Das, Dobkin, Joseph and Soares, "On Sparse Spanners of Weighted Graphs".
"""

import numpy as np

from byway.core.arrays import NONE, Indices, Mask
from byway.core.jit import jit
from byway.core.progress import watcher
from byway.network.network import Network
from byway.structures.spanners.growing import (
    STEPS_A_CALL,
    Growing,
    hops_between,
    hubs_first,
    join,
    new_growing,
)
from byway.structures.spanners.simple import degrees

_SECONDS_A_LINK = 200e-9
_SECONDS_A_STEP = 3e-9


def greedy_spanner(network: Network, candidates: Mask, stretch: int) -> Mask:
    """Candidates that join the ends of every other candidate in at most `stretch` hops."""
    order = hubs_first(network, candidates)
    tail, head = network.links.tail[order], network.links.head[order]
    growing, kept = new_growing(network._adjacency), np.zeros(len(order), np.bool_)
    most, done = int(min(stretch, len(network.nodes))), 0
    with watcher().task("Building a spanner", len(order)) as advance:
        while done < len(order):
            count = _keep(growing, tail[done:], head[done:], most, kept[done:])
            done += count
            advance(count)
    chosen = np.zeros(len(network.links), np.bool_)
    chosen[order[kept]] = True
    return chosen


def greedy_seconds(network: Network, stretch: int) -> float:
    """Each link's two searches fan out until they have gone half way, or are likely to meet."""
    degree = degrees(network._adjacency).astype(np.float64)
    arcs = max(degree.sum(), 1.0)
    fan_out = (degree**2).sum() / arcs
    steps = min(fan_out ** min((stretch + 1) // 2, 16), np.sqrt(arcs))
    return float(len(network.links) * (_SECONDS_A_LINK + _SECONDS_A_STEP * steps))


@jit
def _keep(growing: Growing, tail: Indices, head: Indices, stretch: int, kept: Mask) -> int:
    """Decide on the first few links, and return how many."""
    link = spent = 0
    while link < len(tail) and spent < STEPS_A_CALL:
        hops, steps = hops_between(growing, tail[link], head[link], stretch)
        if hops == NONE:
            join(growing, tail[link], head[link])
            kept[link] = True
        link, spent = link + 1, spent + steps
    return link
