"""What a design promises."""

import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from numbers import Integral, Real
from typing import Any

import numpy as np

from byway.errors import InputError
from byway.failures.groups import WithGroups, padded_rows
from byway.failures.independent import Independent
from byway.failures.kinds import model_named
from byway.failures.model import FailureModel
from byway.network.network import Network, several
from byway.wording import listed, number, quoted

SLACK = 1e-9
"""A distance may pass its bound by this fraction, which rounding alone never reaches."""

ROUNDING = 1e-13
"""Routes that differ by this fraction are a tie that rounding broke, as 0.1 + 0.2 is from 0.3."""

HOURS = 3_600.0
"""A job estimated at more seconds than this starts only when the caller insists."""


@dataclass(frozen=True)
class Guarantee:
    """A promise about the distance from each source to each target.

    After each admitted failure, the empty one included, and wherever the damaged network still
    has a route::

        distance in the design <= stretch * distance in the network + additive

    Attributes
    ----------
    sources, targets
        Node labels; `targets` is None for every node. Sources never fail.
    all_pairs
        The promise is between every two nodes, and lists no sources. Any other node can fail.
    fail, faults
        What can fail, and how many at once: a "link", a "node", "any" of the two, or a "path"
        of consecutive links on the source's shortest-path tree.
    groups
        The link ids of each shared-risk group, by name. A group's failure is one fault too.
    """

    sources: tuple[Any, ...]
    fail: str = "link"
    faults: int = 1
    stretch: float = 1.25
    additive: float = 0.0
    targets: tuple[Any, ...] | None = None
    all_pairs: bool = False
    groups: Mapping[Any, tuple[Any, ...]] | None = field(default=None, hash=False)

    def __post_init__(self) -> None:
        model_named(self.fail)
        if not self.sources and not self.all_pairs:
            raise InputError(
                "Say where routes start: give --source, or --among several nodes, or --all-pairs."
            )
        if self.targets is not None and not self.targets:
            raise InputError("The list of targets is empty. Leave it out for every node.")
        if self.all_pairs and (self.sources or self.targets is not None):
            raise InputError("A guarantee for all pairs takes no sources or targets.")
        if self.groups and self.fail == "path":
            raise InputError("Groups do not combine with --fail path. Use --fail link.")
        object.__setattr__(self, "sources", tuple(self.sources))
        object.__setattr__(self, "faults", whole_number("faults", self.faults))
        object.__setattr__(self, "stretch", at_least(1, "stretch", self.stretch))
        object.__setattr__(self, "additive", at_least(0, "additive", self.additive))

    def allows(self, in_design: float, in_network: float) -> bool:
        """Whether a distance in the design is within the bound."""
        return bool(in_design <= self._bound(in_network))

    def to_dict(self) -> dict[str, Any]:
        return {
            "stretch": self.stretch,
            "additive": self.additive,
            "fail": self.fail,
            "faults": self.faults,
            "sources": list(self.sources),
            "targets": None if self.targets is None else list(self.targets),
            "all_pairs": self.all_pairs,
            "groups": {str(name): list(ids) for name, ids in (self.groups or {}).items()} or None,
        }

    def _bound(self, in_network: Any) -> Any:
        return (self.stretch * in_network + self.additive) * (1 + SLACK)

    def _model(self, network: Network) -> FailureModel:
        nodes, targets = network.nodes, None
        if not nodes:
            raise InputError("The network has no nodes.")
        self._check_range(network)
        if self.targets is not None:
            targets = np.zeros(len(nodes), np.bool_)
            targets[[nodes.position(target, "target") for target in self.targets]] = True
        sources = [nodes.position(source, "source") for source in self.sources]
        model = model_named(self.fail)(
            network, sources or range(len(nodes)), self.faults, targets, self.all_pairs
        )
        if not self.groups or not isinstance(model, Independent):
            return model
        return WithGroups(model, padded_rows([*map(network._link_positions, self.groups.values())]))

    def _check_range(self, network: Network) -> None:
        """An infinite bound would be met even by a target that is cut off."""
        both_ways = network.links.forward, network.links.backward
        longest = sum(float(way.sum(where=np.isfinite(way))) for way in both_ways)
        if self._bound(longest) > sys.float_info.max / 2:
            raise InputError(
                f"A stretch of {self.stretch:g} plus {self.additive:g} is too large to compute "
                "with on this network. To ask for any route at all, try a stretch of 1e12."
            )

    def _terms(self, network: Network) -> list[Any]:
        """Everything, with positions in place of labels, for telling two jobs apart."""
        model, groups = self._model(network), (self.groups or {}).values()
        numbers = [self.fail, self.faults, self.stretch, self.additive, self.all_pairs]
        return [numbers, list(model.sources), model.targets, *map(network._link_positions, groups)]

    def _loss(self) -> str:
        groups = f" or {'group' if self.faults == 1 else 'groups'}" if self.groups else ""
        return model_named(self.fail).phrase(self.faults) + groups

    def _sentence(self, network: Network) -> str:
        def named(labels: tuple[Any, ...]) -> str:
            nodes = network.nodes
            return listed([nodes.shown(nodes.position(n)) for n in labels[:8]], total=len(labels))

        if self.all_pairs:
            routes = "between any two nodes"
        elif self.targets == self.sources:
            routes = f"among {named(self.sources)}"
        else:
            routes = f"from {named(self.sources)}"
            routes += "" if self.targets is None else f" to {named(self.targets)}"
        bound = "the shortest"
        if self.stretch > 1:
            bound = f"at most {self.stretch:.10g} times the shortest"
        if self.faults > 0:
            bound += " left in the network"
        if self.additive > 0:
            bound = f"at most {bound.removeprefix('at most ')}, plus {number(self.additive)}"
        when = f"after losing {self._loss()}" if self.faults else "with nothing down"
        return f"{when}, every route {routes} is {bound}"


def default_stretch(faults: int) -> float:
    """The stretch where none is asked for: a tight one for one fault, an affordable one beyond."""
    return 1.25 if whole_number("faults", faults) == 1 else 2.0 * faults + 1


def node_labels(network: Network, nodes: Any, role: str = "source") -> tuple[Any, ...]:
    """The labels for one node or a collection of them, each once."""
    # A label can be a tuple, as in NetworkX's grids.
    given = [nodes] if nodes in network.nodes else several(nodes)
    positions = dict.fromkeys(network.nodes.position(node, role) for node in given)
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
    if not isinstance(value, Real) or not least <= _as_float(value) <= sys.float_info.max:
        example = " For routes at most 25% longer, use 1.25." if name == "stretch" else ""
        raise InputError(
            f"{name} must be a finite number, {least} or more, not {quoted(value)}.{example}"
        )
    return float(value)


def flag(name: str, value: Any) -> bool:
    """Not just any value, since "no" would count as true."""
    if not isinstance(value, Integral | np.bool_) or value not in (0, 1):
        raise InputError(f"{name} must be True or False, not {quoted(value)}.")
    return bool(value)


def _as_float(value: Real) -> float:
    try:
        return float(value)
    except OverflowError:
        return np.inf
