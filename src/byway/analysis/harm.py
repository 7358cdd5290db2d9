"""How much each failure hurts one source's routes. Only the junctions need a sweep."""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import Floats, Indices, Mask, Offsets, as_indices, positions_of
from byway.core.batches import Workspaces, run_batches, split
from byway.core.chains import JUNCTION, Chains, find_chains
from byway.core.detours import Detours
from byway.core.jit import inlined, jit
from byway.core.progress import watcher
from byway.core.sweep import CUTS, FAILED, REGIONS, Sweep, fail, new_sweep, restore
from byway.core.tree import Tree
from byway.failures.branching import seconds_by_place
from byway.guarantee import ROUNDING


class Harm(NamedTuple):
    """A value for each failure. Load is in whole units, so that differences of sums are exact."""

    cut_off: Offsets
    delayed: Offsets
    total_delay: Floats
    max_delay: Floats
    top_delay: Floats
    """Of the place just below the failure."""


def no_harm(count: int) -> Harm:
    cut_off, delayed = np.zeros((2, count), np.int64)
    total_delay, max_delay, top_delay = np.zeros((3, count))
    return Harm(cut_off, delayed, total_delay, max_delay, top_delay)


def harm_of_rows(
    detours: Detours, load: Offsets, rows: Indices, seconds: Floats, workers: int
) -> Harm:
    """Sweep these failures. `load` is, by place, the load on all earlier places."""
    harm = no_harm(len(rows))
    sweeps = Workspaces(lambda: new_sweep(detours, rows.shape[1], load=load))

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
    chains = find_chains(detours)
    for_link, for_node = np.zeros((2, count), np.bool_)
    _choose(tree, chains, load, of_nodes, for_link, for_node)
    links, nodes = positions_of(for_link), positions_of(for_node)
    rows = as_indices(np.append(tree.link[links], len(detours.below) + tree.node[nodes]))
    seconds = seconds_by_place(detours)[np.append(links, nodes)]
    swept = harm_of_rows(detours, load, rows[:, np.newaxis], seconds, workers)
    by_link, by_node = no_harm(count), no_harm(count * of_nodes)
    for values, link_values, node_values in zip(swept, by_link, by_node, strict=True):
        link_values[links], node_values[nodes] = values[: len(links)], values[len(links) :]
    _infer(detours, chains, load, by_link, by_node)
    return by_node if of_nodes else by_link


@jit
def _choose(
    tree: Tree, chains: Chains, load: Offsets, of_nodes: bool, for_link: Mask, for_node: Mask
) -> None:
    """Mark the failures that need a sweep, since they tell of some load and no other does."""
    onward, bridge = chains.onward, chains.bridge
    for place in range(1, len(onward)):
        parent = tree.parent[place]
        if onward[parent] == place:
            for_link[place] = for_link[parent] or load[tree.end[parent]] > load[parent]
        for_link[place] |= not of_nodes and load[tree.end[place]] > load[place]
        if of_nodes and parent > 0 and onward[parent] == JUNCTION and not bridge[place]:
            for_node[parent] = load[tree.end[parent]] > load[parent + 1]
    for place in range(1, len(onward)):
        for_link[place] &= onward[place] == JUNCTION and not bridge[place]


@jit
def _infer(detours: Detours, chains: Chains, load: Offsets, by_link: Harm, by_node: Harm) -> None:
    tree = detours.tree
    for place in range(len(chains.onward) - 1, 0, -1):
        child, whole = chains.onward[place], load[tree.end[place]] - load[place]
        if chains.bridge[place]:
            by_link.cut_off[place] = whole
        elif child >= 0:
            _copy(by_link, child, by_link, place)
            delay = by_link.top_delay[place] = by_link.top_delay[child] + detours.climb[child]
            own = whole - (load[tree.end[child]] - load[child])
            _count(by_link, place, own, delay, tree.distance[place])
        if len(by_node.cut_off) and _all_hang(detours, chains, place, child):
            if child >= 0:
                _copy(by_link, child, by_node, place)
                whole -= load[tree.end[child]] - load[child]
            by_node.cut_off[place] += whole - (load[place + 1] - load[place])


@inlined
def _all_hang(detours: Detours, chains: Chains, place: int, but: int) -> bool:
    """Whether all of a place's children hang by bridges, but perhaps this one."""
    child = place + 1
    while child < detours.tree.end[place]:
        if child != but and not chains.bridge[child]:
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
    elif load > 0 and delay > ROUNDING * distance:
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
