"""REPETITA topologies: a table of `NODES` and one of `EDGES`, which are arcs."""

import re

import numpy as np

from byway.io.document import Document
from byway.io.formats.research.points import coordinates_of, look_like_degrees
from byway.io.formats.research.records import (
    check_count,
    check_width,
    node_numbers,
    note_open_end,
    positions,
    records,
    unreadable,
)
from byway.io.listing import Listing
from byway.io.opening import opening
from byway.io.rows import Rows
from byway.network.nodes import Nodes

_NODES, _EDGES = "label x y", "label src dest weight bw delay"


def recognise(document: Document) -> bool:
    start = rb"\s*NODES[ \t]+\d+\s+label\s"
    return bool(re.match(start, opening(document), re.IGNORECASE))


def parse(document: Document) -> Listing:
    rows = records(document.text)
    pairs = np.flatnonzero(rows.width == 2).tolist()
    split = next((row for row in pairs if rows.texts(row)[0].upper() == "EDGES"), 0)
    if not split:
        raise document.error("There is no line 'EDGES COUNT'. See if the file is cut short.")
    places = _table(document, rows[:split], "node", _NODES)
    arcs = _table(document, rows[split:], "edge", _EDGES)
    note_open_end(document)
    numbers = (node_numbers(document, arcs.column(index), arcs.line) for index in (1, 2))
    tail, head = (positions(document, end, range(len(places)), arcs.line) for end in numbers)
    columns = {"link": 0, "weight": 3, "bw": 4, "delay": 5}
    cells = {name: arcs.column(index) for name, index in columns.items()}
    return Listing(document, _nodes(document, places), tail, head, cells, arcs.line, True, "weight")


def _table(document: Document, rows: Rows, noun: str, heading: str) -> Rows:
    count = re.fullmatch(rf"{noun}s ([0-9]{{1,30}})", " ".join(rows.texts(0)).lower())
    if not count or len(rows) < 2:
        raise unreadable(document, rows, 0, f"'{noun.upper()}S COUNT', and a table below it")
    if " ".join(rows.texts(1)).lower() != heading:
        raise unreadable(document, rows, 1, f"'{heading}'")
    check_width(document, rows[2:], len(heading.split()), f"'{heading.upper()}'")
    check_count(document, int(count[1]), len(rows) - 2, noun, rows.line[0])
    return rows[2:]


def _nodes(document: Document, rows: Rows) -> Nodes:
    labels = rows.column(0).texts()
    coordinates = coordinates_of(document, rows.column(1), rows.column(2), rows.line.tolist())
    geographic = look_like_degrees(coordinates)
    if geographic or not coordinates.any():  # The format writes an unknown place as 0.0 0.0.
        coordinates[~coordinates.any(axis=1)] = np.nan
    known = None if np.isnan(coordinates).all() else coordinates
    if len(set(labels)) == len(labels):
        return Nodes(labels, coordinates=known, geographic=geographic)
    document.notes.append("nodes numbered from 0, as their labels repeat")
    return Nodes(range(len(labels)), names=labels, coordinates=known, geographic=geographic)
