"""One request for a design, with what its methods can share."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from byway.core.arrays import Mask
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
        yield self.first
        yield from (Start(self.model, source, self.workers) for source in self.model.sources[1:])

    def united(self, build: Callable[[Start], Mask]) -> Mask:
        """The union of a single-source structure over the sources."""
        chosen = np.zeros(len(self.network.links), np.bool_)
        for start in self.starts():
            chosen |= build(start)
        return chosen

    @cached_property
    def primary(self) -> Mask:
        return self.united(Start.tree_links)

    def primary_in(self, design: Mask) -> Mask:
        """A design's routes while nothing is down. Some methods break ties in their own way."""
        if design[self.primary].all():
            return self.primary
        primary = np.zeros_like(design)
        for source in self.model.sources:
            primary[shortest_path_tree(self.network._adjacency, source, design).link[1:]] = True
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
