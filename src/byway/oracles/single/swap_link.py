"""One link, stretch 3: linear space and constant time. Each tree link keeps its swap link.

Time goes on cache misses, so all that a query needs of its target is one record, and all that
it needs of the failure is another.

Bilò, Gualà, Leucci and Proietti, "Fault-Tolerant Approximate Shortest-Path Trees", section 3.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from byway.core.ancestry import exits_towards
from byway.core.arrays import NONE, Column, Floats, Indices, as_indices
from byway.core.jit import jit
from byway.core.prefetch import prefetch
from byway.core.tree import places_below
from byway.oracles.engine import Terms
from byway.oracles.hops import CUT_OFF, DIRECT, HopEngine, Hops, stored_answers, stored_hops
from byway.oracles.stored import Stored
from byway.structures.start import Start
from byway.structures.swap_links import best_swaps

_SPOT = [("distance", "f8"), ("label", "i4"), ("ascendant", "i4")]
_TARGET = np.dtype([*_SPOT, ("place", "i4")], align=True)
_CUT = np.dtype([*_SPOT, ("arrival", "f8"), ("end", "i4"), ("hop", "i4")], align=True)
_AHEAD = 8


class SwapLink(HopEngine):
    name, fails, max_faults = "swap", ("link",), 1

    def __init__(self, start: Start, terms: Terms, stored: Stored | None) -> None:
        tree = start.tree
        if stored:
            hops = stored_hops(start, stored)
            swap = stored_answers(stored, "swap", len(tree.node), hops)
        else:
            hops, swap = swap_hops(start)
        self._keep(start, hops)
        ancestry, covered = self._landings.lengths.ancestry, swap >= 0
        targets, cuts = np.zeros(len(tree.place), _TARGET), np.zeros(len(swap), _CUT)
        landing = np.zeros(len(swap), np.int32)
        landing[covered] = hops.to[swap[covered]]
        for records, places in ((targets, tree.place), (cuts, landing)):
            records["distance"] = np.where(places == NONE, np.inf, tree.distance[places])
            records["label"], records["ascendant"] = (
                ancestry.label[places],
                ancestry.ascendant[places],
            )
        targets["place"], cuts["end"], cuts["hop"], cuts["arrival"] = (
            tree.place,
            tree.end,
            swap,
            np.inf,
        )
        cuts["arrival"][covered] = self._landings.arrival[swap[covered]]
        exit_distance = np.append(np.inf, tree.distance[ancestry.exit[1:]])
        self._records = targets, places_below(tree, len(start.network.links)), cuts, exit_distance

    @staticmethod
    def bound(terms: Terms, failed: int) -> float:
        return 3

    def distances(self, targets: Indices, failures: Indices) -> Floats:
        found = np.empty(len(targets))
        links = failures.ravel() if failures.size else np.full(len(targets), NONE, np.int32)
        _answer_all(*self._records, targets, links, found)
        return found

    def _answer(self, target: int, failure: list[int]) -> tuple[int, float]:
        return _answer(*self._records, target, failure[0] if failure else NONE)

    def _tables(self) -> Mapping[str, Any]:
        return {"swap": self._records[2]["hop"]}

    def index(self) -> tuple[Any, ...]:
        return self._tree, self._hops, self._origin, self._landings, self._records


def swap_hops(start: Start) -> tuple[Hops, Indices]:
    """The hops, and each place's. A swap link serves many places, so it is one hop each way."""
    tree, links = start.tree, start.network.links
    swaps = best_swaps(start)
    places = np.flatnonzero(swaps != NONE)
    link = swaps[places]
    head, tail = tree.place[links.head[link]], tree.place[links.tail[link]]
    forward = (places <= head) & (head < tree.end[places])
    directed = 2 * link.astype(np.int64) + forward
    _, first, hop = np.unique(directed, return_index=True, return_inverse=True)
    swap = np.full(len(swaps), CUT_OFF, np.int32)
    swap[places] = hop
    to = as_indices(np.where(forward, head, tail)[first])
    return Hops(link[first], to, np.full(len(first), DIRECT, np.int32)), swap


@jit
def _answer(
    targets: Column, below: Indices, cuts: Column, exit_distance: Floats, node: int, link: int
) -> tuple[int, float]:
    target, top = targets[node], NONE if link == NONE else below[link]
    if top == NONE or not top <= target["place"] < cuts[top]["end"]:
        return DIRECT, target["distance"]
    cut = cuts[top]
    one, other = exits_towards(cut["label"], cut["ascendant"], target["label"], target["ascendant"])
    # The common ancestor is the highest of these, so also the nearest to the source.
    apex = min(cut["distance"], target["distance"], exit_distance[one], exit_distance[other])
    return cut["hop"], cut["arrival"] + ((cut["distance"] - apex) + (target["distance"] - apex))


@jit
def _answer_all(
    targets: Column,
    below: Indices,
    cuts: Column,
    exit_distance: Floats,
    nodes: Indices,
    links: Indices,
    found: Floats,
) -> None:
    for row in range(len(nodes)):
        if row + 2 * _AHEAD < len(nodes) and links[row + _AHEAD] != NONE:
            prefetch(below, links[row + 2 * _AHEAD])
            prefetch(targets, nodes[row + _AHEAD])
            prefetch(cuts, below[links[row + _AHEAD]])
        found[row] = _answer(targets, below, cuts, exit_distance, nodes[row], links[row])[1]
