"""Sequences of ends and weights, checked and turned into nodes and links."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from byway.core.arrays import Floats, Indices
from byway.errors import InputError
from byway.network.links import Links
from byway.network.names import Label, usable_ids
from byway.network.nodes import Nodes
from byway.network.pairing import links_from_arcs
from byway.wording import quoted


def tables_from_edges(
    u: Any,
    v: Any,
    weight: Any,
    backward: Any,
    directed: bool,
    ids: Any,
    cost: Any,
    nodes: Any,
) -> tuple[Nodes, Links]:
    """See `Network.from_edges`."""
    tails, heads = _as_list(u, "u"), _as_list(v, "v")
    labels, tail, head = number_nodes(
        tails, _as_long_as(tails, heads, "v"), () if nodes is None else _as_list(nodes, "nodes")
    )

    def numbers(values: Any, what: str, *, closable: bool = False) -> Floats:
        return checked_numbers(
            _as_long_as(tails, _as_list(values, what), what),
            what,
            lambda i: f"Edge {i} ({quoted(tails[i])} to {quoted(heads[i])})",
            closable=closable,
        )

    forward = np.ones(len(tail)) if weight is None else numbers(weight, "weight")
    costs = None if cost is None else numbers(cost, "cost")
    if ids is not None:
        ids = _as_long_as(tails, _as_list(ids, "ids"), "ids")
        if usable_ids(ids) is None:
            raise InputError("`ids` must give each edge a different id. Omit it to number them.")
    if directed:
        if backward is not None:
            raise InputError("Give `backward` weights for links, or `directed` arcs; not both.")
        return Nodes(labels), links_from_arcs(tail, head, forward, ids=ids, cost=costs)
    if backward is not None:
        backward = numbers(backward, "backward weight", closable=True)
    return Nodes(labels), Links(tail, head, forward, backward, ids=ids, cost=costs)


def number_nodes(
    tails: Sequence[Label], heads: Sequence[Label], known: Iterable[Label] = ()
) -> tuple[list[Label], Indices, Indices]:
    """The labels, `known` ones first and then as they appear, and each end's position."""
    ends: list[Label] = [None] * (2 * len(tails))
    ends[::2], ends[1::2] = tails, heads
    try:
        labels = list(dict.fromkeys([*known, *ends]))
    except TypeError as error:
        raise InputError(f"Node labels must be hashable, like text or numbers: {error}.") from None
    index = {label: position for position, label in enumerate(labels)}
    positions = np.fromiter(map(index.__getitem__, ends), np.int32, len(ends))
    for position, label in enumerate(labels):
        if label is None or (label != label) is not False:  # NaN, or pandas' NA.
            edges = np.flatnonzero(positions == position) // 2
            holder = f"Edge {edges[0]}" if len(edges) else "`nodes`"
            raise InputError(f"{holder} has {label} for a node. Give that node a label.")
    return labels, positions[::2].copy(), positions[1::2].copy()


def checked_numbers(
    values: Any, what: str, where: Callable[[int], str], *, closable: bool = False
) -> Floats:
    """Weights or costs as floats. `where(i)` starts the complaint about value `i`."""
    try:
        numbers = np.array(values, np.float64).reshape(len(values))
    except (TypeError, ValueError, OverflowError):
        numbers = np.array([_number_or_nan(value) for value in values])
    bad = ~(numbers >= 0) if closable else ~(numbers >= 0) | np.isinf(numbers)
    if bad.any():
        i = int(bad.argmax())
        missing = values[i] is None or (isinstance(values[i], str) and not values[i].strip())
        found = f"no {what}" if missing else f"the {what} {quoted(values[i])}"
        raise InputError(f"{where(i)} has {found}. Give it a finite number, zero or more.")
    return numbers + 0.0  # Turns -0.0 into 0.0.


def _number_or_nan(value: Any) -> float:
    try:
        return float(value)
    except (TypeError, ValueError, OverflowError):
        return np.nan


def _as_list(values: Any, what: str) -> list[Any]:
    if isinstance(values, str) or not np.iterable(values):
        raise InputError(f"`{what}` must be a sequence or an array, not {quoted(values)}.")
    if hasattr(values, "tolist"):
        return list(values.tolist())
    return [value.item() if isinstance(value, np.generic) else value for value in values]


def _as_long_as(tails: list[Any], values: list[Any], what: str) -> list[Any]:
    if len(values) != len(tails):
        raise InputError(
            f"`u` has {len(tails)} values and `{what}` has {len(values)}. Give one for each edge."
        )
    return values
