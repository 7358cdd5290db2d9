"""Names, coordinates and isolated nodes from a file of their own."""

import os
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from byway.core.arrays import NONE, Offsets
from byway.errors import InputError
from byway.io.document import Document, open_document
from byway.io.formats.research.points import is_points_file, not_a_network
from byway.io.formats.research.records import index_nodes
from byway.io.listing import Listing
from byway.io.node_tables import (
    NodeTable,
    is_geojson_of_points,
    is_table_of_places,
    read_node_table,
)
from byway.network.names import index_texts
from byway.network.nodes import Nodes
from byway.wording import counted, listed, printable, quoted

_COMPANIONS = {
    r"\.gr$": ".co",
    r"\.cedge$": ".cnode",
    r"_net\.tntp$": "_node.tntp",
    r"_net\.txt$": "_node.txt",
}


def attach_nodes(listing: Listing, source: Any) -> Listing:
    """The listing with what a path or a data frame says of its nodes.

    A row that matches no node adds an isolated one. The notes say what matched.
    """
    return _attached(listing, read_node_table(source), isolated=True)


def attach_companion(listing: Listing) -> Listing:
    """The listing with coordinates from the `.co`, `.cnode` or `_node.tntp` beside its file.

    It stays as it is if it has coordinates, or if there is no such file.
    """
    if listing.nodes.coordinates is None and (path := companion_of(listing.document.name)):
        return _attached(listing, read_node_table(open_document(path)), isolated=False)
    return listing


def refuse_node_file(document: Document) -> None:
    """Raise if what was given as the network is a file of nodes."""
    if is_points_file(document) or is_geojson_of_points(document):
        raise not_a_network(document)
    if is_table_of_places(document):
        raise InputError(
            f"{not_a_network(document)} If its rows are links, name their ends with "
            "--columns FROM,TO."
        )


def companion_of(name: str) -> Path | None:
    path = Path(os.path.expanduser(name))  # noqa: PTH111 (Path's raises for an unknown user)
    for ending, other in _COMPANIONS.items():
        sibling, found = re.subn(ending, other, path.name.removesuffix(".gz"), flags=re.IGNORECASE)
        # The Challenge has one file of coordinates for both distances and times.
        for stem in (sibling, sibling.replace("USA-road-t.", "USA-road-d.")) if found else ():
            for candidate in (path.with_name(stem), path.with_name(f"{stem}.gz")):
                if candidate.is_file():
                    return candidate
    return None


def _attached(listing: Listing, table: NodeTable, *, isolated: bool) -> Listing:
    old = listing.nodes
    key, place = _match(old, table)
    labels = table.keys[key]
    for row in (row for row, label in enumerate(labels) if not label):
        problem = f"A node has no {quoted(key)}. Fill it in, or remove the row."
        raise table.document.error(problem, table.lines[row] or None)
    index_nodes(table.document, labels, table.lines)
    extra = np.flatnonzero(place == NONE)
    matched, added = len(np.unique(place[place != NONE])), extra if isolated else extra[:0]
    place[added] = len(old) + np.arange(len(added))
    names = next((table.keys[name] for name in table.name_columns if name != key), None)
    nodes = _merged(old, [labels[row] for row in added.tolist()], table, place, names)

    file = printable(Path(table.document.name).name)
    gains = ["names"] * (names is not None)
    if table.coordinates is not None:
        gains.append("longitude and latitude" if table.geographic else "plane coordinates")
    note = f"{file} {f'gives {listed(gains)} for' if gains else 'lists'} {matched:,} of "
    note += counted(len(old), "node") + (f", by {quoted(key)}" if len(table.keys) > 1 else "")
    if len(added):
        note += f", and adds {counted(len(added), 'isolated node')}"
    listing.document.notes.extend([note, *(f"{file}: {note}" for note in table.document.notes)])
    return replace(listing, nodes=nodes)


def _match(nodes: Nodes, table: NodeTable) -> tuple[str, Offsets]:
    """The column that names most of the nodes, and the node that each row is about."""
    by_label, by_name = index_texts(list(map(str, nodes))), index_texts(nodes.names or ())

    def find(text: str) -> int:
        if (usual := by_label.get(text, NONE)) >= 0:  # Far faster than the full search.
            return usual
        position = nodes.find(text)
        if position is None and text.endswith(".0"):  # A column of ids that has become floats.
            position = nodes.find(text[:-2])
        return max(by_name.get(text, NONE), NONE) if position is None else position

    best, most = None, 0
    for key, texts in table.keys.items():
        place = np.fromiter(map(find, texts), np.int64, len(texts))
        count = len(np.unique(place[place != NONE]))
        # Any column of small numbers matches a few nodes by chance.
        likely = key in table.id_columns or (best is None and 2 * count > len(nodes))
        if count > most and likely:
            best, most = (key, place), count
        if most == len(nodes):
            break
    if best is None:
        theirs = [quoted(text) for text in next(iter(table.keys.values()), [])[:3]]
        raise table.document.error(
            f"None of its nodes is in the network. It has {listed(theirs) or 'none'}, where the "
            f"network has {listed([quoted(label) for label in nodes[:3]]) or 'none'}. "
            "Give it a column 'id' with the labels that the links use."
        )
    return best


def _merged(
    old: Nodes, added: list[str], table: NodeTable, place: Offsets, new_names: list[str] | None
) -> Nodes:
    count, rows = len(old) + len(added), np.flatnonzero(place != NONE)
    names = [*(old.names or [None] * len(old)), *[None] * len(added)]
    if new_names is not None:
        for row in rows.tolist():
            names[place[row]] = new_names[row] or names[place[row]]
    coordinates = np.full((count, 2), np.nan)
    geographic = old.geographic if table.coordinates is None else table.geographic
    if old.coordinates is not None and geographic == old.geographic:  # Two systems do not mix.
        coordinates[: len(old)] = old.coordinates
    if table.coordinates is not None:
        known = rows[~np.isnan(table.coordinates[rows, 0])]
        coordinates[place[known]] = table.coordinates[known]
    return Nodes(
        [*old, *_like(old, added)] if added else old[:],
        names=names if any(names) else None,
        coordinates=None if np.isnan(coordinates).all() else coordinates,
        geographic=geographic,
        through=np.concatenate([old.through, np.ones(len(added), np.bool_)]),
    )


def _like(nodes: Nodes, labels: list[str]) -> list[int | str]:
    """New labels, as numbers where the network's are."""
    numbered = all(isinstance(label, int) for label in nodes)
    return [int(t) if numbered and re.fullmatch("0|[1-9][0-9]{0,17}", t) else t for t in labels]
