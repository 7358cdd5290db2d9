"""Bypasses through the tree: short routes in hops after any f links fail.

The failed links break the tree into pieces. Where a replacement route enters a piece twice, the
piece's own links bypass all between, so at most f of the route's new links are needed. Those are
gathered over all failures, and thinned to a spanner that withstands f failures itself.

- `bypass` thins at stretch log2 n: stretch 3(f + 1) plus (f + 1) log2 n, in O(fn) links.
- `bypass_short` thins at stretch 2k - 1, and keeps whole every replacement route of at most
  L = (f + 1)(2k - 1) hops: stretch 3f + 4, in O(f n^(1 + 1/k) + n L^(f + 1)) links.

Both look at O(n^f) failures. The network must be undirected and unweighted.

Parter and Peleg, "Fault Tolerant Approximate BFS Structures", Theorem 2.12. The printed loop
stops before a route's last new link, so that one failure disconnects a triangle; this one does not.
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Floats, Indices, Mask
from byway.core.detours import Detours, build_detours
from byway.core.jit import inlined, jit
from byway.core.sweep import CUTS, REGIONS, Sweep, fail, is_anchor, restore
from byway.core.tree import in_subtree
from byway.structures.bypass_failures import bypass_failures
from byway.structures.layered_spanner import layered_spanner
from byway.structures.start import Start

# Of a float's 53, leaving room for the sum of a few distances.
_EXACT_BITS = 50


class _Entries(NamedTuple):
    """For each route, the new links that it keeps, as a chain of the anchors that they enter."""

    owner: Indices
    """By place: the anchor that it hangs from."""
    latest: Indices
    """By anchor: the end of its route's chain."""
    earlier: Indices
    piece: Indices


def bypass(start: Start, faults: int, seed: int) -> Mask:
    needed, _ = route_links(start, faults, seed, short_hops=0)
    return _thinned(start, needed, log_stretch(len(start.network.nodes)), faults)


def bypass_short(start: Start, faults: int, k: int, seed: int) -> Mask:
    nodes = len(start.network.nodes)
    stretch = min(2 * k - 1, nodes)
    needed, short = route_links(start, faults, seed, min((faults + 1) * stretch, nodes))
    return _thinned(start, needed, stretch, faults) | short


def log_stretch(nodes: int) -> int:
    """log2 n, rounded down, and at least 1."""
    return max(1, nodes.bit_length() - 1)


def route_links(start: Start, faults: int, seed: int, short_hops: int) -> tuple[Mask, Mask]:
    """The new links that no bypass replaces, and all those of routes of up to `short_hops`."""
    network = start.network
    weight = tie_breaking_weights(start, seed)[network._adjacency.link]
    graph = network._adjacency._replace(weight=weight, weight_back=weight, unweighted=False)
    detours = build_detours(graph, start.tree, network._all_links())
    short = np.zeros(len(network.links), np.bool_)  # Threads share it, and only ever set it.

    def mark(detours: Detours, sweep: Sweep, failures: Indices, needed: Mask) -> None:
        entries = _Entries(*np.empty((4, len(detours.climb)), np.int32))
        _mark(detours, sweep, failures, entries, short_hops, needed, short)

    batches = bypass_failures(start, detours, faults)
    return start.gather(mark, batches, "Bypassing failures") & ~start.tree_links(), short


def tie_breaking_weights(start: Start, seed: int) -> Floats:
    """1 for a tree link and a trace more for any other. No route's traces add up to a hop.

    Sums are exact. A tie that remains can cost links, but never the stretch.
    """
    node_bits = len(start.network.nodes).bit_length()
    traces = np.random.default_rng(seed).integers(
        1, 2 ** max(1, _EXACT_BITS - 2 * node_bits), len(start.network.links)
    )
    return np.where(start.tree_links(), 1.0, 1 + traces * 2.0 ** (node_bits - _EXACT_BITS))


def _thinned(start: Start, needed: Mask, stretch: int, faults: int) -> Mask:
    return start.tree_links() | layered_spanner(start.network, needed, stretch, faults)


@jit
def _mark(
    detours: Detours,
    sweep: Sweep,
    failures: Indices,
    entries: _Entries,
    short_hops: int,
    needed: Mask,
    short: Mask,
) -> None:
    for failure in failures:
        anchors = fail(detours, sweep, failure)
        _find_owners(detours, sweep, entries.owner)
        for anchor in sweep.anchors[:anchors]:
            before, arc = sweep.came_from[anchor], sweep.via[anchor]
            # Every new link carries a trace, so only places that are not cut off have no delay.
            latest = entries.latest[entries.owner[before]] if sweep.delay[before] > 0 else NONE
            if arc != NONE:
                latest = _enter(entries, latest, anchor, _piece(detours, sweep, anchor))
                if latest == anchor:
                    needed[detours.link[arc]] = True
                if detours.tree.distance[anchor] + sweep.delay[anchor] < short_hops + 1:
                    short[detours.link[arc]] = True
            entries.latest[anchor] = latest
        restore(detours, sweep, failure)


@inlined
def _find_owners(detours: Detours, sweep: Sweep, owner: Indices) -> None:
    for root in sweep.regions[: sweep.tally[REGIONS]]:
        for place in range(root, detours.tree.end[root]):
            owner[place] = place if is_anchor(sweep, place) else owner[detours.tree.parent[place]]


@inlined
def _piece(detours: Detours, sweep: Sweep, place: int) -> int:
    """The top of the piece of the tree that holds this place."""
    top = 0
    for cut in sweep.cuts[: sweep.tally[CUTS]]:
        if in_subtree(detours.tree, cut, place):
            top = cut
    return top


@inlined
def _enter(entries: _Entries, latest: int, anchor: int, piece: int) -> int:
    """Cut the chain back to its entry into this piece, or else add one. Returns its new end."""
    entry = latest
    while entry != NONE:
        if entries.piece[entry] == piece:
            return entry
        entry = entries.earlier[entry]
    entries.piece[anchor], entries.earlier[anchor] = piece, latest
    return anchor
