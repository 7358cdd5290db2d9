"""The shortest-path format of the 9th DIMACS Challenge: `p sp NODES ARCS`, `a FROM TO WEIGHT`."""

import re
from typing import NamedTuple

import numpy as np

from byway.core.arrays import Column, Floats, Offsets, as_indices
from byway.io.cells import Cells
from byway.io.document import Document
from byway.io.listing import Listing, numbered_nodes
from byway.io.rows import Rows, split_words
from byway.wording import counted, quoted

_OPENING = re.compile(rb"(?:\s*+c(?:[ \t].*)?\n)*+\s*(?:p[ \t]+sp\s|a(?:[ \t]+\d+){3}\s)")
_PROBLEM = re.compile(r"p sp ([0-9]{1,30}) ([0-9]{1,30})", re.IGNORECASE)
_LOWER_CASE = 0x20


class _Problem(NamedTuple):
    nodes: int
    arcs: int
    line: int


def recognise(document: Document) -> bool:
    return bool(_OPENING.match(document.text))


def parse(document: Document) -> Listing:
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
    for end in (tail, head):
        for row in np.flatnonzero((end < labels.start) | (end >= labels.stop))[:1].tolist():
            raise document.error(
                f"Node {end[row]:.0f} is not among the nodes 1 to {len(labels)} that the 'p' line "
                "declares. Correct the arc or that line.",
                lines[row],
            )
    tail, head = as_indices(tail - labels.start), as_indices(head - labels.start)
    return Listing(document, nodes, tail, head, {"weight": weight}, lines, True, "weight")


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
    tail, head = (_node_numbers(document, rows.column(index), rows.line) for index in (1, 2))
    weights = rows.column(3)
    numbers = weights.numbers()
    # What is no number stays text, for the complaint about it to quote.
    return tail, head, weights.column() if numbers is None else numbers, rows.line


def _node_numbers(document: Document, cells: Cells, lines: Offsets) -> Floats:
    numbers = cells.numbers()
    if (
        numbers is not None
        and ((numbers >= 0) & (numbers < 1e18) & (numbers == np.trunc(numbers))).all()
    ):
        return numbers
    row = next(i for i, text in enumerate(cells.texts()) if not re.fullmatch("[0-9]{1,17}", text))
    raise document.error(
        f"{quoted(cells.text(row))} is no node number. Use a whole number from 1.", lines[row]
    )


def _labels(document: Document, problem: _Problem | None, tail: Floats, head: Floats) -> range:
    if problem is None:
        first = int(min(tail.min(initial=1), head.min(initial=1)))
        document.notes.append(f"no 'p' line, so nodes run from {first} to the greatest named")
        return range(first, int(max(tail.max(initial=0), head.max(initial=0))) + 1)
    if problem.arcs != len(tail):
        cause = "It is cut short: fetch it again" if len(tail) < problem.arcs else "Remove the rest"
        raise document.error(
            f"The 'p' line declares {counted(problem.arcs, 'arc')} and the file has "
            f"{len(tail):,}. {cause}, or correct that line.",
            problem.line,
        )
    if not document.text.endswith(b"\n"):
        document.notes.append("the last line has no line end, so check that it is whole")
    return range(1, problem.nodes + 1)
