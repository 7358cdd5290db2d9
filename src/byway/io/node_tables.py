"""A file of nodes in any format, as columns of text and a pair of coordinates."""

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from byway.core.arrays import Floats
from byway.errors import InputError
from byway.io.document import Document, open_document
from byway.io.formats.graphs.jsontext import load_object
from byway.io.formats.research import points
from byway.io.headings import end_columns, words
from byway.io.numbers import mostly_numbers
from byway.io.opening import opening
from byway.io.sheet import Sheet, read_sheet
from byway.network.names import as_column, plain
from byway.wording import quoted

_DEGREES = ({"longitude", "lon", "long", "lng"}, {"latitude", "lat"})
_PLANE = ({"x", "xcoord", "easting"}, {"y", "ycoord", "northing"})
_THREE_WORDS = re.compile(rb"(?:[#%~].*\n)*+[^\s,;]+(?: +[^\s,;]+){2}[ ;]*\n\s*\S+ +[-\d]")
_NAMES = ("name", "label", "title")
_IDS = {"id", "node", "vertex", "station", "stop", "site", "bus", "city", "code", "osmid", *_NAMES}


@dataclass(frozen=True)
class NodeTable:
    """A row for each node.

    Attributes
    ----------
    keys
        The columns that may hold the nodes' labels, the likeliest first.
    lines
        The line of each row, or 0 where the format has none.
    """

    document: Document
    keys: dict[str, list[str]]
    lines: list[int]
    coordinates: Floats | None
    geographic: bool

    @property
    def id_columns(self) -> list[str]:
        return [name for i, name in enumerate(self.keys) if i == 0 or _is_id(name)]

    @property
    def name_columns(self) -> list[str]:
        named = [name for usual in _NAMES for name in self.keys if words(name)[-1:] == [usual]]
        return sorted(named, key=lambda name: len(words(name)))


def read_node_table(source: Any) -> NodeTable:
    """The nodes in a document, at a path or in a data frame."""
    if hasattr(source, "to_csv"):
        text = source.to_csv(index=True, index_label=source.index.name or "unnamed")
        document = Document("the frame of nodes", text.encode(errors="replace"))
        return _from_sheet(document, read_sheet(document))
    if not isinstance(source, Document | str | os.PathLike):
        raise InputError(f"nodes must be a path or a data frame, not {type(source).__name__}.")
    document = source if isinstance(source, Document) else open_document(source)
    start = opening(document).lstrip()
    if start.startswith(b"{") or document.extension in (".geojson", ".json"):
        return _from_geojson(document)
    spaced = _THREE_WORDS.match(start) and document.extension not in (".csv", ".tsv")
    if spaced or points.is_points_file(document):
        labels, lines, coordinates, geographic = points.read_points(document)
        return NodeTable(document, {"id": labels}, lines, coordinates, geographic)
    return _from_sheet(document, read_sheet(document, fewest_columns=1, holding="nodes"))


def is_table_of_places(document: Document) -> bool:
    """Whether the first row heads a table of nodes with coordinates, and names no ends."""
    first = opening(document).lstrip().partition(b"\n")[0].decode(errors="ignore")
    names = re.split("[\t,;|]", first.replace('"', ""))
    placed = _axes(names, _DEGREES) or _axes(names, _PLANE)
    return bool(placed) and first[0] not in "{<" and _is_id(names[0]) and not end_columns(names)


def is_geojson_of_points(document: Document) -> bool:
    start = opening(document).lstrip()
    placed = start.startswith(b"{") and b'"features"' in start and b'"Point"' in start
    return placed and b'LineString"' not in document.text


def _is_id(name: str) -> bool:
    return bool(parts := words(name)) and (parts[-1] == "id" or _IDS.issuperset(parts))


def _axes(names: Iterable[str], usual: tuple[set[str], set[str]]) -> list[str]:
    names = sorted(names, key=lambda name: len(words(name)))
    axes = [name for axis in usual for name in [n for n in names if axis & set(words(n))][:1]]
    return axes if len(set(axes)) == 2 else []


def _likeliest_first(keys: Mapping[str, list[str]]) -> dict[str, list[str]]:
    def rank(name: str) -> tuple[bool, bool, bool]:
        return not _is_id(name), name.startswith("unnamed"), bool(set(words(name)) & set(_NAMES))

    return {name: keys[name] for name in sorted(keys, key=rank)}


def _from_sheet(document: Document, sheet: Sheet) -> NodeTable:
    columns, lines = sheet.columns, sheet.lines.tolist()
    degrees = _axes(columns, _DEGREES)
    axes = degrees or _axes(columns, _PLANE)
    numeric = [name for name in list(columns)[1:] if mostly_numbers(columns[name])]
    if not sheet.has_header and len(columns) == 3 and len(numeric) == 2:
        axes = numeric
        document.notes.append("no header, so the columns are id, x and y")
    keys = _likeliest_first({n: cells.texts() for n, cells in columns.items() if n not in axes})
    if not axes:
        return NodeTable(document, keys, lines, None, False)
    x, y = (columns[axis] for axis in axes)
    coordinates = points.coordinates_of(document, x, y, lines)
    for row in points.off_the_globe(coordinates)[:1] if degrees else ():
        raise document.error(
            f"Longitude {quoted(x.text(row))} and latitude {quoted(y.text(row))} are not on the "
            "globe. Swap or correct them, or call the columns 'x' and 'y' if they are not degrees.",
            lines[row],
        )
    geographic = bool(degrees) or points.look_like_degrees(coordinates)
    return NodeTable(document, keys, lines, coordinates, geographic)


def _from_geojson(document: Document) -> NodeTable:
    rows, places = _point_features(document)
    names = dict.fromkeys(name for row in rows for name in row)
    keys = {name: [_text(row.get(name)) for row in rows] for name in names}
    lines = [0] * len(rows)
    x, y = (as_column([place[axis] for place in places]) for axis in (0, 1))
    coordinates = points.coordinates_of(document, x, y, lines)
    geographic = not points.off_the_globe(coordinates)
    return NodeTable(document, _likeliest_first(keys), lines, coordinates, geographic)


def _point_features(document: Document) -> tuple[list[dict[str, Any]], list[tuple[Any, Any]]]:
    features, rows, places = load_object(document).get("features"), [], []
    try:
        for feature in features or ():
            geometry = feature["geometry"] or {"coordinates": [None, None]}
            place = geometry["coordinates"]
            if isinstance(place, list) and not isinstance(place[0], list):  # Lines are skipped.
                own = {"feature id": feature["id"]} if "id" in feature else {}
                rows.append({**(feature.get("properties") or {}), **own})
                places.append((place[0], place[1]))
    except (LookupError, TypeError):
        rows = []
    if not rows:
        raise document.error("Expected a GeoJSON FeatureCollection of points. Export it as one.")
    return rows, places


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():  # GIS tools write the id 7 as 7.0.
        value = int(value)
    return plain(str(value)).strip() if isinstance(value, str | int | float) else ""
