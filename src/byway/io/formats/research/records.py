"""What the formats share that list records of words, and declare how many there are."""

import re
from collections.abc import Sequence

import numpy as np

from byway.core.arrays import Floats, Indices, Offsets, as_indices
from byway.io.cells import Cells
from byway.io.document import Document
from byway.io.rows import Rows, split_words
from byway.wording import counted, quoted

_EXACT = 2.0**53  # Beyond this, two numbers could share a float.


def records(text: bytes, comment: bytes = b"") -> Rows:
    """The words of each line, less blank lines and those that start with a `comment` mark."""
    buffers, parts, offset, words = [], [], 0, 0
    for rows in split_words(text or b"\n"):
        cells = rows.cells
        buffers.append(cells.buffer)
        parts.append(
            (cells.start + offset, cells.end + offset, rows.first + words, rows.width, rows.line)
        )
        offset, words = offset + len(cells.buffer), words + len(cells)
    start, end, first, width, line = map(np.concatenate, zip(*parts, strict=True))
    rows = Rows(Cells(b"".join(buffers), start, end), first, width, line)
    return rows[~np.isin(rows.column(0).initials, list(comment))]


def unreadable(document: Document, rows: Rows, row: int, expected: str) -> Exception:
    """A complaint about a line that has not the `expected` form."""
    return document.error(
        f"Cannot read {quoted(' '.join(rows.texts(row)))}. Expected {expected}. "
        "Correct it, or see if the file is cut short.",
        rows.line[row],
    )


def check_width(document: Document, rows: Rows, width: int, expected: str) -> None:
    for row in np.flatnonzero(rows.width != width)[:1].tolist():
        raise unreadable(document, rows, row, expected)


def check_count(
    document: Document, declared: int, found: int, noun: str, line: int, plural: str | None = None
) -> None:
    if declared != found:
        cause = "It is cut short: fetch it again" if found < declared else "Remove the rest"
        raise document.error(
            f"The header declares {counted(declared, noun, plural)} and the file has {found:,}. "
            f"{cause}, or correct the header.",
            line,
        )


def note_open_end(document: Document) -> None:
    """For formats in which a file that is cut inside its last number still adds up."""
    if not document.text.endswith(b"\n"):
        document.notes.append("the last line has no line end, so check that it is whole")


def node_numbers(document: Document, cells: Cells, lines: Offsets) -> Floats:
    numbers = cells.numbers()
    if (
        numbers is not None
        and ((numbers >= 0) & (numbers < _EXACT) & (numbers == np.trunc(numbers))).all()
    ):
        return numbers
    row = next(i for i, text in enumerate(cells.texts()) if not re.fullmatch("[0-9]{1,15}", text))
    raise document.error(
        f"{quoted(cells.text(row))} is no node number. Use a whole number of up to 15 digits.",
        lines[row],
    )


def positions(document: Document, numbers: Floats, labels: range, lines: Offsets) -> Indices:
    """Where numbered nodes stand among those that the header declares."""
    for row in np.flatnonzero((numbers < labels.start) | (numbers >= labels.stop))[:1].tolist():
        raise document.error(
            f"Node {numbers[row]:.0f} is not among the nodes {labels.start} to {labels.stop - 1} "
            "that the header declares. Correct this line or the header.",
            lines[row],
        )
    return as_indices(numbers - labels.start)


def index_nodes(document: Document, labels: Sequence[str], lines: Sequence[int]) -> dict[str, int]:
    """The position of each node that a file lists by name."""
    index: dict[str, int] = {}
    for label, line in zip(labels, lines, strict=True):
        if label in index:
            raise document.error(
                f"The node {quoted(label)} is listed twice. Remove or rename one.", line or None
            )
        index[label] = len(index)
    return index
