"""How much each failure hurts one source's routes.

Only junctions need a sweep. Below a bridge all is cut off. And where a node has just one way on
that is no bridge, failing the link above it is failing the link below, but for that node and
what hangs from it, which are then reached from below. So a chain costs one sweep however long.
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import Floats, Indices, Mask, Offsets, as_indices, positions_of
from byway.core.batches import Workspaces, run_batches, split
from byway.core.detours import Detours
from byway.core.jit import inlined, jit
from byway.core.progress import watcher
from byway.core.sweep import CUTS, FAILED, REGIONS, Sweep, fail, new_sweep, restore
from byway.failures.branching import seconds_by_place

# A delay this small beside the route is a tie that rounding broke, as in 0.1 + 0.2 against 0.3.
_ROUNDING = 1e-13

_DEAD_END, _JUNCTION = -1, -2
"""In place of a node's one way on: all its children hang by bridges; or it has other ways."""


class Harm(NamedTuple):
    """A value for each failure. Load is in whole units, so that differences of sums are exact."""

    cut_off: Offsets
    delayed: Offsets
    total_delay: Floats
    max_delay: Floats
    top_delay: Floats
    """Of the place just below the failure."""


class _Shape(NamedTuple):
    load: Offsets
    """By place: the load on all earlier places."""
    onward: Indices
    bridge: Mask


def no_harm(count: int) -> Harm:
    cut_off, delayed = np.zeros((2, count), np.int64)
    total_delay, max_delay, top_delay = np.zeros((3, count))
    return Harm(cut_off, delayed, total_delay, max_delay, top_delay)


def harm_of_rows(
    detours: Detours, load: Offsets, rows: Indices, seconds: Floats, workers: int
) -> Harm:
    """Sweep these failures, which are estimated to take so long."""
    harm, sweeps = (
        no_harm(len(rows)),
        Workspaces(lambda: new_sweep(detours, rows.shape[1], load=load)),
    )

    def work(batch: tuple[slice, float]) -> None:
        with sweeps.borrowed() as sweep:
            _measure(detours, sweep, rows, batch[0].start, batch[0].stop, harm)

    with watcher().task("Trying each failure", 1.0) as advance:
        for (_, share), _ in run_batches(work, split(seconds), workers):
            advance(share)
    return harm


def harm_by_place(detours: Detours, load: Offsets, of_nodes: bool, workers: int) -> Harm:
    """The harm of failing the link above each place, or the node at it."""
    tree, count = detours.tree, len(detours.climb)
    shape = _Shape(load, np.full(count, _DEAD_END, np.int32), np.zeros(count, np.bool_))
    for_link, for_node = np.zeros((2, count), np.bool_)
    _survey(detours, shape, np.full(count, count, np.int32), of_nodes, for_link, for_node)
    links, nodes = positions_of(for_link), positions_of(for_node)
    rows = as_indices(np.append(tree.link[links], len(detours.below) + tree.node[nodes]))
    seconds = seconds_by_place(detours)[np.append(links, nodes)]
    swept = harm_of_rows(detours, load, rows[:, np.newaxis], seconds, workers)
    by_link, by_node = no_harm(count), no_harm(count * of_nodes)
    for values, link_values, node_values in zip(swept, by_link, by_node, strict=True):
        link_values[links], node_values[nodes] = values[: len(links)], values[len(links) :]
    _infer(detours, shape, by_link, by_node)
    return by_node if of_nodes else by_link


