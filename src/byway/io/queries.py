"""A table of route queries: a target in each row, and what is down."""

import os
import re
from collections.abc import Callable
from dataclasses import dataclass

from byway.errors import InputError
from byway.io.document import Document, open_document
from byway.io.headings import column_named, words
from byway.io.hints import Hints
from byway.io.sheet import Sheet, read_sheet
from byway.network.network import Network
from byway.wording import listed, quoted

_TARGET_HEADINGS = ("to", "target", "destination")
_REMEDY = "Head the columns 'to', 'down' and 'down_node'."


@dataclass(frozen=True)
class QueryTable:
    """The file's columns as text, and the queries in them."""

    columns: dict[str, list[str]]
    targets: list[str]
    down: list[list[str]]
    down_nodes: list[list[str]]
    error: Callable[[int, str], InputError]
    """A complaint about a row."""


def read_queries(path: str | os.PathLike[str], network: Network) -> QueryTable:
    """Columns whose headings start with "down" hold failures, each cell one or several."""
    document = open_document(path)
    sheet, target = _sheet(document)
    columns = {name: cells.texts() for name, cells in sheet.columns.items()}
    failures = [name for name in columns if words(name)[:1] == ["down"]]
    if not failures and len(columns) > 1:
        shown = listed([quoted(name) for name in columns])
        raise document.error(f"None of the columns {shown} says what is down. {_REMEDY}")
    of_nodes = [name for name in failures if {"node", "nodes"}.intersection(words(name))]
    names = set(network.nodes.names or ())

    def gathered(headings: list[str], known: Callable[[str], bool]) -> list[list[str]]:
        cells = zip(columns[target], *(columns[name] for name in headings), strict=True)
        return [[part for cell in row[1:] for part in _parts(cell, known)] for row in cells]

    return QueryTable(
        columns,
        columns[target],
        gathered(
            [name for name in failures if name not in of_nodes],
            lambda text: network.links.find(text) is not None,
        ),
        gathered(of_nodes, lambda text: text in names or network.nodes.find(text) is not None),
        lambda row, complaint: document.error(complaint, sheet.lines[row]),
    )


def _sheet(document: Document) -> tuple[Sheet, str]:
    """The table, and the heading of its targets."""
    for heading in _TARGET_HEADINGS:
        document.hints = Hints(ends=(heading,))
        sheet = read_sheet(document, fewest_columns=1)
        if found := column_named(heading, sheet.columns):
            return sheet, found[0]
    raise document.error(f"Found no column of targets. {_REMEDY}")


def _parts(cell: str, known: Callable[[str], bool]) -> list[str]:
    """A cell is one name if there is such a name, or else several with separators between."""
    if not cell or known(cell):
        return [cell] if cell else []
    separator = r"[;|]" if re.search(r"[;|]", cell) else "," if "," in cell else r"\s"
    return [part.strip() for part in re.split(separator, cell) if part.strip()]
