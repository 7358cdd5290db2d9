"""The harm of each failure, summed over sources."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from byway.analysis.harm import Harm, harm_by_place, harm_of_rows
from byway.cluster.spread import source_items
from byway.cluster.task import State, Task
from byway.core.arrays import Floats, Indices, Mask, Offsets, as_floats
from byway.core.detours import build_detours
from byway.core.jit import jit
from byway.core.tree import shortest_path_tree
from byway.failures.branching import sweep_seconds
from byway.failures.independent import LinkFailures
from byway.network.demand import Demand
from byway.network.network import Network

COLUMNS = ("cut_off", "delayed", "total_delay", "max_delay")


@dataclass
class ImpactTask(Task):
    network: Network
    sources: Indices
    targets: Mask | None
    demand: Demand | None
    """In order of origin. Without it, one unit goes from each source to each target."""
    of_nodes: bool
    groups: Indices | None

    name, description = "impact", "Going through the sources"

    def items(self) -> Sequence[range]:
        return source_items(self.network, len(self.sources))

    def inputs(self) -> Sequence[Any]:
        return self.sources, self.targets, *(self.demand or ()), self.of_nodes, self.groups

    def empty(self) -> State:
        rows = self.network.nodes if self.of_nodes else self.network.links
        count = len(rows if self.groups is None else self.groups)
        return {name: np.zeros(count) for name in COLUMNS} | {"unreachable": np.zeros(1)}

    def combine(self, so_far: State, more: State) -> State:
        return {
            name: (np.maximum if name == "max_delay" else np.add)(so_far[name], more[name])
            for name in so_far
        }

    def work(self, item: range, workers: int) -> State:
        state = self.empty()
        for source in self.sources[item.start : item.stop].tolist():
            rows, harm, unit, unreachable = self._from(source, workers)
            _add(harm, unit, rows, *(state[name] for name in COLUMNS))
            state["unreachable"] += unreachable
        return state

    def _from(self, source: int, workers: int) -> tuple[Indices, Harm, float, float]:
        """The rows that a source bears on, their harm, its unit of load, and what has no route."""
        network, every = self.network, self.network._all_links()
        tree = shortest_path_tree(network._adjacency, source, every)
        detours = build_detours(network._adjacency, tree, every)
        by_node, unit = self._loads(source)
        load = np.cumsum(np.append(0, by_node[tree.node]))
        unreachable = unit * float(by_node.sum() - load[-1])
        if self.groups is not None:
            seconds = sweep_seconds(LinkFailures(network, [source], 1), detours, self.groups)
            harm = harm_of_rows(detours, load, self.groups, seconds, workers)
            return np.arange(len(self.groups), dtype=np.int32), harm, unit, unreachable
        by_place = harm_by_place(detours, load, self.of_nodes, workers)
        harm = Harm._make(column[1:] for column in by_place)
        return (tree.node if self.of_nodes else tree.link)[1:], harm, unit, unreachable

    def _loads(self, source: int) -> tuple[Offsets, float]:
        """Each node's load in whole units, and the unit: a power of two, 2^-60 of the total."""
        count = len(self.network.nodes)
        if self.demand is None:
            wanted = np.ones(count, np.bool_) if self.targets is None else self.targets
            return wanted.astype(np.int64), 1.0
        own = slice(*np.searchsorted(self.demand.origin, [source, source + 1]))
        volume = as_floats(
            np.bincount(self.demand.destination[own], self.demand.volume[own], count)
        )
        volume[source] = 0
        unit = math.ldexp(1.0, max(-1000, math.frexp(volume.sum())[1] - 60))
        return np.ceil(volume / unit).astype(np.int64), unit


@jit
def _add(
    harm: Harm,
    unit: float,
    rows: Indices,
    cut_off: Floats,
    delayed: Floats,
    total: Floats,
    most: Floats,
) -> None:
    for index, row in enumerate(rows):
        cut_off[row] += unit * harm.cut_off[index]
        delayed[row] += unit * harm.delayed[index]
        total[row] += unit * harm.total_delay[index]
        most[row] = max(most[row], harm.max_delay[index])
