"""The failures that the bypass construction has to look at, each once.

It asks two things of a failure: the new tree, and the pieces into which the old tree falls. So a
link of the old tree matters even when no new route uses it, and `failures.branching`, which
would skip it, does not serve. Here every set of old tree links is taken, and extended by
branching on the new links of the current tree.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Indices, Mask, as_indices
from byway.core.detours import Detours
from byway.core.jit import jit
from byway.core.sweep import Sweep, fail, new_sweep, restore
from byway.core.tree import subtree_sizes
from byway.failures.branching import SECONDS_A_BRANCH, batches_of, search_seconds, seconds_by_place
from byway.structures.start import Batch, Start

_SWEEPS_A_FAILURE = 2  # Following the routes costs about as much as finding them.


class _Branch(NamedTuple):
    failure: tuple[int, ...]
    tree_links: Indices
    """The old tree links that may still be added."""
    share: float


def bypass_failures(start: Start, detours: Detours, faults: int) -> Iterator[Batch]:
    """Batches of the failures of 1 to `faults` links."""
    faults = min(faults, len(detours.below))
    sweep, found = new_sweep(detours, faults), np.empty(len(detours.climb), np.int32)
    taken = np.zeros(len(detours.below), np.bool_)
    stack = [iter([_Branch((), detours.tree.link[1:], 1.0)])] if faults else []
    while stack:
        if (branch := next(stack[-1], None)) is None:
            stack.pop()
            continue
        failure = as_indices(branch.failure)
        new_links = found[: _list_new_links(detours, sweep, failure, taken, found)].copy()
        further = np.concatenate([branch.tree_links, new_links])
        if len(further) == 0:
            continue
        rows = np.empty((len(further), len(failure) + 1), np.int32)
        rows[:, :-1], rows[:, -1] = failure, further
        levels_left = faults - rows.shape[1]
        share = 0.0 if levels_left else branch.share
        for batch, part in batches_of(start.model, detours, rows, share):
            yield detours, batch, part
        if levels_left:
            stack.append(_children(branch, new_links, taken, levels_left))


def bypass_seconds(start: Start, faults: int) -> float:
    """The estimated time to sweep those failures."""
    detours = start.detours
    seconds_below = seconds_by_place(detours)[1:]
    sweep, spare = float(seconds_below.sum()), int(detours.first_arc[-1]) // 2
    seconds, sets = 2 * search_seconds(start.model), 1.0
    if sweep == 0:
        return seconds
    # A cut brings in at most a new link for each node below it, and the costly cuts count most.
    new_links = float(np.average(subtree_sizes(detours.tree)[1:], weights=seconds_below))
    choices = len(seconds_below) + min(spare, round(new_links) + min(faults, spare))
    for level in range(min(faults, choices)):
        seconds += sets * (SECONDS_A_BRANCH + _SWEEPS_A_FAILURE * sweep)
        sets *= (choices - level) / (level + 1)
        if math.isinf(seconds):
            break
    return seconds


def _children(
    branch: _Branch, new_links: Indices, taken: Mask, levels_left: int
) -> Iterator[_Branch]:
    """Old tree links come first and in order; a new link leaves out its elder siblings."""
    old_links = branch.tree_links
    shares = np.linspace(1, 0, len(old_links) + len(new_links), endpoint=False) ** levels_left
    parts = iter((branch.share * shares / shares.sum()).tolist())
    for rank, link in enumerate(old_links.tolist()):
        yield _Branch((*branch.failure, link), old_links[rank + 1 :], next(parts))
    for link in new_links.tolist():
        taken[link] = True
        yield _Branch((*branch.failure, link), old_links[:0], next(parts))
    taken[new_links] = False


@jit
def _list_new_links(
    detours: Detours, sweep: Sweep, failure: Indices, taken: Mask, found: Indices
) -> int:
    count = 0
    for anchor in sweep.anchors[: fail(detours, sweep, failure)]:
        arc = sweep.via[anchor]
        if arc != NONE and not taken[detours.link[arc]]:
            found[count] = detours.link[arc]
            count += 1
    restore(detours, sweep, failure)
    return count
