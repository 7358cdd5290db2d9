"""The methods that rest on restorable tiebreaking."""

from byway.network.network import Network
from byway.planning.job import Job
from byway.planning.method import Method
from byway.restoration.overlay import overlay_seconds
from byway.structures.additive import additive, additive_seconds
from byway.structures.preserver import preserver
from byway.structures.subset import subset, subset_seconds

_RESTORABLE = "Bodwin and Parter, Restorable Shortest Path Tiebreaking for Edge-Faulty Graphs"


def _request(job: Job) -> tuple[Network, list[int], int]:
    return job.network, job.sources, job.guarantee.faults


METHODS = (
    Method(
        name="preserver",
        fails=("link",),
        unweighted=True,
        bound="1",
        size="O(n^(2-1/2^f))",
        origin=f"{_RESTORABLE}, Theorem 26",
        _build=lambda job: preserver(*_request(job), job.seed, job.workers),
        _seconds=lambda job: overlay_seconds(*_request(job)),
        _own_bound=lambda job: (1, 0),
    ),
    Method(
        name="subset",
        fails=("link",),
        unweighted=True,
        scope="among",
        bound="1",
        size="O(n^(2-1/2^(f-1)))",
        origin=f"{_RESTORABLE}, Theorem 31",
        _build=lambda job: subset(*_request(job), job.seed, job.workers),
        _seconds=lambda job: subset_seconds(*_request(job)),
        _own_bound=lambda job: (1, 0),
    ),
    Method(
        name="additive",
        fails=("link",),
        unweighted=True,
        scope="all pairs",
        bound="+4",
        size="O(n^(2-1/(2^(f-1)+1))) in all",
        origin=f"{_RESTORABLE}, Theorem 33",
        _build=lambda job: additive(job.network, job.guarantee.faults, job.seed, job.workers),
        _seconds=lambda job: additive_seconds(job.network, job.guarantee.faults),
        _own_bound=lambda job: (1, 4),
    ),
)
