"""Random networks on the nodes 0, 1, 2, ..., with whole weights drawn evenly from a range.

The default range is that of the experiments in D'Andrea, D'Emidio, Frigioni, Leucci and
Proietti, "Path-Fault-Tolerant Approximate Shortest-Path Trees". `weights=None` gives hops.
"""

import math
from typing import Any

import numpy as np

from byway.errors import InputError
from byway.guarantee import whole_number
from byway.network.links import Links
from byway.network.network import Network
from byway.network.nodes import Nodes
from byway.wording import quoted

Weights = tuple[int, int] | None

MOST_LINKS = 100_000_000
_USUAL = (100, 100_000)


def erdos_renyi(nodes: int, links: int, *, weights: Weights = _USUAL, seed: int = 0) -> Network:
    """So many distinct links, each pair of nodes equally likely. It may be disconnected."""
    nodes, random = whole_number("nodes", nodes, 2, MOST_LINKS), seeded(seed)
    pairs = nodes * (nodes - 1) // 2
    links = whole_number("links", links, 1, min(pairs, MOST_LINKS))
    chosen = np.sort(random.choice(pairs, links, replace=False))
    before = np.cumsum(np.arange(nodes))  # How many pairs have both ends up to each node.
    later = np.searchsorted(before, chosen, "right")
    return _weighted(nodes, chosen - before[later - 1], later, weights, random)


def barabasi_albert(
    nodes: int, attach: int = 3, *, weights: Weights = _USUAL, seed: int = 0
) -> Network:
    """Each new node links to `attach` earlier ones, drawn in proportion to their degrees."""
    nodes, random = whole_number("nodes", nodes, 2, MOST_LINKS), seeded(seed)
    attach = whole_number("attach", attach, 1, min(nodes - 1, MOST_LINKS // nodes))
    ends = [end for old in range(attach) for end in (old, attach)]
    for new in range(attach + 1, nodes):
        drawn: dict[int, None] = {}
        while len(drawn) < attach:
            drawn[ends[int(random.random() * len(ends))]] = None
        ends += [end for old in drawn for end in (old, new)]
    return _weighted(nodes, ends[::2], ends[1::2], weights, random)


def grid(
    rows: int, columns: int | None = None, *, weights: Weights = _USUAL, seed: int = 0
) -> Network:
    """A lattice of squares, numbered row by row, with coordinates. It is square by default."""
    rows = whole_number("rows", rows, 1, MOST_LINKS // 4)
    if columns is None:
        columns = whole_number("rows", rows, 2, math.isqrt(MOST_LINKS // 2))
    columns = whole_number("columns", columns, 2, MOST_LINKS // 2 // rows)
    node = np.arange(rows * columns).reshape(rows, columns)
    tail = np.concatenate([node[:, :-1].ravel(), node[:-1].ravel()])
    head = np.concatenate([node[:, 1:].ravel(), node[1:].ravel()])
    network = _weighted(node.size, tail, head, weights, seeded(seed))
    row, column = np.divmod(node.ravel(), columns)
    network.nodes.coordinates = np.column_stack([column, row]).astype(float)
    return network


def seeded(seed: int) -> np.random.Generator:
    return np.random.default_rng(whole_number("seed", seed))


def _weighted(
    nodes: int, tail: Any, head: Any, weights: Weights, random: np.random.Generator
) -> Network:
    if weights is None:
        return Network(Nodes(range(nodes)), Links(tail, head, np.ones(len(tail))), "hops")
    if not isinstance(weights, tuple | list) or len(weights) != 2:
        raise InputError(f"weights must be (least, most) or None, not {quoted(weights)}.")
    least = whole_number("The least weight", weights[0])
    most = whole_number("The greatest weight", weights[1], least)
    drawn = random.integers(least, most, len(tail), endpoint=True)
    return Network(Nodes(range(nodes)), Links(tail, head, drawn))
