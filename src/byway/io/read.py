"""Read a network from a file in any format that Byway knows."""

import os

from byway.errors import InputError
from byway.io.assemble import assemble
from byway.io.document import Document, open_document
from byway.io.format import Format
from byway.io.formats import graphs, research, table
from byway.io.formats.graphs import topohub
from byway.network.network import Network
from byway.wording import listed, quoted, suggestion

# Content is tried in this order, and only then the extension.
FORMATS = {
    **graphs.FORMATS,
    **research.FORMATS,
    "csv": Format((".csv", ".tsv"), table.recognise, table.parse),
}


def read(
    source: str | os.PathLike[str],
    *,
    weight: str | None = None,
    directed: bool | None = None,
    format: str | None = None,
) -> Network:
    """Read a network. Its `notes` say what was assumed, and always which weight was used.

    Parameters
    ----------
    source
        The path of a CSV edge list or a DIMACS `.gr` file, gzipped or not; or "topohub:KEY".
    weight
        A column; "hops"; or "geo" for the distance between the ends' coordinates. By default
        a column with a usual name, else the only numeric one, else hops.
    directed
        True reads rows as arcs, and pairs opposite arcs into one link. False gives each link
        its lesser weight both ways. By default rows are arcs if the format says so, or if every
        row has its mirror.
    format
        "csv" or "dimacs", where neither the content nor the extension tells.

    Raises
    ------
    InputError
        With the file, the line, the value and the remedy.
    """
    if not isinstance(source, str | os.PathLike):
        raise InputError(
            f"Expected a path or 'topohub:KEY', not {type(source).__name__}. "
            "For a graph or arrays, use Network.from_networkx() or Network.from_edges()."
        )
    if not isinstance(weight, str | None):
        raise InputError(f"weight must be a column's name, 'hops' or 'geo', not {quoted(weight)}.")
    if format is not None and str(format).lower() not in FORMATS:
        raise InputError(f"There is no format {quoted(format)}. {suggestion(format, FORMATS)}")
    if isinstance(source, str) and source.startswith(topohub.PREFIX):
        listing = topohub.load(source.removeprefix(topohub.PREFIX))
    else:
        document = open_document(source)
        listing = (FORMATS[format.lower()] if format else _format_of(document)).parse(document)
    return assemble(listing, weight, directed)


def _format_of(document: Document) -> Format:
    for candidate in FORMATS.values():
        if candidate.recognise(document):
            return candidate
    for candidate in FORMATS.values():
        if document.extension in candidate.extensions:
            return candidate
    names = listed(sorted(FORMATS), "or", most=len(FORMATS))
    raise document.error(f"Cannot tell its format. If it is {names}, say which with --format.")
