"""One link or one node, exact, on any network.

The sweep settles whole subtrees at once, so below a failure the places that share a last hop
form a few runs in preorder. Only the runs are kept, and a query is a binary search among them.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from byway.core.arrays import NONE, Floats, Indices, Offsets, as_indices
from byway.core.detours import Detours
from byway.core.jit import jit
from byway.core.sweep import Sweep, fail, is_anchor, new_sweep, restore
from byway.core.tree import places_below, subtree_sizes
from byway.failures.branching import seconds_by_place
from byway.oracles.engine import Terms
from byway.oracles.hops import (
    CUT_OFF,
    DIRECT,
    HopEngine,
    Landings,
    length_via,
    stored_answers,
    stored_hops,
)
from byway.oracles.ledger import Ledger, add_answer, add_hop, close_item, collect
from byway.oracles.stored import Stored
from byway.structures.start import Start


class _Runs(NamedTuple):
    place: Indices
    end: Indices
    cut: Indices
    """By element: the place at which its failure cuts the tree, or NONE."""
    first: Offsets
    start: Indices
    hop: Indices
    """A cut at v has the runs first[v] to first[v + 1] - 1, each with its first place and hop."""


class Exact(HopEngine):
    name, fails, max_faults, undirected = "exact", ("link", "node", "path"), 1, False

    def __init__(self, start: Start, terms: Terms, stored: Stored | None) -> None:
        tree, links = start.tree, len(start.network.links)
        if stored:
            hops = stored_hops(start, stored)
            hop = stored_answers(stored, "run_hop", None, hops)
            starts = stored.indices("run_start", len(hop), 0, len(tree.node))
            first = stored.offsets("run_first", len(tree.node), len(hop))
        else:
            detours = start.detours
            elements = as_indices(links + tree.node if terms.fail == "node" else tree.link)

            def record(places: Indices, ledger: Ledger) -> None:
                _record(detours, new_sweep(detours, 1), places, elements, ledger)

            room = subtree_sizes(tree).astype(np.int64)
            hops, hop, starts, first = collect(start, record, room, seconds_by_place(detours))
        self._keep(start, hops)
        cut = np.concatenate([places_below(tree, links), tree.place])
        self._runs = _Runs(tree.place, tree.end, cut, first, starts, hop)

    @staticmethod
    def bound(terms: Terms, failed: int) -> float:
        return 1

    def distances(self, targets: Indices, failures: Indices) -> Floats:
        found = np.empty(len(targets))
        _answer_all(self._runs, self._landings, targets, failures, found)
        return found

    def _answer(self, target: int, failure: list[int]) -> tuple[int, float]:
        return _answer(self._runs, self._landings, target, failure[0] if failure else NONE)

    def _tables(self) -> Mapping[str, Any]:
        runs = self._runs
        return {"run_first": runs.first, "run_start": runs.start, "run_hop": runs.hop}

    def index(self) -> tuple[Any, ...]:
        return super().index(), self._runs


@jit
def _record(
    detours: Detours, sweep: Sweep, places: Indices, elements: Indices, ledger: Ledger
) -> None:
    tree, hop_at = detours.tree, ledger.hop_at
    for item, cut in enumerate(places):
        if cut > 0:
            failure = elements[cut : cut + 1]
            anchors = fail(detours, sweep, failure)
            for anchor in sweep.anchors[:anchors]:
                before = sweep.came_from[anchor]
                while cut <= before < tree.end[cut] and not is_anchor(sweep, before):
                    before = tree.parent[before]
                hop = hop_at[before] if cut <= before < tree.end[cut] else DIRECT
                if sweep.via[anchor] != NONE:
                    hop = add_hop(ledger, detours.link[sweep.via[anchor]], anchor, hop)
                hop_at[anchor] = hop
            running = CUT_OFF
            for place in range(cut, tree.end[cut] if anchors else cut):
                if not is_anchor(sweep, place):
                    hop_at[place] = CUT_OFF if place == cut else hop_at[tree.parent[place]]
                if hop_at[place] != running:
                    running = hop_at[place]
                    add_answer(ledger, running, place)
            restore(detours, sweep, failure)
        close_item(ledger, item)


@jit
def _answer(runs: _Runs, landings: Landings, target: int, element: int) -> tuple[int, float]:
    place, hop = runs.place[target], DIRECT
    cut = NONE if element == NONE else runs.cut[element]
    if cut != NONE and cut <= place < runs.end[cut]:
        low, high = runs.first[cut], runs.first[cut + 1]
        while low < high:
            middle = (low + high) >> 1
            low, high = (middle + 1, high) if runs.start[middle] <= place else (low, middle)
        hop = runs.hop[low - 1] if low > runs.first[cut] else CUT_OFF
    return hop, length_via(landings, hop, place)


@jit
def _answer_all(
    runs: _Runs, landings: Landings, targets: Indices, failures: Indices, found: Floats
) -> None:
    for row in range(len(targets)):
        element = failures[row, 0] if failures.shape[1] else NONE
        found[row] = _answer(runs, landings, targets[row], element)[1]
