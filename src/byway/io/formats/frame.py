"""A pandas frame with a row for each link or arc. Its values keep their types."""

import sys
from typing import Any

import numpy as np

from byway.core.arrays import Column
from byway.io.document import Document
from byway.io.formats.table import choose_ends
from byway.io.listing import Listing
from byway.network.edges import number_nodes
from byway.network.nodes import Nodes
from byway.wording import quoted


def is_frame(source: object) -> bool:
    pandas = sys.modules.get("pandas")  # Whoever has a frame has imported it.
    return pandas is not None and isinstance(source, pandas.DataFrame)


def columns_of(frame: Any) -> dict[str, Column]:
    """A frame's columns by heading, with None for each missing value."""
    series = [(str(name), values) for name, values in frame.items()]
    # A named index holds ids or ends, as in PyPSA and OSMnx. It comes last, to keep the numbering.
    for level, name in enumerate(frame.index.names):
        if name is not None:
            series.append((str(name), frame.index.get_level_values(level)))
    columns: dict[str, Column] = {}
    for position, (name, values) in enumerate(series, 1):
        columns[f"{name} ({position})" if name in columns else name] = _column(values)
    return columns


def parse(document: Document, frame: Any) -> Listing:
    columns = columns_of(frame)
    ends = choose_ends(document, columns, list(columns), has_header=True)
    for name in ends:
        for row in [i for i, end in enumerate(columns[name].tolist()) if _is_blank(end)][:1]:
            raise document.error(
                f"Row {quoted(frame.index[row])} has no node under {quoted(name)}. Name one or "
                "drop the row; pandas reads a name such as NA as missing, unless told not to."
            )
    labels, tail, head = number_nodes(*(columns.pop(name).tolist() for name in ends))
    return Listing(document, Nodes(labels), tail, head, columns)


def _is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def _column(values: Any) -> Column:
    missing = np.asarray(values.isna())
    if isinstance(values.dtype, np.dtype) and values.dtype.kind in "iuf" and not missing.any():
        return np.array(values)
    column = np.array(values.astype(object), object)
    column[missing] = None
    return column
