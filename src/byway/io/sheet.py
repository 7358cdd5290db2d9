"""A table as people save it: find the separator and the header, and drop what is not data."""

import csv
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from byway.core.arrays import Offsets
from byway.io.cells import Cells
from byway.io.document import Document
from byway.io.headings import column_named, end_columns, id_columns, names_ends, weight_columns
from byway.io.numbers import is_number
from byway.io.opening import TOP_ROWS, top_lines
from byway.io.rows import Rows, rows_of, split_fields, split_spaced
from byway.io.trimmings import REMARK, data_rows
from byway.io.workbook import is_workbook, sheet_rows
from byway.wording import counted, quoted

_SEPARATORS = "\t;,|"  # On a tie the comma loses, since it may be a decimal mark.
_ROWS = {
    "links": "each link a row with its two ends and any weight",
    "nodes": "each node a row",
    "groups": "each group a row with its name and its links",
    "demands": "each origin and destination a row with its volume",
    "queries": "each query a row with its target and what is down",
}

IsHeader = Callable[[list[str]], bool]


@dataclass(frozen=True)
class Sheet:
    """A table's columns by name, and the line of each row."""

    columns: dict[str, Cells]
    lines: Offsets
    has_header: bool
    separator: str
    """Empty for a workbook, and a space for any white space."""
    places: tuple[str | None, ...] = ()
    """The name of each of the file's columns, or None for one that is blank."""

    def renamed(self, names: list[str]) -> "Sheet":
        """The same table under a header that the format implies."""
        new = dict(zip(self.columns, names, strict=True))
        columns = {new[name]: cells for name, cells in self.columns.items()}
        places = tuple(name and new[name] for name in self.places)
        return replace(self, columns=columns, has_header=True, places=places)


def read_sheet(
    document: Document,
    *,
    fewest_columns: int = 2,
    holding: str = "links",
    is_header: IsHeader | None = None,
    spaced: bool = False,
) -> Sheet:
    """The table in a text, or on the sheet of a workbook that is `holding` such rows.

    `is_header` knows the header of a table of other things than links. With `spaced`, white space
    parts the cells of a text that has no separator.
    """
    if is_workbook(document):
        rows, separator = rows_of(sheet_rows(document, holding)), ""
    elif spaced and not has_separator(document.text) and not has_usual_header(document.text):
        rows, separator = split_spaced(document, document.text), " "
    else:
        separator = _separator(document.text, is_header or names_ends)
        rows = split_fields(document, separator)
    return sheet_of(document, rows, separator, fewest_columns, holding, is_header)


def sheet_of(
    document: Document,
    rows: Rows,
    separator: str,
    fewest_columns: int = 2,
    holding: str = "links",
    is_header: IsHeader | None = None,
) -> Sheet:
    """The table among rows. Without a header, its columns are "column 1", "column 2", ..."""
    filled = rows.filled()
    rows, filled = rows[filled > 0], filled[filled > 0]
    if (remarks := _leading_remarks(rows)) > TOP_ROWS // 2:
        rows, filled = rows[remarks - 1 :], filled[remarks - 1 :]
    top = [rows.texts(row) for row in range(min(len(rows), TOP_ROWS))]
    if top and not document.hints.ends:
        _refuse_matrix(document, top, rows.line[0], holding)
    if is_header is None:
        header = _row_naming(top, document.hints.ends)
    else:
        header = next((index for index, row in enumerate(top) if is_header(row)), None)
    start = _first_row(top, fewest_columns) if header is None else header
    if start is None:
        raise document.error(
            f"Found no table. Give {_ROWS[holding]}, separated by commas, semicolons or tabs."
        )
    wide = max(3, filled[start])
    if sum(filled[row] >= wide and not REMARK.match(top[row][0]) for row in range(start)) > 2:
        problem = f"A second table starts here. Save the table of {holding} in a file of its own."
        raise document.error(problem, rows.line[start])
    has_header = header is not None or (
        _is_header(top[start], rows[start + 1 :], _end_places(document, len(top[start])))
        and (separator != " " or _stands_out(top[start:]))
    )
    if titles := sum(not REMARK.match(row[0]) for row in top[:start]):
        document.notes.append(f"skipped {counted(titles, 'line')} above the table")
    names = top[start] if has_header else [""] * len(top[start])
    body = data_rows(document, rows[start + has_header :], filled[start + has_header :], names)
    _check_widths(document, body, names if has_header else top[start])
    columns, places = _columns(body, names, has_header)
    return Sheet(columns, body.line, has_header, separator, places)


def has_separator(text: bytes) -> bool:
    """Whether one separator cuts nearly all of the first rows into as many cells."""
    rows = [row for row in _top_rows(text, _separator(text)) if not REMARK.match(row[0])]
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return 4 * max(widths.values(), default=0) >= 3 * len(rows) > 0


def has_usual_header(text: bytes, is_header: IsHeader = names_ends) -> bool:
    return any(is_header(row) for mark in _SEPARATORS for row in _top_rows(text, mark))


def _top_rows(text: bytes, separator: str) -> list[list[str]]:
    lines = top_lines(text)
    remarks = next((i for i, line in enumerate(lines) if not REMARK.match(line)), 0)
    del lines[: max(0, remarks - 5)]  # The last few may hold the header.
    rows = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    return [row for row, _ in zip(rows, range(TOP_ROWS), strict=False) if "".join(row).strip()]


