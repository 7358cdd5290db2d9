"""The rows of an XLSX sheet, as the texts that its cells show."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from byway.errors import InputError
from byway.io.document import MOST_EXPANSION, SMALL, Document
from byway.io.headings import column_named, names_ends, words
from byway.io.opening import TOP_ROWS
from byway.network.names import plain
from byway.wording import listed, quoted, suggestion

MOST_UNPACKED = 1 << 30
MOST_ROWS = 1 << 20
"""As many as Excel has."""

_SPARE_CELLS = 5_000_000  # Beyond one for each byte: a far-off cell implies all before it.
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_UNSAVED_FORMULA = re.compile(rb'(?<!t="str")><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_TITLES = {
    "links": {"links", "link", "edges", "edge", "arcs", "lines", "connections", "design"},
    "nodes": {"nodes", "node", "vertices", "sites", "stations", "buses", "cities", "routers"},
    "groups": {"groups", "group", "srlg", "srlgs", "risks", "ducts", "conduits"},
    "demands": {"demands", "demand", "trips", "traffic", "od", "flows"},
    "queries": {"queries", "query", "scenarios", "failures"},
}


def is_workbook(document: Document) -> bool:
    return document.content.startswith((_ZIP, _OLD_EXCEL))


def sheet_rows(document: Document, holding: str = "links") -> list[list[str]]:
    """The sheet that the user names, or else the one `holding` what is asked. Rows are even."""
    with _opened(document) as (sheets, most_cells):
        title = _named(document, sheets) if document.hints.sheet else None
        title = title or _likeliest(document, sheets, holding)
        if len(sheets) > 1 and not document.hints.sheet:
            document.notes.append(f"{holding} are from the sheet {quoted(title)}")
        rows: list[list[str]] = []
        blank: list[str] = []  # Shared, as one far-off cell makes a million such rows.
        width = reach = 0
        for cells in sheets[title].iter_rows():
            texts = blank
            if cells:
                texts = _texts(cells, document.hints.mark)
                reach, width = reach + len(cells), max(width, len(texts))
            rows.append(texts)
            if len(rows) > MOST_ROWS or reach > most_cells or len(rows) * width > most_cells:
                raise document.error(
                    f"The sheet {quoted(title)} spans more than the limit of {MOST_ROWS:,} rows "
                    f"or {most_cells:,} cells. Delete the far-off cells, or save it as CSV."
                )
    return [row + [""] * (width - len(row)) for row in rows]


def node_sheet(document: Document) -> str | None:
    """The title of the one sheet that is named as a list of nodes, if there are others."""
    with _opened(Document(document.name, document.content)) as (sheets, _):
        titles = _titled(list(sheets), "nodes")
        return titles[0] if len(titles) == 1 < len(sheets) else None


@contextmanager
def _opened(document: Document) -> Iterator[tuple[dict[str, Any], int]]:
    """The sheets by title, and how many cells one may span."""
    if document.content.startswith(_OLD_EXCEL):
        raise document.error("This is an old or encrypted Office file. Save it as XLSX or CSV.")
    import openpyxl

    try:
        size = _checked_size(document)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They concern styles and extensions, not values.
            book = openpyxl.load_workbook(
                io.BytesIO(document.content), read_only=True, data_only=True, keep_links=False
            )
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # Some programs state too few rows.
            yield {sheet.title: sheet for sheet in book.worksheets}, size + _SPARE_CELLS
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged part provokes.
        problem = "The workbook is cut short or damaged. Save it again as XLSX or CSV."
        raise document.error(problem) from error


def _checked_size(document: Document) -> int:
    """The unpacked size. zipfile reads no more of a part than the archive declares."""
    limit = min(MOST_UNPACKED, max(SMALL, MOST_EXPANSION * len(document.content)))
    with zipfile.ZipFile(io.BytesIO(document.content)) as archive:
        parts = archive.infolist()
        if "[Content_Types].xml" not in archive.namelist():
            raise document.error("This archive is no XLSX workbook. Unpack it, or save it as XLSX.")
        if (size := sum(part.file_size for part in parts)) > limit:
            raise document.error(
                f"It unpacks to more than the limit of {limit >> 20:,} MiB. Save it as CSV."
            )
        unsaved = False
        for part in parts:
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            with archive.open(part) as file:
                content = file.read(part.file_size + 1).replace(b"\0", b"")
            if b"<!ENTITY" in content:
                raise document.error("The workbook declares XML entities. Save it again in Excel.")
            unsaved = unsaved or (b"<f>" in content and bool(_UNSAVED_FORMULA.search(content)))
    if unsaved:
        document.notes.append("formulas with no saved result read as empty (save it in Excel)")
    return size


def _named(document: Document, sheets: dict[str, Any]) -> str:
    wanted, titles = document.hints.sheet or "", list(sheets)
    by_number = {str(number): [title] for number, title in enumerate(titles, 1)}
    matches = column_named(wanted, titles) or by_number.get(wanted, [])
    if len(matches) != 1:
        raise document.error(f"There is no sheet {quoted(wanted)}. {suggestion(wanted, titles)}")
    return matches[0]


def _likeliest(document: Document, sheets: dict[str, Any], holding: str) -> str:
    tops = {
        title: [_texts(cells) for cells in islice(sheet.iter_rows(), TOP_ROWS)]
        for title, sheet in sheets.items()
    }
    titles = [title for title, top in tops.items() if any(top)]
    if not titles:
        raise document.error("The workbook is empty. Save it again with its rows.")
    others = {title for kind in _TITLES if kind != holding for title in _titled(titles, kind)}
    headed = [t for t in titles if any(_heads_links(document, row) for row in tops[t])]
    for preferred in (
        [title for title in titles if sheets[title].sheet_state == "visible"],
        _titled(titles, holding),
        [title for title in titles if title not in others],
        [title for title in titles if (title in headed) == (holding in ("links", "demands"))],
    ):
        titles = [title for title in titles if title in preferred] or titles
    if len(titles) > 1:
        raise document.error(
            f"The {holding} could be on the sheet {listed(list(map(quoted, titles)), 'or')}. "
            "Choose a network's with --sheet, or save the sheet in a file of its own."
        )
    return titles[0]


def _heads_links(document: Document, row: list[str]) -> bool:
    ends = document.hints.ends
    if ends and all(column_named(end, row) for end in ends):
        return True
    return names_ends(row) or row[:2] == ["u", "v"]


def _titled(titles: list[str], holding: str) -> list[str]:
    return [title for title in titles if _TITLES[holding].intersection(words(title))]


def _texts(cells: Any, mark: str | None = None) -> list[str]:
    texts = ["" if cell.value is None else _text(cell, mark) for cell in cells]
    while texts and not texts[-1]:
        texts.pop()
    return texts


def _text(cell: Any, mark: str | None) -> str:
    value = cell.value
    if isinstance(value, str):
        return plain(value).replace("\r\n", "\n").strip(" \t\n")
    if isinstance(value, float):
        if not value.is_integer() or abs(value) >= 1e15:
            return repr(value).replace(".", mark or ".")  # The mark that text cells are read with.
        value = int(value)
    if type(value) is int and not cell.number_format.strip("0"):  # Shown as 007.
        return str(value).zfill(len(cell.number_format))
    return str(value)
