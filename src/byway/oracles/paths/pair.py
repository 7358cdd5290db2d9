"""Two consecutive links, stretch 3: O(n log n) space and constant time.

Let the links meet at x, and let z be x's heaviest child. Targets below z go through z, and x
follows its own stored route. Any other takes the shorter of its route around x and the route
through x, which needs one more hop if its own branch is the one cut.

D'Andrea, D'Emidio, Frigioni, Leucci and Proietti, "Path-Fault-Tolerant Approximate
Shortest-Path Trees", Theorem 6. That last hop starts below x here: from anywhere else the
route of Lemma 10 would cross a failed link.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from byway.core.arrays import NONE, Floats, Indices
from byway.core.chains import Chains, through_heavy
from byway.core.detours import Detours
from byway.core.jit import jit
from byway.core.sweep import Sweep, fail, new_sweep, restore
from byway.core.tree import light_sizes, places_below
from byway.oracles.engine import Terms
from byway.oracles.hops import (
    CUT_OFF,
    DIRECT,
    HopEngine,
    Hops,
    Landings,
    joined,
    length_via,
    stored_answers,
    stored_hops,
)
from byway.oracles.ledger import (
    Ledger,
    add_answer,
    add_hop,
    close_item,
    collect,
    enter_chain,
    enter_heavy,
    last_hop,
    seconds_with_chains,
)
from byway.oracles.single.swap_link import swap_hops
from byway.oracles.single.swap_node import (
    Bypasses,
    bypass_hop,
    bypass_hops,
    bypasses_of,
    stored_bypasses,
)
from byway.oracles.stored import Stored
from byway.structures.path_pair import best_way_down, child_on_route
from byway.structures.start import Start

_TO_X, _TO_HEAVY, _TO_CHILD = 0, 1, 2


class _Pairs(NamedTuple):
    parent: Indices
    pair: Indices
    """From 3c, for the failure of the two links above place c: the hops to x, to z and to c."""
    below: Indices
    swap: Indices
    bypasses: Bypasses


class PathPair(HopEngine):
    name, fails, max_faults = "path-pair", ("path",), 2

    def __init__(self, start: Start, terms: Terms, stored: Stored | None) -> None:
        tree = start.tree
        if stored:
            hops = stored_hops(start, stored)
            swap = stored_answers(stored, "swap", len(tree.node), hops)
            pair = stored_answers(stored, "pair", 3 * len(tree.node), hops)
            bypasses = stored_bypasses(tree, stored, hops)
        else:
            parts = [swap_hops(start), bypass_hops(start), _pair_hops(start)]
            hops, (swap, bypass, pair) = joined(parts)
            bypasses = bypasses_of(tree, bypass)
        self._keep(start, hops)
        below = places_below(tree, len(start.network.links))
        self._pairs = _Pairs(tree.parent, pair, below, swap, bypasses)

    @staticmethod
    def bound(terms: Terms, failed: int) -> float:
        return 3

    def distances(self, targets: Indices, failures: Indices) -> Floats:
        found = np.empty(len(targets))
        _answer_all(self._pairs, self._landings, targets, failures, found)
        return found

    def _answer(self, target: int, failure: list[int]) -> tuple[int, float]:
        one, other = (*failure, NONE, NONE)[:2]
        return _answer(self._pairs, self._landings, target, one, other)

    def _tables(self) -> Mapping[str, Any]:
        pairs = self._pairs
        return {"swap": pairs.swap, "bypass": pairs.bypasses.bypass, "pair": pairs.pair}

    def index(self) -> tuple[Any, ...]:
        return super().index(), self._pairs


def _pair_hops(start: Start) -> tuple[Hops, Indices]:
    detours = start.detours

    def record(places: Indices, ledger: Ledger) -> None:
        scratch = np.empty(2, np.int32), np.empty((3, 2), np.int32)
        _record(detours, new_sweep(detours, 2), start.chains, places, *scratch, ledger)

    room = 4 * (light_sizes(start.tree) + 2)
    found = collect(start, record, room, 3 * seconds_with_chains(start))
    pair = np.full(3 * len(room), CUT_OFF, np.int32)
    pair[found.marks] = found.answers
    return found.hops, pair


@jit
def _record(
    detours: Detours,
    sweep: Sweep,
    chains: Chains,
    places: Indices,
    failure: Indices,
    hops: Indices,
    ledger: Ledger,
) -> None:
    """Routes to x and z use at most two of x's child links, so three sweeps cover them all."""
    tree = detours.tree
    for item, x in enumerate(places):
        if x > 0 and tree.end[x] > x + 1:
            z, used, chained = x + 1, NONE, through_heavy(chains, x)
            if chained:
                hop = enter_chain(detours, sweep, ledger, chains, x)
                hops[0, _TO_X] = hops[0, _TO_HEAVY] = hops[1, _TO_HEAVY] = hop
                hops[1, _TO_X] = CUT_OFF
            for case in range(0 if chained else 3):
                if case < 2 or used > z:
                    failure[0] = tree.link[x]
                    failure[1] = NONE if case == 0 else tree.link[z if case == 1 else used]
                    fail(detours, sweep, failure)
                    hops[case, _TO_HEAVY] = enter_heavy(detours, sweep, ledger, x)
                    hops[case, _TO_X] = last_hop(detours, sweep, ledger, x, z)
                    used = child_on_route(sweep, x) if case == 0 else used
                    restore(detours, sweep, failure)
            child = z
            while child < tree.end[x]:
                case = 1 if child == z else 2 if child == used else 0
                to_x = hops[case, _TO_X]
                add_answer(ledger, to_x, 3 * child + _TO_X)
                add_answer(ledger, hops[case, _TO_HEAVY], 3 * child + _TO_HEAVY)
                arc = NONE if child == z or to_x == CUT_OFF else best_way_down(detours, child)
                if arc != NONE:
                    hop = add_hop(ledger, detours.link[arc], detours.near[arc], to_x)
                    add_answer(ledger, hop, 3 * child + _TO_CHILD)
                child = tree.end[child]
        close_item(ledger, item)


@jit
def _answer(
    pairs: _Pairs, landings: Landings, target: int, one: int, other: int
) -> tuple[int, float]:
    below, end = pairs.below, pairs.bypasses.end
    place, hop = pairs.bypasses.place[target], DIRECT
    if other == NONE:
        if one != NONE and below[one] <= place < end[below[one]]:
            hop = pairs.swap[below[one]]
        return hop, length_via(landings, hop, place)
    child = max(below[one], below[other])
    x = pairs.parent[child]
    if place == x:
        hop = pairs.pair[3 * child + _TO_X]
    elif x < place < end[x + 1]:
        hop = pairs.pair[3 * child + _TO_HEAVY]
    elif x < place < end[x]:
        hop = pairs.pair[3 * child + (_TO_CHILD if child <= place < end[child] else _TO_X)]
        around = bypass_hop(pairs.bypasses, x, place)
        if length_via(landings, around, place) < length_via(landings, hop, place):
            hop = around
    return hop, length_via(landings, hop, place)


@jit
def _answer_all(
    pairs: _Pairs, landings: Landings, targets: Indices, failures: Indices, found: Floats
) -> None:
    for row in range(len(targets)):
        one = failures[row, 0] if failures.shape[1] > 0 else NONE
        other = failures[row, 1] if failures.shape[1] > 1 else NONE
        found[row] = _answer(pairs, landings, targets[row], one, other)[1]
