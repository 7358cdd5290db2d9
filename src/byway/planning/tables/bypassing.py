"""The methods for hops that keep a few links of each replacement route."""

from byway.core.arrays import Mask
from byway.planning.job import Job
from byway.planning.method import Bound, Method
from byway.structures.bypass import bypass, bypass_short, log_stretch
from byway.structures.bypass_failures import bypass_seconds
from byway.structures.first_edge import first_edge

_APPROXIMATE_BFS = "Parter and Peleg, Fault Tolerant Approximate BFS Structures"
_DEFAULT_K = 3  # The least that the theorem is stated for, though its proof takes any.


def _bypass_bound(job: Job) -> Bound:
    pieces = job.guarantee.faults + 1
    return 3 * pieces, pieces * log_stretch(len(job.network.nodes))


def _bypass_short(job: Job) -> Mask:
    faults, k = job.guarantee.faults, job.tuning.k or _DEFAULT_K
    return job.united(lambda start: bypass_short(start, faults, k, job.seed))


def _bypass_seconds(job: Job) -> float:
    return job.scaled(bypass_seconds(job.first, job.guarantee.faults))


METHODS = (
    Method(
        name="first-edge",
        fails=("link",),
        max_faults=1,
        unweighted=True,
        bound="3",
        size="4n",
        origin=f"{_APPROXIMATE_BFS}, Theorem 2.1",
        _build=lambda job: job.united(first_edge),
        _seconds=lambda job: job.search_seconds,
        _own_bound=lambda job: (3, 0),
    ),
    Method(
        name="bypass",
        fails=("link",),
        unweighted=True,
        bound="3(f+1), plus (f+1) log n",
        size="O(f n)",
        origin=f"{_APPROXIMATE_BFS}, Theorem 2.12(1)",
        _build=lambda job: job.united(lambda start: bypass(start, job.guarantee.faults, job.seed)),
        _seconds=_bypass_seconds,
        _own_bound=_bypass_bound,
    ),
    Method(
        name="bypass-short",
        fails=("link",),
        unweighted=True,
        bound="3f+4",
        size="O(f n^(1+1/k) + n ((f+1)(2k-1))^(f+1))",
        origin=f"{_APPROXIMATE_BFS}, Theorem 2.12(2)",
        _build=_bypass_short,
        _seconds=_bypass_seconds,
        _own_bound=lambda job: (3 * job.guarantee.faults + 4, 0),
        _takes=("k",),
    ),
)
