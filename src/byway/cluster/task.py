"""A job that splits into independent items, whose results combine into one."""

import hashlib
import json
import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from byway.network.links import Links
from byway.network.network import Network

# Enough to keep some hundred workers busy, and few enough for one client to take their answers.
# Part of the checkpoint format.
_MOST_BATCHES = 1_000

State = dict[str, Any]
"""Arrays by name. Each keeps its shape and type throughout a job."""


class Task(ABC):
    """It is pickled and sent to each worker once, so it holds inputs and nothing derived."""

    name: str
    """Of its file in a checkpoint."""
    description: str
    network: Network

    @abstractmethod
    def items(self) -> Sequence[Any]:
        """Short pieces of work. They decide how sums round, so they depend on the inputs alone."""

    def batches(self) -> list[Sequence[Any]]:
        """Runs of items: what a worker adds up before it answers, and what a checkpoint counts."""
        items = self.items()
        size = math.ceil(len(items) / _MOST_BATCHES) or 1
        return [items[first : first + size] for first in range(0, len(items), size)]

    @abstractmethod
    def empty(self) -> State: ...

    @abstractmethod
    def work(self, item: Any, workers: int) -> State: ...

    @abstractmethod
    def combine(self, so_far: State, more: State) -> State:
        """Called in order of item, so that sums round in the same way wherever they ran."""

    @abstractmethod
    def inputs(self) -> Sequence[Any]:
        """All that the result depends on besides the network's shape and weights."""

    def is_sound(self, state: State) -> bool:
        """Whether the positions in a state that came from a file are in range."""
        return True

    def fingerprint(self) -> str:
        links, digest = self.network.links, hashlib.sha256()
        shape = links.tail, links.head, links.forward, links.backward, self.network.nodes.through
        for part in (*shape, *self.inputs(), len(self.items())):
            if isinstance(part, np.ndarray):
                data = part.astype(part.dtype.newbyteorder("<")).tobytes()
            else:
                data = json.dumps(part).encode()
            digest.update(len(data).to_bytes(8, "little") + data)
        return digest.hexdigest()


def lean(network: Network) -> Network:
    """The network without its other columns or anything cached, for sending."""
    links = network.links
    ends = links.tail, links.head
    return replace(network, links=Links(*ends, links.forward, links.backward, ids=links[:]))
