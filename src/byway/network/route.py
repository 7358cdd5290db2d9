"""A route through a network."""

import math
from dataclasses import dataclass, field
from typing import Any

from byway.core.arrays import Indices
from byway.network.network import Network
from byway.notebook import card
from byway.wording import counted, number


@dataclass(frozen=True)
class Route:
    """A route that avoids the failures.

    Attributes
    ----------
    distance
        Its length; infinite where there is no route.
    nodes, links
        Node labels from source to target, and the link ids between them; empty without a route.
    bound
        The route is at most this many times as long as the shortest.
    """

    distance: float
    nodes: list[Any]
    links: list[Any]
    bound: float
    _network: Network = field(repr=False, compare=False)

    @classmethod
    def _along(
        cls, network: Network, nodes: Indices, links: Indices, distance: float, bound: float = 1.0
    ) -> "Route":
        return cls(distance, network.nodes.at(nodes), network.links.at(links), bound, network)

    def summary(self) -> str:
        if math.isinf(self.distance):
            return "No route is left."
        nodes = self._network.nodes
        quality = ("" if self.bound == 1 else f"at most {self.bound:g} times ") + "the shortest"
        stops = " > ".join(nodes.shown(nodes.position(node)) for node in self.nodes)
        links = counted(len(self.links), "link")
        return f"Distance {number(self.distance)} over {links}, {quality}.\n{stops}"

    def _repr_html_(self) -> str:
        return card("Route", self.summary().splitlines())

    def to_dict(self) -> dict[str, Any]:
        return {
            "distance": self.distance,
            "nodes": self.nodes,
            "links": self.links,
            "bound": self.bound,
        }
