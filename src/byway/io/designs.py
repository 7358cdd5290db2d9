"""Read a design: some links of a network, named by their ids, their two ends or both."""

import os
import re
from typing import Any

from byway.core.arrays import Indices
from byway.errors import InputError
from byway.io.cells import Cells
from byway.io.detect import FORMATS, format_of, is_table
from byway.io.document import Document, open_document
from byway.io.format import Format
from byway.io.formulas import guarded
from byway.io.headings import end_columns, id_columns, words
from byway.io.listing import Listing
from byway.io.matching import Mentions, match_links, trimmed
from byway.io.numbers import Values
from byway.io.sheet import Sheet, read_sheet
from byway.io.workbook import is_workbook
from byway.io.writers.values import xml_text
from byway.network.network import Network
from byway.wording import listed, quoted

_ONLY_IDS = re.compile(rb'\s*"?(link|link[ _]?id|id)"?[ \t]*\n', re.IGNORECASE)


def read_design(path: str | os.PathLike[str], network: Network) -> Indices:
    """The positions of the links that a file lists, each once."""
    document = open_document(path)
    format = _format(document)
    if is_table(format) and format is not FORMATS["edgelist"]:
        return match_links(_table_rows(document, network), network)
    return match_links(_listed_rows(format.parse(document), format), network)


def _format(document: Document) -> Format:
    if not is_workbook(document) and _ONLY_IDS.match(document.text):
        return FORMATS["csv"]  # Spaces in the ids do not make it an edge list.
    try:
        return format_of(document)
    except InputError:
        if document.text.lstrip().startswith((b"<", b"{", b"[")):
            raise
        return FORMATS["csv"]  # A lone column of ids is no network, but it is a design.


def _listed_rows(listing: Listing, format: Format) -> Mentions:
    """The links of a network's file. Only `link` is surely an id: many formats number their own."""

    def error(row: int, message: str) -> InputError:
        line = None if listing.lines is None else listing.lines[row]
        return listing.document.error(message, line)

    u, v = listing.nodes.at(listing.tail), listing.nodes.at(listing.head)
    columns = listing.columns
    link = _values(columns["link"]) if "link" in columns else [None] * len(u)
    hint = next((_values(columns[name]) for name in id_columns(columns) if name != "link"), None)
    typed = bool({".json", ".geojson"}.intersection(format.extensions))
    return Mentions(link, u, v, (lambda label: label) if typed else xml_text, error, hint)


def _values(column: Values) -> list[Any]:
    return column.texts() if isinstance(column, Cells) else list(column.tolist())


def _table_rows(document: Document, network: Network) -> Mentions:
    sheet = read_sheet(document, fewest_columns=1)
    lines: list[int | None] = sheet.lines.tolist()
    link, u, v = (
        [""] * len(lines) if name is None else sheet.columns[name].texts()
        for name in _columns(document, sheet)
    )
    headings = list(sheet.columns)
    named = len(headings) == 2 and all(network.nodes.find(name) is not None for name in headings)
    if named and not end_columns(headings, sure=True):  # A row, after all.
        link, u, v, lines = ["", *link], [headings[0], *u], [headings[1], *v], [None, *lines]

    def written(label: Any) -> str:
        return trimmed(guarded(str(label)) if sheet.separator else xml_text(label))

    return Mentions(link, u, v, written, lambda row, message: document.error(message, lines[row]))


def _columns(document: Document, sheet: Sheet) -> list[str | None]:
    """The names of the columns for the id and the two ends, None for any that is not there."""
    names = list(sheet.columns)
    ids = id_columns(names)
    found = end_columns(names) if sheet.has_header else None
    ends = [names[index] for index in found] if found else []
    if ends:  # Beside the ends, a column such as "name" is likelier a remark than an id.
        ids = [name for name in ids if "name" not in words(name)]
    if not ids and not ends:
        if len(names) == 1 and not sheet.has_header:
            ids = names
        elif len(names) == 2:
            ends = names
        else:
            raise document.error(
                "A design needs a column 'link', or the columns 'source' and 'target'. "
                f"This one has {listed(list(map(quoted, names)))}."
            )
    u, v = ends or (None, None)
    return [ids[0] if ids else None, u, v]
