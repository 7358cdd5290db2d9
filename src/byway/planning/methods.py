"""The table of methods, which `design`, `byway methods` and the tests all read."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from byway.core.arrays import Mask
from byway.failures.model import MODELS, model_named
from byway.guarantee import Guarantee
from byway.network.network import Network
from byway.planning.job import Job
from byway.structures.epsilon import epsilon
from byway.structures.exact import exact
from byway.structures.forests import forests
from byway.structures.greedy import greedy
from byway.structures.start import Start
from byway.structures.swap_links import swap_links
from byway.structures.swap_nodes import swap_nodes
from byway.wording import counted, listed, number

Bound = tuple[float, float]
"""A stretch and an additive term."""

_SINGLE_FAULT = "Bilò, Gualà, Leucci and Proietti, Fault-Tolerant Approximate Shortest-Path Trees"
_MULTIPLE_EDGE = (
    "Bilò, Gualà, Leucci and Proietti, Multiple-Edge-Fault-Tolerant Approximate Shortest-Path Trees"
)


@dataclass(frozen=True, kw_only=True)
class Method:
    """A construction: what it withstands, what it needs, and what it promises.

    Attributes
    ----------
    fails, max_faults
        The failure models that it takes, and the most faults at once (None for any number).
    undirected, unweighted
        Its premises: the same weight both ways, and every weight 1.
    bound, size, origin
        Its guarantee, its number of links for one source, and where it comes from, in words.
    """

    name: str
    fails: tuple[str, ...]
    max_faults: int | None = None
    undirected: bool = True
    unweighted: bool = False
    bound: str
    size: str
    origin: str
    _build: Callable[[Job], Mask] = field(repr=False)
    _seconds: Callable[[Job], float] = field(repr=False)
    _own_bound: Callable[[Network, Guarantee], Bound] | None = field(default=None, repr=False)
    """None for a method that meets whatever bound is asked."""

    def to_dict(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if not name.startswith("_")}

    def _objection(self, network: Network, guarantee: Guarantee) -> str | None:
        """Why this method cannot give this guarantee, to follow its name; None if it can."""
        if guarantee.fail not in self.fails:
            return f"is for {listed(self.fails, 'or')} failures, not for --fail {guarantee.fail}"
        if self.max_faults is not None and guarantee.faults > self.max_faults:
            return (
                f"withstands {counted(self.max_faults, 'fault')}, not --faults {guarantee.faults}"
            )
        if self.undirected and network.directed:
            return (
                "needs an undirected network, and this one has one-way links, weights that differ "
                "by direction, or zones. With --undirected (in Python, network.undirected()) "
                "each link takes its lesser weight both ways"
            )
        if self.unweighted and not network._adjacency.unweighted:
            return "needs every link to weigh 1. With --weight hops they do"
        stretch, additive = self._own_bound(network, guarantee) if self._own_bound else (1, 0)
        if stretch > guarantee.stretch or additive > guarantee.additive:
            own = f"stretch {stretch:g}" + (f" plus {number(additive)}" if additive else "")
            loss = model_named(guarantee.fail).phrase(guarantee.faults)
            return (
                f"guarantees {own} after losing {loss}, which does not meet "
                f"--stretch {guarantee.stretch:g}"
                + (f" --additive {guarantee.additive:g}" if additive else "")
            )
        return None


def _swap(start: Start, fail: str) -> Mask:
    return swap_links(start) if fail == "link" else swap_nodes(start)


def _epsilon(job: Job) -> Mask:
    fail, stretch = job.guarantee.fail, job.guarantee.stretch
    return job.united(lambda start: epsilon(start, _swap(start, fail), stretch))


def _greedy(job: Job) -> Mask:
    chosen = job.primary
    for start in job.starts():
        chosen = greedy(start, chosen, job.guarantee.stretch, job.guarantee.additive)
    return chosen


_TABLE = (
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
        _own_bound=lambda network, asked: (3, 0),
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
        fails=("link",),
        bound="2|F|+1",
        size="(f+1)(n-1)",
        origin=f"{_MULTIPLE_EDGE}, Theorem 5",
        _build=lambda job: job.united(lambda start: forests(start, job.model.depth)),
        _seconds=lambda job: job.search_seconds,
        _own_bound=lambda network, asked: (2 * asked.faults + 1, 0),
    ),
    Method(
        name="exact",
        fails=tuple(MODELS),
        undirected=False,
        bound="1",
        size="up to every link",
        origin="the union of the shortest-path trees after each failure",
        _build=lambda job: job.united(exact),
        _seconds=lambda job: job.sweep_seconds,
        _own_bound=lambda network, asked: (1, 0),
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


def methods() -> tuple[Method, ...]:
    """The constructions that `design` can be told to use."""
    return _TABLE
