"""The papers' methods for weighted, undirected networks."""

from byway.core.arrays import Mask
from byway.planning.job import Job
from byway.planning.method import Method
from byway.structures.epsilon import epsilon
from byway.structures.forests import forests
from byway.structures.path import path, path_seconds
from byway.structures.path_pair import path_pair
from byway.structures.start import Start
from byway.structures.swap_links import swap_links
from byway.structures.swap_nodes import swap_nodes

_SINGLE_FAULT = "Bilò, Gualà, Leucci and Proietti, Fault-Tolerant Approximate Shortest-Path Trees"
_MULTIPLE_EDGE = (
    "Bilò, Gualà, Leucci and Proietti, Multiple-Edge-Fault-Tolerant Approximate Shortest-Path Trees"
)
_PATH_FAULTS = (
    "D'Andrea, D'Emidio, Frigioni, Leucci and Proietti, "
    "Path-Fault-Tolerant Approximate Shortest-Path Trees"
)


def _faults_and_k(job: Job) -> tuple[int, int]:
    return job.guarantee.faults, job.tuning.k or 1


def _swap(start: Start, fail: str) -> Mask:
    return swap_links(start) if fail == "link" else swap_nodes(start)


def _epsilon(job: Job) -> Mask:
    fail, stretch = job.guarantee.fail, job.guarantee.stretch
    return job.united(lambda start: epsilon(start, _swap(start, fail), stretch))


METHODS = (
    Method(
        name="swap",
        fails=("link", "node"),
        max_faults=1,
        bound="3",
        size="2n-2 for links; O(n log n) for nodes",
        origin=f"{_SINGLE_FAULT}, sections 3 and 5",
        _build=lambda job: job.united(lambda start: _swap(start, job.guarantee.fail)),
        _seconds=lambda job: (
            job.search_seconds if job.guarantee.fail == "link" else job.sweep_seconds
        ),
        _own_bound=lambda job: (3, 0),
    ),
    Method(
        name="epsilon",
        fails=("link", "node"),
        max_faults=1,
        bound="any 1+ε",
        size="O(n log n / ε²)",
        origin=f"{_SINGLE_FAULT}, Theorems 1 and 2",
        _build=_epsilon,
        _seconds=lambda job: 3 * job.sweep_seconds,
    ),
    Method(
        name="forests",
        fails=("link", "path"),
        bound="2|F|+1",
        size="(f+1)(n-1)",
        origin=f"{_MULTIPLE_EDGE}, Theorem 5",
        _build=lambda job: job.united(lambda start: forests(start, job.guarantee.faults)),
        _seconds=lambda job: job.search_seconds,
        _own_bound=lambda job: (2 * job.guarantee.faults + 1, 0),
    ),
    Method(
        name="path",
        fails=("path",),
        bound="(2k-1)(2|F|+1)",
        size="O(k n f^(1+1/k))",
        origin=f"{_PATH_FAULTS}, Theorems 1 and 2",
        _build=lambda job: job.united(lambda start: path(start, *_faults_and_k(job))),
        _seconds=lambda job: job.scaled(path_seconds(job.first, *_faults_and_k(job)).sum()),
        _own_bound=lambda job: ((2 * (job.tuning.k or 1) - 1) * (2 * job.guarantee.faults + 1), 0),
        _takes=("k",),
    ),
    Method(
        name="path-pair",
        fails=("path",),
        max_faults=2,
        bound="3",
        size="O(n log n)",
        origin=f"{_PATH_FAULTS}, Theorem 5",
        _build=lambda job: job.united(path_pair),
        _seconds=lambda job: 2 * job.sweep_seconds,
        _own_bound=lambda job: (3, 0),
    ),
)
