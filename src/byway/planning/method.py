"""A row of the table of methods."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from byway.core.arrays import Mask
from byway.planning.job import Job
from byway.structures.start import NEEDS_UNDIRECTED
from byway.wording import counted, listed, number

Bound = tuple[float, float]
"""A stretch and an additive term."""


@dataclass(frozen=True, kw_only=True)
class Method:
    """A construction: what it withstands, what it needs, and what it promises.

    Attributes
    ----------
    fails, max_faults
        The failure models that it takes, and the most faults at once (None for any number).
    undirected, unweighted
        Its premises: the same weight both ways, and every weight 1.
    scope
        What it protects: the routes from "sources" to every node, those "among" the sources,
        "all pairs", or "any" of these and chosen targets.
    bound, size, origin
        Its guarantee, its number of links for one source, and where it comes from, in words.
    """

    name: str
    fails: tuple[str, ...]
    max_faults: int | None = None
    undirected: bool = True
    unweighted: bool = False
    scope: str = "sources"
    bound: str
    size: str
    origin: str
    _build: Callable[[Job], Mask] | None = field(repr=False)
    """None for a method that improves on the others."""
    _seconds: Callable[[Job], float] = field(repr=False)
    _own_bound: Callable[[Job], Bound] | None = field(default=None, repr=False)
    """None for a method that meets whatever bound is asked."""
    _takes: tuple[str, ...] = field(default=(), repr=False)
    """The fields of `Tuning` that it reads."""

    def to_dict(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if not name.startswith("_")}

    def _job(self, job: Job) -> Job:
        """The job as this method sees it."""
        return job.to_everyone if self.scope == "sources" else job

    def _objection(self, job: Job) -> str | None:
        """Why this method cannot do this job, to follow its name; None if it can."""
        network, guarantee = job.network, job.guarantee
        for name, value in vars(job.tuning).items():
            if value is not None and name not in self._takes:
                return f"takes no --{name}"
        if self.scope == "sources" and guarantee.all_pairs:
            return "protects the routes from its sources, not --all-pairs"
        if self.scope == "among" and not set(guarantee.targets or [None]) <= set(guarantee.sources):
            return "protects the routes among some nodes. Name them with --among"
        if self.scope == "all pairs" and not guarantee.all_pairs:
            return "protects all pairs. Ask for that with --all-pairs"
        if guarantee.fail not in self.fails:
            return f"is for {listed(self.fails, 'or')} failures, not for --fail {guarantee.fail}"
        if guarantee.groups and self.scope != "any":
            return "knows nothing of shared-risk groups"
        if self.max_faults is not None and guarantee.faults > self.max_faults:
            return (
                f"withstands {counted(self.max_faults, 'fault')}, not --faults {guarantee.faults}"
            )
        if self.undirected and network.directed:
            return NEEDS_UNDIRECTED
        if self.unweighted and not network._adjacency.unweighted:
            return "needs every link to weigh 1. With --weight hops they do"
        stretch, additive = self._own_bound(job) if self._own_bound else (1, 0)
        # In hops every distance is at least 1, so spare stretch can stand in for an addition.
        spare = guarantee.stretch - stretch if self.unweighted else 0
        if stretch > guarantee.stretch or additive > guarantee.additive + spare:
            own = f"stretch {stretch:g}" + (f" plus {number(additive)}" if additive else "")
            return (
                f"guarantees {own} after losing {guarantee._loss()}, which does not meet "
                f"--stretch {guarantee.stretch:g}"
                + (f" --additive {guarantee.additive:g}" if additive else "")
            )
        return None
