"""Read a network from a file in any format that Byway knows."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from byway.errors import InputError
from byway.io.assemble import assemble
from byway.io.detect import FORMATS, format_of, is_table
from byway.io.document import Document, Source, is_source, open_document
from byway.io.formats import frame
from byway.io.formats.graphs import topohub
from byway.io.hints import Hints, checked_hints
from byway.io.listing import Listing
from byway.io.node_files import attach_companion, attach_nodes, refuse_node_file
from byway.io.workbook import is_workbook, node_sheet
from byway.network.network import Network
from byway.wording import quoted, suggestion

if TYPE_CHECKING:
    from pandas import DataFrame


def read(
    file: "Source | DataFrame",
    *,
    weight: str | None = None,
    cost: str | None = None,
    directed: bool | None = None,
    format: str | None = None,
    columns: str | Sequence[str | int] | None = None,
    sheet: str | int | None = None,
    nodes: "Source | DataFrame | None" = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Network:
    """Read a network. Its `notes` say what was assumed, and always which weight was used.

    Parameters
    ----------
    file
        A path or an open file, gzipped or not; "-" for standard input; a pandas frame with a
        row for each link; or "topohub:KEY".
    weight
        A column; "hops"; or "geo" for the distance between the ends' coordinates. By default
        a column with a usual name, else the only numeric one, else hops.
    cost
        What links cost a design: a column, or "geo". By default each costs 1.
    directed
        True reads rows as arcs, and pairs opposite arcs into one link. False gives each link
        its lesser weight both ways. By default rows are arcs if the format says so, or if every
        row has its mirror. A column such as `oneway` says more, and overrides True.
    format
        Such as "csv", "edgelist" or "metis", where neither the content nor the extension tells.
    columns
        A table's two columns for the ends, by name or by number from 1: ("A", "Z") or "2,3".
    sheet
        A workbook's sheet of links, by name or by number from 1.
    nodes
        A file or frame with the nodes' names and coordinates, and any isolated nodes.
    decimal
        "point" or "comma": the decimal mark of the weights, which settles 1,234.
    encoding
        The code page of this file and the node file, such as "cp1250".

    Raises
    ------
    InputError
        With the file, the line, the value and the remedy.
    """
    if not _is_source(file):
        raise InputError(
            f"Expected a path, an open file, a frame or 'topohub:KEY', not {type(file).__name__}."
            " For a graph or arrays, use Network.from_networkx() or Network.from_edges()."
        )
    if nodes is not None and not _is_source(nodes):
        raise InputError(f"nodes must be a path, an open file or a frame, not {quoted(nodes)}.")
    for role, name in {"weight": weight, "cost": cost}.items():
        if not isinstance(name, str | None):
            raise InputError(
                f"{role} must be a column's name, 'hops' or 'geo', not {quoted(name)}."
            )
    if format is not None and str(format).lower() not in FORMATS:
        raise InputError(f"There is no format {quoted(format)}. {suggestion(format, FORMATS)}")
    hints = checked_hints(columns, sheet, decimal, encoding)
    listing = _listing(file, format, hints)
    geo = (listing.weight if weight is None else weight.strip().lower()) == "geo" or cost == "geo"
    if frame.is_frame(nodes):
        listing = attach_nodes(listing, nodes)
    elif nodes is not None:
        listing = attach_nodes(listing, open_document(nodes, Hints(encoding=hints.encoding)))
    elif is_workbook(listing.document):
        listing = _with_node_sheet(listing, needed=geo)
    elif geo:
        listing = attach_companion(listing)
    return assemble(listing, weight, directed, cost)


def _is_source(source: object) -> bool:
    return frame.is_frame(source) or is_source(source)


def _listing(source: Any, format: str | None, hints: Hints) -> Listing:
    if frame.is_frame(source):
        document = Document("the frame", hints=hints)
        _check_hints_apply(document, table=True)
        return frame.parse(document, source)
    if isinstance(source, str) and source.startswith(topohub.PREFIX):
        _check_hints_apply(Document(source, hints=hints), table=False)
        return topohub.load(source.removeprefix(topohub.PREFIX))
    document = open_document(source, hints)
    if not (format or hints.ends or is_workbook(document)):
        refuse_node_file(document)
    known = FORMATS[format.lower()] if format else format_of(document)
    _check_hints_apply(document, table=is_table(known))
    return known.parse(document)


def _check_hints_apply(document: Document, *, table: bool) -> None:
    if document.hints.ends and not table:
        raise document.error("--columns is for tables, and this format names its ends. Drop it.")
    if document.hints.sheet is not None and not is_workbook(document):
        raise document.error("--sheet is for XLSX workbooks, and this is not one. Drop it.")


def _with_node_sheet(listing: Listing, *, needed: bool) -> Listing:
    """With the workbook's own sheet of nodes. Unless needed, a flaw in it stops nothing."""
    book = listing.document
    if (title := node_sheet(book)) is None:
        return listing
    try:
        name = f"sheet {quoted(title)}"
        return attach_nodes(listing, Document(name, book.content, hints=Hints(sheet=title)))
    except InputError as error:
        if needed:
            raise book.error(str(error)) from None
        book.notes.append(f"ignored {str(error).split('. ')[0]}")
        return listing
