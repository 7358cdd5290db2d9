"""Read a design: some links of a network, named by their ids, their two ends or both."""

import re
from typing import Any

from byway.core.arrays import Indices
from byway.errors import InputError
from byway.io.cells import Cells
from byway.io.detect import FORMATS, format_of, is_table
from byway.io.document import Document, open_document
from byway.io.format import Format
from byway.io.formats import frame
from byway.io.formats.graphs import jsontext
from byway.io.formulas import guarded
from byway.io.headings import end_columns, id_columns, link_columns, words
from byway.io.listing import Listing
from byway.io.lists import links_in
from byway.io.matching import Mentions, match_links, trimmed
from byway.io.numbers import Values, is_number
from byway.io.opening import top_lines
from byway.io.sheet import read_sheet
from byway.io.trimmings import REMARK
from byway.io.workbook import is_workbook
from byway.io.writers.values import xml_text
from byway.network.network import Network
from byway.wording import listed, quoted

_ONLY_IDS = re.compile(rb'\s*"?(links?|link[ _]?ids?|id)"?[ \t]*\n', re.IGNORECASE)
_LIST_OF_IDS = re.compile(rb'\s*\[\s*["\d\]]')
_NEEDS = "A design needs a column 'link', or the columns 'source' and 'target'."


def read_design(source: Any, network: Network) -> Indices:
    """The positions of the links that a file or a frame lists, each once."""
    if frame.is_frame(source):
        return match_links(_frame_rows(source), network)
    document = open_document(source)
    rows = None if is_workbook(document) else _bare_ids(document, network)
    if rows is None:
        format = _format(document)
        if not is_table(format) or format is FORMATS["edgelist"]:
            return match_links(_listed_rows(format.parse(document), format), network)
        rows = _table_rows(document, network)
    document.tell_notes()
    return match_links(rows, network)


def _bare_ids(document: Document, network: Network) -> Mentions | None:
    """A JSON list of ids; or lines of ids, the first of which would pass for a table's header."""
    found: list[tuple[Any, int | None]]
    if _LIST_OF_IDS.match(document.text):
        found = [(link, None) for link in jsontext.load(document)]
    elif _starts_with_ids(document, network):
        rows = _filled(document.text.decode().split("\n"))
        found = [(link, line) for line, text in rows for link in links_in([text], network)]
    else:
        return None
    ids, blank = [link for link, _ in found], [None] * len(found)
    return Mentions(ids, blank, blank, str, lambda row, text: document.error(text, found[row][1]))


def _starts_with_ids(document: Document, network: Network) -> bool:
    top = [text for _, text in _filled(top_lines(document.text))[:2]]
    ids = links_in(top[:1], network)
    if not ids or is_number(top[0]) or link_columns(ids) or id_columns(ids):
        return False
    if len(ids) > 1:  # They could also be two ends, or the headings of two.
        ids = links_in(top, network)
        if any(network.nodes.find(link) is not None for link in ids):
            return False
    return all(network.links.find(link) is not None for link in ids)


def _filled(lines: list[str]) -> list[tuple[int, str]]:
    numbered = enumerate(map(str.strip, lines), 1)
    return [(number, line) for number, line in numbered if line and not REMARK.match(line)]


def _frame_rows(table: Any) -> Mentions:
    document, columns = Document("the frame"), frame.columns_of(table)
    has_header = len(columns) > 1  # A lone column holds ids, whatever its name.
    link, u, v = (
        [None] * len(table) if name is None else columns[name].tolist()
        for name in _columns(document, list(columns), has_header=has_header)
    )
    return Mentions(link, u, v, lambda label: label, lambda _, message: document.error(message))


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
        for name in _columns(document, list(sheet.columns), has_header=sheet.has_header)
    )
    headings = list(sheet.columns)
    named = len(headings) == 2 and all(network.nodes.find(name) is not None for name in headings)
    if named and not end_columns(headings, sure=True):  # A row, after all.
        link, u, v, lines = ["", *link], [headings[0], *u], [headings[1], *v], [None, *lines]
    elif not lines and len(headings) == 2 and not (end_columns(headings) or id_columns(headings)):
        raise document.error(f"{listed([*map(quoted, headings)])} name no link. {_NEEDS}")

    def written(label: Any) -> str:
        return trimmed(guarded(str(label)) if sheet.separator else xml_text(label))

    return Mentions(link, u, v, written, lambda row, message: document.error(message, lines[row]))


def _columns(document: Document, names: list[str], *, has_header: bool) -> list[str | None]:
    """The names of the columns for the id and the two ends, None for any that is not there."""
    ids = id_columns(names) or link_columns(names)
    found = end_columns(names) if has_header else None
    ends = [names[index] for index in found] if found else []
    if ends:  # Beside the ends, a column such as "name" is likelier a remark than an id.
        ids = [name for name in ids if "name" not in words(name)]
    if not ids and not ends:
        if len(names) == 1 and not has_header:
            ids = names
        elif len(names) == 2:
            ends = names
        else:
            raise document.error(f"{_NEEDS} This one has {listed(list(map(quoted, names)))}.")
    u, v = ends or (None, None)
    return [ids[0] if ids else None, u, v]
