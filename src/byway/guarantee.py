"""What a design promises."""

import math
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

from byway.errors import InputError
from byway.failures.kinds import model_named
from byway.failures.model import FailureModel
from byway.network.network import Network, several
from byway.wording import listed, number, quoted

SLACK = 1e-9
"""A distance may pass its bound by this fraction, which rounding alone never reaches."""

HOURS = 3_600.0
"""A job estimated at more seconds than this starts only when the caller insists."""


@dataclass(frozen=True)
class Guarantee:
    """A promise about the distance from each source to every node.

    After each admitted failure, the empty one included, and wherever the damaged network still
    has a route::

        distance in the design <= stretch * distance in the network + additive

    Attributes
    ----------
    sources
        Node labels. Sources never fail.
    fail, faults
        What can fail, and how many at once: any "link", any "node", or a "path" of consecutive
        links on the source's shortest-path tree.
    """

    sources: tuple[Any, ...]
    fail: str = "link"
    faults: int = 1
    stretch: float = 1.25
    additive: float = 0.0

    def __post_init__(self) -> None:
        model_named(self.fail)
        if not self.sources:
            raise InputError("Give at least one source: the node that routes start from.")
        object.__setattr__(self, "sources", tuple(self.sources))
        object.__setattr__(self, "faults", whole_number("faults", self.faults))
        object.__setattr__(self, "stretch", at_least(1, "stretch", self.stretch))
        object.__setattr__(self, "additive", at_least(0, "additive", self.additive))

    def allows(self, in_design: float, in_network: float) -> bool:
        """Whether a distance in the design is within the bound."""
        return in_design <= (self.stretch * in_network + self.additive) * (1 + SLACK)

    def to_dict(self) -> dict[str, Any]:
        return {
            "stretch": self.stretch,
            "additive": self.additive,
            "fail": self.fail,
            "faults": self.faults,
            "sources": list(self.sources),
        }

    def _model(self, network: Network) -> FailureModel:
        sources = [network.nodes.position(source, "source") for source in self.sources]
        return model_named(self.fail)(network, sources, self.faults)

    def _sentence(self, network: Network) -> str:
        sources = listed([network.nodes.shown(source) for source in self._model(network).sources])
        bound = "the shortest"
        if self.stretch > 1:
            bound = f"at most {self.stretch:.10g} times the shortest"
        if self.additive > 0:
            bound = f"at most {bound.removeprefix('at most ')} plus {number(self.additive)}"
        if self.faults == 0:
            return f"with nothing down, every route from {sources} is {bound}"
        loss = model_named(self.fail).phrase(self.faults)
        return f"after losing {loss}, every route from {sources} is {bound} left in the network"


def default_stretch(faults: int) -> float:
    """The stretch where none is asked for: a tight one for one fault, an affordable one beyond."""
    return 1.25 if whole_number("faults", faults) == 1 else 2.0 * faults + 1


def source_labels(network: Network, source: Any) -> tuple[Any, ...]:
    """The labels for one source or a collection of them, each once."""
    # A label can be a tuple, as in NetworkX's grids.
    given = [source] if source in network.nodes else several(source)
    positions = dict.fromkeys(network.nodes.position(node, "source") for node in given)
    return tuple(network.nodes[position] for position in positions)


def whole_number(name: str, value: Any, least: int = 0, most: int = 2**63 - 1) -> int:
    if not isinstance(value, Integral) or not least <= int(value) <= most:
        span = (
            f"up to {most:,}"
            if isinstance(value, Integral) and int(value) > most
            else f"{least} or more"
        )
        raise InputError(f"{name} must be a whole number, {span}, not {quoted(value)}.")
    return int(value)


def checked_k(k: Any) -> int | None:
    """The k of a (2k - 1)-spanner. Beyond log n it saves nothing."""
    return None if k is None else whole_number("k", k, 1, 64)


def at_least(least: int, name: str, value: Any) -> float:
    if not isinstance(value, Real) or not least <= float(value) < math.inf:
        example = " For routes at most 25% longer, use 1.25." if name == "stretch" else ""
        raise InputError(
            f"{name} must be a finite number, {least} or more, not {quoted(value)}.{example}"
        )
    return float(value)
