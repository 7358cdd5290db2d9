"""The f-overlay: a source's tiebroken trees after every failure of up to f links, united.

For s sources it has O(n^(2 - 1/2^f) s^(1/2^f)) links. It keeps the distances from the sources
under f faults and, because the tiebreaking is restorable, those among them under f + 1.

All faults but the last are found by branching on the current tree. For the last, only the
subtree below it is searched again.

Bodwin and Parter, "Restorable Shortest Path Tiebreaking for Edge-Faulty Graphs", Theorem 26.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from byway.core.arrays import Floats, Indices, Mask, Offsets, as_indices
from byway.core.batches import BATCH_SECONDS, run_batches, split
from byway.core.detours import build_detours
from byway.core.progress import Advance, watcher
from byway.core.tree import Tree, preorder, shortest_path_tree
from byway.failures.branching import branches, branching_seconds, search_seconds
from byway.failures.elements import surviving
from byway.failures.independent import LinkFailures
from byway.failures.model import FailureModel
from byway.network.network import Network
from byway.restoration.rerouting import mark_new_links
from byway.restoration.tiebreaking import Draw, tiebroken_search, without_ties

Result = TypeVar("Result")

_SECONDS_A_STEP = 10e-9
_SECONDS_A_SOURCE = 100e-6
# A subtree is searched in full, where the sweep of `branching_seconds` skips most of its arcs.
_SWEEPS = 3


class _Piece(NamedTuple):
    """A tree after all faults but the last, and some of its links to fail in turn."""

    tree: Tree
    sums: Offsets
    usable: Mask
    cuts: Indices
    """The places below those links."""
    share: float


def overlay(
    network: Network, sources: Sequence[int], faults: int, seed: int = 0, workers: int = 1
) -> Mask:
    """The overlay of all these sources, on a network in hops. They share one draw."""

    def united(draw: Draw) -> Mask:
        chosen = np.zeros(len(network.links), np.bool_)
        for own in each_overlay(network, draw, sources, faults, workers, lambda _, links: links):
            chosen |= own
        return chosen

    return without_ties(network, seed, united)


def each_overlay(
    network: Network,
    draw: Draw,
    sources: Sequence[int],
    faults: int,
    workers: int,
    finish: Callable[[int, Mask], Result],
) -> Iterator[Result]:
    """What `finish` makes of each source and its own overlay, in order. Raises `TieError`."""

    def finished(source: int, threads: int, advance: Advance) -> Result:
        model = LinkFailures(network, [source], faults)
        return finish(source, _own_overlay(model, draw, threads, advance))

    def whole_sources(rows: slice) -> list[Result]:
        return [finished(source, 1, lambda _: None) for source in sources[rows]]

    seconds = overlay_seconds(network, sources, faults) / max(1, len(sources))
    with watcher().task("Overlaying the trees", len(sources)) as advance:
        if seconds > BATCH_SECONDS:
            yield from (finished(source, workers, advance) for source in sources)
            return
        batches = (rows for rows, _ in split(np.full(len(sources), seconds)))
        for _, results in run_batches(whole_sources, batches, workers):
            yield from results
            advance(len(results))


def overlay_seconds(network: Network, sources: Sequence[int], faults: int) -> float:
    """The estimated time for all these sources, judged by the one with the most links."""
    if not sources:
        return 0.0
    graph, every_link = network._adjacency, network._all_links()
    busiest = sources[int(np.diff(graph.first_out)[list(sources)].argmax())]
    model = LinkFailures(network, [busiest], faults)
    seconds = _SECONDS_A_SOURCE + search_seconds(model)
    if model.depth:
        tree = shortest_path_tree(graph, busiest, every_link)
        seconds += branching_seconds(model, build_detours(graph, tree, every_link), _SWEEPS)
    return len(sources) * seconds


def _own_overlay(model: FailureModel, draw: Draw, workers: int, advance: Advance) -> Mask:
    chosen = np.zeros(len(model.network.links), np.bool_)
    if model.depth == 0:
        routes, _ = tiebroken_search(draw, model.sources[0], ~chosen)
        chosen[routes.link[routes.order[1:]]] = True
        advance(1)
        return chosen

    def work(pieces: list[_Piece]) -> Mask:
        marked = np.zeros_like(chosen)
        for tree, sums, usable, cuts, _ in pieces:
            marked[tree.link[1:]] = True
            mark_new_links(draw, tree, sums, usable, cuts, marked)
        return marked

    for pieces, marked in run_batches(work, _batches(model, draw), workers):
        chosen |= marked
        advance(sum(piece.share for piece in pieces))
    return chosen


def _batches(model: FailureModel, draw: Draw) -> Iterator[list[_Piece]]:
    """Small branches go together, so that a thread is not woken for microseconds."""
    batch: list[_Piece] = []
    elapsed = 0.0
    for piece, seconds in _pieces(model, draw):
        batch.append(piece)
        elapsed += seconds + _SECONDS_A_SOURCE + search_seconds(model)
        if elapsed >= BATCH_SECONDS:
            yield batch
            batch, elapsed = [], 0.0
    yield batch


def _pieces(model: FailureModel, draw: Draw) -> Iterator[tuple[_Piece, float]]:
    """At least one piece for each branch, each with its estimated time."""
    searched: list[tuple[Offsets, Mask]] = []

    def tree_after(failure: Indices) -> Tree:
        usable = surviving(model.network, failure)
        routes, sums = tiebroken_search(draw, model.sources[0], usable)
        searched.append((sums, usable))
        return preorder(routes)

    for failure, tree, further, share, _ in branches(model, tree_after):
        sums, usable = searched.pop()
        if len(failure) + 1 < model.depth or len(further) == 0:
            yield _Piece(tree, sums, usable, as_indices([]), share), 0.0
            continue
        links, failing = model.network.links, further[:, 0]
        cuts = np.maximum(tree.place[links.tail[failing]], tree.place[links.head[failing]])
        seconds = _subtree_seconds(draw, tree, cuts)
        for rows, part in split(seconds):
            yield _Piece(tree, sums, usable, cuts[rows], share * part), float(seconds[rows].sum())


def _subtree_seconds(draw: Draw, tree: Tree, cuts: Indices) -> Floats:
    first_out = draw.graph.first_out
    steps = np.concatenate([[0], np.cumsum(1 + first_out[tree.node + 1] - first_out[tree.node])])
    seconds: Floats = _SECONDS_A_STEP * (steps[tree.end[cuts]] - steps[cuts])
    return seconds
