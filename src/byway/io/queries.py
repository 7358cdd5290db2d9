"""A table of route queries: a target in each row, and what is down."""

import os
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from byway.errors import InputError
from byway.io.document import open_document
from byway.io.headings import role_of, stem, words
from byway.io.hints import checked_hints
from byway.io.lists import links_in, names_in
from byway.io.sheet import read_sheet
from byway.network.network import Network
from byway.wording import listed, quoted

_TARGET_HEADINGS = ("to", "target", "destination", "dest", "dst")
_SOURCE_HEADINGS = ("from", "source", "origin", "src")
_NODE = "nodes?|vertex|vertices"
_ELEMENT = f"(links?|edges?|{_NODE})(ids?)?"
_FAILURES = re.compile(f"(down|failed){_ELEMENT}|{_ELEMENT}(down|failed)")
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
    sheet = read_sheet(
        document, fewest_columns=1, holding="queries", is_header=lambda row: bool(_target(row))
    )
    if (target := _target(sheet.columns)) is None:
        raise document.error(f"Found no column of targets. {_REMEDY}")
    columns = {name: cells.texts() for name, cells in sheet.columns.items()}
    failures = {name: kind for name in columns if (kind := _what_fails(name))}
    if not failures and len(columns) > 1:
        shown = listed([quoted(name) for name in columns])
        raise document.error(f"None of the columns {shown} says what is down. {_REMEDY}")
    of_nodes = [name for name, kind in failures.items() if kind == "node"]
    names = set(network.nodes.names or ())

    def error(row: int, complaint: str) -> InputError:
        return document.error(complaint, sheet.lines[row])

    def gathered(
        headings: list[str], split: Callable[[Iterable[str]], list[str]]
    ) -> list[list[str]]:
        cells = zip(columns[target], *(columns[name] for name in headings), strict=True)
        return [split(row[1:]) for row in cells]

    def is_node(text: str) -> bool:
        return text in names or network.nodes.find(text) is not None

    _check_sources(columns, network, source, error)
    document.tell_notes()
    return QueryTable(
        columns,
        columns[target],
        gathered(
            [name for name in failures if name not in of_nodes],
            lambda cells: links_in(cells, network),
        ),
        gathered(of_nodes, lambda cells: names_in(cells, is_node)),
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
    for heading in (name for name in columns if role_of(name) in _SOURCE_HEADINGS):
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
    if not _FAILURES.fullmatch(stem(heading)) and (found[:1] != ["down"] or "time" in found):
        return None
    return "node" if re.search(_NODE, stem(heading)) else "link"


def _target(headings: Iterable[str]) -> str | None:
    """The heading of the targets, where "to" comes before "to name"."""
    found = [name for name in headings if role_of(name) in _TARGET_HEADINGS]
    return min(
        found,
        key=lambda name: (len(words(name)), _TARGET_HEADINGS.index(role_of(name))),
        default=None,
    )
