"""METIS: `NODES LINKS [FMT [NCON]]`, then a line of neighbours for each node."""

import re
from typing import NamedTuple

import numpy as np

from byway.core.arrays import Indices, Offsets, as_indices
from byway.errors import InputError
from byway.io.cells import Cells
from byway.io.document import Document
from byway.io.formats.research.records import (
    check_count,
    node_numbers,
    positions,
    records,
    unreadable,
)
from byway.io.listing import Listing, numbered_nodes
from byway.io.numbers import read_numbers
from byway.io.opening import is_short, opening
from byway.io.rows import Rows
from byway.wording import quoted

_HEADER = re.compile(r"([0-9]{1,30}) ([0-9]{1,30})(?: ([01]{1,3})(?: ([0-9]{1,6}))?)?")
_FIRST_LINE = "the METIS header 'NODES LINKS [FMT [NCON]]' (for another format, use --format)"


class _Header(NamedTuple):
    nodes: int
    links: int
    skipped: int
    """How many words of each line are the node's own size and weights."""
    step: int
    """The words for each neighbour: two where links have weights."""


def recognise(document: Document) -> bool:
    """METIS has no keyword, but unlike an edge list's, its lines differ in length."""
    text = opening(document)
    lines = [line.split() for line in text.split(b"\n") if not line.lstrip().startswith(b"%")]
    lines = list(filter(None, lines if is_short(document) else lines[:-1]))
    header = _header(b" ".join(lines[0]).decode("latin-1")) if lines else None
    if header is None or not all(word.isdigit() for line in lines for word in line):
        return False
    widths = {len(line) for line in lines}
    if not is_short(document):
        named = (word for line in lines[1:] for word in line[header.skipped :: header.step])
        return len(widths) > 2 and all(len(w) < 20 and 0 < int(w) <= header.nodes for w in named)
    try:
        return len(widths) > 1 and bool(parse(Document(document.name, text)))
    except InputError:
        return False


def parse(document: Document) -> Listing:
    rows = records(document.text)
    remark = rows.column(0).initials == ord("%")
    remarks, rows = rows.line[remark], rows[~remark]
    if not len(rows):
        raise document.error(f"There are only comments. Expected {_FIRST_LINE}.")
    header, line = _header(" ".join(rows.texts(0))), int(rows.line[0])
    if header is None:
        raise unreadable(document, rows, 0, _FIRST_LINE)
    # A blank line is a node without neighbours, so a node's number follows from its line.
    owner = rows.line - remarks.searchsorted(rows.line)
    owner, rows = (owner - owner[0] - 1)[1:], rows[1:]
    labels = range(1, header.nodes + 1)
    nodes = numbered_nodes(document, labels, len(rows.cells), line)
    for row in np.flatnonzero(owner >= header.nodes)[:1].tolist():
        raise document.error(
            f"This line comes after those of the {header.nodes:,} nodes that the METIS header "
            "declares. Remove stray blank lines, or name another --format.",
            rows.line[row],
        )
    row, words = _neighbours(document, rows, header)
    tail, lines = as_indices(owner[row]), rows.line[row]
    head = positions(document, node_numbers(document, rows.cells[words], lines), labels, lines)
    once = tail <= head
    if len(tail) != 2 * header.links:
        loops = int((tail == head).sum())  # Some writers list a loop once, and count it whole.
        found = (len(tail) + loops + (len(tail) > 2 * header.links)) // 2
        check_count(document, header.links, found, "link", line)
    weights = rows.cells[words + 1] if header.step == 2 else None
    _check_mirrored(document, tail, head, weights, lines)
    columns = {} if weights is None else {"weight": weights[once]}
    weight = "weight" if columns else "hops"
    return Listing(document, nodes, tail[once], head[once], columns, lines[once], False, weight)


def _header(text: str) -> _Header | None:
    if not (match := _HEADER.fullmatch(text)):
        return None
    sizes, node_weights, link_weights = map(int, (match[3] or "").zfill(3))
    skipped = sizes + node_weights * (int(match[4] or 0) or 1)
    return _Header(int(match[1]), int(match[2]), skipped, 1 + link_weights)


def _neighbours(document: Document, rows: Rows, header: _Header) -> tuple[Offsets, Offsets]:
    """The row of each neighbour, and its place among the words."""
    degree, odd = np.divmod(rows.width - header.skipped, header.step)
    for bad in np.flatnonzero((degree < 0) | (odd > 0))[:1].tolist():
        own = f"{header.skipped} of the node's own numbers, then " if header.skipped else ""
        each = "a weight after each neighbour" if header.step == 2 else "its neighbours"
        raise unreadable(document, rows, bad, f"{own}{each}, as the header says")
    row = np.repeat(np.arange(len(rows)), degree)
    rank = np.arange(len(row)) - (np.cumsum(degree) - degree)[row]
    return row, rows.first[row] + header.skipped + header.step * rank


def _check_mirrored(
    document: Document, tail: Indices, head: Indices, weights: Cells | None, lines: Offsets
) -> None:
    values = np.zeros(len(tail)) if weights is None else read_numbers(weights).values
    values = np.where(np.isnan(values), -np.inf, values)
    keys = np.minimum(tail, head).astype(np.int64) << 32 | np.maximum(tail, head)
    order = np.lexsort((values, keys))
    keys, values = keys[order], values[order]
    new = np.ones(len(order), np.bool_)
    new[1:] = (keys[1:] != keys[:-1]) | (values[1:] != values[:-1])
    side = np.sign(head - tail)[order]
    surplus = np.bincount(np.cumsum(new) - 1, side)[np.cumsum(new) - 1]
    if len(single := order[surplus * side > 0]):
        entry = int(single.min())
        weight = "" if weights is None else f" with weight {quoted(weights.text(entry))}"
        raise document.error(
            f"Node {tail[entry] + 1} lists {head[entry] + 1}{weight}, but not the other way round. "
            "List each link at both ends, or see if the file is cut short.",
            lines[entry],
        )
