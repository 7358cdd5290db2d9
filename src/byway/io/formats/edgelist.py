"""Edge lists with white space between the cells: SNAP, KONECT, Rocketfuel, `.cedge`, NetworkX."""

import ast
import re
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from byway.core.arrays import Column
from byway.io.cells import Cells, number_ends
from byway.io.document import Document
from byway.io.formats import snap
from byway.io.formats.table import listing_of
from byway.io.headings import names_ends
from byway.io.listing import Listing
from byway.io.numbers import is_number
from byway.io.opening import top_lines
from byway.io.rows import Rows, split_spaced
from byway.io.sheet import Sheet, sheet_of
from byway.network.names import as_column
from byway.wording import counted, quoted

_TOP_LINES = 200
_FEW_ROWS = 10
_ATTRIBUTES = re.compile(rb"(?<=[ \t])\{.*")
_UNIX_TIMES = (6e8, 2.2e9)


def recognise(document: Document) -> bool:
    """Whether it has SNAP's comments, or rows that end in NetworkX's attributes."""
    rows = _top_rows(document)
    attributed = bool(rows) and all(map(_has_attributes, rows))
    return attributed or (snap.has_header(document) and is_spaced(document))


def is_spaced(document: Document) -> bool:
    """Whether white space parts the cells, rather than commas, semicolons, bars or only tabs."""
    rows = _top_rows(document)
    if snap.has_header(document) or document.text.startswith(b"%"):
        rows = [row.replace("\t", " ") for row in rows]
    return 2 * sum(map(_is_spaced, rows)) > len(rows)


def is_even(document: Document) -> bool:
    """Whether the rows below the first have one number of words, as a table's have."""
    return len({len(_words(row)) for row in _top_rows(document)[1:]}) <= 1


def has_signs_of_links(document: Document) -> bool:
    """Whether the rows have numbers or a header, unlike a column of names with spaces in them."""
    rows = list(map(_words, _top_rows(document)))
    return any(names_ends(row) or any(map(is_number, row)) for row in rows)


def parse(document: Document) -> Listing:
    text, attributes = document.text, None
    if (top := _top_rows(document)) and all(map(_has_attributes, top)):
        text, attributes = _ATTRIBUTES.sub(b"", text), text.split(b"\n")
    if b" #" in text or b"\t#" in text:
        text = re.sub(rb"(?<=[ \t])#[ \t].*", b"", text)
    rows = _without_comments(document, split_spaced(document, text))
    sheet = sheet_of(document, _without_counts(document, rows), " ")
    if not sheet.has_header and (names := _names(document, sheet)):
        sheet = sheet.renamed(names)
    listing = listing_of(document, sheet)
    if attributes:
        listing = replace(listing, columns=_attributes(document, attributes, sheet))
    return snap.as_declared(listing)


def _top_lines(document: Document) -> list[str]:
    return list(filter(None, map(str.strip, top_lines(document.text))))


def _top_rows(document: Document) -> list[str]:
    return [line for line in _top_lines(document) if line[0] not in "#%"][:_TOP_LINES]


def _comments(document: Document) -> list[str]:
    return [line for line in _top_lines(document) if line[0] in "#%"]


def _has_attributes(row: str) -> bool:
    return bool(re.fullmatch(r"[^\s{\"]\S*\s+\S+\s+\{('.*)?\}", row))


def _words(row: str) -> list[str]:
    return re.sub(r'"[^"]*"', "name", row.partition(" # ")[0]).split()


def _is_spaced(row: str) -> bool:
    words = _words(row)
    if len(words) < 2 or any(word != word.strip(",") for word in words):
        return False
    if "\t" in row:  # Between tabs a cell may be empty or hold a space; but "1 2<tab>3" is three.
        return row.count("\t") == 1 and len(words) > 2 and all(map(is_number, words))
    if all(map(is_number, words)):
        return True
    # Rocketfuel writes "San Jose, CA" as "San+Jose,+CA".
    names = "".join(words[:2] + [word for word in words[2:] if not is_number(word)])
    return not re.search(r",(?!\+)|[;|]", names)


