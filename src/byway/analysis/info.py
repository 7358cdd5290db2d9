"""What a network consists of, and where it is plainly weak."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from byway.network.network import as_network
from byway.network.pairing import pair_keys
from byway.notebook import card
from byway.wording import counted, printable


@dataclass(frozen=True)
class Info:
    """Counts that describe a network. Components, bridges and cut nodes ignore direction.

    Attributes
    ----------
    one_way, asymmetric
        Links closed in one direction; links open both ways at different weights.
    parallel
        Links beyond the first between the same two nodes.
    zones
        Nodes at which a route may start or end, but which it may not pass through.
    """

    nodes: int
    links: int
    directed: bool
    weight: str
    components: int
    largest_component: int
    one_way: int
    asymmetric: int
    parallel: int
    loops: int
    zero_weights: int
    bridges: int
    cut_nodes: int
    zones: int

    def summary(self) -> str:
        return "\n".join(f"{name + ':':<18}{value}" for name, value in self._rows().items())

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)

    def _repr_html_(self) -> str:
        return card("Network", rows=[("Property", "Value"), *self._rows().items()], sides="<<")

    def _rows(self) -> dict[str, str]:
        largest = f" (the largest has {counted(self.largest_component, 'node')})"
        return {
            "Nodes": f"{self.nodes:,}"
            + (f" ({counted(self.zones, 'zone')})" if self.zones else ""),
            "Links": f"{self.links:,}, {'directed' if self.directed else 'undirected'}",
            "Weight": printable(self.weight),
            "Components": f"{self.components:,}" + (largest if self.components > 1 else ""),
            "One-way links": f"{self.one_way:,}",
            "Asymmetric links": f"{self.asymmetric:,}",
            "Parallel links": f"{self.parallel:,}",
            "Self loops": f"{self.loops:,}",
            "Zero weights": f"{self.zero_weights:,}",
            "Bridges": f"{self.bridges:,}",
            "Cut nodes": f"{self.cut_nodes:,}",
        }


def info(network: Any) -> Info:
    """Count a network's nodes, links, components, bridges and oddities."""
    net = as_network(network)
    links = net.links
    blocks = net._blocks
    sizes = np.bincount(blocks.component)
    proper = links.tail != links.head
    one_way = proper & np.isinf(links.backward)
    pairs = np.sort(pair_keys(links.tail, links.head)[proper])
    return Info(
        nodes=len(net.nodes),
        links=len(links),
        directed=net.directed,
        weight=net.weight,
        components=len(sizes),
        largest_component=int(sizes.max(initial=0)),
        one_way=int(one_way.sum()),
        asymmetric=int((proper & ~one_way & (links.forward != links.backward)).sum()),
        parallel=int((pairs[1:] == pairs[:-1]).sum()),
        loops=int((~proper).sum()),
        zero_weights=int(((links.forward == 0) | (links.backward == 0)).sum()),
        bridges=int(blocks.bridge.sum()),
        cut_nodes=int(blocks.cut_node.sum()),
        zones=int((~net.nodes.through).sum()),
    )