@jit
def _survey(
    detours: Detours, shape: _Shape, reach: Indices, of_nodes: bool, for_link: Mask, for_node: Mask
) -> None:
    """Find the bridges and the chains, and mark the failures that do need a sweep."""
    tree, onward, load = detours.tree, shape.onward, shape.load
    for place in range(len(onward) - 1, 0, -1):
        for_node[place] = onward[place] != _DEAD_END
        for arc in range(detours.first_arc[place], detours.first_arc[place + 1]):
            reach[place], onward[place] = min(reach[place], detours.apex[arc]), _JUNCTION
        for_node[place] &= of_nodes and onward[place] == _JUNCTION
        for_node[place] &= load[tree.end[place]] > load[place + 1]
        parent = tree.parent[place]
        reach[parent] = min(reach[parent], reach[place])
        shape.bridge[place] = reach[place] >= place
        if not shape.bridge[place]:
            onward[parent] = place if onward[parent] == _DEAD_END else _JUNCTION
    wanted = reach  # Whether a place's link failure tells of any load.
    for place in range(1, len(onward)):
        parent = tree.parent[place]
        chained = parent > 0 and onward[parent] == place
        wanted[place] = (
            chained and (wanted[parent] > 0 or load[tree.end[parent]] > load[parent])
        ) or (not of_nodes and load[tree.end[place]] > load[place])
        for_link[place] = (
            wanted[place] > 0 and onward[place] == _JUNCTION and not shape.bridge[place]
        )


@jit
def _infer(detours: Detours, shape: _Shape, by_link: Harm, by_node: Harm) -> None:
    tree, load = detours.tree, shape.load
    for place in range(len(shape.onward) - 1, 0, -1):
        child, whole = shape.onward[place], load[tree.end[place]] - load[place]
        if shape.bridge[place]:
            by_link.cut_off[place] = whole
        elif child >= 0:
            _copy(by_link, child, by_link, place)
            delay = by_link.top_delay[place] = by_link.top_delay[child] + detours.climb[child]
            _count(
                by_link,
                place,
                whole - (load[tree.end[child]] - load[child]),
                delay,
                tree.distance[place],
            )
        if len(by_node.cut_off) and _all_hang(detours, shape, place, child):
            if child >= 0:
                _copy(by_link, child, by_node, place)
                whole -= load[tree.end[child]] - load[child]
            by_node.cut_off[place] += whole - (load[place + 1] - load[place])


@inlined
def _all_hang(detours: Detours, shape: _Shape, place: int, but: int) -> bool:
    """Whether all of a place's children hang by bridges, but perhaps this one."""
    child = place + 1
    while child < detours.tree.end[place]:
        if child != but and not shape.bridge[child]:
            return False
        child = detours.tree.end[child]
    return True


@inlined
def _copy(harm: Harm, row: int, into: Harm, other: int) -> None:
    into.cut_off[other], into.delayed[other] = harm.cut_off[row], harm.delayed[row]
    into.total_delay[other], into.max_delay[other] = harm.total_delay[row], harm.max_delay[row]


@inlined
def _count(harm: Harm, row: int, load: int, delay: float, distance: float) -> None:
    if delay == np.inf:
        harm.cut_off[row] += load
    elif load > 0 and delay > _ROUNDING * distance:
        harm.delayed[row] += load
        harm.total_delay[row] += load * delay
        harm.max_delay[row] = max(harm.max_delay[row], delay)


@jit
def _measure(
    detours: Detours, sweep: Sweep, failures: Indices, first: int, stop: int, harm: Harm
) -> None:
    load = sweep.load
    for row in range(first, stop):
        anchors = fail(detours, sweep, failures[row])
        for root in sweep.regions[: sweep.tally[REGIONS]]:
            harm.cut_off[row] += load[detours.tree.end[root]] - load[root]
            harm.top_delay[row] = sweep.delay[root]
        for cut in sweep.cuts[: sweep.tally[CUTS]]:
            if sweep.delay[cut] == FAILED:
                harm.cut_off[row] -= load[cut + 1] - load[cut]
        for rank in range(anchors):
            anchor, settled = sweep.anchors[rank], sweep.settled[rank]
            harm.cut_off[row] -= settled
            _count(harm, row, settled, sweep.delay[anchor], detours.tree.distance[anchor])
        restore(detours, sweep, failures[row])
