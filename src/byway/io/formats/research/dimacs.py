"""The shortest-path format of the 9th DIMACS Challenge: `p sp NODES ARCS`, `a FROM TO WEIGHT`."""

import re
from typing import NamedTuple

import numpy as np

from byway.core.arrays import Column, Floats, Offsets
from byway.io.document import Document
from byway.io.formats.research.points import is_dimacs_points, not_a_network
from byway.io.formats.research.records import check_count, node_numbers, note_open_end, positions
from byway.io.listing import Listing, numbered_nodes
from byway.io.opening import opening
from byway.io.rows import Rows, split_words
from byway.wording import quoted

_OPENING = re.compile(rb"(?:\s*+c(?:[ \t].*)?\n)*+\s*(?:p[ \t]+sp\s|a(?:[ \t]+\d+){3}\s)")
_PROBLEM = re.compile(r"p sp ([0-9]{1,30}) ([0-9]{1,30})", re.IGNORECASE)
_LOWER_CASE = 0x20


class _Problem(NamedTuple):
    nodes: int
    arcs: int
    line: int


def recognise(document: Document) -> bool:
    return bool(_OPENING.match(opening(document))) or is_dimacs_points(document)


def parse(document: Document) -> Listing:
    if is_dimacs_points(document):
        raise not_a_network(document)
    problem, blocks = None, []
    for rows in split_words(document.text):
        kinds = rows.column(0)
        initials = kinds.initials | _LOWER_CASE
        arcs = (initials == ord("a")) & (kinds.end - kinds.start == 1) & (rows.width == 4)
        for row in np.flatnonzero(~arcs & (initials != ord("c"))).tolist():
            problem = _problem(document, rows, row, problem)
        blocks.append(_arcs(document, rows[arcs]))
    tail, head, weight, lines = (np.concatenate(parts) for parts in zip(*blocks, strict=True))
    labels = _labels(document, problem, tail, head)
    nodes = numbered_nodes(document, labels, len(lines), problem.line if problem else None)
    tails, heads = (positions(document, end, labels, lines) for end in (tail, head))
    note_open_end(document)
    return Listing(document, nodes, tails, heads, {"weight": weight}, lines, True, "weight")


def _problem(document: Document, rows: Rows, row: int, earlier: _Problem | None) -> _Problem:
    text, line = " ".join(rows.texts(row)), int(rows.line[row])
    match = _PROBLEM.fullmatch(text)
    if not match or earlier:
        raise document.error(
            f"Cannot read {quoted(text)}. A DIMACS file has one line 'p sp NODES ARCS', and lines "
            "'a FROM TO WEIGHT'. Correct it, or see if the file is cut short.",
            line,
        )
    return _Problem(int(match[1]), int(match[2]), line)


def _arcs(document: Document, rows: Rows) -> tuple[Floats, Floats, Column, Offsets]:
    tail, head = (node_numbers(document, rows.column(index), rows.line) for index in (1, 2))
    weights = rows.column(3)
    numbers = weights.numbers()
    # What is no number stays text, for the complaint about it to quote.
    return tail, head, weights.column() if numbers is None else numbers, rows.line


def _labels(document: Document, problem: _Problem | None, tail: Floats, head: Floats) -> range:
    if problem is None:
        first = int(min(tail.min(initial=1), head.min(initial=1)))
        document.notes.append(f"no 'p' line, so nodes run from {first} to the greatest named")
        return range(first, int(max(tail.max(initial=0), head.max(initial=0))) + 1)
    check_count(document, problem.arcs, len(tail), "arc", problem.line)
    return range(1, problem.nodes + 1)
