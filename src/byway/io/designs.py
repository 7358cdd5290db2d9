"""Read a design: some links of a network, named by their ids, their two ends or both."""

import os
from functools import cache

import numpy as np

from byway.core.arrays import Indices
from byway.errors import InputError
from byway.io.document import Document, open_document
from byway.io.formulas import guarded, unguarded
from byway.io.headings import end_columns, id_columns, words
from byway.io.sheet import Sheet, read_sheet
from byway.network.names import SHARED, Named, index_texts, plain
from byway.network.network import Network
from byway.wording import listed, quoted


def read_design(path: str | os.PathLike[str], network: Network) -> Indices:
    """The positions of the links that a table lists, each once and in the table's order."""
    document = open_document(path)
    sheet = read_sheet(document, fewest_columns=1)
    finder = _Finder(network)
    blank = [""] * len(sheet.lines)
    names = _columns(document, sheet)
    columns = [blank if name is None else sheet.columns[name].texts() for name in names]
    positions = []
    headings = list(sheet.columns)
    named = [network.nodes.find(heading) is not None for heading in headings]
    if named == [True, True] and not end_columns(headings, sure=True):  # A row, after all.
        positions.append(_position(document, finder, None, "", *headings))
    rows = zip(sheet.lines.tolist(), *columns, strict=True)
    positions += (_position(document, finder, *row) for row in rows)
    return np.array(list(dict.fromkeys(positions)), np.int32)


def _position(document: Document, finder: "_Finder", line: int | None, *cells: str) -> int:
    try:
        return finder.link(*cells)
    except InputError as error:
        raise document.error(str(error), line) from None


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


class _Finder:
    """From a row's cells to its link. Cells are trimmed text, which a label need not be."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._as_written = cache(_as_written)

    def link(self, link: str, u: str, v: str) -> int:
        network = self._network
        if not link:
            if not u or not v:
                raise InputError("The row names no link. Give its id or both ends, or delete it.")
            return network._link_between(self._node(u), self._node(v))
        position = self._find(network.links, link)
        if position is None:
            position = network.links.position(link)
        ends = [int(network.links.tail[position]), int(network.links.head[position])]
        for given in filter(None, (u, v)):
            node = next((end for end in ends if self._names(given, end)), None)
            if node is None:
                joined = " and ".join(
                    quoted(label) for label in network.ends(network.links[position])
                )
                raise InputError(
                    f"Link {quoted(link)} joins {joined} in the network, not {quoted(u)} and "
                    f"{quoted(v)}. Check that the design was made for this network, or delete "
                    "its id column to go by the ends."
                )
            ends.remove(node)
        return position

    def _names(self, text: str, node: int) -> bool:
        nodes = self._network.nodes
        if text == str(nodes[node]):
            return True
        known = (nodes[node], nodes.names[node] if nodes.names else None)
        return any(text in (_cell(name), str(name)) for name in known if name is not None)

    def _node(self, text: str) -> int:
        position = self._find(self._network.nodes, text)
        return self._network.nodes.position(unguarded(text)) if position is None else position

    def _find(self, labels: Named, text: str) -> int | None:
        for form in (unguarded(text), text):
            if (position := labels.find(form)) is not None:
                return position
        position = self._as_written(labels).get(text)
        return None if position == SHARED else position


def _as_written(labels: Named) -> dict[str, int]:
    return index_texts([_cell(label) for label in labels])


def _cell(label: object) -> str:
    """A label as it comes back from a table."""
    text = plain(guarded(str(label)))
    return text.replace("\r\n", "\n").replace("\r", "\n").strip(" \t")
