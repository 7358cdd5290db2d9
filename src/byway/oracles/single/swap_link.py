"""One link, stretch 3: linear space and constant time. Each tree link keeps its swap link.

Bilò, Gualà, Leucci and Proietti, "Fault-Tolerant Approximate Shortest-Path Trees", section 3.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from byway.core.arrays import NONE, Floats, Indices, as_indices
from byway.core.jit import inlined, jit
from byway.core.tree import places_below
from byway.oracles.engine import Terms
from byway.oracles.hops import (
    CUT_OFF,
    DIRECT,
    HopEngine,
    Hops,
    Landings,
    length_via,
    stored_answers,
    stored_hops,
)
from byway.oracles.stored import Stored
from byway.structures.start import Start
from byway.structures.swap_links import best_swaps


class Swaps(NamedTuple):
    place: Indices
    end: Indices
    below: Indices
    swap: Indices
    """By place: the hop that stands in for the link from its parent."""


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
        self._swaps = Swaps(
            tree.place, tree.end, places_below(tree, len(start.network.links)), swap
        )

    @staticmethod
    def bound(terms: Terms, failed: int) -> float:
        return 3

    def distances(self, targets: Indices, failures: Indices) -> Floats:
        found = np.empty(len(targets))
        _answer_all(self._swaps, self._landings, targets, failures, found)
        return found

    def _answer(self, target: int, failure: list[int]) -> tuple[int, float]:
        return _answer(self._swaps, self._landings, target, failure[0] if failure else NONE)

    def _tables(self) -> Mapping[str, Any]:
        return {"swap": self._swaps.swap}

    def index(self) -> tuple[Any, ...]:
        return super().index(), self._swaps


def swap_hops(start: Start) -> tuple[Hops, Indices]:
    """The hops, and each place's. A swap link serves many places, so it is one hop each way."""
    tree, links = start.tree, start.network.links
    swaps = best_swaps(start)
    places = np.flatnonzero(swaps != NONE)
    link = swaps[places]
    head, tail = tree.place[links.head[link]], tree.place[links.tail[link]]
    forward = (places <= head) & (head < tree.end[places])
    _, first, hop = np.unique(
        2 * link.astype(np.int64) + forward, return_index=True, return_inverse=True
    )
    swap = np.full(len(swaps), CUT_OFF, np.int32)
    swap[places] = hop
    to = as_indices(np.where(forward, head, tail)[first])
    return Hops(link[first], to, np.full(len(first), DIRECT, np.int32)), swap


@inlined
def swap_hop(swaps: Swaps, place: int, link: int) -> int:
    cut = NONE if link == NONE else swaps.below[link]
    return int(swaps.swap[cut]) if cut != NONE and cut <= place < swaps.end[cut] else DIRECT


@jit
def _answer(swaps: Swaps, landings: Landings, target: int, link: int) -> tuple[int, float]:
    hop = swap_hop(swaps, swaps.place[target], link)
    return hop, length_via(landings, hop, swaps.place[target])


@jit
def _answer_all(
    swaps: Swaps, landings: Landings, targets: Indices, failures: Indices, found: Floats
) -> None:
    # Short loops let the processor wait for many cache misses at once.
    for row in range(len(targets)):
        link = failures[row, 0] if failures.shape[1] else NONE
        found[row] = swap_hop(swaps, swaps.place[targets[row]], link)
    for row in range(len(targets)):
        found[row] = length_via(landings, int(found[row]), swaps.place[targets[row]])
