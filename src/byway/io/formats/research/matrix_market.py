"""Matrix Market: a square matrix whose entry (i, j) is an arc from node i to node j."""

import re

import numpy as np

from byway.core.arrays import Indices, as_indices
from byway.io.document import Document
from byway.io.formats.research.records import (
    check_count,
    check_width,
    node_numbers,
    note_open_end,
    positions,
    records,
    unreadable,
)
from byway.io.listing import Listing, numbered_nodes
from byway.io.numbers import read_numbers
from byway.io.opening import opening
from byway.io.rows import Rows

_BANNER = re.compile(
    rb"\s*%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|pattern|complex)"
    rb"\s+(general|symmetric|skew-symmetric|hermitian)\s",
    re.IGNORECASE,
)
_VALUES = {"pattern": [], "complex": ["real", "imaginary"]}


def recognise(document: Document) -> bool:
    return opening(document).lstrip().lower().startswith((b"%%matrixmarket", b"%matrixmarket"))


def parse(document: Document) -> Listing:
    banner, rows = _BANNER.match(document.text), records(document.text, b"%")
    if not banner or not len(rows):
        raise document.error(
            "Expected a first line like '%%MatrixMarket matrix coordinate real general', and then "
            "the size. Add them, or see if the file is cut short.",
            1,
        )
    layout, field, symmetry = (word.decode().lower() for word in banner.groups())
    values, sparse = _VALUES.get(field, ["weight"]), layout == "coordinate"
    size, *entries = _size(document, rows, sparse)
    line, rows, labels = int(rows.line[0]), rows[1:], range(1, size + 1)
    nodes = numbered_nodes(document, labels, len(rows), line)
    words = ["row", "column"] * sparse + values
    check_width(document, rows, len(words), f"'{' '.join(words).upper()}'")
    if sparse:
        check_count(document, entries[0], len(rows), "entry", line, "entries")
        numbers = (node_numbers(document, rows.column(index), rows.line) for index in (0, 1))
        tail, head = (positions(document, end, labels, rows.line) for end in numbers)
    else:
        rows, tail, head = _dense(document, rows, size, symmetry, line)
    note_open_end(document)
    columns = {name: rows.column(words.index(name)) for name in values}
    arcs: bool | None = symmetry == "general"
    if not arcs and (tail < head).any() and (tail > head).any():
        arcs = None  # Both triangles are written out, so entries may mirror each other.
    weight = "weight" if "weight" in columns else "hops"
    return Listing(document, nodes, tail, head, columns, rows.line, arcs, weight)


def _size(document: Document, rows: Rows, sparse: bool) -> list[int]:
    """The number of nodes, and for a sparse matrix that of entries."""
    words = rows.texts(0)
    if len(words) != 2 + sparse or not all(re.fullmatch("[0-9]{1,30}", word) for word in words):
        raise unreadable(document, rows, 0, f"the size, 'ROWS COLUMNS{' ENTRIES' * sparse}'")
    height, width, *entries = map(int, words)
    if height != width:
        raise document.error(
            f"The matrix is {height:,} by {width:,}. Give a square one, with a row and a column "
            "for each node.",
            rows.line[0],
        )
    return [height, *entries]


def _dense(
    document: Document, rows: Rows, size: int, symmetry: str, line: int
) -> tuple[Rows, Indices, Indices]:
    """The entries that are not zero. They go down the columns, of the lower half if symmetric."""
    general, skew = symmetry == "general", int(symmetry == "skew-symmetric")
    count = size * size if general else size * (size + 1) // 2 - skew * size
    check_count(document, count, len(rows), "entry", line, "entries")
    head, tail = np.divmod(np.arange(count), size) if general else np.triu_indices(size, skew)
    present = np.zeros(count, np.bool_)
    for index in range(rows.width.max(initial=0)):
        present |= read_numbers(rows.column(index)).values != 0
    document.notes.append("zeros in the dense matrix mean no link")
    return rows[present], as_indices(tail[present]), as_indices(head[present])
