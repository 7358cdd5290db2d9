"""The nodes that no choice of links could protect."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from byway.core.arrays import Indices, Mask, positions_of
from byway.core.search import Routes, search
from byway.errors import TooMuchWorkError
from byway.failures.model import FailureModel
from byway.wording import counted, listed


class Outlook:
    """Worked out on first use, because it can take longer than a near-linear construction."""

    def __init__(self, model: FailureModel) -> None:
        self.model = model
        self.network = model.network

    @property
    def exposed(self) -> list[Any]:
        return self.network.nodes.at(self._exposed)

    @property
    def unreachable(self) -> list[Any]:
        return self.network.nodes.at(self._unreachable)

    def to_dict(self) -> dict[str, Any]:
        try:
            exposed = self.exposed
        except TooMuchWorkError:
            exposed = None
        return {"exposed": exposed, "unreachable": self.unreachable}

    def sentences(self) -> list[str]:
        lines = []
        try:
            if len(exposed := self._exposed):
                lines.append(f"Cannot be protected, whatever the design: {self._some(exposed)}.")
        except TooMuchWorkError:  # That is no reason to withhold a design or a verdict.
            lines.append("There are too many failures to list the nodes that cannot be protected.")
        if len(self._unreachable):
            lines.append(f"No route even with nothing down: {self._some(self._unreachable)}.")
        return lines or [f"Every {self._examined()} can be protected."]

    @cached_property
    def _exposed(self) -> Indices:
        return self._targets(lambda source, routes: self.model.seen_from(source).exposed(routes))

    @cached_property
    def _unreachable(self) -> Indices:
        return self._targets(lambda _source, routes: np.isinf(routes.distance))

    def _targets(self, marked_from: Callable[[int, Routes], Mask]) -> Indices:
        """The targets that are marked from any source."""
        network, targets = self.network, self.model.targets
        marked = np.zeros(len(network.nodes), np.bool_)
        for source in self.model.viewpoints():
            marked |= marked_from(source, search(network._adjacency, source, network._all_links()))
        return positions_of(marked if targets is None else marked & targets)

    def _examined(self) -> str:
        if self.model.all_pairs:
            hub = self.network.nodes.shown(self.model.viewpoints()[0])
            return f"route from {hub}, the node with the most links,"
        return "node" if self.model.targets is None else "target"

    def _some(self, nodes: Indices) -> str:
        shown = [self.network.nodes.shown(node) for node in nodes[:8].tolist()]
        return f"{counted(len(nodes), 'node')} ({listed(shown, total=len(nodes))})"
