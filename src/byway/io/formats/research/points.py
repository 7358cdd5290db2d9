"""Coordinates of nodes, and the files of `ID X Y` lines that go with DIMACS, TNTP and `.cedge`."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from byway.core.arrays import Floats
from byway.io.document import Document
from byway.io.formats.research.records import (
    check_count,
    check_width,
    note_open_end,
    records,
    unreadable,
)
from byway.io.numbers import Values, is_number, read_numbers, value_at
from byway.io.opening import opening
from byway.io.rows import Rows
from byway.wording import quoted

_DIMACS = re.compile(rb"(?:\s*+c(?:[ \t].*)?\n)*+\s*(?:p\s+aux\s+sp\s+co\s|v(?: +-?\d+){3} *\n)")
_MILLIONTHS = 1e6
_UNKNOWN = {"", "na", "n/a", "nan", "null", "none"}


class Points(NamedTuple):
    labels: list[str]
    lines: list[int]
    coordinates: Floats
    geographic: bool


def coordinates_of(document: Document, x: Values, y: Values, lines: Sequence[int]) -> Floats:
    """A row (x, y) for each node, NaN where either is left out."""
    axes = []
    for column in (x, y):
        values = read_numbers(column, decimal_comma=True).values
        for row in np.flatnonzero(~np.isfinite(values)).tolist():
            value = value_at(column, row)
            if str(value).strip().lower() not in _UNKNOWN:
                problem = f"{quoted(value)} is no coordinate. Write a number such as -12.5."
                raise document.error(problem, lines[row] or None)
        axes.append(values)
    coordinates = np.stack(axes, axis=1)
    coordinates[np.isnan(coordinates).any(axis=1)] = np.nan
    return coordinates


def off_the_globe(coordinates: Floats) -> list[int]:
    """The rows that cannot be a longitude and a latitude."""
    return list(np.flatnonzero((np.abs(coordinates) > (360, 90)).any(axis=1)).tolist())


def look_like_degrees(coordinates: Floats) -> bool:
    """For axes that are only called x and y. Whole numbers throughout are a drawing's."""
    return not off_the_globe(coordinates) and bool((coordinates % 1 > 0).any())


def is_points_file(document: Document) -> bool:
    if document.extension == ".tntp":
        return b"<" not in opening(document) and "node" in document.name.lower()[-16:]
    return document.extension in (".co", ".cnode") or is_dimacs_points(document)


def is_dimacs_points(document: Document) -> bool:
    return bool(_DIMACS.match(opening(document)))


def not_a_network(document: Document) -> Exception:
    return document.error(
        "This file lists nodes and no links. Name the file of links as the network, "
        "and pass this one with --nodes."
    )


def read_points(document: Document) -> Points:
    if is_dimacs_points(document):
        return _dimacs_points(document)
    rows = records(document.text.replace(b";", b" "), b"~#%")
    x, y = 1, 2
    if len(rows) and not any(map(is_number, heading := rows.texts(0))):
        rows = rows[1:]
        if heading[1:] and heading[1].lower().startswith(("y", "lat")):
            x, y = y, x
    check_width(document, rows, max([3, *rows.width[:1].tolist()]), "'ID X Y' like the other lines")
    labels, lines, coordinates = _columns(document, rows, 0, x, y)
    return Points(labels, lines, coordinates, look_like_degrees(coordinates))


def _dimacs_points(document: Document) -> Points:
    rows = records(document.text, b"c")
    if header := re.fullmatch("p aux sp co ([0-9]{1,30})", " ".join(rows.texts(0))):
        check_count(document, int(header[1]), len(rows) - 1, "node", rows.line[0])
        rows = rows[1:]
    for row in np.flatnonzero((rows.column(0).initials != ord("v")) | (rows.width != 4)).tolist():
        raise unreadable(document, rows, row, "'v ID X Y'")
    labels, lines, coordinates = _columns(document, rows, 1, 2, 3)
    # The Challenge's roads are in millionths of a degree; its synthetic grids stay near the origin.
    if (np.abs(coordinates) > _MILLIONTHS).any() and not off_the_globe(coordinates / _MILLIONTHS):
        return Points(labels, lines, coordinates / _MILLIONTHS, True)
    return Points(labels, lines, coordinates, look_like_degrees(coordinates))


def _columns(
    document: Document, rows: Rows, label: int, x: int, y: int
) -> tuple[list[str], list[int], Floats]:
    note_open_end(document)
    lines = rows.line.tolist()
    coordinates = coordinates_of(document, rows.column(x), rows.column(y), lines)
    return rows.column(label).texts(), lines, coordinates
