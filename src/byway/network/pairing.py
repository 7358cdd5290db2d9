"""Opposite arcs into links. Reading the two as separate links would invent redundancy."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from byway.core.arrays import NONE, Column, Floats, Indices, Offsets
from byway.network.links import Links
from byway.network.names import Label, usable_ids

# Tools that sum a street's segments from either end disagree in the last few digits.
_ROUNDING = 1e-12


def links_from_arcs(
    tail: Indices,
    head: Indices,
    weight: Floats,
    *,
    circuit: Offsets | None = None,
    ids: Sequence[Label] | None = None,
    cost: Floats | None = None,
    columns: Mapping[str, Column] | None = None,
) -> Links:
    """Pair opposite arcs; an arc left over is a one-way link.

    A link takes its place in the order, its id, cost and columns from its earlier arc.
    Where the input says which arcs belong together, only those of one `circuit` are paired.
    """
    mate = opposite_arcs(tail, head, weight, circuit)
    first = np.flatnonzero((mate == NONE) | (mate > np.arange(len(mate))))
    forward = weight[first]
    backward = np.where(mate[first] == NONE, np.inf, weight[mate[first]])
    lesser = np.minimum(forward, backward)
    same = (np.abs(forward - backward) <= _ROUNDING * lesser) | (tail[first] == head[first])
    return Links(
        tail[first],
        head[first],
        np.where(same, lesser, forward),
        np.where(same, lesser, backward),
        ids=usable_ids(None if ids is None else [ids[arc] for arc in first.tolist()]),
        cost=None if cost is None else cost[first],
        columns={name: column[first] for name, column in (columns or {}).items()},
    )


def opposite_arcs(
    tail: Indices, head: Indices, weight: Floats, circuit: Offsets | None = None
) -> Offsets:
    """The mate of each arc, or NONE. Among parallel arcs, those of equal weight pair first."""
    ends = pair_keys(tail, head)
    keys = [ends] if circuit is None else [ends, circuit]
    rising = tail < head
    mate = np.full(len(tail), NONE, np.int64)

    # Most pairs of nodes have just one arc or two, which one cheap sort settles.
    arcs = np.flatnonzero(tail != head)
    arcs = arcs[np.argsort(ends[arcs], kind="stable")]
    starts, sizes = _runs(arcs, [ends])
    one, other = arcs[starts[sizes == 2]], arcs[starts[sizes == 2] + 1]
    plain = (rising[one] != rising[other]) & (weight[one] == weight[other])
    if circuit is not None:
        plain &= circuit[one] == circuit[other]
    mate[one[plain]], mate[other[plain]] = other[plain], one[plain]
    arcs = arcs[np.repeat(sizes > 1, sizes)]

    for shared in ([*keys, weight], keys):
        arcs = arcs[mate[arcs] == NONE]
        arcs = arcs[np.lexsort([key[arcs] for key in (weight, rising, *shared[::-1])])]
        starts, sizes = _runs(arcs, shared)
        run = np.repeat(np.arange(len(starts)), sizes)
        falling = np.bincount(run[~rising[arcs]], minlength=len(starts))[run]
        rank = np.arange(len(arcs)) - starts[run]
        paired = np.flatnonzero(rank < np.minimum(falling, sizes[run] - falling))
        one, other = arcs[paired], arcs[paired + falling[paired]]
        mate[one], mate[other] = other, one
    return mate


def pair_keys(tail: Indices, head: Indices) -> Offsets:
    """A number for each link that only links between the same two nodes share."""
    keys: Offsets = np.minimum(tail, head).astype(np.int64) << 32 | np.maximum(tail, head)
    return keys


def _runs(arcs: Offsets, keys: Sequence[Any]) -> tuple[Offsets, Offsets]:
    """The start and size of each run of arcs that agree on all keys."""
    new = np.zeros(len(arcs), np.bool_)
    new[:1] = True
    for key in keys:
        values = key[arcs]
        new[1:] |= values[1:] != values[:-1]
    starts = np.flatnonzero(new)
    return starts, np.diff(starts, append=len(arcs))
