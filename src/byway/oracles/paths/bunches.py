"""A Thorup-Zwick distance oracle on the auxiliary graph of every place.

Pieces get random levels below k. A piece's *bunch* holds each centre that is nearer to it than
any centre of a higher level, about k f^(1/k) in all, with the first link on the way there.

Thorup and Zwick, "Approximate Distance Oracles".
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Floats, Indices, Offsets, as_indices
from byway.core.batches import run_batches, split
from byway.core.detours import Detours
from byway.core.jit import inlined, jit
from byway.core.progress import watcher
from byway.core.tree import depths
from byway.errors import TooMuchWorkError
from byway.oracles.ledger import check_size
from byway.structures.pieces import Pieces, cut_above, end_in, new_pieces, piece_seconds
from byway.structures.start import Start

_A_DAY = 86_400


class Bunches(NamedTuple):
    first_piece: Offsets
    """By place: the row of its piece 0."""
    first: Offsets
    """By row: its first entry. A bunch's entries are in order of centre."""
    pivot: Indices
    """By row and level: which of its entries is the nearest centre of at least that level."""
    centre: Indices
    length: Floats
    onward: Indices
    """The next piece towards the centre."""
    link: Indices
    start: Indices
    """The link to that piece, and the place at which it starts."""


class _Scratch(NamedTuple):
    level: Indices
    limit: Floats
    done: Indices
    length: Floats
    """By piece and centre; infinite outside the bunch."""
    onward: Indices


def build_bunches(start: Start, cuts: int, k: int) -> Bunches:
    """Runs twice: once to count the entries, and once to fill them in."""
    detours, places = start.detours, len(start.tree.node)
    first_piece = np.cumsum(np.append(0, np.minimum(depths(start.tree), cuts) + 1))
    rows = int(first_piece[-1])
    check_size(rows * k)
    seconds = piece_seconds(start, cuts, 3)
    if seconds.sum() > _A_DAY:
        raise TooMuchWorkError(
            f"This oracle would take over a day to build for paths of {cuts:,} links. "
            "Lower --faults, or use --method forests."
        )
    rise = np.random.default_rng(0).geometric(1 - (cuts + 1) ** (-1 / k), places) - 1
    level = as_indices(np.minimum(rise, k - 1))
    first, pivot = np.zeros(rows + 1, np.int64), np.empty((rows, k), np.int32)

    def fill(entries: int) -> Bunches:
        centre, onward, link, place = np.empty((4, entries), np.int32)
        bunches = Bunches(first_piece, first, pivot, centre, np.empty(entries), onward, link, place)

        def work(batch: tuple[slice, float]) -> None:
            pieces = new_pieces(start, cuts)
            levels, done = np.empty((2, cuts + 1), np.int32)
            squares = np.empty_like(pieces.length), np.empty(pieces.arc.shape, np.int32)
            scratch = _Scratch(levels, np.empty(cuts + 1), done, *squares)
            _record(detours, pieces, level, batch[0].start, batch[0].stop, scratch, bunches)

        for (_, share), _ in run_batches(work, split(seconds), start.workers):
            advance(share)
        return bunches

    with watcher().task("Building the oracle", 2.0) as advance:
        fill(0)
        np.cumsum(first, out=first)
        check_size(int(first[-1]))
        return fill(int(first[-1]))


@inlined
def entry_for(bunches: Bunches, row: int, centre: int) -> int:
    low, high = bunches.first[row], bunches.first[row + 1]
    while high - low > 1:
        middle = (low + high) >> 1
        low, high = (middle, high) if bunches.centre[middle] <= centre else (low, middle)
    return int(low) if bunches.centre[low] == centre else NONE


@inlined
def meeting(bunches: Bunches, one: int, other: int) -> tuple[int, float]:
    """A centre in both rows' bunches, and the length via it: within 2k - 1 of their distance."""
    for level in range(bunches.pivot.shape[1]):
        near = bunches.first[one] + bunches.pivot[one, level]
        far = entry_for(bunches, other, bunches.centre[near])
        if far != NONE:
            return bunches.centre[near], bunches.length[near] + bunches.length[far]
        one, other = other, one
    return NONE, np.inf


