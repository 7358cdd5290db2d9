"""Node-link JSON, as `networkx.node_link_graph` reads it."""

from collections.abc import Iterator
from typing import Any, BinaryIO

from byway.io.writers.graph import check_labels, graph_attributes, graph_of
from byway.io.writers.records import records, write_object
from byway.io.writers.values import Columns
from byway.network.network import Network
from byway.network.table import ResultTable
from byway.strict_json import strict_json


def check_node_link(network: Network) -> None:
    check_labels(network.nodes, lambda label: repr(strict_json(label)), "Rename one of them")


def write_node_link(table: ResultTable, file: BinaryIO) -> None:
    graph, nodes = graph_of(table), table.network.nodes
    document = {
        "directed": graph.directed,
        "multigraph": graph.multigraph,
        "graph": graph_attributes(nodes),
        "nodes": _present(graph.nodes),
        "edges": _present(graph.edges),
    }
    write_object(document, file)


def _present(columns: Columns) -> Iterator[dict[str, Any]]:
    for record in records(columns):
        yield {name: value for name, value in record.items() if value is not None}
