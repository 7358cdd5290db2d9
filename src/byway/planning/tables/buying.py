"""The method for hops that buys whole detours."""

from byway.planning.method import Method
from byway.structures.path_buying.build import path_buying, path_buying_seconds

METHODS = (
    Method(
        name="path-buying",
        fails=("link",),
        max_faults=1,
        unweighted=True,
        bound="+4",
        size="O(n^(4/3))",
        origin="Parter and Peleg, Fault Tolerant Approximate BFS Structures, Theorem 4.1",
        _build=lambda job: job.united(path_buying),
        _seconds=lambda job: job.scaled(path_buying_seconds(job.first)),
        _own_bound=lambda job: (1, 4),
    ),
)
