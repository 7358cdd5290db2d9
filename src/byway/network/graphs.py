"""Exchange with NetworkX's four graph classes."""

import math
from collections.abc import Mapping
from numbers import Real
from typing import Any

import numpy as np

from byway.core.arrays import Floats, Indices
from byway.errors import InputError
from byway.network.edges import checked_numbers, number_nodes
from byway.network.links import Links
from byway.network.names import as_column, usable_ids
from byway.network.nodes import Nodes
from byway.network.pairing import links_from_arcs, pair_keys
from byway.wording import quoted, suggestion


def is_graph(value: object) -> bool:
    """Whether this is a NetworkX graph, told without the wait for importing NetworkX."""
    return all(hasattr(value, name) for name in ("is_directed", "is_multigraph", "edges", "nodes"))


def tables_from_graph(graph: Any, weight: str | None, cost: str | None) -> tuple[Nodes, Links, str]:
    """See `Network.from_networkx`. Also returns the name of the weight used."""
    if not is_graph(graph):
        raise InputError(f"Expected a NetworkX graph, not {type(graph).__name__}.")
    edges = list(graph.edges(data=True))
    labels, tail, head = number_nodes([e[0] for e in edges], [e[1] for e in edges], graph.nodes)
    keys = dict.fromkeys(key for *_, data in edges for key in data)
    values = {key: [data.get(key) for *_, data in edges] for key in keys}

    def numbers(key: str, what: str) -> Floats:
        if key not in values and edges:
            hint = suggestion(key, values) or "The edges have no attributes at all."
            raise InputError(f"No edge has the {what} attribute {quoted(key)}. {hint}")
        return checked_numbers(
            values.get(key, []),
            what,
            lambda i: f"The edge from {quoted(edges[i][0])} to {quoted(edges[i][1])}",
        )

    if weight is None:
        weight = "weight" if "weight" in values else "hops"
    weights = np.ones(len(edges)) if weight == "hops" else numbers(weight, "weight")
    ids = values.get("link", values.get("id"))
    extras: dict[str, Any] = {
        "cost": None if cost is None else numbers(cost, "cost"),
        "columns": {
            str(key): as_column(column)
            for key, column in values.items()
            if key not in (weight, "link")
        },
    }
    if graph.is_directed():
        circuit = _circuits(values.get("link"))
        links = links_from_arcs(tail, head, weights, circuit=circuit, ids=ids, **extras)
    else:
        links = Links(tail, head, weights, ids=usable_ids(ids), **extras)
    return _nodes_from_graph(graph, labels), links, weight


def _circuits(ids: list[Any] | None) -> Any:
    """Which arcs belong together, where the graph gives both arcs of a link the same id."""
    if ids is None:
        return None
    index: dict[str, int] = {}
    circuit = np.array([index.setdefault(repr(link), len(index)) for link in ids], np.int64)
    return circuit if len(index) < len(ids) else None


def _nodes_from_graph(graph: Any, labels: list[Any]) -> Nodes:
    records = [data for _, data in graph.nodes(data=True)]
    names = [None if data.get("name") is None else str(data["name"]) for data in records]
    points = np.array([_point(data) for data in records]).reshape(-1, 2)
    placed = not np.isnan(points).all()
    return Nodes(
        labels,
        names=names if any(names) else None,
        coordinates=points if placed else None,
        geographic=placed and bool(graph.graph.get("geographic", False)),
        through=np.array([data.get("through") is not False for data in records], np.bool_),
    )


def _point(data: Mapping[Any, Any]) -> tuple[float, float]:
    point = data.get("pos", (data.get("x"), data.get("y")))
    if isinstance(point, tuple | list | np.ndarray) and len(point) == 2:
        x, y = point
        if isinstance(x, Real) and isinstance(y, Real):
            return float(x), float(y)
    return math.nan, math.nan


def graph_from_tables(
    nodes: Nodes,
    links: Links,
    chosen: Indices,
    *,
    directed: bool,
    create_using: Any = None,
    link_values: Mapping[str, list[Any]] | None = None,
) -> Any:
    """All nodes and the `chosen` links as a graph; `link_values` are further attributes."""
    graph = _empty_graph(links, chosen, directed, create_using)
    graph.add_nodes_from((label, _node_record(nodes, i)) for i, label in enumerate(nodes))
    if nodes.geographic:
        graph.graph["geographic"] = True
    columns = {name: column[chosen].tolist() for name, column in links.columns.items()}
    columns |= link_values or {}
    for row, link in enumerate(chosen.tolist()):
        data = {name: column[row] for name, column in columns.items() if column[row] is not None}
        u, v = nodes[links.tail[link]], nodes[links.head[link]]
        arcs = [(u, v, links.forward[link])]
        if graph.is_directed() and u != v:
            arcs.append((v, u, links.backward[link]))
        key = (links[link],) if graph.is_multigraph() else ()
        graph.add_edges_from(
            (start, end, *key, data | {"link": links[link], "weight": float(weight)})
            for start, end, weight in arcs
            if weight < math.inf
        )
    return graph


def _empty_graph(links: Links, chosen: Indices, directed: bool, create_using: Any) -> Any:
    import networkx as nx

    parallel = len(np.unique(pair_keys(links.tail[chosen], links.head[chosen]))) < len(chosen)
    fitting = [[nx.Graph, nx.MultiGraph], [nx.DiGraph, nx.MultiDiGraph]][directed][parallel]
    graph = (create_using or fitting)()
    if (directed and not graph.is_directed()) or (parallel and not graph.is_multigraph()):
        raise InputError(
            f"A {type(graph).__name__} would lose this network's one-way or parallel links. "
            f"Use {fitting.__name__}."
        )
    return graph


def _node_record(nodes: Nodes, position: int) -> dict[str, Any]:
    record: dict[str, Any] = {}
    if nodes.names and nodes.names[position] is not None:
        record["name"] = nodes.names[position]
    if nodes.coordinates is not None and not np.isnan(nodes.coordinates[position]).any():
        record["pos"] = tuple(nodes.coordinates[position].tolist())
    if not nodes.through[position]:
        record["through"] = False
    return record
