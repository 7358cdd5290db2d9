"""The methods that take any network and any failure model."""

from byway.core.arrays import Mask
from byway.failures.kinds import MODELS
from byway.planning.job import Job
from byway.planning.method import Method
from byway.structures.exact import exact
from byway.structures.greedy import greedy


def _greedy(job: Job) -> Mask:
    chosen = job.primary
    for start in job.starts():
        chosen = greedy(start, chosen, job.guarantee.stretch, job.guarantee.additive)
    return chosen


METHODS = (
    Method(
        name="exact",
        fails=tuple(MODELS),
        undirected=False,
        bound="1",
        size="up to every link",
        origin="the union of the shortest-path trees after each failure",
        _build=lambda job: job.united(exact),
        _seconds=lambda job: job.sweep_seconds,
        _own_bound=lambda job: (1, 0),
    ),
    Method(
        name="greedy",
        fails=tuple(MODELS),
        undirected=False,
        bound="any",
        size="no promise; usually the least",
        origin="for each failure, the last link of the true route where the bound is broken",
        _build=_greedy,
        # With several faults it sweeps them all together, where `exact` rebuilds the tree.
        _seconds=lambda job: 2 * max(1, job.model.depth) ** 2 * job.sweep_seconds,
    ),
)
