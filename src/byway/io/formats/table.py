"""Edge lists as tables: a row for each link or arc, in a workbook or with separators."""

from collections.abc import Mapping, Sequence

import numpy as np

from byway.io.cells import number_ends
from byway.io.document import Document
from byway.io.formats import snap
from byway.io.formulas import unguarded
from byway.io.headings import (
    column_named,
    counts_rows,
    end_columns,
    id_columns,
    is_end,
    weight_columns,
)
from byway.io.listing import Listing
from byway.io.numbers import Values, distinct_texts, is_number, sample
from byway.io.sheet import Sheet, has_usual_header, read_sheet
from byway.network.names import as_column
from byway.network.nodes import Nodes
from byway.wording import listed, quoted, suggestion

_DESIGN_HEADER = ["link", "source", "target", "weight", "role"]
_ARROWS = {"->", "-->", "→", "-", "--", "<->", "↔"}
_MOST_TYPED = 20_000  # Larger tables come from programs, which spell a name one way.


def recognise(document: Document) -> bool:
    return has_usual_header(document.text)


def parse(document: Document) -> Listing:
    sheet = read_sheet(document)
    if _lists_relationships(sheet):
        document.notes.append("column 3 read as CAIDA's 'relationship' code")
        sheet = sheet.renamed(["source", "target", "relationship", *list(sheet.columns)[3:]])
    listing = listing_of(document, sheet)
    return snap.as_declared(listing) if sheet.separator else listing


def _lists_relationships(sheet: Sheet) -> bool:
    """Whether the rows are AS|AS|code, with -1 for a customer and 0 for a peer."""
    if sheet.separator != "|" or sheet.has_header or len(sheet.columns) not in (3, 4):
        return False
    one, other, codes, *_ = sheet.columns.values()
    found = set(codes.distinct()[0])
    coded = found == {"0"} or ("-1" in found and found <= {"-1", "0", "1", "2"})
    return coded and _kind(one) == _kind(other) == "counts"


def listing_of(document: Document, sheet: Sheet) -> Listing:
    ends = choose_ends(document, sheet.columns, sheet.places, has_header=sheet.has_header)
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
    _note_lookalikes(document, labels)
    second = list(sheet.columns)[1]
    arrow = _arrow(others[second]) if second in others else None
    arcs = True if arrow in ("->", "-->", "→") else None
    semicolons = sheet.separator == ";"
    return Listing(
        document, Nodes(labels), tail, head, columns, sheet.lines, arcs, decimal_comma=semicolons
    )


def choose_ends(
    document: Document,
    columns: Mapping[str, Values],
    places: Sequence[str | None],
    *,
    has_header: bool,
) -> list[str]:
    """The columns that the user names, or those named like ends, or the first two that could be."""
    if document.hints.ends:
        return _wanted(document, places)
    names = list(columns)
    found = end_columns(names) if has_header else None
    ends = [names[index] for index in found] if found else _first_two(document, columns)
    if not has_header:
        document.notes.append(f"no header, so the ends are {ends[0]} and {ends[1]}")
    elif not end_columns(names, sure=True):
        document.notes.append(f"ends are the columns {quoted(ends[0])} and {quoted(ends[1])}")
    return ends


def _wanted(document: Document, places: Sequence[str | None]) -> list[str]:
    names, wanted = list(filter(None, places)), document.hints.ends
    numbered = {str(place): [name] for place, name in enumerate(places, 1) if name}
    # Where both are headings, as 0 and 1 may be in a frame, they are not positions.
    if all(end in names for end in wanted):
        numbered = {}
    ends = []
    for end in wanted:
        matches = numbered.get(end) or column_named(end, names)
        if not matches:
            hint = f"Columns count from 1 to {len(places)}." if end.isdecimal() else ""
            problem = f"There is no column {quoted(end)} for --columns."
            raise document.error(f"{problem} {hint or suggestion(end, names)}")
        if len(matches) > 1:
            either = listed(list(map(quoted, matches)), "or")
            raise document.error(f"The column {quoted(end)} could be {either}. Give the full name.")
        ends += matches
    if ends[0] == ends[1]:
        raise document.error(f"--columns names {quoted(ends[0])} twice. Name one for each end.")
    return ends


def _first_two(document: Document, columns: Mapping[str, Values]) -> list[str]:
    names = list(columns)
    ids = [*id_columns(names), *filter(counts_rows, names[:1])] if len(names) > 2 else []
    ids += [name for name in names[1:2] if _arrow(columns[name])]
    able = [n for n in names if n not in ids and not n.startswith(("unnamed ", "Unnamed: "))]
    ends = able[:2]
    if len(ends) == 2 and _unlike(*(columns[name] for name in ends)):
        ends = [name for name in able if _kind(columns[name]) == "names"][:2]
    stray = any(is_end(name) and name not in ends for name in names)
    if len(ends) < 2 or stray or weight_columns(ends):
        shown = listed(list(map(quoted, names))) or "no columns"
        raise document.error(
            f"Found no two columns for the ends of a link among {shown}. "
            "Say which they are with --columns FROM,TO."
        )
    return ends


def _arrow(cells: Values) -> str | None:
    """The arrow that fills a column, as in "A -> B"."""
    found = set(_texts(cells))
    if len(found) == 1 and found <= _ARROWS and len(distinct_texts(cells)[0]) == 1:
        return found.pop()
    return None


def _note_lookalikes(document: Document, labels: list[str]) -> None:
    seen: dict[str, str] = {}
    for label in labels if len(labels) <= _MOST_TYPED else ():
        first = seen.setdefault(label.casefold().removesuffix(".0"), label)
        if first != label:
            document.notes.append(f"{quoted(first)} and {quoted(label)} are different nodes")
            return


def _unlike(one: Values, other: Values) -> bool:
    """Whether two columns are of different kinds and share no value, like lengths and towns."""
    kinds = {_kind(one), _kind(other)}
    return len(kinds - {"mixed"}) == 2 and set(_texts(one)).isdisjoint(_texts(other))


def _kind(cells: Values) -> str:
    texts = _texts(cells)
    numbers = list(filter(is_number, texts))
    if len(numbers) < len(texts):
        return "names" if 2 * len(numbers) <= len(texts) else "mixed"
    return "counts" if all(text.lstrip("-").isdecimal() for text in texts) else "measures"


def _texts(cells: Values) -> list[str]:
    return [text for value in sample(cells) if value is not None and (text := str(value))]
