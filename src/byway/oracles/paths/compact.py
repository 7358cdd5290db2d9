"""Paths of up to f links, stretch (2k - 1)(2|F| + 1): expected O(k n f^(1+1/k)) space.

Each node keeps a Thorup-Zwick oracle on its auxiliary graph. A query asks it once for each
piece that is still attached to the source, so it takes O(f k) look-ups, not the paper's O(f + k).

D'Andrea, D'Emidio, Frigioni, Leucci and Proietti, "Path-Fault-Tolerant Approximate
Shortest-Path Trees", Algorithm 3 and Theorem 4.
"""

from typing import Any, NamedTuple

import numpy as np

from byway.core.arrays import NONE, Floats, Indices
from byway.core.jit import inlined, jit
from byway.oracles.engine import Engine, Terms
from byway.oracles.lengths import Lengths, build_lengths, tree_length
from byway.oracles.paths.bunches import Bunches, build_bunches, entry_for, meeting
from byway.oracles.paths.chains import Chains, build_chains, locate
from byway.oracles.stored import Stored
from byway.oracles.walks import walk_via
from byway.structures.pieces import most_cuts
from byway.structures.start import Start


class _Index(NamedTuple):
    chains: Chains
    lengths: Lengths
    bunches: Bunches
    parent: Indices
    ends: Indices
    """By link: the exclusive or of its ends' places, which turns either into the other."""
    weight: Floats


class PathCompact(Engine):
    name, fails, takes_k = "path-compact", ("path",), True

    def __init__(self, start: Start, terms: Terms, stored: Stored | None) -> None:
        tree, links = start.tree, start.network.links
        self._tree, self._cuts = tree, most_cuts(start, terms.faults or 1)
        self._index = _Index(
            build_chains(start),
            build_lengths(start.network, tree),
            build_bunches(start, self._cuts, terms.k),
            tree.parent,
            tree.place[links.tail] ^ tree.place[links.head],
            links.forward,
        )

    @staticmethod
    def bound(terms: Terms, failed: int) -> float:
        return (2 * terms.k - 1) * (2 * failed + 1)

    def distances(self, targets: Indices, failures: Indices) -> Floats:
        found = np.empty(len(targets))
        _answer_all(self._index, targets, failures, self._new_trail(), found)
        return found

    def walk(self, target: int, failure: list[int]) -> Indices:
        index, trail = self._index, self._new_trail()
        _answer(index, target, np.array(failure, np.int32), trail)
        outward, inward = (row[: row.index(NONE)] for row in trail.tolist())
        link, start = index.bunches.link, index.bunches.start
        hops = [(start[e], link[e], start[e] ^ index.ends[link[e]]) for e in outward + inward[::-1]]
        hops[len(outward) :] = [hop[::-1] for hop in hops[len(outward) :]]
        return walk_via(self._tree, hops, self._tree.place[target])

    def index(self) -> tuple[Any, ...]:
        return self._tree, self._index

    def _new_trail(self) -> Indices:
        return np.full((2, self._cuts + 1), NONE, np.int32)


@jit
def _answer(index: _Index, target: int, failure: Indices, trail: Indices) -> float:
    """The distance. `trail` gets the entries from each end of the route to the centre."""
    place, bunches, distance = index.chains.place[target], index.bunches, index.lengths.distance
    bottom, length, height = locate(index.chains, index.lengths.ancestry, failure, place)
    if height == NONE:
        return np.inf if place == NONE else float(distance[place])
    base = bunches.first_piece[bottom]
    last = bunches.first_piece[bottom + 1] - 1 - base
    least, best, best_centre, root = np.inf, NONE, NONE, bottom
    for piece in range(last, -1, -1):
        if piece <= last - length:
            centre, between = meeting(bunches, base + piece, base + last - height)
            between += distance[root] if piece > 0 else 0.0
            if between < least:
                least, best, best_centre = between, piece, centre
        root = index.parent[root]
    if best == NONE:
        return np.inf
    outward, arrival = _approach(index, base, best, 0, best_centre, trail[0])
    inward, departure = _approach(index, base, last - height, place, best_centre, trail[1])
    return outward + tree_length(index.lengths, arrival, departure) + inward


@inlined
def _approach(
    index: _Index, base: int, piece: int, place: int, centre: int, trail: Indices
) -> tuple[float, int]:
    """Go from a place into the centre's piece. Returns the length, and the place reached."""
    bunches, length, step = index.bunches, 0.0, 0
    while piece != centre:
        entry = trail[step] = entry_for(bunches, base + piece, centre)
        link, start = bunches.link[entry], bunches.start[entry]
        length += tree_length(index.lengths, place, start) + index.weight[link]
        place, piece, step = start ^ index.ends[link], bunches.onward[entry], step + 1
    return length, place


@jit
def _answer_all(
    index: _Index, targets: Indices, failures: Indices, trail: Indices, found: Floats
) -> None:
    for row in range(len(targets)):
        found[row] = _answer(index, targets[row], failures[row], trail)
