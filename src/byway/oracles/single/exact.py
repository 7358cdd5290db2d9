"""One link or one node, exact, on any network.

The sweep settles whole subtrees at once, so below a failure the places that share a last hop
form a few runs in preorder. Only the runs are kept, and a query is a binary search among them.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from byway.core.arrays import NONE, Floats, Indices, Offsets, as_indices
from byway.core.chains import DEAD_END
from byway.core.detours import Detours
from byway.core.jit import inlined, jit
from byway.core.sweep import ANCHORS, Sweep, fail, is_anchor, new_sweep, restore
from byway.core.tree import Tree, places_below, subtree_sizes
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
from byway.oracles.ledger import Collected, Ledger, add_answer, add_hop, close_item, collect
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


class _StandIns(NamedTuple):
    """By the place that fails."""

    element: Indices
    """What to sweep in its stead, at the foot of its chain; NONE if all is cut off."""
    top: Indices
    """How far up that chain routes come back."""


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
            hops, hop, starts, first = _collect(start, terms.fail == "node")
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


def _collect(start: Start, of_nodes: bool) -> Collected:
    detours, tree, chains = start.detours, start.tree, start.chains
    top = np.arange(len(tree.node), dtype=np.int32)
    hopeless, elements = chains.bridge.copy(), tree.link[chains.foot]
    if of_nodes:  # With one way on, it is as if the link to that child had failed.
        top = np.where(chains.onward >= 0, chains.onward, top)
        hopeless |= chains.onward == DEAD_END
        elements = np.where(chains.onward >= 0, elements, len(detours.below) + tree.node)
    hopeless[0] = True
    # On a directed network the way back up a chain can be closed.
    top = _highest_reached(detours, top, chains.foot)
    stand_ins = _StandIns(as_indices(np.where(hopeless, NONE, elements)), top)

    def record(places: Indices, ledger: Ledger) -> None:
        _record(detours, new_sweep(detours, 1), places, stand_ins, ledger)

    swept = np.where(hopeless, len(top) - 1, chains.foot)  # The last place is a leaf.
    room = subtree_sizes(tree)[swept].astype(np.int64) + 3
    return collect(start, record, room, seconds_by_place(detours)[swept])


def _highest_reached(detours: Detours, top: Indices, foot: Indices) -> Indices:
    ceiling = np.zeros_like(top)
    _climb(detours, ceiling)
    return as_indices(np.maximum(top, ceiling[foot]))


@jit
def _climb(detours: Detours, ceiling: Indices) -> None:
    for place in range(1, len(ceiling)):
        closed = detours.climb[place] == np.inf
        ceiling[place] = place if closed else ceiling[detours.tree.parent[place]]


@jit
def _record(
    detours: Detours, sweep: Sweep, places: Indices, stand_ins: _StandIns, ledger: Ledger
) -> None:
    for item, place in enumerate(places):
        failure = stand_ins.element[place : place + 1]
        if failure[0] != NONE:
            if fail(detours, sweep, failure):
                _find_hops(detours, sweep, ledger)
                _add_runs(detours.tree, sweep.cuts[0], stand_ins.top[place], place, ledger)
            restore(detours, sweep, failure)
        close_item(ledger, item)


@inlined
def _find_hops(detours: Detours, sweep: Sweep, ledger: Ledger) -> None:
    """Fill in `hop_at` below the failure."""
    tree, hop_at, cut = detours.tree, ledger.hop_at, sweep.cuts[0]
    for anchor in sweep.anchors[: sweep.tally[ANCHORS]]:
        before = sweep.came_from[anchor]
        while cut <= before < tree.end[cut] and not is_anchor(sweep, before):
            before = tree.parent[before]
        hop = hop_at[before] if cut <= before < tree.end[cut] else DIRECT
        if sweep.via[anchor] != NONE:
            hop = add_hop(ledger, detours.link[sweep.via[anchor]], anchor, hop)
        hop_at[anchor] = hop
    for place in range(cut, tree.end[cut]):
        if not is_anchor(sweep, place):
            hop_at[place] = CUT_OFF if place == cut else hop_at[tree.parent[place]]


@inlined
def _add_runs(tree: Tree, foot: int, top: int, failed: int, ledger: Ledger) -> None:
    """Below `top`, whatever is not below `foot` takes its hop. The rest is cut off."""
    running = _continued(ledger, CUT_OFF, ledger.hop_at[foot], top)
    for place in range(foot, tree.end[foot]):
        running = _continued(ledger, running, ledger.hop_at[place], place)
    if tree.end[foot] < tree.end[top]:
        running = _continued(ledger, running, ledger.hop_at[foot], tree.end[foot])
    if tree.end[top] < tree.end[failed]:
        _continued(ledger, running, CUT_OFF, tree.end[top])


@inlined
def _continued(ledger: Ledger, running: int, hop: int, place: int) -> int:
    if hop != running:
        add_answer(ledger, hop, place)
    return hop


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