@jit
def _record(
    detours: Detours,
    pieces: Pieces,
    level_of: Indices,
    first: int,
    stop: int,
    scratch: _Scratch,
    bunches: Bunches,
) -> None:
    for bottom in range(first, stop):
        count = cut_above(detours, pieces, bottom)
        _find_bunches(pieces, count, level_of, bunches.pivot.shape[1], scratch)
        for piece in range(count):
            row = bunches.first_piece[bottom] + piece
            if len(bunches.centre):
                _write_bunch(detours, pieces, count, piece, scratch, bunches, row)
            else:
                for centre in range(count):
                    bunches.first[row + 1] += scratch.length[piece, centre] < np.inf


@inlined
def _find_bunches(pieces: Pieces, count: int, level_of: Indices, k: int, scratch: _Scratch) -> None:
    for piece in range(count):
        scratch.level[piece], scratch.limit[piece] = level_of[pieces.root[piece]], np.inf
        for centre in range(count):
            scratch.length[piece, centre] = np.inf
    for level in range(k - 1, -1, -1):
        for centre in range(count):
            if scratch.level[centre] == level:
                _grow_cluster(pieces, count, centre, scratch)
        # U can be disconnected, and each part needs a centre of the top level.
        for piece in range(count if level == k - 1 else 0):
            if _nearest(scratch, count, piece, level) == NONE:
                scratch.level[piece] = level
                _grow_cluster(pieces, count, piece, scratch)
        for piece in range(count):
            scratch.limit[piece] = scratch.length[piece, _nearest(scratch, count, piece, level)]


@jit
def _grow_cluster(pieces: Pieces, count: int, centre: int, scratch: _Scratch) -> None:
    """Dijkstra's search from a centre, over the pieces that no higher centre is as near to."""
    length = scratch.length
    for piece in range(count):
        scratch.done[piece] = False
    nearest = centre if scratch.limit[centre] > 0 else NONE
    if nearest != NONE:
        length[centre, centre] = 0.0
    while nearest != NONE:
        last, nearest = nearest, NONE
        scratch.done[last] = True
        for piece in range(count):
            offer = length[last, centre] + pieces.length[last, piece]
            if offer < min(length[piece, centre], scratch.limit[piece]):
                length[piece, centre], scratch.onward[piece, centre] = offer, last
            if not scratch.done[piece] and length[piece, centre] < np.inf:
                nearer = nearest == NONE or length[piece, centre] < length[nearest, centre]
                nearest = piece if nearer else nearest


@inlined
def _nearest(scratch: _Scratch, count: int, piece: int, level: int) -> int:
    nearest, least = NONE, np.inf
    for centre in range(count):
        if scratch.level[centre] >= level and scratch.length[piece, centre] < least:
            nearest, least = centre, scratch.length[piece, centre]
    return nearest


@inlined
def _write_bunch(
    detours: Detours,
    pieces: Pieces,
    count: int,
    piece: int,
    scratch: _Scratch,
    bunches: Bunches,
    row: int,
) -> None:
    entry = bunches.first[row]
    for centre in range(count):
        if scratch.length[piece, centre] < np.inf:
            bunches.centre[entry], bunches.length[entry] = centre, scratch.length[piece, centre]
            if centre != piece:
                onward = bunches.onward[entry] = scratch.onward[piece, centre]
                bunches.link[entry] = detours.link[pieces.arc[piece, onward]]
                bunches.start[entry] = end_in(detours, pieces, piece, onward)
            entry += 1
    for level in range(bunches.pivot.shape[1]):
        nearest = _nearest(scratch, count, piece, level)
        bunches.pivot[row, level] = entry_for(bunches, row, nearest) - bunches.first[row]
