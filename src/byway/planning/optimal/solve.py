"""Solve, find the failures that the answer breaks, add their flows, and solve again.

Every answer's cost is a lower bound, since it meets only some of the constraints. Repairing and
pruning it gives an upper bound. They meet at the optimum.
"""

import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from byway.analysis.checks import Check
from byway.analysis.comparison import Worst
from byway.core.arrays import Mask
from byway.core.progress import watcher
from byway.core.tree import distances_by_node
from byway.planning.job import Job
from byway.planning.optimal.program import Program
from byway.planning.pruning.pruner import forced_links, intact_limits
from byway.planning.pruning.watch import Breach
from byway.structures.repair import TOLERANCE

_FLOWS_A_ROUND = 400


@dataclass(frozen=True)
class Limits:
    """Only `seconds` depends on the machine."""

    seconds: float = np.inf
    columns: int = 2_000_000
    iterations: float = np.inf
    rounds: int = 10_000
    nodes: int | None = None


def solve(
    job: Job,
    best: Mask,
    needs: Iterable[Breach],
    mend: Callable[[Mask, bool], Mask],
    limits: Limits,
) -> tuple[Mask, float]:
    """The cheapest design found, and a cost that no design can go below.

    `best` keeps the guarantee, `needs` are constraints to start from, and `mend` prunes a
    design, after repairing it if told that it is broken.
    """
    began = time.monotonic()
    fixed = job.fixed | job.united(lambda start: forced_links(job, start.detours))
    lower, program, design = job.cost(fixed), Program(job, fixed), None

    def left() -> float:
        return limits.seconds - (time.monotonic() - began)

    with watcher().task("Closing the gap to the optimum", job.cost(best) - lower) as advance:
        for _ in range(limits.rounds):
            gap = job.cost(best) - lower
            for breach in needs:
                if left() <= 0 or program.size > limits.columns:
                    break
                program.require(breach, design)
            if lower >= job.cost(best) or left() <= 0 or program.size > limits.columns:
                break
            design, bound, finished = program.solve(job.cost(best), left(), limits.nodes)
            lower = max(lower, bound)
            if design is None:
                break
            needs = list(islice(_breaches(job, design), _FLOWS_A_ROUND))
            best = min(best, mend(design, bool(needs)), key=job.cost)
            if not finished or program.iterations > limits.iterations:
                break
            advance(gap - (job.cost(best) - lower))
    return best, min(lower, job.cost(best))


def _breaches(job: Job, design: Mask) -> Iterator[Breach]:
    """The targets that are too far with nothing down, or else the worst for each failure."""
    guarantee = job.guarantee
    for start in job.starts():
        check = Check(start.model, design, guarantee, start.source, 1, Worst())
        distance = distances_by_node(check.intact.design.tree)
        late = np.flatnonzero(distance > intact_limits(job, start) * TOLERANCE).tolist()
        yield from (Breach(start.source, np.empty(0, np.int32), target) for target in late)
        for compare, so_far, further, _ in () if late else check.all_batches():
            outcomes = compare(further)
            allowed = guarantee.additive or guarantee.stretch * TOLERANCE
            for row in np.flatnonzero(outcomes.severity > allowed).tolist():
                failure = np.append(so_far, further[row])
                yield Breach(start.source, failure, int(outcomes.target[row]))
