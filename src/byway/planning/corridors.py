"""The arcs that lie on some short enough route between two nodes."""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import Floats, Indices, Mask
from byway.core.search import search
from byway.network.network import Network
from byway.structures.repair import TOLERANCE


class Arcs(NamedTuple):
    link: Indices
    tail: Indices
    head: Indices
    weight: Floats


class Corridors:
    def __init__(self, network: Network) -> None:
        links, graph = network.links, network._adjacency
        self._network = network
        self._reversed = graph._replace(weight=graph.weight_back, weight_back=graph.weight)
        arcs = Arcs(
            np.tile(np.arange(len(links), dtype=np.int32), 2),
            np.append(links.tail, links.head),
            np.append(links.head, links.tail),
            np.append(links.forward, links.backward),
        )
        self._arcs = selected(arcs, np.isfinite(arcs.weight) & (arcs.tail != arcs.head))

    def within(
        self, source: int, target: int, limit: float, usable: Mask, candidates: Mask
    ) -> Arcs:
        """The candidates' arcs that a route within the limit can take, with usable links around."""
        network, arcs = self._network, selected(self._arcs, candidates[self._arcs.link])
        before = search(network._adjacency, source, usable).distance
        after = search(self._reversed, target, usable).distance
        zones = ~network.nodes.through
        before[zones], after[zones] = np.inf, np.inf
        before[source], after[target] = 0, 0
        before[target], after[source] = np.inf, np.inf  # No route needs to pass either twice.
        return selected(
            arcs, before[arcs.tail] + arcs.weight + after[arcs.head] <= limit * TOLERANCE
        )


def selected(arcs: Arcs, which: Mask) -> Arcs:
    return Arcs(arcs.link[which], arcs.tail[which], arcs.head[which], arcs.weight[which])
