"""The nodes that no choice of links could protect."""

from functools import cached_property
from typing import Any

from byway.core.arrays import Indices
from byway.failures.model import FailureModel
from byway.wording import counted, listed


class Outlook:
    """Worked out on first use, because it can take longer than a near-linear construction."""

    def __init__(self, model: FailureModel) -> None:
        self.model = model
        self.network = model.network

    @cached_property
    def _positions(self) -> tuple[Indices, Indices]:
        return self.model.beyond_help()

    @property
    def exposed(self) -> list[Any]:
        return self.network.nodes.at(self._positions[0])

    @property
    def unreachable(self) -> list[Any]:
        return self.network.nodes.at(self._positions[1])

    def to_dict(self) -> dict[str, Any]:
        return {"exposed": self.exposed, "unreachable": self.unreachable}

    def sentences(self) -> list[str]:
        exposed, unreachable = self._positions
        lines = []
        if len(exposed):
            lines.append(f"Cannot be protected, whatever the design: {self._some(exposed)}.")
        if len(unreachable):
            lines.append(f"No route even with nothing down: {self._some(unreachable)}.")
        return lines or ["Every node can be protected."]

    def _some(self, nodes: Indices) -> str:
        shown = [self.network.nodes.shown(node) for node in nodes[:8].tolist()]
        return f"{counted(len(nodes), 'node')} ({listed(shown, total=len(nodes))})"
