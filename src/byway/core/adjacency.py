"""The links at each node, in compressed rows."""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import Floats, Indices, Mask, Offsets
from byway.core.jit import jit


class Adjacency(NamedTuple):
    """Each link stands at both of its ends, even a one-way link. Self loops are left out."""

    first_out: Offsets
    """Node u's arcs are first_out[u] to first_out[u + 1] - 1, in order of link."""
    head: Indices
    link: Indices
    weight: Floats
    """Towards the head; infinite where that way is closed."""
    weight_back: Floats
    """From the head."""
    through: Mask
    """Whether a route may pass through each node."""
    unweighted: bool
    """Whether every open way weighs 1."""


def build_adjacency(
    tail: Indices, head: Indices, forward: Floats, backward: Floats, through: Mask
) -> Adjacency:
    arcs = 2 * int(np.count_nonzero(tail != head))
    weight = np.empty(arcs)
    graph = Adjacency(
        first_out=np.zeros(len(through) + 1, np.int64),
        head=np.empty(arcs, np.int32),
        link=np.empty(arcs, np.int32),
        weight=weight,
        weight_back=weight if np.array_equal(forward, backward) else np.empty(arcs),
        through=np.require(through, np.bool_, ["C", "W"]),
        unweighted=False,
    )
    _fill(graph, tail, head, forward, backward)
    return graph._replace(unweighted=bool(((weight == 1) | np.isinf(weight)).all()))


@jit
def _fill(
    graph: Adjacency, tail: Indices, head: Indices, forward: Floats, backward: Floats
) -> None:
    first_out = graph.first_out
    for link in range(len(tail)):
        if tail[link] != head[link]:
            first_out[tail[link]] += 1
            first_out[head[link]] += 1
    for node in range(1, len(first_out)):
        first_out[node] += first_out[node - 1]
    # Filling each row from its end leaves first_out at the row's start.
    for link in range(len(tail) - 1, -1, -1):
        u, v, there, back = tail[link], head[link], forward[link], backward[link]
        for _ in range(2 if u != v else 0):
            first_out[u] -= 1
            arc = first_out[u]
            graph.head[arc] = v
            graph.link[arc] = link
            graph.weight[arc] = there
            graph.weight_back[arc] = back
            u, v, there, back = v, u, back, there
