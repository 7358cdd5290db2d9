"""An exhaustive verification, split by source and by first fault."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from byway.analysis.checks import Check
from byway.analysis.comparison import Worst
from byway.cluster.spread import source_items
from byway.cluster.task import State, Task
from byway.core.arrays import Mask
from byway.failures.model import FailureModel
from byway.guarantee import Guarantee
from byway.network.network import Network

# Part of the checkpoint format, since it decides what an item is.
_MOST_PARTS = 256


@dataclass
class VerifyTask(Task):
    network: Network
    guarantee: Guarantee
    design: Mask

    name, description = "verify", "Checking every failure"

    @cached_property
    def _model(self) -> FailureModel:
        return self.guarantee._model(self.network)

    def items(self) -> Sequence[tuple[range, int, int]]:
        """Some sources, and which of how many parts of their first faults."""
        count = len(self._model.sources)
        if self._model.depth < 2:
            return [(sources, 0, 1) for sources in source_items(self.network, count)]
        parts = min(_MOST_PARTS, len(self.network.nodes))
        return [(range(i, i + 1), part, parts) for i in range(count) for part in range(parts)]

    def inputs(self) -> Sequence[Any]:
        return self.design, *self.guarantee._terms(self.network)

    def empty(self) -> State:
        return self.packed(Worst())

    def work(self, item: tuple[range, int, int], workers: int) -> State:
        (numbers, part, parts), worst = item, Worst()
        for source in (self._model.sources[number] for number in numbers):
            model = self._model.seen_from(source)
            check = Check(model, self.design, self.guarantee, source, workers, worst)
            if part == 0:
                check.nothing_down()
            check.every_failure(lambda _share: None, slice(part, None, parts))
        return self.packed(worst)

    def combine(self, so_far: State, more: State) -> State:
        worst = self.unpacked(so_far)
        worst.merge(self.unpacked(more))
        return self.packed(worst)

    def is_sound(self, state: State) -> bool:
        worst, nodes = self.unpacked(state), range(len(self.network.nodes))
        return worst.scenarios == 0 or (worst.source in nodes and worst.target in nodes)

    def packed(self, worst: Worst) -> State:
        failed = np.zeros(len(self.network.links) + len(self.network.nodes), np.bool_)
        failed[list(worst.failure)] = True
        return {
            "case": np.array([worst.source, worst.target, worst.scenarios], np.int64),
            "measures": np.array([worst.severity, worst.stretch]),
            "failed": np.packbits(failed),
        }

    def unpacked(self, state: State) -> Worst:
        source, target, scenarios = state["case"].tolist()
        severity, stretch = state["measures"].tolist()
        elements = len(self.network.links) + len(self.network.nodes)
        failure = tuple(np.flatnonzero(np.unpackbits(state["failed"], count=elements)).tolist())
        return Worst(source, target, failure, severity, stretch, scenarios)
