"""A construction for many sources, split by source."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from byway.cluster.spread import Spread, source_items
from byway.cluster.task import State, Task, lean
from byway.core.arrays import Mask
from byway.core.progress import watcher
from byway.guarantee import Guarantee
from byway.network.network import Network
from byway.planning.job import Job, Tuning
from byway.planning.method import Method
from byway.planning.methods import methods


@dataclass
class _DesignTask(Task):
    network: Network
    guarantee: Guarantee
    tuning: Tuning
    seed: int
    method: str

    description = "Going through the sources"

    def __post_init__(self) -> None:
        self.name = f"design-{self.method}"

    def items(self) -> Sequence[range]:
        return source_items(self.network, len(self.guarantee.sources or self.network.nodes))

    def inputs(self) -> Sequence[Any]:
        return *self.guarantee._terms(self.network), self.tuning.k, self.tuning.spanner, self.seed

    def empty(self) -> State:
        return {"chosen": np.zeros(len(self.network.links), np.bool_)}

    def work(self, item: range, workers: int) -> State:
        (build,) = (each._build for each in methods() if each.name == self.method and each._build)
        return {
            "chosen": build(
                Job(self.network, self.guarantee, self.tuning, workers, self.seed, part=item)
            )
        }

    def combine(self, so_far: State, more: State) -> State:
        return {"chosen": so_far["chosen"] | more["chosen"]}


def built(method: Method, job: Job, spread: Spread) -> Mask:
    """A construction's links, from wherever the caller wants it run."""
    job = method._job(job)
    assert method._build
    if spread.asked and (method.scope == "sources" or method.name == "exact"):
        task = _DesignTask(lean(job.network), job.guarantee, job.tuning, job.seed, method.name)
        chosen: Mask = spread.reduce(task)["chosen"]
        return chosen
    if spread.asked:
        watcher().notice(
            f"The method {method.name} does not split by source, so it runs here in one go."
        )
    return method._build(job)
