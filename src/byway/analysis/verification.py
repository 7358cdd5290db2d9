"""The verdict on a design."""

import math
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np

from byway.core.arrays import Indices, Mask
from byway.core.search import search
from byway.failures.elements import links_and_nodes, surviving
from byway.failures.outlook import Outlook
from byway.guarantee import SLACK, Guarantee
from byway.network.network import Network
from byway.notebook import card
from byway.wording import counted, duration, listed, number, printable


@dataclass(frozen=True)
class Witness:
    """The worst case: these `links` and `nodes` are down, and `source` wants to reach `target`."""

    links: list[Any]
    nodes: list[Any]
    source: Any
    target: Any
    in_design: float
    in_network: float


@dataclass(frozen=True, eq=False)
class Verification:
    """Whether a design keeps a guarantee.

    Attributes
    ----------
    holds
        No failure that was tried breaks the guarantee. This is a proof only if `exhaustive`.
    exhaustive
        Every admitted failure was tried, or can be no worse than one that was.
    scenarios
        How many failures were tried or settled, the empty one included, summed over the sources.
    worst_stretch
        The greatest ratio of distance in the design to distance in the network. It is infinite
        where the design loses a route, or lengthens one of length zero.
    witness
        The case with that stretch. Under an additive bound, the case nearest to breaking the
        bound or furthest beyond it.
    """

    holds: bool
    exhaustive: bool
    scenarios: int
    worst_stretch: float
    witness: Witness
    guarantee: Guarantee
    _chosen: Mask = field(repr=False)
    _outlook: Outlook = field(repr=False)
    _exhaustive_seconds: float = field(repr=False)

    @property
    def exposed(self) -> list[Any]:
        """The nodes that an admitted failure cuts off from a source whatever the design."""
        return self._outlook.exposed

    @property
    def unreachable(self) -> list[Any]:
        """The nodes that some source cannot reach even with nothing down."""
        return self._outlook.unreachable

    def summary(self) -> str:
        promise = f"Guarantee: {self.guarantee._sentence(self._outlook.network)}."
        return "\n".join([promise, *self._findings(), *self._outlook.sentences()])

    def to_dict(self) -> dict[str, Any]:
        return (
            self._findings_dict()
            | {"guarantee": self.guarantee.to_dict()}
            | self._outlook.to_dict()
        )

    def _repr_html_(self) -> str:
        return card("Verification", self.summary().splitlines())

    def _findings_dict(self) -> dict[str, Any]:
        return {
            "holds": self.holds,
            "exhaustive": self.exhaustive,
            "scenarios": self.scenarios,
            "worst_stretch": self.worst_stretch,
            "witness": asdict(self.witness),
        }

    def _findings(self) -> list[str]:
        tried = counted(self.scenarios, "scenario")
        if self.exhaustive:
            verdict = "It holds" if self.holds else "It is BROKEN"
            return [
                f"{verdict}: every failure was checked ({tried}).",
                f"Worst case: {self._case()}.",
            ]
        verdict = "No break was found in" if self.holds else "It is BROKEN, as found by"
        caveat = "That is not a proof" if self.holds else "There may be worse"
        return [
            f"{verdict} a sampled search ({tried}). {caveat}: checking every failure takes "
            f"{duration(self._exhaustive_seconds)}, with --exhaustive.",
            f"Worst case found: {self._case()}.",
        ]

    def _case(self) -> str:
        if self.worst_stretch <= 1 + SLACK:
            return "every route is as short as the network allows"
        if self.witness.in_design <= self.witness.in_network:  # A short route, nearest the bound.
            return f"a route is {self.worst_stretch:.3g} times further, within the stretch alone"
        return case_sentence(self._outlook.network, self.guarantee, self.witness)


def witness_of(
    network: Network, design: Mask, source: int, failure: Indices, target: int
) -> Witness:
    """The distances come from plain searches, so the verdict does not rest on the sweep alone."""
    links, nodes = links_and_nodes(network, np.unique(failure))
    usable = surviving(network, failure)
    in_design, in_network = (
        float(search(network._adjacency, source, mask, target).distance[target])
        for mask in (usable & design, usable)
    )
    return Witness(
        network.links.at(links),
        network.nodes.at(nodes),
        network.nodes[source],
        network.nodes[target],
        in_design,
        in_network,
    )


def failure_names(network: Network, guarantee: Guarantee, witness: Witness) -> list[str]:
    """What is down, as a sentence names it."""
    nodes, failed = network.nodes, set(witness.links)
    down = [network._shown(network.links.position(link)) for link in witness.links]
    down += [nodes.shown(nodes.position(node)) for node in witness.nodes]
    for name, links in (guarantee.groups or {}).items():
        if len(down) > 1 and not witness.nodes and failed == set(links):
            down = [f"group {printable(name)} ({listed(down)})"]
    return down


def case_sentence(network: Network, guarantee: Guarantee, witness: Witness) -> str:
    """Such as "if A-B fails, C is 1.21 times further (121 instead of 100)"."""
    nodes, down = network.nodes, failure_names(network, guarantee, witness)
    verb = "fails" if len(down) == 1 else "fail"
    when = f"if {listed(down, most=20)} {verb}" if down else "with nothing down"
    target = nodes.shown(nodes.position(witness.target))
    if len(guarantee.sources) != 1:
        when += f", then from {nodes.shown(nodes.position(witness.source))}"
    best = number(witness.in_network)
    if math.isinf(witness.in_design):
        return f"{when}, {target} is cut off, though the network has a route of {best}"
    lengths = f"{number(witness.in_design)} instead of {best}"
    if witness.in_network == 0 or guarantee.additive > 0:
        return f"{when}, the distance to {target} is {lengths}"
    return f"{when}, {target} is {_ratio(guarantee, witness)} times further ({lengths})"


def _ratio(guarantee: Guarantee, witness: Witness) -> str:
    """With enough digits to tell it from 1, and to show on which side of the bound it is."""
    ratio = witness.in_design / witness.in_network
    within = guarantee.allows(witness.in_design, witness.in_network)
    for digits in range(2, 12):
        rounded = round(ratio, digits)
        if rounded > 1 and (rounded <= guarantee.stretch) == within:
            break
    return f"{ratio:,.{digits}f}"
