"""Paths of up to f links, stretch 2|F| + 1: O(n f²) space and constant time.

For each node, each length of path that ends there and each piece that it cuts off, keep the
last hop of the shortest way to that piece in the auxiliary graph, from any piece that is still
attached to the source.

D'Andrea, D'Emidio, Frigioni, Leucci and Proietti, "Path-Fault-Tolerant Approximate
Shortest-Path Trees", Algorithm 2 and Theorem 3. Its line 9 also ranges over ancestors that are
not in the auxiliary graph, and its line 11 should key on the target's piece.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from byway.core.arrays import NONE, Floats, Indices, Offsets
from byway.core.detours import Detours
from byway.core.jit import inlined, jit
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
from byway.oracles.ledger import Ledger, add_answer, add_hop, check_size, close_item, collect
from byway.oracles.paths.chains import Chains, build_chains, locate
from byway.oracles.stored import Stored
from byway.structures.pieces import Pieces, cut_above, end_in, most_cuts, new_pieces, piece_seconds
from byway.structures.start import Start


class PathTable(HopEngine):
    name, fails = "path", ("path",)

    def __init__(self, start: Start, terms: Terms, stored: Stored | None) -> None:
        self._chains = build_chains(start)
        cuts = most_cuts(start, terms.faults or 1)
        longest = np.minimum(self._chains.depth, cuts).astype(np.int64)
        room = longest * (longest + 1) // 2
        self._first = np.cumsum(np.append(0, room))
        if stored:
            hops = stored_hops(start, stored)
            self._table = stored_answers(stored, "table", int(self._first[-1]), hops)
        else:
            check_size(int(self._first[-1]))
            detours = start.detours

            def record(places: Indices, ledger: Ledger) -> None:
                _record(detours, new_pieces(start, cuts), places, np.empty(cuts + 1), ledger)

            hops, self._table, *_ = collect(start, record, room, piece_seconds(start, cuts, 3))
        self._keep(start, hops)

    @staticmethod
    def bound(terms: Terms, failed: int) -> float:
        return 2 * failed + 1

    def distances(self, targets: Indices, failures: Indices) -> Floats:
        found = np.empty(len(targets))
        _answer_all(
            self._chains, self._first, self._table, self._landings, targets, failures, found
        )
        return found

    def _answer(self, target: int, failure: list[int]) -> tuple[int, float]:
        row = np.array(failure, np.int32)
        return _answer(self._chains, self._first, self._table, self._landings, target, row)

    def _tables(self) -> Mapping[str, Any]:
        return {"table": self._table}

    def index(self) -> tuple[Any, ...]:
        return super().index(), self._chains, self._first


@jit
def _record(
    detours: Detours, pieces: Pieces, places: Indices, reach: Floats, ledger: Ledger
) -> None:
    hop_at, before = ledger.hop_at, ledger.trail
    for item, bottom in enumerate(places):
        count = cut_above(detours, pieces, bottom)
        for attached in range(count - 1, 0, -1):
            # Dijkstra's search in U. A piece is done once it has its hop.
            for piece in range(count):
                inside = piece < attached
                reach[piece] = detours.tree.distance[pieces.root[piece]] if inside else np.inf
                hop_at[piece] = DIRECT if inside else CUT_OFF
            for turn in range(count):
                done = turn if turn < attached else _nearest(reach, hop_at, attached, count)
                if done == NONE:
                    break
                if done >= attached:
                    link = detours.link[pieces.arc[done, before[done]]]
                    landing = end_in(detours, pieces, done, before[done])
                    hop_at[done] = add_hop(ledger, link, landing, hop_at[before[done]])
                for piece in range(attached, count):
                    if reach[done] + pieces.length[done, piece] < reach[piece]:
                        reach[piece], before[piece] = reach[done] + pieces.length[done, piece], done
            for piece in range(count - 1, attached - 1, -1):
                add_answer(ledger, hop_at[piece], 0)
        close_item(ledger, item)


@inlined
def _nearest(reach: Floats, hop_at: Indices, first: int, count: int) -> int:
    nearest, least = NONE, np.inf
    for piece in range(first, count):
        if hop_at[piece] == CUT_OFF and reach[piece] < least:
            nearest, least = piece, reach[piece]
    return nearest


@jit
def _answer(
    chains: Chains,
    first: Offsets,
    table: Indices,
    landings: Landings,
    target: int,
    failure: Indices,
) -> tuple[int, float]:
    place = chains.place[target]
    bottom, length, height = locate(chains, landings.lengths.ancestry, failure, place)
    hop = DIRECT if height == NONE else table[first[bottom] + length * (length - 1) // 2 + height]
    return hop, length_via(landings, hop, place)


@jit
def _answer_all(
    chains: Chains,
    first: Offsets,
    table: Indices,
    landings: Landings,
    targets: Indices,
    failures: Indices,
    found: Floats,
) -> None:
    for row in range(len(targets)):
        found[row] = _answer(chains, first, table, landings, targets[row], failures[row])[1]
