"""One request for a design, with what its methods can share."""

from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from byway.core.arrays import Mask
from byway.failures.branching import branching_seconds, search_seconds
from byway.guarantee import Guarantee
from byway.network.network import Network
from byway.structures.start import Start


class Job:
    def __init__(self, network: Network, guarantee: Guarantee, workers: int) -> None:
        self.network = network
        self.guarantee = guarantee
        self.model = guarantee._model(network)
        self.workers = workers
        self._first = Start(self.model, self.model.sources[0], workers)

    def starts(self) -> Iterator[Start]:
        """One for each source. Only the first is kept, so that memory stays linear."""
        yield self._first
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

    @cached_property
    def sweep_seconds(self) -> float:
        """The estimated time to sweep every failure from every source, going by the first."""
        return len(self.model.sources) * branching_seconds(self.model, self._first.detours)

    @property
    def search_seconds(self) -> float:
        """The estimated time for one search from every source."""
        return len(self.model.sources) * search_seconds(self.model)