def _separator(text: bytes, is_header: IsHeader = names_ends) -> str:
    if declared := re.match(rb'"?sep=([\t;,|:])"?\s*\n', text, re.IGNORECASE):
        return declared[1].decode()

    def evidence(separator: str) -> tuple[bool, int]:
        rows = _top_rows(text, separator)
        widths = Counter(len(row) for row in rows if len(row) > 1)
        return any(map(is_header, rows)), max(widths.values(), default=0)

    best = max(_SEPARATORS, key=evidence)
    return best if evidence(best)[1] else ","


def _leading_remarks(rows: Rows) -> int:
    firsts = (rows.cells.text(first) for first in rows.first)
    return next((row for row, text in enumerate(firsts) if not REMARK.match(text)), 0)


def _row_naming(top: list[list[str]], ends: tuple[str, ...]) -> int | None:
    """The row that has the columns which the user names."""
    if all(end.isdecimal() for end in ends):
        return None
    named = (all(end.isdecimal() or column_named(end, row) for end in ends) for row in top)
    return next((index for index, found in enumerate(named) if found), None)


def _end_places(document: Document, width: int) -> list[int]:
    places = [place for place in range(width) if str(place + 1) in document.hints.ends]
    return places if len(places) == 2 else [0, 1]


def _stands_out(top: list[list[str]]) -> bool:
    """Whether a first row is unlike the next. Lists with spaces seldom have a header."""
    numeric = [is_number(cell) for row in top[1:2] for cell in row]
    return names_ends(top[0]) or numeric[:2] == [True, True] or any(numeric[2:])


def _first_row(top: list[list[str]], fewest_columns: int) -> int | None:
    """Where the table starts, below any title, remarks or details of the export."""
    rows = {index: row for index, row in enumerate(top) if not REMARK.match(row[0])}

    def joins_on(index: int) -> bool:
        """Whether a row's first cells come again below it, as the names of nodes do."""
        ends = set(filter(None, top[index][:2]))
        below = (cell for row in top[index + 1 :] for cell in row[:2])
        return len(ends) == 2 and not ends.isdisjoint(below)

    for index, row in enumerate(top):
        if names_ends(row) or (fewest_columns == 1 and "".join(row).casefold() == "link"):
            return index
        if index in rows and joins_on(index) and len(row) == len(top[-1]) == 2:
            break  # Data has begun, so a later "start,end" is a link.
    # A data frame's index has no heading.
    filled = {index: sum(map(bool, row)) + (not row[0]) for index, row in rows.items()}
    counts = Counter(count for count in filled.values() if count >= fewest_columns)
    usual = max(counts, key=lambda count: (counts[count], count), default=fewest_columns)
    # A row that merely lacks a cell is data, not a title to be dropped.
    return next((i for i, count in filled.items() if count >= usual or joins_on(i)), None)


def _is_header(row: list[str], below: Rows, places: list[int]) -> bool:
    ends = [row[place] for place in places if place < len(row)]
    numbers = any(map(is_number, row))
    if not numbers and (names_ends(row) or weight_columns(row[2:]) or id_columns(row[:1])):
        return True
    if any(map(is_number, ends)):
        return False
    for index in places:  # A name that comes again is a node's.
        cells = below.column(index)
        for name in filter(None, ends):
            alike = (cells.end - cells.start == len(name.encode())) & (
                cells.initials == name.encode()[0]
            )
            if name in cells[alike].texts():
                return False
    return not numbers or end_columns(row, sure=True) is not None or not any(row[:1])


def _refuse_matrix(document: Document, top: list[list[str]], line: int, holding: str) -> None:
    across, down = top[0][1 : TOP_ROWS // 2], [row[0] for row in top[1:]]
    if len(across) > 2 and across == down[: len(across)] and len(top) <= len(top[0]):
        raise document.error(
            f"This is a matrix, with the same nodes across and down. Give {_ROWS[holding]}, "
            "as pandas' stack() or Excel's Unpivot does.",
            line,
        )


def _check_widths(document: Document, rows: Rows, first: list[str]) -> None:
    width = len(first)
    wide = rows[rows.width > width]
    for row in np.flatnonzero(wide.filled(skip=width))[:1].tolist():
        extra = next(filter(None, wide.texts(row)[width:]))
        raise document.error(
            f"The row has more cells than the {width} that the table starts with, so "
            f"{quoted(extra)} has no column. Put quotes around any value with a separator in it.",
            wide.line[row],
        )
    short = np.flatnonzero(rows.width < width).tolist()
    if short == [len(rows) - 1] and len(rows) > 1 and not document.text.endswith(b"\n"):
        raise document.error(
            f"The last row stops after {rows.width[-1]} of {width} cells. "
            "Complete it, or see if the file is cut short.",
            rows.line[-1],
        )


def _columns(
    rows: Rows, names: list[str], has_header: bool
) -> tuple[dict[str, Cells], tuple[str | None, ...]]:
    columns: dict[str, Cells] = {}
    places: list[str | None] = [None] * len(names)
    for index, heading in enumerate(names):
        cells = rows.column(index)
        if heading or not cells.empty.all():
            name = heading or f"{'unnamed' if has_header else 'column'} {index + 1}"
            while name in columns:
                name = f"{name} ({index + 1})"
            columns[name], places[index] = cells, name
    return columns, tuple(places)
