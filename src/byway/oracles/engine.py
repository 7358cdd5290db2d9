"""What each kind of oracle provides. Engines work on positions, and trust their queries."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from byway.core.arrays import Floats, Indices
from byway.oracles.stored import Stored
from byway.structures.start import Start


@dataclass(frozen=True)
class Terms:
    """The failures that an oracle admits. `faults` is None for any number."""

    fail: str
    faults: int | None
    k: int = 1


class Engine(ABC):
    """An index that no query changes, so that threads can share it.

    A query is a target node and a failure: distinct elements in descending order, so with any
    NONE last. `Oracle` has checked that the terms admit it. A failure may be empty, and a
    target may be unreachable or itself the failed node.
    """

    name: ClassVar[str]
    """The `method` that asks for it, and its name in files."""
    fails: ClassVar[tuple[str, ...]]
    max_faults: ClassVar[int | None] = None
    undirected: ClassVar[bool] = True
    takes_k: ClassVar[bool] = False

    @abstractmethod
    def __init__(self, start: Start, terms: Terms, stored: Stored | None) -> None:
        """Build on `start.tree`, or take back the arrays of `to_store` and check them."""

    @staticmethod
    @abstractmethod
    def bound(terms: Terms, failed: int) -> float:
        """The stretch of its answers when this many elements are down."""

    @abstractmethod
    def distances(self, targets: Indices, failures: Indices) -> Floats:
        """The length of `walk` for each target and row; infinite just where no route is left."""

    def distance(self, target: int, failure: list[int]) -> float:
        """One answer. Override this where making two arrays would cost more than the query."""
        return float(self.distances(np.array([target], np.int32), np.array([failure], np.int32))[0])

    @abstractmethod
    def walk(self, target: int, failure: list[int]) -> Indices:
        """The links from the source to a target at a finite distance, avoiding the failure."""

    @abstractmethod
    def index(self) -> tuple[Any, ...]:
        """All the arrays that queries read, in tuples nested in any way."""

    def to_store(self) -> Mapping[str, Any]:
        """The flat arrays that would take long to build again."""
        return {}
