"""Rows of a table that are no data: units, rules, repeated headers, remarks and totals."""

import re

import numpy as np

from byway.core.arrays import Offsets
from byway.io.document import Document
from byway.io.headings import names_ends
from byway.io.numbers import is_number
from byway.io.rows import Rows

REMARK = re.compile(r"#(\s|#|$)|```|sep=.?$", re.IGNORECASE)

_TOTAL = re.compile(r"(grand )?(totals?|sum|summe|gesamt|average|mean)\b", re.IGNORECASE)
_ROW_COUNT = re.compile(r"\(\d+ rows?( affected)?\)")
_RULE = re.compile(r":?[-=]{2}[-=+ ]*:?|:-:?|-:")
_UNIT = re.compile(
    r"[-\u2013%$€£]?|[(\[].*[)\]]|[mµμun]?s|sec(onds)?|min(utes)?|h(ours)?|k?m|mi(les)?|ft|km/h|mph"
    r"|[kmgt](bps|bit/s|b/s)|[km](v|w|va)|ohms?|eur|usd|gbp|deg(rees)?|°|units?:?"
    r"|id|name|text|str(ing)?|int(eger)?|float|double|number",
    re.IGNORECASE,
)
_MOST_FOOTERS = 5


def data_rows(document: Document, rows: Rows, filled: Offsets, names: list[str]) -> Rows:
    """The rows of data under a header, whose names are blank if the table has none."""
    keep = np.ones(len(rows), np.bool_)
    firsts = rows.column(0)
    initials = firsts.initials
    partial = (filled == 1) | (rows.width < len(names))
    for row in np.flatnonzero(np.isin(initials, list(b"#`")) & partial).tolist():
        keep[row] = not REMARK.match(firsts.text(row))

    def skip(row: int, what: str) -> None:
        keep[row] = False
        document.notes.append(f"skipped {what} on line {rows.line[row]}")

    if any(names) and len(rows) > 1:
        if all(_RULE.fullmatch(cell) for cell in rows.texts(0) if cell):
            keep[0] = False
        elif _gives_units(rows.texts(0), rows.texts(1)):
            skip(0, "the units")
    if names_ends(names) and (first := names[0].encode()):
        alike = np.flatnonzero((initials == first[0]) & (firsts.end - firsts.start == len(first)))
        named = alike[firsts[alike].column() == names[0]] if len(alike) else alike
        again = [row for row in named.tolist() if rows.texts(row) == names]
        # With one-letter headings and no weights, "a,b" is as likely a link.
        if again and (len(names) > 2 or min(map(len, names)) > 1):
            skip(again[0], "the repeated header, first")
            keep[again] = False
    for last in np.flatnonzero(keep)[1:][::-1][:_MOST_FOOTERS].tolist():
        cells = rows.texts(last)
        if _sums_up(cells, int(filled.max())):
            skip(last, "the totals")
        elif filled[last] == 1 and _ROW_COUNT.fullmatch(cells[0]):
            keep[last] = False
        else:
            break
    return rows if keep.all() else rows[keep]


def _gives_units(cells: list[str], below: list[str]) -> bool:
    """Whether a row has only units or types, one of them above a number."""
    pairs = zip(cells, below, strict=False)
    above = any(len(cell) > 0 and cell != "-" and is_number(under) for cell, under in pairs)
    if not above or any(map(is_number, cells)):
        return False
    return not any(cells[:2]) or all(map(_UNIT.fullmatch, cells))


def _sums_up(cells: list[str], widest: int) -> bool:
    label, *others = filter(None, cells)
    unjoined = "" in cells[:2] or len(others) < widest - 2
    return unjoined and bool(_TOTAL.match(label)) and all(map(is_number, others))
