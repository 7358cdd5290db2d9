"""The nodes of a network."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from byway.core.arrays import Floats, Mask
from byway.errors import InputError
from byway.network.names import SHARED, Label, Named, index_texts
from byway.wording import listed, printable, quoted, suggestion


class Nodes(Named):
    """The node labels in order, with what else is known of each node.

    Attributes
    ----------
    names
        A display name or None for each node; None where no node has one.
    coordinates
        A row (x, y) for each node, NaN where unknown; None where no node has any.
    geographic
        Whether x and y are longitude and latitude in degrees.
    through
        Whether routes may pass through each node. They may start or end at any.
    """

    def __init__(
        self,
        labels: Sequence[Label],
        *,
        names: Sequence[str | None] | None = None,
        coordinates: Floats | None = None,
        geographic: bool = False,
        through: Mask | None = None,
    ) -> None:
        super().__init__(labels)
        self.names = names
        self.coordinates = coordinates
        self.geographic = geographic
        self.through = np.ones(len(labels), np.bool_) if through is None else through

    def position(self, node: object, role: str = "node") -> int:
        """Where a node stands, given its label or a display name that is its alone."""
        position = self.find(node)
        if position is None and isinstance(node, str):
            position = self._by_name.get(node)
        if position is None:
            hint = suggestion(node, [*self._by_name, *self])
            if isinstance(node, str) and "," in node and all(map(self._knows, node.split(","))):
                hint = "For several nodes, repeat the option, or in Python give a list."
            raise InputError(f"The {role} {quoted(node)} is not in the network. {hint}".strip())
        if position == SHARED:
            bearers = zip(self, self.names or (), strict=True)
            labels = [quoted(label) for label, name in bearers if name == node]
            raise InputError(
                f"The {role} {quoted(node)} is ambiguous: {len(labels)} nodes have that name. "
                f"Give one of their labels: {listed(labels, 'or')}."
            )
        return position

    def shown(self, position: int) -> str:
        """A node as a sentence names it."""
        name = self.names[position] if self.names else None
        if not name:
            return printable(self[position])
        shared = self._by_name[name] == SHARED
        return printable(f"{name} ({self[position]})" if shared else name)

    def all_through(self) -> "Nodes":
        """The same nodes, with routes free to pass through every one."""
        return Nodes(
            self._labels, names=self.names, coordinates=self.coordinates, geographic=self.geographic
        )

    def _knows(self, text: str) -> bool:
        return text.strip() in self._by_name or self.find(text.strip()) is not None

    @cached_property
    def _by_name(self) -> dict[str, int]:
        return index_texts(self.names or ())
