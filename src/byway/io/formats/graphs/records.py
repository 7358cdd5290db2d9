"""Nodes and links as a parser meets them, gathered into a listing."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from byway.core.arrays import Column, Floats, Indices, Mask, Offsets
from byway.io.document import Document
from byway.io.formats.graphs.attributes import (
    Attributes,
    Point,
    column,
    degrees_of,
    name_of,
    on_the_globe,
    position_of,
)
from byway.io.headings import is_no_weight, weight_columns
from byway.io.listing import Listing
from byway.io.numbers import mostly_numbers
from byway.network.edges import number_nodes
from byway.network.names import Label
from byway.network.nodes import Nodes
from byway.network.pairing import pair_keys
from byway.wording import counted, quoted

MOST_ATTRIBUTES = 1_000
"""Each is a column as long as the list of links. OpenStreetMap extracts have a few hundred."""


class NodeRecords:
    """The nodes that a file declares."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self.positions: dict[Label, int] = {}
        self._names: list[str | None] = []
        self._degrees: list[Point] = []
        self._points: list[Point] = []
        self._through: list[bool] = []

    def add(self, label: Label, attributes: Mapping[str, Any], line: int | None = None) -> None:
        if label is None or label == "":
            raise self._document.error("A node has no id. Give it one.", line)
        if label in self.positions:
            raise self._document.error(
                f"Two nodes have the id {quoted(label)}. Give each its own.", line
            )
        self.positions[label] = len(self.positions)
        lowered = {key.lower(): value for key, value in attributes.items()}
        name = name_of(lowered)
        self._names.append(None if name == str(label) else name)
        self._degrees.append(degrees_of(lowered))
        self._points.append(position_of(lowered))
        self._through.append(attributes.get("through") is not False)

    def nodes(self, *, in_degrees: bool = False) -> Nodes:
        """`in_degrees` is the file's word that x and y are longitude and latitude."""
        points: Floats = np.array(self._degrees).reshape(-1, 2)
        if np.isnan(points).all():
            points = np.array(self._points).reshape(-1, 2)
        else:
            in_degrees = True
        placed = not np.isnan(points).all()
        if placed and in_degrees and not on_the_globe(points):
            in_degrees = False
            self._document.notes.append("coordinates are too large for degrees, so read as a plane")
        if zones := self._through.count(False):
            self._document.notes.append(f"routes may not pass through {counted(zones, 'node')}")
        return Nodes(
            list(self.positions),
            names=self._names if any(self._names) else None,
            coordinates=points if placed else None,
            geographic=placed and in_degrees,
            through=np.array(self._through, np.bool_),
        )


