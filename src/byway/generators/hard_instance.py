"""A network that is hard for some guarantee, and the drawing board for making one."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np

from byway.errors import InputError
from byway.guarantee import Guarantee
from byway.network.links import Links
from byway.network.network import Network
from byway.network.nodes import Nodes
from byway.wording import counted

MOST_NODES, MOST_LINKS = 5_000_000, 25_000_000


@dataclass(frozen=True, eq=False, repr=False)
class HardInstance(Network):
    """A network from the proof of a lower bound. Its link column `necessary` marks the bulk.

    Attributes
    ----------
    guarantee
        The sources, failures and bound that the network is hard for.
    """

    guarantee: Guarantee = field(kw_only=True)

    @property
    def necessary(self) -> list[Any]:
        """The ids of the links that the theorem counts."""
        return self.links.at(np.flatnonzero(self.links.columns["necessary"]).astype(np.int32))

    def summary(self) -> str:
        keeper = "Every design keeps"
        if "tiebreak" in self.links.columns:
            keeper = "With ties broken by the column tiebreak, the routes use"
        return (
            f"Hard for this guarantee: {self.guarantee._sentence(self)}.\n"
            f"{keeper} the {counted(len(self.necessary), 'link')} marked necessary."
        )


def check_size(nodes: int, links: int) -> None:
    """Refuse, before building it, an instance that would not fit in memory."""
    if nodes > MOST_NODES or links > MOST_LINKS:
        raise InputError(
            f"That makes about {nodes:,} nodes and {links:,} links. Ask for a smaller instance: "
            f"the most is {MOST_NODES:,} nodes and {MOST_LINKS:,} links."
        )


class Sketch:
    """Collects links between named nodes. The first link must start at a source."""

    def __init__(self) -> None:
        self._position: dict[str, int] = {}
        self._batches: list[list[Any]] = []

    def path(self, nodes: Sequence[str], weight: float = 1, necessary: bool = False) -> None:
        self.links(list(pairwise(nodes)), weight, necessary)

    def leg(self, start: str, end: str, hops: int) -> None:
        """A path of so many hops, through new nodes that are named after its ends."""
        self.path([start, *(f"{start}~{end}~{step}" for step in range(1, hops)), end])

    def links(
        self, pairs: Sequence[tuple[str, str]], weight: Any = 1, necessary: bool = False
    ) -> None:
        ends = self._positions([end for pair in pairs for end in pair])
        self._add(ends[::2], ends[1::2], weight, necessary, 0)

    def block(
        self, left: Sequence[str], right: Sequence[str], pairs: Any = None, weight: float = 1
    ) -> None:
        """Necessary links at these rows of (left, right) indices, or between all pairs.

        Each is ranked by its end on the left, from 1.
        """
        i, j = np.indices((len(left), len(right))).reshape(2, -1) if pairs is None else pairs.T
        self._add(self._positions(left)[i], self._positions(right)[j], weight, True, i + 1)

    def finish(
        self, guarantee: Guarantee, random: np.random.Generator, tiebreak: Any = None
    ) -> HardInstance:
        """The network, its links shuffled so that no tie falls the way it was drawn.

        `tiebreak` makes a column of that name from the links' ranks.
        """
        columns = [np.concatenate(parts) for parts in zip(*self._batches, strict=True)]
        order = np.append(0, 1 + random.permutation(len(columns[0]) - 1))
        tail, head, weight, necessary, rank = (column[order] for column in columns)
        # Nodes stand in order of first mention, as they do when a table is read back.
        _, first = np.unique(np.column_stack([tail, head]), return_index=True)
        mentioned = np.argsort(first)
        position, labels = np.argsort(mentioned), list(self._position)
        extra = {"necessary": necessary} | ({"tiebreak": tiebreak(rank)} if tiebreak else {})
        return HardInstance(
            Nodes([labels[node] for node in mentioned.tolist()]),
            Links(position[tail], position[head], weight, columns=extra),
            "hops" if (weight == 1).all() else "weight",
            guarantee=guarantee,
        )

    def _positions(self, labels: Sequence[str]) -> Any:
        known = self._position
        return np.array([known.setdefault(label, len(known)) for label in labels], np.int32)

    def _add(self, *columns: Any) -> None:
        self._batches.append(list(np.broadcast_arrays(*columns)))


def numbered(prefix: str, count: int) -> list[str]:
    return [f"{prefix}{index}" for index in range(1, count + 1)]
