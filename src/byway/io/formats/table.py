"""Edge lists as tables: a row for each link or arc, with commas, semicolons, tabs or bars."""

from collections.abc import Mapping

import numpy as np

from byway.io.cells import Cells, number_ends
from byway.io.document import Document
from byway.io.formulas import unguarded
from byway.io.headings import end_columns, id_columns, is_end, weight_columns
from byway.io.listing import Listing
from byway.io.numbers import Values, is_number, sample
from byway.io.sheet import Sheet, has_usual_header, read_sheet
from byway.network.names import as_column
from byway.network.nodes import Nodes
from byway.wording import listed, quoted

_DESIGN_HEADER = ["link", "source", "target", "weight", "role"]


def recognise(document: Document) -> bool:
    return has_usual_header(document.text)


def parse(document: Document) -> Listing:
    sheet = read_sheet(document)
    ends = _ends(document, sheet)
    for name in ends:
        for row in np.flatnonzero(sheet.columns[name].empty)[:1].tolist():
            problem = f"The row has no node under {quoted(name)}. Name one, or delete the row."
            raise document.error(problem, sheet.lines[row])
    labels, tail, head = number_ends(*(sheet.columns[name] for name in ends))
    firsts = sheet.columns[ends[0]]
    for label in firsts[firsts.initials == ord("#")][:1].texts():
        document.notes.append(f"{quoted(label)} read as a node, not as a comment")
    others = {name: cells for name, cells in sheet.columns.items() if name not in ends}
    columns: Mapping[str, Values] = others
    if list(sheet.columns)[:5] == _DESIGN_HEADER:  # Byway's own, so the apostrophes are too.
        restored = list(map(unguarded, labels))
        labels = restored if len(set(restored)) == len(labels) else labels
        columns = {
            unguarded(name): as_column(list(map(unguarded, cells.texts())))
            if ord("'") in cells.initials
            else cells
            for name, cells in others.items()
        }
    semicolons = sheet.separator == ";"
    return Listing(
        document, Nodes(labels), tail, head, columns, sheet.lines, decimal_comma=semicolons
    )


def _ends(document: Document, sheet: Sheet) -> list[str]:
    """The columns that are named like ends, or else the first two that could be."""
    names = list(sheet.columns)
    found = end_columns(names) if sheet.has_header else None
    ends = [names[index] for index in found] if found else _first_two(document, sheet)
    if not sheet.has_header:
        document.notes.append(f"no header, so the ends are {ends[0]} and {ends[1]}")
    elif not end_columns(names, sure=True):
        document.notes.append(f"ends are the columns {quoted(ends[0])} and {quoted(ends[1])}")
    return ends


def _first_two(document: Document, sheet: Sheet) -> list[str]:
    names = list(sheet.columns)
    ids = id_columns(names) if len(names) > 2 else []
    able = [name for name in names if name not in ids and not name.startswith("unnamed ")]
    ends = able[:2]
    if len(ends) == 2 and _unlike(*(sheet.columns[name] for name in ends)):
        ends = [name for name in able if _kind(sheet.columns[name]) == "names"][:2]
    stray = any(is_end(name) and name not in ends for name in names)
    if len(ends) < 2 or stray or weight_columns(ends):
        shown = listed(list(map(quoted, names)))
        raise document.error(
            f"Found no two columns for the ends of a link among {shown}. "
            "Name them 'source' and 'target' in a header."
        )
    return ends


def _unlike(one: Cells, other: Cells) -> bool:
    """Whether two columns are of different kinds and share no value, like lengths and towns."""
    kinds = {_kind(one), _kind(other)}
    return len(kinds - {"mixed"}) == 2 and set(sample(one)).isdisjoint(sample(other))


def _kind(cells: Cells) -> str:
    texts = list(filter(None, sample(cells)))
    numbers = list(filter(is_number, texts))
    if len(numbers) < len(texts):
        return "names" if 2 * len(numbers) <= len(texts) else "mixed"
    return "counts" if all(text.lstrip("-").isdecimal() for text in texts) else "measures"
