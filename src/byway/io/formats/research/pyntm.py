"""pyNTM model files: a table of interfaces, which are arcs, and one of nodes."""

import re

import numpy as np

from byway.core.arrays import as_indices
from byway.io.document import Document
from byway.io.formats.research.points import coordinates_of, off_the_globe
from byway.io.formats.research.records import index_nodes, records, unreadable
from byway.io.listing import Listing
from byway.io.opening import opening
from byway.io.rows import Rows, split_fields
from byway.network.nodes import Nodes

_TABLES = ("INTERFACES_TABLE", "NODES_TABLE", "DEMANDS_TABLE")
_COLUMNS = ["node_object_name", "remote_node_object_name", "name", "cost", "capacity"]
_OPENING = re.compile(rb'^"?INTERFACES[_ ]TABLE[ \t,;"]*$', re.IGNORECASE | re.MULTILINE)
_SEPARATOR = re.compile(rb'remote_node_object_name"? *([\t,;])', re.IGNORECASE)


def recognise(document: Document) -> bool:
    return bool(_OPENING.search(opening(document)))


def parse(document: Document) -> Listing:
    separator = _SEPARATOR.search(document.text)
    rows = split_fields(document, separator[1].decode()) if separator else records(document.text)
    interfaces, places = _tables(document, rows[rows.filled() > 0])
    names, arcs = _column_names(document, interfaces), interfaces[1:]
    ends = [arcs.column(0).texts(), arcs.column(1).texts()]
    nodes, index = _nodes(document, places, ends)
    tail, head = (as_indices([index[label] for label in end]) for end in ends)
    columns = {name: arcs.column(i) for i, name in enumerate(names) if i > 1 and name}
    # An interface's name belongs to one end. The circuit is the link.
    columns["interface"] = columns.pop("name")
    if "circuit_id" in columns and not columns["circuit_id"].empty.all():
        columns["link"] = columns.pop("circuit_id")
    comma = bool(separator and separator[1] == b";")
    return Listing(document, nodes, tail, head, columns, arcs.line, True, "cost", comma)


def _tables(document: Document, rows: Rows) -> tuple[Rows, Rows]:
    """The interfaces and the nodes, each with its heading."""
    firsts = rows.column(0).texts()
    titles = {text.upper().replace(" ", "_").rstrip(",;"): row for row, text in enumerate(firsts)}
    starts = [titles.get(title, -1) for title in _TABLES]
    for title, start, before in zip(_TABLES, starts, [-2, *starts], strict=False):
        if start < max(0, before + 2):
            raise document.error(
                f"{title} is missing or out of place. A pyNTM model has {', '.join(_TABLES)} in "
                "turn, each with a heading. Add it, or see if the file is cut short."
            )
    return rows[starts[0] + 1 : starts[1]], rows[starts[1] + 1 : starts[2]]


def _column_names(document: Document, rows: Rows) -> list[str]:
    names = [name.lower().partition("(")[0].strip() for name in rows.texts(0)]
    if names[: len(_COLUMNS)] != _COLUMNS:
        raise unreadable(document, rows, 0, f"the heading '{' '.join(_COLUMNS)}'")
    lacking = rows.column(0).empty | rows.column(1).empty | (rows.width < len(_COLUMNS))
    for row in np.flatnonzero(lacking | (rows.filled(skip=len(names)) > 0))[:1].tolist():
        raise unreadable(document, rows, row, "a value for each column of the heading")
    return names


def _nodes(document: Document, table: Rows, ends: list[list[str]]) -> tuple[Nodes, dict[str, int]]:
    """The nodes of the table, and then those that only interfaces name."""
    heading, rows = [name.lower() for name in table.texts(0)], table[1:]
    if heading[0] != "name":
        raise unreadable(document, table, 0, "the heading 'name lon lat'")
    lines = rows.line.tolist()
    index = index_nodes(document, rows.column(0).texts(), lines)
    for pair in zip(*ends, strict=True):
        for label in pair:
            index.setdefault(label, len(index))
    x, y = (2, 1) if heading[1:3] == ["lat", "lon"] else (1, 2)
    coordinates = np.full((len(index), 2), np.nan)
    coordinates[: len(rows)] = coordinates_of(document, rows.column(x), rows.column(y), lines)
    if not np.nan_to_num(coordinates).any():
        return Nodes(list(index)), index
    geographic = not off_the_globe(coordinates)
    return Nodes(list(index), coordinates=coordinates, geographic=geographic), index
