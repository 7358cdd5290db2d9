"""Greedy repair where the design need not hold a whole tree: for some targets, or all pairs.

For each failure, nearest target first, add links of the true route from its end, as few as
bring the target within its bound. With no tree to sweep on, each failure takes plain searches.
"""

from typing import NamedTuple

import numpy as np

from byway.core.adjacency import Adjacency
from byway.core.arrays import NONE, Floats, Indices, Mask
from byway.core.batches import split
from byway.core.heap import Heap, new_heap, push
from byway.core.jit import inlined, jit
from byway.core.progress import watcher
from byway.core.search import Routes, lower_distances, new_routes
from byway.core.tree import distances_by_node, shortest_path_tree
from byway.failures.branching import branches, search_seconds
from byway.failures.elements import surviving
from byway.structures.repair import TOLERANCE
from byway.structures.start import Start


class _Work(NamedTuple):
    source: int
    stretch: float
    additive: float
    targets: Mask
    intact: Floats
    """The distances with nothing down, below which no failure brings them."""
    design: Mask
    alive: Mask
    usable: Mask
    """The links that are up, and those of them in the design."""
    truth: Routes
    ours: Routes
    heap: Heap


def greedy_routes(start: Start, design: Mask, stretch: float, additive: float) -> Mask:
    """`design`, with the links that this source's targets need."""
    network, model, graph = start.network, start.model, start.network._adjacency
    count, design = len(network.nodes), design.copy()
    work = _Work(
        start.source,
        stretch,
        additive,
        np.ones(count, np.bool_) if model.targets is None else model.targets,
        distances_by_node(start.tree),
        design,
        network._all_links(),
        design.copy(),
        new_routes(count),
        new_routes(count),
        new_heap(len(graph.head) + count),
    )
    _repair(graph, work, np.empty((1, 0), np.int32))
    with watcher().task("Repairing failures", 1.0) as advance:
        for branch in branches(
            model,
            lambda down: shortest_path_tree(graph, start.source, surviving(network, down, design)),
        ):
            failures = branch.in_full()
            for rows, share in split(np.full(len(failures), search_seconds(model))):
                _repair(graph, work, failures[rows])
                advance(share * branch.share)
    return design


@jit
def _repair(graph: Adjacency, work: _Work, failures: Indices) -> None:
    ours, truth = work.ours.distance, work.truth.distance
    for row in range(len(failures)):
        _switch(graph, work, failures[row], False)
        _search(graph, work, work.usable, work.ours)
        doubtful = False
        for node in range(len(ours)):
            doubtful |= work.targets[node] and ours[node] > _bound(work, work.intact[node])
        for target in work.truth.order[
            : _search(graph, work, work.alive, work.truth) if doubtful else 0
        ]:
            if work.targets[target] and ours[target] > _bound(work, truth[target]):
                _extend(graph, work, target)
        _switch(graph, work, failures[row], True)


@inlined
def _bound(work: _Work, distance: float) -> float:
    return (work.stretch * distance + work.additive) * TOLERANCE


@inlined
def _switch(graph: Adjacency, work: _Work, failure: Indices, up: bool) -> None:
    links = len(work.alive)
    for element in failure:
        if element >= links:
            node = element - links
            for link in graph.link[graph.first_out[node] : graph.first_out[node + 1]]:
                work.alive[link], work.usable[link] = up, up and work.design[link]
        elif element != NONE:
            work.alive[element], work.usable[element] = up, up and work.design[element]


@jit
def _search(graph: Adjacency, work: _Work, usable: Mask, routes: Routes) -> int:
    for node in range(len(routes.distance)):
        routes.distance[node] = np.inf
    routes.distance[work.source] = work.heap.key[0] = 0.0
    work.heap.item[0] = work.source
    return lower_distances(graph, work.source, NONE, usable, routes, work.heap, 1)


@inlined
def _extend(graph: Adjacency, work: _Work, target: int) -> None:
    ours, truth = work.ours.distance, work.truth
    node, size, bound = target, 0, _bound(work, truth.distance[target])
    while ours[node] + (truth.distance[target] - truth.distance[node]) > bound:
        work.design[truth.link[node]] = work.usable[truth.link[node]] = True
        node = truth.parent[node]
        if ours[node] < np.inf:
            size = push(work.heap, size, ours[node], node)
    lower_distances(graph, work.source, NONE, work.usable, work.ours, work.heap, size)
