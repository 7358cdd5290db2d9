"""The formats by name, and how to tell which one a file is in."""

import re

from byway.io.document import Document
from byway.io.format import Format
from byway.io.formats import edgelist, graphs, research, table
from byway.io.sheet import has_separator
from byway.io.workbook import is_workbook
from byway.wording import listed

_SPACED = Format((".cedge", ".intra", ".edgelist", ".edges"), edgelist.recognise, edgelist.parse)
_SEPARATED = Format((".csv",), table.recognise, table.parse)

# Content is tried in this order, and only then the extension. A workbook has no text to try.
FORMATS = {
    "xlsx": Format((".xlsx", ".xlsm"), is_workbook, table.parse),
    **graphs.FORMATS,
    **research.FORMATS,
    "edgelist": _SPACED,
    "csv": _SEPARATED,
    "tsv": _SEPARATED._replace(extensions=(".tsv", ".tab")),
}

_PLAIN = (".txt", ".csv", ".tsv", ".tab", ".edgelist", ".edges")
_MARKUP = re.compile(rb'\s*(<[?!]|<\w+(\s+[\w:]+=|>\s*<)|\{\s*["}]|\[\s*[{\[])')


def is_table(format: Format) -> bool:
    return format.parse in (table.parse, edgelist.parse)


def format_of(document: Document) -> Format:
    """The format that the content shows, else the extension, else the shape of the rows."""
    if is_workbook(document):
        return FORMATS["xlsx"]
    markup = bool(_MARKUP.match(document.text))
    candidates = [known for known in FORMATS.values() if not (markup and is_table(known))]
    for candidate in candidates:
        if candidate.recognise(document):
            return candidate
    if markup and document.extension not in (".graphml", ".gexf", ".geojson", ".json"):
        raise _unknown(document)
    if document.extension in _PLAIN:
        likely = document.extension != ".csv" or edgelist.has_signs_of_links(document)
        return _SPACED if likely and edgelist.is_spaced(document) else _SEPARATED
    for candidate in candidates:
        if document.extension in candidate.extensions:
            return candidate
    if edgelist.is_spaced(document):
        if edgelist.is_even(document):
            return _SPACED
    elif has_separator(document.text):
        return _SEPARATED
    raise _unknown(document)


def _unknown(document: Document) -> Exception:
    names = listed(sorted(FORMATS), "or", most=len(FORMATS))
    return document.error(f"Cannot tell its format. If it is {names}, say which with --format.")
