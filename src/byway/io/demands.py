"""A demand, in whichever form a user gives it."""

from typing import Any

import numpy as np

from byway.core.arrays import Indices, as_indices
from byway.errors import InputError
from byway.io.demand_files import DemandRows, demand_rows, headings
from byway.io.document import Document, is_source, open_document
from byway.io.formats.frame import columns_of, is_frame
from byway.io.formats.graphs import topohub
from byway.io.lists import as_known
from byway.io.numbers import might_be_grouped, read_numbers, value_at
from byway.network.demand import Demand
from byway.network.names import as_column
from byway.network.network import Network, several
from byway.wording import quoted

_GREATEST_VOLUME = 1e18


def demand_given(network: Network, demand: Any) -> Demand:
    """From a file, "topohub:KEY", a mapping from pairs to volumes, rows of three, or a frame."""
    if isinstance(demand, str) and demand.startswith(topohub.PREFIX):
        document = open_document(topohub.file_of(demand.removeprefix(topohub.PREFIX)))
        document.name = demand
    elif is_frame(demand):
        document, columns = Document("demand"), columns_of(demand)
        origin, destination, volume = map(columns.__getitem__, headings(document, columns))
        rows = DemandRows(origin.tolist(), destination.tolist(), volume, [None] * len(demand))
        return _checked(network, document, rows)
    elif is_source(demand):
        document = open_document(demand)
    else:
        return _checked(network, Document("demand"), _from_objects(demand))
    found = _checked(network, document, demand_rows(document))
    document.tell_notes()
    return found


def _from_objects(demand: Any) -> DemandRows:
    if hasattr(demand, "items"):  # A mapping, or a pandas series.
        demand = [(*several(pair), volume) for pair, volume in demand.items()]
    rows = [several(row) for row in several(demand)]
    for row in rows:
        if len(row) != 3:
            raise InputError(
                f"A demand is rows of origin, destination and volume, not {quoted(row)}."
            )
    origins, destinations, volumes = ([row[i] for row in rows] for i in range(3))
    return DemandRows(origins, destinations, as_column(volumes), [None] * len(rows))


def _checked(network: Network, document: Document, rows: DemandRows) -> Demand:
    if not rows.origins:
        raise document.error("It lists no demand. Give rows of origin, destination and volume.")

    def is_node(text: str) -> bool:
        return network.nodes.find(text) is not None

    def positions(names: list[Any], role: str) -> Indices:
        known: dict[Any, int] = {}
        for name, line in zip(names, rows.lines, strict=True):
            try:
                if name not in known:
                    label = as_known(name, is_node) if isinstance(name, str) else name
                    known[name] = network.nodes.position(label, role)
            except (InputError, TypeError) as error:
                raise document.error(str(error), line) from None
        return as_indices([known[name] for name in names])

    volume, mark, doubt = read_numbers(rows.volumes, decimal_comma=rows.decimal_comma)
    bad = np.flatnonzero(~((volume >= 0) & (volume <= _GREATEST_VOLUME))).tolist()
    for row in bad[:1] if doubt is None else [doubt]:
        remedy = (
            "Give a finite number, zero or more" if doubt is None else "Write it without the comma"
        )
        raise document.error(
            f"The volume from {quoted(rows.origins[row])} to {quoted(rows.destinations[row])} is "
            f"{quoted(value_at(rows.volumes, row))}. {remedy}.",
            rows.lines[row],
        )
    if rows.decimal_comma and mark == "." and might_be_grouped(rows.volumes):
        document.notes.append("points read as decimal marks, not as thousands")
    return Demand(
        positions(rows.origins, "origin"), positions(rows.destinations, "destination"), volume
    )
