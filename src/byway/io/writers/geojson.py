"""GeoJSON: a straight line for each link, or a point for each node."""

from collections.abc import Iterator
from typing import Any, BinaryIO

import numpy as np

from byway.core.progress import watcher
from byway.io.writers.graph import check_named
from byway.io.writers.records import records, write_object
from byway.io.writers.values import UnwritableError, typed_columns, with_directions, with_weights
from byway.network.network import Network
from byway.network.table import ResultTable
from byway.wording import counted


def check_geojson(network: Network) -> None:
    check_named(network.nodes)
    coordinates = network.nodes.coordinates
    if coordinates is None or not np.isfinite(coordinates).all(axis=1).any():
        raise UnwritableError(
            "GeoJSON needs coordinates, and no node has any. "
            "Give them with --nodes FILE, or write .csv, .json or .graphml"
        )


def write_geojson(table: ResultTable, file: BinaryIO) -> None:
    document: dict[str, Any] = {"type": "FeatureCollection"}
    if not table.network.nodes.geographic:
        document["geographic"] = False
        watcher().notice(
            "The coordinates are not known to be longitude and latitude, as GeoJSON expects. "
            "They are written as they are: set the layer's coordinate system in your map."
        )
    if table.about == "link":
        table = with_directions(with_weights(table))
    document["features"] = (
        {"type": "Feature", "geometry": geometry, "properties": properties}
        for geometry, properties in zip(
            _geometries(table), records(typed_columns(table)), strict=True
        )
    )
    write_object(document, file)


def _geometries(table: ResultTable) -> Iterator[dict[str, Any] | None]:
    links, coordinates = table.network.links, table.network.nodes.coordinates
    assert coordinates is not None
    if table.about == "link":
        kind, points = "LineString", coordinates[np.c_[links.tail, links.head][table.rows]]
    else:
        kind, points = "Point", coordinates[table.rows]
    placed = np.isfinite(points).all(axis=tuple(range(1, points.ndim)))
    if missing := int((~placed).sum()):
        watcher().notice(
            f"Wrote {counted(missing, table.about)} with no geometry, for lack of coordinates."
        )
    for known, place in zip(placed.tolist(), points, strict=True):
        yield {"type": kind, "coordinates": place.tolist()} if known else None
