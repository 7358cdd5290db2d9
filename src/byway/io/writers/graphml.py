"""GraphML. Written as text, since a library's tree of a road network takes gigabytes."""

import math
from collections.abc import Iterator
from numbers import Integral, Real
from typing import Any, BinaryIO

import numpy as np

from byway.io.writers.graph import check_labels, graph_attributes, graph_of
from byway.io.writers.values import Columns, xml_text
from byway.network.names import plain
from byway.network.network import Network
from byway.network.table import ResultTable

_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
# A parser would turn these three into spaces or line feeds.
_ESCAPES = str.maketrans(_ENTITIES | {space: f"&#{ord(space)};" for space in "\t\n\r"})
_OWN = {"node": ("id",), "edge": ("source", "target")}


def check_graphml(network: Network) -> None:
    check_labels(network.nodes, xml_text, "Write .json, which tells them apart")


def write_graphml(table: ResultTable, file: BinaryIO) -> None:
    file.writelines(f"{line}\n".encode() for line in _lines(table))


def _lines(table: ResultTable) -> Iterator[str]:
    graph, nodes = graph_of(table), table.network.nodes
    parts = {"node": graph.nodes, "edge": graph.edges}
    kinds = {tag: _kinds(tag, columns) for tag, columns in parts.items()}
    overall = graph_attributes(nodes)
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    for name, value in overall.items():
        yield _key(name, "graph", name, _kind([value]))
    for tag in parts:
        for index, (name, kind) in enumerate(kinds[tag].items()):
            yield _key(f"{tag[0]}{index}", tag, name, kind)
    yield f'<graph edgedefault="{"directed" if graph.directed else "undirected"}">'
    for name, value in overall.items():
        yield _data(name, value, _kind([value]))
    for tag, columns in parts.items():
        yield from _elements(tag, columns, kinds[tag])
    yield "</graph>\n</graphml>"


def _key(key: str, tag: str, name: str, kind: str) -> str:
    return f'<key id="{key}" for="{tag}" attr.name="{_escaped(name)}" attr.type="{kind}"/>'


def _elements(tag: str, columns: Columns, kinds: dict[str, str]) -> Iterator[str]:
    own = [(name, columns[name]) for name in _OWN[tag]]
    keys = [(f"{tag[0]}{i}", columns[name], kind) for i, (name, kind) in enumerate(kinds.items())]
    for row in range(len(own[0][1])):
        attributes = " ".join(f'{name}="{_escaped(values[row])}"' for name, values in own)
        data = "".join(_data(key, values[row], kind) for key, values, kind in keys)
        yield f"<{tag} {attributes}>{data}</{tag}>"


def _kinds(tag: str, columns: Columns) -> dict[str, str]:
    return {name: _kind(values) for name, values in columns.items() if name not in _OWN[tag]}


def _kind(values: list[Any]) -> str:
    """The one GraphML type that holds all of a column's values."""
    types = set(map(type, values)) - {type(None)}
    if truths := types & {bool, np.bool_}:
        return "boolean" if truths == types else "string"
    if not types or not all(issubclass(each, Real) for each in types):
        return "string"
    if not all(issubclass(each, Integral) for each in types):
        return "double"
    return "long" if all(abs(value) < 1 << 63 for value in filter(None, values)) else "string"


def _data(key: str, value: Any, kind: str) -> str:
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return ""
    if kind == "string":
        text = _escaped(value)
    elif kind == "double":
        text = repr(float(value)).replace("inf", "Infinity")  # GraphML's types are Java's.
    else:
        text = str(value).lower()
    return f'<data key="{key}">{text}</data>'


def _escaped(value: Any) -> str:
    text = xml_text(value).translate(_ESCAPES)
    if text.isascii() or (plain(text) == text and "\ufeff" not in text):
        return text
    # As references, no-break spaces and split accents outlast the tidying of a file's text.
    return text.encode("ascii", "xmlcharrefreplace").decode()
