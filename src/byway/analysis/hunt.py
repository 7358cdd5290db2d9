"""A seeded search for bad failures, where there are too many to try them all. It proves nothing.

It tries single faults, and then each way to surround a node that has few links in the design.
From the worst cases so far, and a few at random, it goes on by breaking the route that the
design now offers the target worst off: a fault anywhere else could only help that target.
"""

import numpy as np

from byway.analysis.checks import NOTHING, SWEEPS_A_FAILURE, Check
from byway.analysis.comparison import Comparison, Outcomes
from byway.core.arrays import NONE, Floats, Indices, as_indices
from byway.core.detours import Detours
from byway.core.jit import jit
from byway.core.progress import Advance
from byway.core.sweep import Sweep, fail, new_link, new_parent, new_sweep, restore
from byway.failures.branching import batches_of, sweep_seconds

_MOST_LEVELS = 64
_MOST_PURSUED = 4_096
_FAULTS_A_ROUTE = 24


def hunt(check: Check, seconds: float, random: np.random.Generator, advance: Advance) -> None:
    """Try failures for about `seconds` by estimate."""
    model = check.model
    levels = min(model.depth, _MOST_LEVELS)
    if levels == 0:
        return
    share = 1 / (levels + 1)

    def attempt(failures: Indices) -> tuple[Indices, Outcomes | None]:
        failures = _affordable(check, failures, seconds * share)
        batches = batches_of(model, check.intact.design, failures, share)
        compare = Comparison(check.intact, failures.shape[1], check.guarantee)
        found = list(check.run(((compare, NOTHING, *batch) for batch in batches), advance))
        return failures, Outcomes(*map(np.concatenate, zip(*found, strict=True))) if found else None

    faults = model.hitting(check.intact.design.tree)
    failures, outcomes = attempt(random.permutation(model.elements(faults)))
    attempt(random.permutation(model.sieges(check.design)))
    for _ in range(levels - 1):
        if outcomes is None:
            break
        rows = _promising(outcomes, random)
        # Following a route takes a sweep too, and each route leads to many more.
        pursued = _affordable(check, failures[rows], seconds * share / _FAULTS_A_ROUTE * 2)
        targets = outcomes.target[rows[: len(pursued)]]
        failures, outcomes = attempt(_extended(check, pursued, targets, random))


def _affordable(check: Check, failures: Indices, seconds: float) -> Indices:
    """As many of the first failures as fit in the time, and at least one."""
    cost = SWEEPS_A_FAILURE * sweep_seconds(check.model, check.intact.design, failures)
    return as_indices(failures[: np.searchsorted(np.cumsum(cost), seconds) + 1])


def _promising(outcomes: Outcomes, random: np.random.Generator) -> Indices:
    """Rows that have a target: the worst first, with one in four brought forward at random."""
    rows = np.flatnonzero(outcomes.target != NONE)
    rows = rows[np.argsort(-outcomes.severity[rows], kind="stable")]
    turn: Floats = np.minimum(np.arange(len(rows)), 3.0 * random.permutation(len(rows)))
    return as_indices(rows[np.argsort(turn, kind="stable")[:_MOST_PURSUED]])


def _extended(
    check: Check, failures: Indices, targets: Indices, random: np.random.Generator
) -> Indices:
    """Each failure with one more fault from its target's route, without repeats."""
    model, detours = check.model, check.intact.design
    sweep = new_sweep(detours, failures.shape[1])
    links, nodes = np.empty((2, len(detours.climb)), np.int32)
    extended: dict[tuple[int, ...], None] = {}
    for failure, target in zip(failures, targets.tolist(), strict=True):
        length = _follow(detours, sweep, failure, target, links, nodes)
        faults = model.breaking(links[:length], nodes[:length])
        # Small cuts lie mostly next to either end of a route.
        each = _FAULTS_A_ROUTE // 3
        picked = [*faults[:each], *faults[-each:], *random.permutation(faults)[:each]]
        for further in model.elements(as_indices(picked)).tolist():
            extended[tuple(sorted([*failure.tolist(), *further]))] = None
    return as_indices(list(extended) or np.empty((0, 1)))


@jit
def _follow(
    detours: Detours, sweep: Sweep, failure: Indices, target: int, links: Indices, nodes: Indices
) -> int:
    """List the route's links from the target back, with the node before each. Returns how many."""
    tree = detours.tree
    fail(detours, sweep, failure)
    place, length = tree.place[target], 0
    while place > 0 and sweep.delay[place] < np.inf:
        links[length] = new_link(detours, sweep, place)
        place = new_parent(detours, sweep, place)
        nodes[length] = tree.node[place]
        length += 1
    restore(detours, sweep, failure)
    return length
