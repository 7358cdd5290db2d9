"""A design beside its network, failure by failure.

The two have their own shortest-path trees, since a user's design need not contain one of the
network's. Only nodes below a failure in the *design's* tree are compared: for the others the
design has lost nothing and the network may have, so they were worse off before.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Floats, Indices, Mask
from byway.core.batches import Workspaces
from byway.core.detours import Detours, build_detours
from byway.core.jit import inlined, jit
from byway.core.sweep import REGIONS, Sweep, fail, new_sweep, restore
from byway.core.tree import Tree, distances_by_node, shortest_path_tree
from byway.failures.elements import surviving
from byway.failures.model import FailureModel
from byway.guarantee import SLACK, Guarantee


class Outcomes(NamedTuple):
    """For each failure: the target worst off, its severity, and the greatest stretch."""

    target: Indices
    severity: Floats
    stretch: Floats


def _no_outcomes(count: int) -> Outcomes:
    return Outcomes(np.full(count, NONE, np.int32), np.full(count, -np.inf), np.ones(count))


class Pair(NamedTuple):
    """A design and its network after the same failure so far."""

    design: Detours
    network: Detours
    twin: Indices
    """For each place in the design's tree, the node's in the network's; NONE if no target."""


def pair_after(model: FailureModel, design: Mask, failure: Indices, design_tree: Tree) -> Pair:
    graph, usable = model.network._adjacency, surviving(model.network, failure)
    tree = shortest_path_tree(graph, int(design_tree.node[0]), usable)
    return Pair(
        build_detours(graph, design_tree, usable & design),
        build_detours(graph, tree, usable),
        twins(model, design_tree, tree),
    )


def twins(model: FailureModel, design_tree: Tree, network_tree: Tree) -> Indices:
    twin = network_tree.place[design_tree.node]
    if model.targets is not None:
        twin[~model.targets[design_tree.node]] = NONE
    return twin


class Comparison:
    """Compares a pair under failures of up to `width` further elements, from any thread."""

    def __init__(self, pair: Pair, width: int, guarantee: Guarantee) -> None:
        self._pair, self._bound = pair, (guarantee.stretch, guarantee.additive)
        self._sweeps = Workspaces(
            lambda: (new_sweep(pair.design, width), new_sweep(pair.network, width))
        )

    def __call__(self, failures: Indices) -> Outcomes:
        outcomes = _no_outcomes(len(failures))
        with self._sweeps.borrowed() as sweeps:
            _compare(self._pair, *sweeps, failures, *self._bound, outcomes)
        return outcomes


def compare_intact(model: FailureModel, pair: Pair, guarantee: Guarantee) -> Outcomes:
    """The outcome with nothing further down, over every target that the network reaches."""
    tree = pair.network.tree
    targets = tree.node[1:]
    if model.targets is not None:
        targets = targets[model.targets[targets]]
    if len(targets) == 0:  # The source stands in as a witness, until any real case comes.
        return Outcomes(tree.node[:1], np.full(1, np.finfo(float).min), np.ones(1))
    in_design, outcomes = distances_by_node(pair.design.tree)[targets], _no_outcomes(1)
    in_network = tree.distance[tree.place[targets]]
    _compare_all(targets, in_design, in_network, guarantee.stretch, guarantee.additive, outcomes)
    return outcomes


@dataclass
class Worst:
    """The worst case so far. Of equally bad ones it keeps the same whatever their order."""

    source: int = NONE
    target: int = NONE
    failure: tuple[int, ...] = ()
    severity: float = -np.inf
    stretch: float = 1.0
    scenarios: int = 0

    def consider(self, source: int, so_far: Indices, further: Indices, outcomes: Outcomes) -> None:
        tied = np.flatnonzero(outcomes.severity == outcomes.severity.max())
        row = tied[(further[tied] != NONE).sum(axis=1).argmin()]
        failure = tuple(sorted({*so_far.tolist(), *further[row].tolist()} - {NONE}))
        severity, stretch = float(outcomes.severity[row]), float(outcomes.stretch.max())
        self.merge(
            Worst(source, int(outcomes.target[row]), failure, severity, stretch, len(further))
        )

    def merge(self, other: "Worst") -> None:
        self.scenarios += other.scenarios
        self.stretch = max(self.stretch, other.stretch)
        if other._rank() < self._rank():
            self.source, self.target = other.source, other.target
            self.failure, self.severity = other.failure, other.severity

    def _rank(self) -> tuple[object, ...]:
        return -self.severity, len(self.failure), self.source, self.failure, self.target


@inlined
def _note(
    outcomes: Outcomes,
    row: int,
    target: int,
    in_design: float,
    in_network: float,
    stretch: float,
    additive: float,
) -> None:
    """Severity is the stretch, or under an additive bound how much of the addition is used."""
    ratio = 1.0 if in_design <= in_network else in_design / in_network
    outcomes.stretch[row] = max(outcomes.stretch[row], ratio)
    severity = in_design / (1 + SLACK) - stretch * in_network if additive > 0 else ratio
    if severity > outcomes.severity[row]:
        outcomes.severity[row] = severity
        outcomes.target[row] = target


@jit
def _compare_all(
    targets: Indices,
    in_design: Floats,
    in_network: Floats,
    stretch: float,
    additive: float,
    outcomes: Outcomes,
) -> None:
    for i in range(len(targets)):
        _note(outcomes, 0, targets[i], in_design[i], in_network[i], stretch, additive)


@jit
def _compare(
    pair: Pair,
    design: Sweep,
    network: Sweep,
    failures: Indices,
    stretch: float,
    additive: float,
    outcomes: Outcomes,
) -> None:
    tree, true_distance = pair.design.tree, pair.network.tree.distance
    for row in range(len(failures)):
        fail(pair.design, design, failures[row])
        fail(pair.network, network, failures[row])
        for root in design.regions[: design.tally[REGIONS]]:
            known = 0.0
            for place in range(root, tree.end[root]):
                twin = pair.twin[place]
                if twin == NONE:
                    continue
                in_design = tree.distance[place] + design.delay[place]
                in_network = true_distance[twin] + network.delay[twin]
                # Most nodes are no worse off than one already seen, which takes no division.
                if in_design < known * in_network or not 0 <= in_network < np.inf:
                    continue
                _note(outcomes, row, tree.node[place], in_design, in_network, stretch, additive)
                known = 0.0 if additive > 0 else outcomes.stretch[row]
        restore(pair.network, network, failures[row])
        restore(pair.design, design, failures[row])