def _without_comments(document: Document, rows: Rows) -> Rows:
    comment = np.isin(rows.column(0).initials, list(b"#%"))
    data = np.flatnonzero(~comment)
    # One of SNAP's files has a line in the midst of its header that lacks the "#".
    if len(data) > 2 and 0 < (first := data[0]) < data[1] - 1:
        usual = Counter(rows.width[data[1:_TOP_LINES]].tolist()).most_common(1)[0][0]
        if rows.width[first] > usual and not is_number(rows.texts(first)[1]):
            document.notes.append(f"line {rows.line[first]} read as part of the header")
            data = data[1:]
    if len(data) and (skipped := int(comment[data[0] :].sum())):
        document.notes.append(f"skipped {counted(skipped, 'comment')} among the rows")
    return rows[data]


def _without_counts(document: Document, rows: Rows) -> Rows:
    """Less a first row "NODES LINKS", where the list is too long for that to be chance."""
    if len(rows) > _FEW_ROWS and rows.texts(0)[1:] == [str(len(rows) - 1)]:
        nodes = len(number_ends(rows[1:].column(0), rows[1:].column(1))[0])
        if rows.texts(0)[0] == str(nodes):
            document.notes.append(f"line {rows.line[0]} read as the counts of nodes and links")
            return rows[1:]
    return rows


def _names(document: Document, sheet: Sheet) -> list[str] | None:
    """What the columns hold, where a comment, the file's name or their values tell."""
    columns = list(sheet.columns.values())
    for comment in _comments(document):
        names = comment.lstrip("#%").split()
        if len(set(names)) == len(names) == len(columns) and names_ends(names):
            return names
    if document.hints.ends:
        return None
    if len(columns) == 4 and (document.extension == ".cedge" or _is_cedge(columns)):
        document.notes.append("columns read as link id, two ends and length")
        return ["link", "source", "target", "length"]
    if len(columns) == 3 and document.extension == ".intra":
        latencies = "latenc" in Path(document.name).name.lower()
        return ["source", "target", "latency" if latencies else "weight"]
    if len(columns) in (3, 4) and _are_times(columns[-1]):
        document.notes.append(f"column {len(columns)} read as a 'timestamp'")
        return ["source", "target", *list(sheet.columns)[2:-1], "timestamp"]
    return None


def _is_cedge(columns: list[Cells]) -> bool:
    """Whether the rows are numbered from 0, and go on with two whole numbers and a fraction."""
    ids, *others = (column.numbers() for column in columns)
    if ids is None or len(ids) < 3 or not np.array_equal(ids, np.arange(len(ids))):
        return False
    whole = [values is not None and bool((values == np.trunc(values)).all()) for values in others]
    return whole == [True, True, False] and others[2] is not None


def _are_times(column: Cells) -> bool:
    values = column.numbers() if (column.end - column.start >= 9).all() else None
    if values is None or len(values) < 3:
        return False
    return bool(((values > _UNIX_TIMES[0]) & (values < _UNIX_TIMES[1])).all())


def _attributes(document: Document, lines: list[bytes], sheet: Sheet) -> dict[str, Column]:
    records = [_record(document, lines[line - 1], line) for line in sheet.lines.tolist()]
    keys = dict.fromkeys(key for record in records for key in record)
    return {str(key): as_column([record.get(key) for record in records]) for key in keys}


def _record(document: Document, row: bytes, line: int) -> dict[Any, Any]:
    match = _ATTRIBUTES.search(row)
    text = (match[0] if match else row).decode()
    try:
        record = ast.literal_eval(re.sub(r"\bnp\.(?:float|int)\d+(?=\()", "", text))
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        record = None
    if not isinstance(record, dict):
        problem = f"Cannot read the attributes in {quoted(text)}."
        raise document.error(f"{problem} Write them as {{'weight': 2.5}}.", line)
    return record
