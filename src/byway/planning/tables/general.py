"""The methods that take any network and any failure model."""

from byway.core.arrays import Mask
from byway.failures.branching import failure_count
from byway.failures.kinds import MODELS
from byway.planning.job import Job
from byway.planning.method import Method
from byway.structures.exact import exact
from byway.structures.greedy import greedy
from byway.structures.greedy_routes import greedy_routes


def _greedy(job: Job) -> Mask:
    return repaired(job, job.kept)


def repaired(job: Job, design: Mask) -> Mask:
    """A design with whatever greedy repair adds to make it keep the guarantee."""
    guarantee = job.guarantee
    chosen = design if guarantee.all_pairs else design | job.primary
    repair = greedy if _holds_trees(job) else greedy_routes
    for start in job.starts():
        chosen = repair(start, chosen, guarantee.stretch, guarantee.additive)
    return chosen


def _holds_trees(job: Job) -> bool:
    return job.guarantee.targets is None and not job.guarantee.all_pairs


def _greedy_seconds(job: Job) -> float:
    if _holds_trees(job):
        # With several faults it sweeps them all together, where `exact` rebuilds the tree.
        return 2 * max(1, job.model.depth) ** 2 * job.sweep_seconds
    return job.search_seconds * failure_count(job.first.model, job.first.detours)


METHODS = (
    Method(
        name="exact",
        fails=tuple(MODELS),
        undirected=False,
        scope="any",
        bound="1",
        size="up to every link",
        origin="the union of the shortest routes after each failure",
        _build=lambda job: job.united(exact),
        _seconds=lambda job: job.sweep_seconds,
        _own_bound=lambda job: (1, 0),
    ),
    Method(
        name="greedy",
        fails=tuple(MODELS),
        undirected=False,
        scope="any",
        bound="any",
        size="no promise; usually few",
        origin="for each failure, the last link of the true route where the bound is broken",
        _build=_greedy,
        _seconds=_greedy_seconds,
    ),
    Method(
        name="auto",
        fails=tuple(MODELS),
        undirected=False,
        scope="any",
        bound="any",
        size="no spare link can go",
        origin="the best of the constructions, pruned and improved by exchanges",
        _build=None,
        _seconds=lambda job: 0.0,
    ),
    Method(
        name="optimal",
        fails=tuple(MODELS),
        undirected=False,
        scope="any",
        bound="any",
        size="the least, or within a gap",
        origin="an integer program, solved by HiGHS",
        _build=None,
        _seconds=lambda job: 0.0,
    ),
)
