"""Routes stored as *hops*: the links outside the tree that they take, each naming the one before.

Between hops, and after the last, a route follows the tree. So one hop is the answer for every
target that the tree leads on to, and a distance is by construction the length of its route.
"""

from abc import abstractmethod
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from byway.core.arrays import NONE, Floats, Indices, as_indices
from byway.core.jit import inlined, jit
from byway.core.tree import Tree
from byway.oracles.engine import Engine
from byway.oracles.lengths import Lengths, build_lengths, tree_length
from byway.oracles.stored import Stored
from byway.oracles.walks import walk_via
from byway.structures.start import Start

DIRECT = -1
"""In place of a hop: the route comes straight down the tree from the source."""

CUT_OFF = -2
"""In place of a hop: there is no route."""


class Hops(NamedTuple):
    link: Indices
    to: Indices
    """The place at which the hop lands."""
    previous: Indices
    """An earlier hop, or DIRECT."""


class Landings(NamedTuple):
    """What a distance needs of the hops."""

    to: Indices
    arrival: Floats
    """The length of the route up to the landing."""
    lengths: Lengths


@inlined
def length_via(landings: Landings, hop: int, place: int) -> float:
    """The length of the route whose last hop this is. A place of NONE is unreachable."""
    if hop == CUT_OFF or place == NONE:
        return np.inf
    if hop == DIRECT:
        return float(landings.lengths.distance[place])
    return float(landings.arrival[hop] + tree_length(landings.lengths, landings.to[hop], place))


class HopEngine(Engine):
    """An engine whose answer to any query is one stored hop."""

    def _keep(self, start: Start, hops: Hops) -> None:
        tree, links = start.tree, start.network.links
        self._tree, self._hops = tree, hops
        self._origin = _origins(start, hops)
        forward = links.head[hops.link] == tree.node[hops.to]
        weight = np.where(forward, links.forward[hops.link], links.backward[hops.link])
        self._landings = Landings(hops.to, weight, build_lengths(start.network, tree))
        _accumulate(self._landings, self._origin, hops.previous)

    @abstractmethod
    def _answer(self, target: int, failure: list[int]) -> tuple[int, float]:
        """The last hop, and the distance."""

    @abstractmethod
    def _tables(self) -> Mapping[str, Any]:
        """The arrays that lead from a query to its hop, by their names in a file."""

    def distance(self, target: int, failure: list[int]) -> float:
        return self._answer(target, failure)[1]

    def walk(self, target: int, failure: list[int]) -> Indices:
        hop, backwards = self._answer(target, failure)[0], []
        while hop >= 0:
            backwards.append((self._origin[hop], self._hops.link[hop], self._hops.to[hop]))
            hop = self._hops.previous[hop]
        return walk_via(self._tree, backwards[::-1], self._tree.place[target])

    def index(self) -> tuple[Any, ...]:
        return self._tree, self._hops, self._origin, self._landings, *self._tables().values()

    def to_store(self) -> Mapping[str, Any]:
        return {f"hop_{name}": a for name, a in self._hops._asdict().items()} | dict(self._tables())


def stored_hops(start: Start, stored: Stored) -> Hops:
    tree, links = start.tree, start.network.links
    link = stored.indices("hop_link", None, 0, len(links))
    to = stored.indices("hop_to", len(link), 0, len(tree.node))
    hops = Hops(link, to, stored.indices("hop_previous", len(link), DIRECT, len(link)))
    lands = (links.head[link] == tree.node[to]) | (links.tail[link] == tree.node[to])
    stored.require(lands.all() and (_origins(start, hops) != NONE).all(), "list of hops")
    stored.require((hops.previous < np.arange(len(link))).all(), "list of hops")
    return hops


def stored_answers(stored: Stored, name: str, length: int | None, hops: Hops) -> Indices:
    return stored.indices(name, length, CUT_OFF, len(hops.link))


def joined(parts: list[tuple[Hops, Indices]]) -> tuple[Hops, list[Indices]]:
    """Several lists of hops as one, with each list's answers renumbered to match."""
    bases = np.cumsum([0, *(len(hops.link) for hops, _ in parts)])[:-1].tolist()

    def shifted(hops: Indices, base: int) -> Indices:
        return as_indices(np.where(hops < 0, hops, hops + base))

    lists = [Hops(*np.empty((3, 0), np.int32))]
    answers = []
    for (hops, own), base in zip(parts, bases, strict=True):
        lists.append(hops._replace(previous=shifted(hops.previous, base)))
        answers.append(shifted(own, base))
    return Hops(*map(np.concatenate, zip(*lists, strict=True))), answers


def _origins(start: Start, hops: Hops) -> Indices:
    tree: Tree = start.tree
    links = start.network.links
    return as_indices(
        tree.place[links.tail[hops.link] ^ links.head[hops.link] ^ tree.node[hops.to]]
    )


@jit
def _accumulate(landings: Landings, origin: Indices, previous: Indices) -> None:
    """Turn each hop's weight into its arrival."""
    for hop in range(len(origin)):
        landings.arrival[hop] += length_via(landings, previous[hop], origin[hop])
