"""A job that splits into independent items, whose results combine into one."""

import hashlib
import json
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from byway.network.links import Links
from byway.network.network import Network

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
        """A checkpoint counts these, so they must depend on the inputs alone."""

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
