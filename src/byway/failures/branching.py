"""Every failure that matters, each once, by branching on the current tree.

Taking down something off the tree changes no distance in it. So a failure is reached by
applying its earliest fault on the tree, rebuilding the tree, and repeating. A branch therefore
never needs the faults that its elder siblings took, and no set of faults comes up twice.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Floats, Indices, as_indices
from byway.core.batches import split
from byway.core.detours import Detours
from byway.core.tree import Tree, subtree_sizes
from byway.failures.model import FailureModel

# Estimates count steps at fixed rates and never read a clock, so that the same input always
# gets the same method and the same kind of check. The rates are those of one ordinary core.
_SECONDS_A_FAILURE = 50e-9
_SECONDS_A_STEP = 5e-9
SECONDS_A_BRANCH = 150e-6
_SECONDS_TO_SEARCH_AN_ELEMENT = 100e-9

_WHOLE = slice(0, None)


class Branch(NamedTuple):
    """A failure so far, and the faults that could come next."""

    failure: Indices
    tree: Tree
    """The shortest-path tree after that failure."""
    further: Indices
    """A row of elements for each further fault."""
    share: float
    """Roughly this branch's part of the whole job."""
    settled: int
    """How many more faults are not listed because those that are settle their outcome."""

    def in_full(self) -> Indices:
        """A row for each further fault together with the failure so far."""
        so_far = np.broadcast_to(self.failure, (len(self.further), len(self.failure)))
        return as_indices(np.hstack([so_far, self.further]))


def branches(
    model: FailureModel, tree_after: Callable[[Indices], Tree], part: slice = _WHOLE
) -> Iterator[Branch]:
    """The branches, parents first. `tree_after` is called only once the parent has been taken.

    A `part` takes only some of the first faults, and has the root just if it starts at 0.
    """
    taken = np.zeros(model.fault_count, np.bool_)

    def explore(faults: tuple[int, ...], share: float) -> Iterator[Branch]:
        failure = model.failure(faults)
        tree = tree_after(failure)
        further = model.hitting(tree)
        on_tree = further[~taken[further]]
        further = model.decisive(tree, on_tree)
        elements = as_indices(model.elements(further))
        levels_left = model.depth - len(faults) - 1
        if faults or not part.start:
            own_share = share if levels_left == 0 else 0.0
            yield Branch(failure, tree, elements, own_share, len(on_tree) - len(further))
        if levels_left == 0 or len(further) == 0:
            return
        # Elder branches have the most children, so the large subtrees are swept least often.
        below = _summed(model, tree, elements, subtree_sizes(tree))
        further = further[np.argsort(-below, kind="stable")]
        shares = np.linspace(1, 0, len(further), endpoint=False) ** levels_left
        shares *= share / shares.sum()
        for index in range(len(further))[_WHOLE if faults else part]:
            taken[further[: index + 1]] = True
            yield from explore((*faults, further.item(index)), shares.item(index))
        taken[further] = False

    return explore((), 1.0) if model.depth else iter(())


def batches_of(
    model: FailureModel, detours: Detours, failures: Indices, share: float = 1.0
) -> Iterator[tuple[Indices, float]]:
    """These failures in batches of a few milliseconds, each with its part of `share`."""
    for rows, part in split(sweep_seconds(model, detours, failures)):
        yield failures[rows], share * part


def sweep_seconds(model: FailureModel, detours: Detours, failures: Indices) -> Floats:
    """The estimated time to sweep each failure."""
    return _SECONDS_A_FAILURE + _summed(model, detours.tree, failures, seconds_by_place(detours))


def seconds_by_place(detours: Detours) -> Floats:
    """The estimated time to sweep the subtree of each place."""
    tree = detours.tree
    steps = subtree_sizes(tree) + detours.first_arc[tree.end] - detours.first_arc[:-1]
    return _SECONDS_A_STEP * (steps + 20.0)


def branching_seconds(model: FailureModel, detours: Detours, sweeps: int = 1) -> float:
    """The estimated time to go through all branches, with this many sweeps of each failure."""
    faults = model.decisive(detours.tree, model.hitting(detours.tree))
    sweep = sweeps * float(sweep_seconds(model, detours, model.elements(faults)).sum())
    branch = SECONDS_A_BRANCH + sweeps * search_seconds(model)
    counts = _counts(model, detours, len(faults))[: model.depth]
    return sum(count * (branch + sweep / (level + 1)) for level, count in enumerate(counts))


def failure_count(model: FailureModel, detours: Detours) -> float:
    """Roughly how many failures the branches hold."""
    return sum(_counts(model, detours, len(model.hitting(detours.tree))))


def _counts(model: FailureModel, detours: Detours, on_tree: int) -> list[float]:
    """Roughly how many failures there are of no fault, of one, and so on."""
    # Each fault brings about one new link into the tree, while there are any to bring.
    choices = on_tree + min(model.depth, int(detours.first_arc[-1]) // 2)
    counts = [1.0]
    while len(counts) <= min(model.depth, choices) and math.isfinite(counts[-1]):
        counts.append(counts[-1] * (choices + 1 - len(counts)) / len(counts))
    return counts


def search_seconds(model: FailureModel) -> float:
    """The estimated time to search the whole network and lay out its tree."""
    return _SECONDS_TO_SEARCH_AN_ELEMENT * (len(model.network.nodes) + len(model.network.links))


def _summed(model: FailureModel, tree: Tree, failures: Indices, by_place: np.ndarray) -> Floats:
    """For each failure, the sum of these values over the places that it cuts at."""
    links = len(model.network.links)
    by_element = np.zeros(links + len(tree.place) + 1)
    by_element[tree.link] = by_place
    by_element[links + tree.node] = by_place
    by_element[NONE] = 0
    sums: Floats = by_element[model.dominant(failures)].sum(axis=1)
    return sums
