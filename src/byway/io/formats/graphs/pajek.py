"""Pajek's networks: numbered vertices, then sections of arcs and edges."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from byway.io.document import Document
from byway.io.formats.graphs.attributes import Attributes, number_or_text, point
from byway.io.formats.graphs.records import LinkRecords
from byway.io.listing import Listing, numbered_nodes
from byway.io.opening import opening
from byway.network.nodes import Nodes
from byway.wording import quoted

_OPENING = re.compile(rb"(?i)\s*+(?:[%#][^\r\n]*+\s*+)*+\*(?:vertices|network)\b")
_FIELD = re.compile(r'"([^"]*)"|(\S+)')
_LINKS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
_OTHER_OBJECTS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
_KEYWORD = re.compile(r"(?!(?i:nan|inf|infinity|na|null|none)$)[A-Za-z_]\w*")


class _Row(NamedTuple):
    line: int
    fields: list[str]


class _Section(NamedTuple):
    kind: str
    heading: _Row
    rows: list[_Row]


def recognise(document: Document) -> bool:
    return bool(_OPENING.match(opening(document)))


def parse(document: Document) -> Listing:
    sections = _sections(document)
    if not sections or sections[0].kind != "*vertices":
        raise document.error("Expected '*Vertices' first. Export it again, or check --format.")
    vertices, links = sections[0], LinkRecords(document)
    sizes = [_whole(document, text, vertices.heading) for text in vertices.heading.fields[1:3]]
    if not sizes:
        raise document.error("Give the count of nodes after '*Vertices'.", vertices.heading.line)
    for section in sections[1:]:
        if section.kind == "*vertices":
            line = section.heading.line
            raise document.error("A second network starts here. Save each in a file.", line)
        directed = not section.kind.startswith("*edges")
        rows = _matrix(document, section, sizes) if section.kind == "*matrix" else section.rows
        for row in rows:
            for source, target, values in _links(document, section.kind, row):
                links.add(source, target, values, row.line, directed=directed)
    _check_ending(document, sections[-1])
    links.fill_weights()
    return links.listing(_nodes(document, vertices, sizes[0], len(links.sources)))


def _sections(document: Document) -> list[_Section]:
    """The network's sections, without the partitions and vectors that a project adds."""
    sections: list[_Section] = []
    skipping = False
    for line, text in enumerate(document.text.decode().split("\n"), 1):
        fields = [a or b for a, b in _FIELD.findall(text)] if '"' in text else text.split()
        if not fields or fields[0].startswith(("%", "#")):
            continue
        kind, row = fields[0].lower(), _Row(line, fields)
        if kind == "*network" or kind in _OTHER_OBJECTS:
            skipping = kind != "*network"
        elif kind in _LINKS or (kind == "*vertices" and not skipping):
            sections.append(_Section(kind, row, []))
            skipping = False
        elif not skipping:
            if kind.startswith("*") or not sections:
                raise document.error(
                    f"Expected '*Vertices', '*Arcs' or '*Edges', not {quoted(fields[0])}. "
                    "Mend it there.",
                    line,
                )
            sections[-1].rows.append(row)
    return sections


def _links(document: Document, kind: str, row: _Row) -> Iterator[tuple[int, int, Attributes]]:
    fields, values = row.fields, dict[str, object]()
    if fields[0].endswith(":"):
        values["relation type"], fields = fields[0][:-1], fields[1:]
    if len(fields) < (1 if kind.endswith("list") else 2):
        raise document.error("A link needs two ends. Is the file cut short?", row.line)
    source = _whole(document, fields[0], row)
    if kind.endswith("list"):
        yield from ((source, _whole(document, text, row), values) for text in fields[1:])
        return
    # What follows the weight, or stands in its place, says how to draw the line.
    drawn = len(fields) > 3 and _KEYWORD.fullmatch(fields[2])
    if len(fields) > 2 and not drawn and not fields[2].startswith("["):
        values["weight"] = number_or_text(fields[2])
    yield source, _whole(document, fields[1], row), values


def _matrix(document: Document, section: _Section, sizes: list[int]) -> Iterator[_Row]:
    """The entries other than zero, as rows of arcs. In two modes, columns follow on from rows."""
    height, skipped = (sizes[1], sizes[1]) if len(sizes) > 1 else (sizes[0], 0)
    width = sizes[0] - skipped
    entries = [(row.line, text) for row in section.rows for text in row.fields]
    if len(entries) != height * width:
        raise document.error(
            f"The matrix has {len(entries):,} entries, not {height:,} by {width:,}. "
            "Is the file cut short?",
            section.heading.line,
        )
    for index, (line, text) in enumerate(entries):
        if number_or_text(text) != 0:
            yield _Row(line, [str(index // width + 1), str(index % width + skipped + 1), text])


def _nodes(document: Document, vertices: _Section, count: int, links: int) -> Nodes:
    numbers = [_whole(document, row.fields[0], row) for row in vertices.rows]
    first = 0 if 0 in numbers else 1
    labels = range(first, first + count)
    bare = numbered_nodes(document, labels, links + len(numbers), vertices.heading.line)
    if not numbers:
        return bare
    names: list[str | None] = [None] * count
    points = np.full((count, 2), np.nan)
    seen = set()
    for number, (line, fields) in zip(numbers, vertices.rows, strict=True):
        if number not in labels or number in seen:
            raise document.error(
                f"Vertex {number} is listed twice, or lies beyond the count of {count:,}. "
                "Correct it, or add the '*Edges' or '*Arcs' that is missing above.",
                line,
            )
        seen.add(number)
        if len(fields) > 1 and fields[1] not in ("", str(number)):
            names[number - first] = fields[1]
        points[number - first] = point(fields[2:4])
    placed = bool(np.nan_to_num(points).any())  # NetworkX puts unplaced nodes at the origin.
    return Nodes(
        labels, names=names if any(names) else None, coordinates=points if placed else None
    )


def _whole(document: Document, text: str, row: _Row) -> int:
    if not (text.isascii() and text.isdecimal() and len(text) < 19):
        raise document.error(f"Expected a whole number, not {quoted(text)}. Mend it.", row.line)
    return int(text)


def _check_ending(document: Document, last: _Section) -> None:
    """Pajek does not count links, so an unfinished last line is the only sign of a cut."""
    if document.text.rstrip(b" \t").endswith(b"\n") or last.kind not in _LINKS:
        return
    rows = last.rows
    widths = [len(row.fields) for row in rows]
    if last.kind in ("*arcs", "*edges") and len(rows) > 1 and widths[-1] < min(widths[:-1]):
        raise document.error("The file is cut short. Fetch it again.", rows[-1].line)
    document.notes.append("the last line has no line end, so check that the file is whole")
