"""A result as the nodes and edges that graph formats list."""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any

import numpy as np

from byway.io.writers.values import Columns, UnwritableError, typed_columns, with_weights
from byway.network.nodes import Nodes
from byway.network.pairing import pair_keys
from byway.network.table import ResultTable
from byway.wording import quoted


@dataclass(frozen=True)
class Graph:
    """Every node, and the table's links; for a table of nodes, every link.

    Where the network is directed, a link is an edge for each open direction. Both carry its id
    as `link`, and each its own `weight`. None stands for an attribute that is missing.
    """

    nodes: Columns
    edges: Columns
    directed: bool
    multigraph: bool


def graph_of(table: ResultTable) -> Graph:
    network, links = table.network, table.network.links
    every = ResultTable(network, "link", np.arange(len(links), dtype=np.int32), {})
    chosen = with_weights(table if table.about == "link" else every)
    edges = typed_columns(chosen)
    if network.nodes.names:  # The last two columns repeat what the nodes say.
        edges = dict(list(edges.items())[:-2])
    if network.directed:
        edges = _arcs(chosen, edges)
    pairs = pair_keys(links.tail[chosen.rows], links.head[chosen.rows])
    multigraph = len(np.unique(pairs)) < len(pairs)
    if multigraph and "key" in edges:  # NetworkX would merge parallel edges that agree on it.
        name = "input_key"
        while name in edges:
            name = f"input_{name}"
        edges[name] = edges.pop("key")
    return Graph(_nodes(table), edges, network.directed, multigraph)


def check_named(nodes: Nodes) -> None:
    if "" in nodes:
        raise UnwritableError("a node's label is empty, which is no id. Name it, or write .csv")


def graph_attributes(nodes: Nodes) -> dict[str, Any]:
    """What the coordinates mean, as `Network.from_networkx` and as OSMnx ask for it."""
    if nodes.coordinates is None:
        return {}
    return {"geographic": True, "crs": "EPSG:4326"} if nodes.geographic else {"geographic": False}


def check_labels(nodes: Nodes, written: Callable[[Any], Hashable], remedy: str) -> None:
    """Refuse nodes that the format would merge, because it writes their labels alike."""
    check_named(nodes)
    seen: dict[Hashable, Any] = {}
    for label in nodes:
        if (first := seen.setdefault(written(label), label)) is not label:
            raise UnwritableError(
                f"the nodes {quoted(first)} and {quoted(label)} would get the same id. {remedy}"
            )


def _arcs(table: ResultTable, edges: Columns) -> dict[str, list[Any]]:
    links, rows = table.network.links, table.rows
    two_way = np.isfinite(links.backward[rows]) & (links.tail[rows] != links.head[rows])
    row = np.repeat(np.arange(len(rows)), 1 + two_way)
    order = row.tolist()
    arcs = {name: [values[index] for index in order] for name, values in edges.items()}
    source, target, weight = arcs["source"], arcs["target"], arcs["weight"]
    backward = links.backward[rows].tolist()
    for arc in (np.flatnonzero(row[1:] == row[:-1]) + 1).tolist():
        source[arc], target[arc], weight[arc] = target[arc], source[arc], backward[order[arc]]
    return arcs


def _nodes(table: ResultTable) -> Columns:
    nodes = table.network.nodes
    columns: dict[str, list[Any]] = {"id": list(nodes)}
    if nodes.names:
        columns["name"] = list(nodes.names)
    if nodes.coordinates is not None:
        for name, axis in zip("xy", nodes.coordinates.T.tolist(), strict=True):
            columns[name] = [value if math.isfinite(value) else None for value in axis]
    if not nodes.through.all():
        columns["through"] = nodes.through.tolist()
    if table.about == "node":
        for name, values in table.values.items():
            spread = np.full(len(nodes), None)
            spread[table.rows] = values
            columns[name] = spread.tolist()
    return columns
