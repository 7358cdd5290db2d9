"""The oracle as users hold it."""

import math
import os
from typing import Any

import numpy as np

from byway.core.arrays import Floats, Indices
from byway.core.jit import jit
from byway.core.tree import Tree
from byway.failures.kinds import model_named
from byway.network.network import Network
from byway.network.route import Route
from byway.oracles.container import write_container
from byway.oracles.engine import Engine, Terms
from byway.oracles.packing import pack
from byway.oracles.queries import Queries
from byway.oracles.stored import Stored
from byway.structures.start import Start
from byway.wording import counted

_QUERIES_A_CALL = 1 << 16


class Oracle:
    """Distances and routes from one source while things are down. Safe to share among threads.

    Get one from `byway.oracle` or `byway.load`. A distance is always the length of the route
    that comes with it, that route avoids the failures, and both are infinite or empty just
    where the network has no route left. A query beyond the oracle's terms raises `InputError`.

    Attributes
    ----------
    source, fail, faults, method
        What it was built for, and how.
    bound
        No answer is more than this many times the shortest route; infinite for any number of
        faults. A route's own `bound` is for its query, and can be lower.
    """

    def __init__(
        self,
        network: Network,
        source: int,
        terms: Terms,
        engine: type[Engine],
        *,
        workers: int = 1,
        tree: Tree | None = None,
        stored: Stored | None = None,
    ) -> None:
        faults = len(network.links) if terms.faults is None else terms.faults
        start = Start(model_named(terms.fail)(network, [source], faults), source, workers)
        if tree is not None:
            start.tree = tree
        self.network = network
        self.source = network.nodes[source]
        self.fail, self.faults, self.method = terms.fail, terms.faults, engine.name
        self.bound = math.inf if terms.faults is None else float(engine.bound(terms, faults))
        self._terms, self._tree = terms, start.tree
        self._engine = engine(start, terms, stored)
        self._queries = Queries(network, start.tree, terms)

    def distance(self, target: Any, down: Any = (), down_nodes: Any = ()) -> float:
        """The length of `route`. `down` lists links, each by id or by a tuple of its two ends."""
        position = self.network.nodes.position(target, "target")
        return self._engine.distance(position, self._queries.failure(down, down_nodes))

    def route(self, target: Any, down: Any = (), down_nodes: Any = ()) -> Route:
        """A route that avoids the failures. An approximate one may pass a node twice."""
        position = self.network.nodes.position(target, "target")
        failure = self._queries.failure(down, down_nodes)
        distance = self._engine.distance(position, failure)
        nodes = links = np.empty(0, np.int32)
        if distance < math.inf:
            links = self._engine.walk(position, failure)
            nodes = np.full(len(links) + 1, self._tree.node[0])
            _follow(self.network.links.tail, self.network.links.head, links, nodes)
        bound = self._engine.bound(self._terms, len(failure)) if failure else 1
        return Route._along(self.network, nodes, links, distance, float(bound))

    def distances(self, targets: Any, down: Any = None, down_nodes: Any = None) -> Floats:
        """The distance to each target, with a row of `down` or of `down_nodes` for each.

        A row is one failure or a sequence of them. Rows may differ in length, or be padded with
        None or NaN. A link's two ends go inside a list: the row (1, 2) is two links, and
        [(1, 2)] is one. Arrays of whole-number labels are the quickest.
        """
        positions, failures = self._queries.batch(targets, down, down_nodes)
        found = np.empty(len(positions))
        for first in range(0, len(found), _QUERIES_A_CALL):  # Ctrl-C is heard between calls.
            rows = slice(first, first + _QUERIES_A_CALL)
            found[rows] = self._engine.distances(positions[rows], failures[rows])
        return found

    @property
    def nbytes(self) -> int:
        """The size of the arrays that answer queries, without the labels."""
        return sum(_array_sizes(self._engine.index()).values())

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the oracle with its network's labels and weights, for `byway.load`."""
        header, arrays = pack(self.network, self._tree)
        header |= {"method": self.method, **vars(self._terms)}
        write_container(path, header, {**self._engine.to_store(), **arrays})

    def summary(self) -> str:
        source = self.network.nodes.shown(int(self._tree.node[0]))
        if self.faults is None:
            promise = "after losing any F links, routes are at most 2F+1 times the shortest"
        else:
            quality = "exact" if self.bound == 1 else f"at most {self.bound:g} times the shortest"
            promise = (
                f"after losing {model_named(self.fail).phrase(self.faults)}, routes are {quality}"
            )
        return f"Oracle {self.method} from {source}, {counted(self.nbytes, 'byte')}: {promise}."

    def to_dict(self) -> dict[str, Any]:
        names = ("method", "source", "fail", "faults", "bound", "nbytes")
        return {name: getattr(self, name) for name in names}

    def __repr__(self) -> str:
        return (
            f"<Oracle {self.method} from {self.source!r}: fail={self.fail!r}, faults={self.faults}>"
        )


def _array_sizes(nested: Any) -> dict[int, int]:
    """By identity, so that an array which two parts share counts once."""
    if isinstance(nested, tuple):
        return {key: size for part in nested for key, size in _array_sizes(part).items()}
    return {id(nested): nested.nbytes} if isinstance(nested, np.ndarray) else {}


@jit
def _follow(tail: Indices, head: Indices, links: Indices, nodes: Indices) -> None:
    for step in range(len(links)):
        nodes[step + 1] = tail[links[step]] ^ head[links[step]] ^ nodes[step]
