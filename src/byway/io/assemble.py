"""The one step from any format's listing to a network."""

from dataclasses import replace

import numpy as np

from byway.core.arrays import NONE, Column, Floats, Indices, Offsets
from byway.errors import InputError
from byway.io.cells import Cells
from byway.io.directions import AGAINST, BOTH, Directions, directions_of
from byway.io.group_names import group_columns, groups_in
from byway.io.headings import id_columns
from byway.io.listing import Listing
from byway.io.weights import choose_cost, choose_weight
from byway.network.links import Links
from byway.network.names import usable_ids
from byway.network.network import Network
from byway.network.pairing import links_from_arcs, opposite_arcs, pair_keys
from byway.wording import counted, listed, quoted

# Costs follow their rows through pairing as a column, under a heading that no text can hold.
_COSTS = "\0"


def assemble(
    listing: Listing, weight: str | None, directed: bool | None, cost: str | None = None
) -> Network:
    """Choose and check the weight, pair opposite arcs, and find the links' ids."""
    if not len(listing.tail):
        raise listing.document.error("The file lists no links. Export it again with its rows.")
    cost, costs = (None, None) if cost is None else choose_cost(listing, cost)
    weight, values = choose_weight(listing, weight, cost)
    columns = {
        name: column.column() if isinstance(column, Cells) else column
        for name, column in listing.columns.items()
        if name != weight or weight in ("hops", "geo")
    }
    if costs is not None:
        columns[_COSTS] = costs
    if directions := _directions(listing, weight, values, directed):
        links = _by_direction(listing, values, columns, directions)
    elif directed or _lists_arcs(listing):
        links = _paired(listing, values, columns)
    else:
        links = Links(listing.tail, listing.head, values, columns=columns)
    notes = listing.document.notes
    links = _with_ids(links, notes)
    links.cost = links.columns.pop(_COSTS, links.cost)
    network = Network(listing.nodes, links, weight, tuple(notes))
    return network.undirected() if directed is False else network


def _directions(
    listing: Listing, weight: str, values: Floats, directed: bool | None
) -> Directions | None:
    if listing.arcs is not None:
        return None
    try:
        return directions_of(listing, weight, values)
    except InputError:
        if directed is False:  # Then a flaw in these columns does not matter.
            return None
        raise


def _by_direction(
    listing: Listing, weights: Floats, columns: dict[str, Column], directions: Directions
) -> Links:
    flag, reverse, ways, backward = directions
    against, both = ways == AGAINST, ways == BOTH
    tail = np.where(against, listing.head, listing.tail)
    head = np.where(against, listing.tail, listing.head)
    # Outputs have these two columns of their own.
    columns = {k: v for k, v in columns.items() if k not in {"one_way", reverse}}
    used = listed([quoted(name) for name in (flag, reverse) if name])
    notes = listing.document.notes
    # Some tools, such as OSMnx, list a two-way street once in each direction.
    every, pairs = _mirrors(tail[both], head[both])
    arcs = every or not both.any()
    if arcs and reverse is None and not (flag == "one_way" and "link" in columns):
        notes.append(f"rows are arcs, going by {used}")
        return _paired(replace(listing, tail=tail, head=head), weights, columns)
    forward = np.where(against, backward, weights)
    backward = np.where(tail == head, forward, np.where(both, backward, np.inf))
    one_way = counted(int(np.isinf(backward).sum()), "one-way link")
    notes.append(f"directions are from {used}, with {one_way}")
    if pairs:
        notes.append(f"two-way rows both ways between {counted(pairs, 'pair')} are parallel links")
    return Links(tail, head, forward, backward, columns=columns)


def _lists_arcs(listing: Listing) -> bool:
    if listing.arcs is not None:
        return listing.arcs
    every, pairs = _mirrors(listing.tail, listing.head)
    if every:
        listing.document.notes.append("every row has its mirror, so rows are arcs")
    elif pairs:
        listing.document.notes.append(
            f"rows in both directions between {counted(pairs, 'pair')} of nodes read as "
            "parallel links (--directed reads rows as arcs)"
        )
    return every


def _mirrors(tail: Indices, head: Indices) -> tuple[bool, int]:
    """Whether each row has a mirror of its own, and how many pairs of nodes have rows each way."""
    keys = np.sort((pair_keys(tail, head) << 1 | (tail < head))[tail != head])
    pairs = int(np.count_nonzero(keys[1:] ^ keys[:-1] == 1))
    if not pairs:
        return False, 0
    rising = keys & 1 == 1
    return np.array_equal(keys[rising], keys[~rising] | 1), pairs


def _paired(listing: Listing, weights: Floats, columns: dict[str, Column]) -> Links:
    tail, head = listing.tail, listing.head
    circuit = _circuits(listing, weights, columns)
    if _COSTS in columns or group_columns(columns):
        columns = _with_mates(listing, columns, opposite_arcs(tail, head, weights, circuit))
    links = links_from_arcs(tail, head, weights, circuit=circuit, columns=columns)
    one_way = int(np.isinf(links.backward).sum())
    note = f"{counted(len(tail), 'arc')} read as {counted(len(links), 'link')}"
    listing.document.notes.append(f"{note}, {one_way:,} of them one-way" if one_way else note)
    return links


def _with_mates(listing: Listing, columns: dict[str, Column], mate: Offsets) -> dict[str, Column]:
    """A link keeps its earlier arc's columns. It fails whole, so it is in both arcs' groups."""
    arcs = np.flatnonzero(mate > np.arange(len(mate)))

    def uneven(name: str) -> list[int]:
        return list(arcs[columns[name][arcs] != columns[name][mate[arcs]]].tolist())

    if _COSTS in columns and (links := len(uneven(_COSTS))):
        listing.document.notes.append(
            f"the cost differs each way on {counted(links, 'link')}, and the earlier row's counts"
        )
    columns = dict(columns)
    for name in group_columns(columns):
        if differing := uneven(name):
            cells = columns[name] = columns[name].astype(object)
            for arc in differing:
                names = dict.fromkeys(groups_in(cells[arc]) + groups_in(cells[mate[arc]]))
                is_text = all(isinstance(group, str) for group in names)
                cells[arc] = ";".join(names) if is_text else list(names)
    return columns


def _circuits(listing: Listing, weights: Floats, columns: dict[str, Column]) -> Offsets | None:
    """Which arcs belong together, where an id column says so and leaves no more of them single."""

    def single(circuit: Offsets | None) -> int:
        return int((opposite_arcs(listing.tail, listing.head, weights, circuit) == NONE).sum())

    for name in id_columns(columns):
        index: dict[str, int] = {}
        circuit = np.array([index.setdefault(str(id_), len(index)) for id_ in columns[name]])
        if len(index) < len(circuit) and single(circuit) == single(None):
            return circuit
    return None


def _with_ids(links: Links, notes: list[str]) -> Links:
    names = id_columns(links.columns)
    for name in names:
        if (ids := usable_ids(links.columns[name].tolist())) is not None:
            if name != "link":
                notes.append(f"link ids are {quoted(name)}")
            columns = {key: column for key, column in links.columns.items() if key != name}
            return Links(
                links.tail, links.head, links.forward, links.backward, ids=ids, columns=columns
            )
    if names:
        notes.append(f"links numbered from 0, as {quoted(names[0])} has repeats or gaps")
    return links
