"""Any f links, or any number, at stretch 2|F| + 1: O(|F|² log² n) a query.

The route is the one in the minimum spanning forest of the damaged network, under the weights
d(x) + w(x, y) + d(y) with the tree first. For f faults the `forests` design holds that forest.

Bilò, Gualà, Leucci and Proietti, "Multiple-Edge-Fault-Tolerant Approximate Shortest-Path
Trees", section 2.1. Its formula for the distance is right only for two new links; here each
counts once.
"""

from typing import Any, NamedTuple

import numpy as np

from byway.core.arrays import NONE, Floats, Indices, Offsets
from byway.core.jit import jit
from byway.core.range_minimum import GREATEST
from byway.oracles.crossings import Crossings, build_crossings
from byway.oracles.engine import Engine, Terms
from byway.oracles.lengths import Lengths, build_lengths, tree_length
from byway.oracles.reconnection import Reconnection, new_reconnection, reconnect
from byway.oracles.stored import Stored
from byway.oracles.walks import walk_via
from byway.structures.forests import forests
from byway.structures.start import Start


class _Index(NamedTuple):
    place: Indices
    weight: Floats
    """By rank."""
    lengths: Lengths
    crossings: Crossings


class SeveralLinks(Engine):
    name, fails = "forests", ("link", "path")

    def __init__(self, start: Start, terms: Terms, stored: Stored | None) -> None:
        tree, links = start.tree, start.network.links
        ranked, _ = start.cycle_weights()
        if terms.faults is not None:
            ranked = ranked[forests(start, terms.faults)[ranked]]
        crossings = build_crossings(tree, ranked, links.tail, links.head)
        lengths = build_lengths(start.network, tree)
        self._tree, self._index = (
            tree,
            _Index(tree.place, links.forward[ranked], lengths, crossings),
        )

    @staticmethod
    def bound(terms: Terms, failed: int) -> float:
        return 2 * failed + 1

    def distances(self, targets: Indices, failures: Indices) -> Floats:
        found, order = np.empty(len(targets)), np.arange(len(targets))
        if len(targets) > 1:
            # Failures that are near in the tree read the same parts of the index: twice as fast.
            order = np.argsort(self._index.crossings.below[failures].max(axis=1, initial=NONE))
        work = new_reconnection(failures.shape[1])
        _answer_all(self._index, work, targets, failures, order, found)
        return found

    def walk(self, target: int, failure: list[int]) -> Indices:
        crossings, work = self._index.crossings, new_reconnection(len(failure))
        place, hops = self._tree.place.item(target), []
        piece = reconnect(crossings, work, np.array(failure, np.int32), place)
        while piece != 0:
            rank, landing = work.rank[piece], work.landing[piece]
            origin = crossings.earlier[rank] ^ crossings.later[rank] ^ landing
            hops.append((origin, crossings.link[rank], landing))
            piece = work.joined_to[piece]
        return walk_via(self._tree, hops[::-1], place)

    def index(self) -> tuple[Any, ...]:
        return self._tree, self._index


@jit
def _answer_all(
    index: _Index,
    work: Reconnection,
    targets: Indices,
    failures: Indices,
    order: Offsets,
    found: Floats,
) -> None:
    crossings = index.crossings
    for row in order:
        found[row], place = np.inf, index.place[targets[row]]
        if place == NONE:
            continue
        piece, length = reconnect(crossings, work, failures[row], place), 0.0
        while piece != 0 and work.rank[piece] != GREATEST:
            rank, landing = work.rank[piece], work.landing[piece]
            length += index.weight[rank] + tree_length(index.lengths, landing, place)
            place = crossings.earlier[rank] ^ crossings.later[rank] ^ landing
            piece = work.joined_to[piece]
        if piece == 0:
            found[row] = index.lengths.distance[place] + length
