"""One request for a design, with what its methods can share."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from byway.core.arrays import Mask
from byway.core.progress import watcher
from byway.core.tree import shortest_path_tree
from byway.failures.branching import branching_seconds, search_seconds
from byway.failures.model import FailureModel
from byway.guarantee import Guarantee
from byway.network.network import Network
from byway.structures.start import Start


@dataclass(frozen=True)
class Tuning:
    """The arguments that only some methods take; None where not given."""

    k: int | None = None
    spanner: Mask | None = None


@dataclass(frozen=True)
class Job:
    network: Network
    guarantee: Guarantee
    tuning: Tuning
    workers: int
    seed: int = 0

    @cached_property
    def model(self) -> FailureModel:
        return self.guarantee._model(self.network)

    @cached_property
    def first(self) -> Start:
        return Start(self.model, self.model.sources[0], self.workers)

    def starts(self) -> Iterator[Start]:
        """One for each source. Only the first is kept, so that memory stays linear."""
        first, *others = self.model.sources
        if not others:
            yield self.first
            return
        with watcher().task("Going through the sources", len(self.model.sources)) as advance:
            for source in self.model.sources:
                yield self.first if source == first else Start(self.model, source, self.workers)
                advance(1)

    def united(self, build: Callable[[Start], Mask]) -> Mask:
        """The union of a single-source structure over the sources."""
        chosen = np.zeros(len(self.network.links), np.bool_)
        for start in self.starts():
            chosen |= build(start)
        return chosen

    @cached_property
    def to_everyone(self) -> "Job":
        """This job with every node as a target, for the constructions that serve them all."""
        if self.guarantee.targets is None:
            return self
        return replace(self, guarantee=replace(self.guarantee, targets=None))

    @cached_property
    def primary(self) -> Mask:
        return self.united(lambda start: start.model.route_links(start.tree))

    def primary_in(self, design: Mask) -> Mask:
        """A design's routes while nothing is down. Some methods break ties in their own way."""
        if design[self.primary].all():
            return self.primary
        primary = np.zeros_like(design)
        for source in self.model.sources:
            primary |= self.model.route_links(
                shortest_path_tree(self.network._adjacency, source, design)
            )
        return primary

    @cached_property
    def sweep_seconds(self) -> float:
        """The estimated time to sweep every failure from every source."""
        return self.scaled(branching_seconds(self.first.model, self.first.detours))

    @property
    def search_seconds(self) -> float:
        """The estimated time for one search from every source."""
        return self.scaled(search_seconds(self.model))

    def scaled(self, seconds: float) -> float:
        """The time for every source, given that for one."""
        return len(self.model.sources) * float(seconds)
