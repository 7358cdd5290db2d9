"""One request for a design, with what its methods can share."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from byway.core.arrays import Mask
from byway.core.progress import watcher
from byway.core.search import search
from byway.core.tree import distances_by_node, shortest_path_tree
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
    keep: Mask | None = None
    part: range | None = None
    """Which of the sources to go through, where others are done elsewhere."""

    @cached_property
    def model(self) -> FailureModel:
        return self.guarantee._model(self.network)

    @cached_property
    def first(self) -> Start:
        return Start(self.model, self.model.sources[0], self.workers)

    @property
    def sources(self) -> list[int]:
        """Those to go through here."""
        sources = self.model.sources
        return list(sources) if self.part is None else [sources[number] for number in self.part]

    def starts(self) -> Iterator[Start]:
        """One for each source. Only the first is kept, so that memory stays linear."""
        if len(self.model.sources) == 1:
            yield self.first
            return
        with watcher().task("Going through the sources", len(self.sources)) as advance:
            for source in self.sources:
                is_first = source == self.first.source
                yield self.first if is_first else Start(self.model, source, self.workers)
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

    @property
    def kept(self) -> Mask:
        return np.zeros(len(self.network.links), np.bool_) if self.keep is None else self.keep

    @cached_property
    def fixed(self) -> Mask:
        """The links that must stay. Path failures are defined on the primary links."""
        on_paths = self.guarantee.fail == "path" and not self.guarantee.all_pairs
        return self.kept | self.primary if on_paths else self.kept

    def cost(self, design: Mask) -> float:
        return float(self.network.links.cost[design].sum())

    def is_exact(self, design: Mask) -> bool:
        """Whether a design's routes are the shortest while nothing is down."""
        wanted = slice(None) if self.model.targets is None else self.model.targets
        return bool(design[self.primary].all()) or all(
            np.array_equal(
                search(self.network._adjacency, start.source, design).distance[wanted],
                distances_by_node(start.tree)[wanted],
            )
            for start in self.starts()
        )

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
