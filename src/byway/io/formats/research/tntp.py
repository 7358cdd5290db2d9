"""TNTP, of Transportation Networks for Research: `<KEY> value` lines, then a row for each arc."""

import re

import numpy as np

from byway.core.arrays import Indices, as_indices
from byway.io.document import Document
from byway.io.formats.research.points import is_points_file, not_a_network
from byway.io.formats.research.records import (
    check_count,
    check_width,
    node_numbers,
    positions,
    records,
    unreadable,
)
from byway.io.headings import words
from byway.io.listing import Listing, numbered_nodes
from byway.io.numbers import read_numbers
from byway.io.opening import opening
from byway.io.rows import Rows
from byway.network.nodes import Nodes
from byway.wording import counted

_TIME = "free_flow_time"
_COLUMNS = ["init_node", "term_node", "capacity", "length", _TIME]
_COLUMNS += ["b", "power", "speed", "toll", "link_type"]
_OPENING = re.compile(rb"(?:\s*+~.*\n)*+\s*<(?:NUMBER OF|FIRST THRU) ", re.IGNORECASE)
_END = re.compile(rb"<END OF METADATA>", re.IGNORECASE)
_HEADING = re.compile(rb"^[ \t]*~(.*)", re.MULTILINE)


def recognise(document: Document) -> bool:
    return bool(_OPENING.match(opening(document)))


def parse(document: Document) -> Listing:
    text = document.text
    if not (end := _END.search(text)):
        if is_points_file(document):
            raise not_a_network(document)
        raise document.error(
            "There is no line <END OF METADATA>. Name the '_net.tntp' file, or see if it is cut "
            "short."
        )
    metadata = text[: end.start()]
    arcs, arcs_line = _declared(document, metadata, "NUMBER OF LINKS")
    rows = records(b"\n" * metadata.count(b"\n") + text[end.end() :].replace(b";", b" "), b"~")
    check_count(document, arcs, len(rows), "arc", arcs_line)
    names = _column_names(document, rows, text[end.end() :][: 1 << 14])
    nodes, tail, head = _nodes(document, metadata, rows)
    if len(rows) and text.rstrip().endswith(b";") != bool(re.search(rb"\d\s*;", text)):
        document.notes.append("the last line lacks its ';', so check that it is whole")

    closed = np.isposinf(read_numbers(rows.column(names.index(_TIME))).values)
    if closed.any():
        document.notes.append(
            f"left out {counted(int(closed.sum()), 'closed arc')} of infinite {_TIME}"
        )
        rows, tail, head = rows[~closed], tail[~closed], head[~closed]
    columns = {name: rows.column(index) for index, name in enumerate(names) if index > 1}
    return Listing(document, nodes, tail, head, columns, rows.line, True, _TIME)


def _declared(document: Document, metadata: bytes, key: str) -> tuple[int, int]:
    """The number for a key, and its line."""
    if not (match := re.search(rf"<{key}>[ \t]*(\d{{1,30}})\s".encode(), metadata, re.IGNORECASE)):
        raise document.error(
            f"The header gives no whole number for <{key}>. Add it, or name the '_net.tntp' file."
        )
    return int(match[1]), metadata.count(b"\n", 0, match.start()) + 1


def _column_names(document: Document, rows: Rows, top: bytes) -> list[str]:
    """The file's own names if they fit its rows, else those that the format lays down."""
    width = int(rows.width[0]) if len(rows) else len(_COLUMNS)
    if width <= _COLUMNS.index(_TIME):
        raise unreadable(document, rows, 0, "'FROM TO CAPACITY LENGTH FREE_FLOW_TIME ... ;'")
    check_width(document, rows, width, f"{width} values, like the first arc")
    for heading in _HEADING.findall(top):
        text = heading.decode(errors="ignore").replace(";", " ").strip()
        names = ["_".join(words(name)) for name in text.split("\t" if "\t" in text else None)]
        names = list(filter(None, names))
        if len(set(names)) == len(names) == width and _TIME in names[2:]:
            return names
    return [*_COLUMNS, *(f"column {i + 1}" for i in range(len(_COLUMNS), width))][:width]


def _nodes(document: Document, metadata: bytes, rows: Rows) -> tuple[Nodes, Indices, Indices]:
    count, line = _declared(document, metadata, "NUMBER OF NODES")
    declared = range(1, count + 1)
    numbered_nodes(document, declared, len(rows), line)
    ends = [node_numbers(document, rows.column(index), rows.line) for index in (0, 1)]
    numbers = np.unique(ends).astype(np.int64)
    labels: range | list[int] = declared
    if 0 < count == len(numbers) and (numbers[0], numbers[-1]) != (1, count):
        labels = numbers.tolist()  # Some cities keep their own numbers, with gaps.
        tail, head = (as_indices(numbers.searchsorted(end)) for end in ends)
    else:
        numbers = np.arange(1, count + 1)
        tail, head = (positions(document, end, declared, rows.line) for end in ends)
    first = 0
    if b"<FIRST THRU NODE>" in metadata.upper():
        first = min(_declared(document, metadata, "FIRST THRU NODE")[0], 1 << 62)
    through = (numbers >= first) | (first == 1)
    if zones := int((~through).sum()):
        document.notes.append(
            f"{counted(zones, 'zone')} below node {first}: routes start or end there, "
            "but do not pass through"
        )
    return Nodes(labels, through=through), tail, head
