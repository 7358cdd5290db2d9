"""One node, stretch 3: O(n log n) space and constant time.

A failed node keeps one hop for its heaviest child's whole subtree, and one for each node in
its other children's, which follows the true route back until that touches the heavy subtree.

Bilò, Gualà, Leucci and Proietti, "Fault-Tolerant Approximate Shortest-Path Trees", section 5,
which follows Baswana and Khanna.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from byway.core.arrays import NONE, Floats, Indices, Offsets
from byway.core.chains import Chains, through_heavy
from byway.core.detours import Detours
from byway.core.jit import inlined, jit
from byway.core.sweep import Sweep, fail, new_sweep, restore
from byway.core.tree import Tree, light_sizes, subtree_sizes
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
from byway.oracles.ledger import (
    Ledger,
    add_answer,
    close_item,
    collect,
    enter_chain,
    enter_heavy,
    last_hop,
    seconds_with_chains,
)
from byway.oracles.stored import Stored
from byway.structures.start import Start


class Bypasses(NamedTuple):
    place: Indices
    end: Indices
    first: Offsets
    bypass: Indices
    """From first[v]: the hop for v's heavy subtree, then one for each place after that."""


class SwapNode(HopEngine):
    name, fails, max_faults = "swap", ("node",), 1

    def __init__(self, start: Start, terms: Terms, stored: Stored | None) -> None:
        if stored:
            hops = stored_hops(start, stored)
            self._bypasses = stored_bypasses(start.tree, stored, hops)
        else:
            hops, bypass = bypass_hops(start)
            self._bypasses = bypasses_of(start.tree, bypass)
        self._keep(start, hops)
        self._first_node = len(start.network.links)

    @staticmethod
    def bound(terms: Terms, failed: int) -> float:
        return 3

    def distances(self, targets: Indices, failures: Indices) -> Floats:
        found = np.empty(len(targets))
        _answer_all(self._bypasses, self._landings, targets, failures, self._first_node, found)
        return found

    def _answer(self, target: int, failure: list[int]) -> tuple[int, float]:
        node = failure[0] - self._first_node if failure else NONE
        return _answer(self._bypasses, self._landings, target, node)

    def _tables(self) -> Mapping[str, Any]:
        return {"bypass": self._bypasses.bypass}

    def index(self) -> tuple[Any, ...]:
        return super().index(), self._bypasses


def bypass_hops(start: Start) -> tuple[Hops, Indices]:
    detours = start.detours

    def record(places: Indices, ledger: Ledger) -> None:
        _record(detours, new_sweep(detours, 1), start.chains, places, np.empty(1, np.int32), ledger)

    return collect(start, record, _row_sizes(start.tree), seconds_with_chains(start))[:2]


def bypasses_of(tree: Tree, bypass: Indices) -> Bypasses:
    return Bypasses(tree.place, tree.end, np.cumsum(np.append(0, _row_sizes(tree))), bypass)


def stored_bypasses(tree: Tree, stored: Stored, hops: Hops) -> Bypasses:
    return bypasses_of(tree, stored_answers(stored, "bypass", int(_row_sizes(tree).sum()), hops))


def _row_sizes(tree: Tree) -> Offsets:
    sizes: Offsets = light_sizes(tree) + (subtree_sizes(tree) > 1)
    sizes[0] = 0
    return sizes


@inlined
def bypass_hop(bypasses: Bypasses, failed: int, place: int) -> int:
    if failed == NONE or not failed <= place < bypasses.end[failed]:
        return DIRECT
    if place == failed:
        return CUT_OFF
    return int(
        bypasses.bypass[bypasses.first[failed] + max(0, 1 + place - bypasses.end[failed + 1])]
    )


@jit
def _record(
    detours: Detours,
    sweep: Sweep,
    chains: Chains,
    places: Indices,
    failure: Indices,
    ledger: Ledger,
) -> None:
    tree = detours.tree
    for item, failed in enumerate(places):
        inner = failed > 0 and tree.end[failed] > failed + 1
        if inner and through_heavy(chains, failed):
            add_answer(ledger, enter_chain(detours, sweep, ledger, chains, failed), 0)
            for _ in range(tree.end[failed + 1], tree.end[failed]):
                add_answer(ledger, CUT_OFF, 0)
        elif inner:
            failure[0] = len(detours.below) + tree.node[failed]
            fail(detours, sweep, failure)
            add_answer(ledger, enter_heavy(detours, sweep, ledger, failed), 0)
            for place in range(tree.end[failed + 1], tree.end[failed]):
                add_answer(ledger, last_hop(detours, sweep, ledger, place, failed + 1), 0)
            restore(detours, sweep, failure)
        close_item(ledger, item)


@jit
def _answer(bypasses: Bypasses, landings: Landings, target: int, node: int) -> tuple[int, float]:
    place = bypasses.place[target]
    hop = bypass_hop(bypasses, NONE if node < 0 else bypasses.place[node], place)
    return hop, length_via(landings, hop, place)


@jit
def _answer_all(
    bypasses: Bypasses,
    landings: Landings,
    targets: Indices,
    failures: Indices,
    first_node: int,
    found: Floats,
) -> None:
    for row in range(len(targets)):
        node = failures[row, 0] - first_node if failures.shape[1] else NONE
        found[row] = _answer(bypasses, landings, targets[row], node)[1]
