"""A table of route queries: a target in each row, and what is down."""

import os
import re
from collections.abc import Callable
from dataclasses import dataclass

from byway.errors import InputError
from byway.io.document import Document, open_document
from byway.io.headings import column_named, words
from byway.io.hints import checked_hints
from byway.io.lists import names_in
from byway.io.sheet import Sheet, read_sheet
from byway.network.network import Network
from byway.wording import listed, quoted

_TARGET_HEADINGS = ("to", "target", "destination")
_SOURCE_HEADINGS = ("from", "source", "origin")
_KIND = re.compile(r"(?:down|failed)(link|node)s?|(link|node)s?(?:down|failed)")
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


def read_queries(
    path: str | os.PathLike[str], network: Network, source: int, encoding: str | None = None
) -> QueryTable:
    """Columns headed "down", "failed nodes" or the like hold failures, one or several a cell."""
    document = open_document(path, checked_hints(None, None, None, encoding))
    sheet, target = _sheet(document)
    columns = {name: cells.texts() for name, cells in sheet.columns.items()}
    failures = {name: kind for name in columns if (kind := _what_fails(name))}
    if not failures and len(columns) > 1:
        shown = listed([quoted(name) for name in columns])
        raise document.error(f"None of the columns {shown} says what is down. {_REMEDY}")
    of_nodes = [name for name, kind in failures.items() if kind == "node"]
    names = set(network.nodes.names or ())

    def error(row: int, complaint: str) -> InputError:
        return document.error(complaint, sheet.lines[row])

    def gathered(headings: list[str], known: Callable[[str], bool]) -> list[list[str]]:
        cells = zip(columns[target], *(columns[name] for name in headings), strict=True)
        return [names_in(row[1:], known) for row in cells]

    _check_sources(columns, network, source, error)
    return QueryTable(
        columns,
        columns[target],
        gathered(
            [name for name in failures if name not in of_nodes],
            lambda text: network.links.find(text) is not None,
        ),
        gathered(of_nodes, lambda text: text in names or network.nodes.find(text) is not None),
        error,
    )


def _check_sources(
    columns: dict[str, list[str]],
    network: Network,
    source: int,
    error: Callable[[int, str], InputError],
) -> None:
    """A row that names another start would seem to have been answered from there."""
    nodes = network.nodes
    names, own = set(nodes.names or ()), nodes.names[source] if nodes.names else None
    for heading in (name for name in columns if " ".join(words(name)) in _SOURCE_HEADINGS):
        for row, text in enumerate(columns[heading]):
            found = nodes.find(text)
            if found != source and (found is not None or (text in names and text != own)):
                raise error(
                    row,
                    f"The column {quoted(heading)} has {quoted(text)}, but these routes start at "
                    f"{nodes.shown(source)}. Ask about each source in a run of its own.",
                )


def _what_fails(heading: str) -> str | None:
    """Whether a column holds failed links or nodes, if either."""
    found = words(heading)
    if match := _KIND.fullmatch("".join(found).rstrip("0123456789")):
        return match[1] or match[2]
    if found[:1] != ["down"]:
        return None
    return "node" if {"node", "nodes"}.intersection(found) else "link"


def _sheet(document: Document) -> tuple[Sheet, str]:
    """The table, and the heading of its targets."""
    for heading in _TARGET_HEADINGS:
        document.hints = document.hints._replace(ends=(heading,))
        sheet = read_sheet(document, fewest_columns=1)
        if found := column_named(heading, sheet.columns):
            return sheet, found[0]
    raise document.error(f"Found no column of targets. {_REMEDY}")
