"""`auto` and `optimal`: from the constructions to the cheapest design that can be found."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from byway.core.arrays import Mask
from byway.planning.job import Job
from byway.planning.pruning.exchanges import exchange
from byway.planning.pruning.pruner import Pruner, setup_seconds
from byway.planning.pruning.watch import Meter
from byway.planning.tables.general import repaired

# By estimate, at an effort of 1. Exchanges are a polish, so their time goes by the network's size.
_PRUNING_SECONDS = 40.0
_POLISH_SEARCHES, _POLISH_SECONDS = 700, (0.5, 5.0)

# `auto` calls the solver only where it is quick, under limits that no clock enters.
_SOLVABLE_LINKS, _SOLVABLE_SECONDS = 250, 0.01
_SOLVER_LIMITS = {"columns": 1_500, "iterations": 4_000, "rounds": 12, "nodes": 40}


@dataclass(frozen=True)
class Found:
    design: Mask
    minimal: bool | None = None
    """Whether no spare link can be dropped; None if that was not attempted."""
    lower_bound: float | None = None


def cheapest(job: Job, starts: Iterable[Mask], effort: float, seconds: float | None) -> Found:
    """The best of these designs, pruned. With `seconds`, the solver runs whatever the size."""
    designs = _distinct(_made_exact(job, design) for design in starts)
    if seconds is None and setup_seconds(job) > effort * _PRUNING_SECONDS / 2:
        return Found(min(designs, key=job.cost), minimal=False)
    meter = Meter()
    best, found = pruned(job, next(designs), effort, meter)
    small = len(job.network.links) <= _SOLVABLE_LINKS and setup_seconds(job) <= _SOLVABLE_SECONDS
    if seconds is None and small:
        found = _solved(best, found.minimal, None)
    if found.lower_bound != job.cost(found.design):
        # Only now, since a proof spares building the others, and compiling them.
        found = replace(found, lower_bound=None)
        for design in designs:
            if meter.spent < _polish_seconds(job, effort) or job.cost(design) < best.cost:
                pruner, other = pruned(job, design, effort, meter)
                if job.cost(other.design) < job.cost(found.design):
                    best, found = pruner, other
    return found if seconds is None else _solved(best, found.minimal, seconds)


def pruned(
    job: Job, design: Mask, effort: float, meter: Meter, exchanging: bool = True
) -> tuple[Pruner, Found]:
    began, limit, polish = meter.spent, effort * _PRUNING_SECONDS, _polish_seconds(job, effort)
    pruner = Pruner(job, design, meter)
    minimal = pruner.drop_all(limit, polish)
    # Exchanges can free any link, so there must be time to try them all once more.
    if (
        exchanging
        and minimal
        and meter.spent - began < min(2 * polish, limit - meter.spent - polish)
    ):
        minimal = exchange(pruner, meter.spent + polish, lambda: pruner.drop_all(limit, polish / 4))
    return pruner, Found(pruner.design.copy(), minimal)


def _solved(pruner: Pruner, minimal: bool | None, seconds: float | None) -> Found:
    from byway.planning.optimal.solve import Limits, solve  # HiGHS takes a while to load.

    job, complete = pruner.job, {pruner.design.tobytes(): minimal}

    def mend(design: Mask, broken: bool) -> Mask:
        mended = Pruner(job, repaired(job, design) if broken else design, Meter())
        done = mended.drop_all(_PRUNING_SECONDS, _polish_seconds(job, 1))
        complete[mended.design.tobytes()] = done
        return mended.design

    limits = Limits(**_SOLVER_LIMITS) if seconds is None else Limits(seconds)
    design, lower_bound = solve(job, pruner.design, list(pruner.needs.values()), mend, limits)
    return Found(design, complete[design.tobytes()], lower_bound)


def _made_exact(job: Job, design: Mask) -> Mask:
    """The design with the fixed links, and with shortest routes if it has none of its own."""
    design = design | job.fixed
    return design if job.guarantee.all_pairs or job.is_exact(design) else design | job.primary


def _polish_seconds(job: Job, effort: float) -> float:
    return effort * float(np.clip(_POLISH_SEARCHES * job.search_seconds, *_POLISH_SECONDS))


def _distinct(designs: Iterable[Mask]) -> Iterator[Mask]:
    seen = set()
    for design in designs:
        if design.tobytes() not in seen:
            seen.add(design.tobytes())
            yield design