class LinkRecords:
    """The links that a file lists, their attributes kept by column."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self.sources: list[Label] = []
        self.targets: list[Label] = []
        self._directed: list[bool] = []
        self._lines: list[int | None] = []
        self._columns: dict[str, list[Any]] = {}

    def add(
        self,
        source: Label,
        target: Label,
        attributes: Attributes,
        line: int | None = None,
        *,
        directed: bool = False,
    ) -> None:
        for role, end in (("source", source), ("target", target)):
            if end is None or end == "":
                raise self._document.error(f"A link has no {role}. Give it both ends.", line)
        row = len(self.sources)
        for name, value in attributes.items():
            # A name without a letter or digit could not be told from another in a table.
            if value is None or not any(map(str.isalnum, name)):
                continue
            if (values := self._columns.get(name)) is None:
                values = self._new_column(name, line)
            if len(values) < row:
                values.extend([None] * (row - len(values)))
            values.append(value)
        self.sources.append(source)
        self.targets.append(target)
        self._directed.append(directed)
        self._lines.append(line)

    def fill_weights(self) -> None:
        """For formats that define a missing weight as 1. With none at all, that is hops."""
        if "weight" in self._columns:
            weights = self._padded("weight")
            if missing := weights.count(None):
                self._document.notes.append(f"{counted(missing, 'link')} without a weight given 1")
                self._columns["weight"] = [1.0 if w is None else w for w in weights]

    def listing(self, nodes: Nodes, *, says_direction: bool = True) -> Listing:
        """Where the file declares no nodes at all, they are the links' ends."""
        if len(nodes):
            tail, head = self._found(self.sources, nodes), self._found(self.targets, nodes)
        else:
            labels, tail, head = number_nodes(self.sources, self.targets)
            nodes = Nodes(labels)
        columns = self._other_columns()
        lines = None if None in self._lines else np.array(self._lines, np.int64)
        arcs = any(self._directed)
        if arcs and not all(self._directed):
            rows, back = self._as_arcs(tail, head)
            tail, head = (np.where(back, b[rows], a[rows]) for a, b in ((tail, head), (head, tail)))
            columns = {name: values[rows] for name, values in columns.items()}
            lines = None if lines is None else lines[rows]
        _note_clash(self._document, nodes)
        weight = None
        if nodes.geographic and not _has_weight(columns):
            weight = "hops"
            self._document.notes.append("links have no weight, but nodes allow --weight geo")
        said = arcs if says_direction or arcs else None
        return Listing(self._document, nodes, tail, head, columns, lines, said, weight)

    def _new_column(self, name: str, line: int | None) -> list[Any]:
        if len(self._columns) >= MOST_ATTRIBUTES:
            raise self._document.error(
                f"Links have more than the limit of {MOST_ATTRIBUTES:,} different attributes. "
                "Export only those that you need.",
                line,
            )
        return self._columns.setdefault(name, [])

    def _padded(self, name: str) -> list[Any]:
        values = self._columns[name]
        return values + [None] * (len(self.sources) - len(values))

    def _other_columns(self) -> dict[str, Column]:
        """All columns but those that only repeat the ends."""
        ends = {"source": self.sources, "target": self.targets}
        return {
            name: column(self._padded(name))
            for name, values in self._columns.items()
            if name not in ends or list(map(str, values)) != list(map(str, ends[name]))
        }

    def _found(self, ends: list[Label], nodes: Nodes) -> Indices:
        known = {end: nodes.find(end) for end in dict.fromkeys(ends)}
        for end, position in known.items():
            if position is None:
                raise self._document.error(
                    f"A link ends at {quoted(end)}, and no node has that id. "
                    "Add the node, or correct the link.",
                    self._lines[ends.index(end)],
                )
        return np.array([known[end] for end in ends], np.int32)

    def _as_arcs(self, tail: Indices, head: Indices) -> tuple[Offsets, Mask]:
        """The row of each arc, an undirected link giving two, and whether it runs backward."""
        directed = np.array(self._directed)
        both = np.flatnonzero(~directed & (tail != head))
        self._document.notes.append(
            f"{counted(len(both), 'undirected link')} among arcs, counted as two arcs each"
        )
        # Arcs pair in order. One that is listed before an undirected link between the same nodes
        # moves behind it, lest it take half of that link.
        pairs = pair_keys(tail, head).tolist()
        last = {pairs[row]: row for row in both.tolist()}
        place = np.arange(len(pairs))
        for row in np.flatnonzero(directed).tolist():
            place[row] = max(row, last.get(pairs[row], row))
        rows = np.concatenate([np.arange(len(pairs)), both])
        order = np.lexsort((directed[rows], place[rows]))
        return rows[order], order >= len(pairs)


def _note_clash(document: Document, nodes: Nodes) -> None:
    for position, name in enumerate(nodes.names or ()):
        if name is not None and nodes.find(name) not in (None, position):
            document.notes.append(
                f"{quoted(name)} is one node's id and another's name; ids come first"
            )
            return


def _has_weight(columns: Mapping[str, Column]) -> bool:
    return bool(weight_columns(columns)) or any(
        mostly_numbers(values) and not is_no_weight(name) for name, values in columns.items()
    )


def with_id(attributes: Attributes, own: object) -> Attributes:
    """A link's attributes with the id that the format gives it, beside any attribute "id"."""
    if own is None:
        return attributes
    if "id" not in attributes:
        return {"id": own, **attributes}
    return attributes if str(attributes["id"]) == str(own) else {"edge id": own, **attributes}
