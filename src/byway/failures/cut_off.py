"""The nodes that listed failures cut off, for models that no flow argument covers."""

import numpy as np

from byway.core.arrays import Indices, Mask
from byway.core.detours import Detours, build_detours
from byway.core.jit import jit
from byway.core.progress import watcher
from byway.core.sweep import REGIONS, Sweep, fail, new_sweep, restore
from byway.core.tree import Tree
from byway.failures.branching import batches_of
from byway.failures.model import FailureModel


def cut_off_by_any(model: FailureModel, tree: Tree, failures: Indices) -> Mask:
    network = model.network
    detours = build_detours(network._adjacency, tree, network._all_links())
    sweep = new_sweep(detours, failures.shape[1])
    cut_off = np.zeros(len(network.nodes), np.bool_)
    with watcher().task("Finding nodes that can be cut off", 1.0) as advance:
        for rows, share in batches_of(model, detours, failures):
            _mark(detours, sweep, rows, cut_off)
            advance(share)
    return cut_off


@jit
def _mark(detours: Detours, sweep: Sweep, failures: Indices, cut_off: Mask) -> None:
    for row in range(len(failures)):
        fail(detours, sweep, failures[row])
        for root in sweep.regions[: sweep.tally[REGIONS]]:
            for place in range(root, detours.tree.end[root]):
                if sweep.delay[place] == np.inf:
                    cut_off[detours.tree.node[place]] = True
        restore(detours, sweep, failures[row])
