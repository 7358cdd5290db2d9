"""The links of a network."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from byway.core.arrays import Column, as_floats, as_indices
from byway.errors import InputError
from byway.network.names import Label, Named
from byway.wording import quoted, suggestion


class Links(Named):
    """The link ids in order, with each link's ends, weights and cost.

    Attributes
    ----------
    tail, head
        The positions of the two ends among the nodes.
    forward, backward
        The weight from tail to head, and from head to tail; infinite where that way is closed.
    cost
        What each link costs a design.
    columns
        The input's other columns, which outputs repeat.
    """

    def __init__(
        self,
        tail: Any,
        head: Any,
        forward: Any,
        backward: Any = None,
        *,
        ids: Sequence[Label] | None = None,
        cost: Any = None,
        columns: Mapping[str, Column] | None = None,
    ) -> None:
        super().__init__(range(len(tail)) if ids is None else ids)
        self.tail = as_indices(tail)
        self.head = as_indices(head)
        self.forward = as_floats(forward)
        self.backward = self.forward if backward is None else as_floats(backward)
        self.cost = np.ones(len(tail)) if cost is None else as_floats(cost)
        self.columns = dict(columns or {})

    def position(self, link: object) -> int:
        """Where the link with this id stands."""
        position = self.find(link)
        if position is None:
            if self and self._labels == range(len(self)):
                hint = f"Link ids run from 0 to {len(self) - 1}."
            else:
                hint = suggestion(link, self)
            raise InputError(f"The network has no link {quoted(link)}. {hint}".strip())
        return position

    def reweighted(self, forward: Any, backward: Any = None) -> "Links":
        """The same links with other weights."""
        return Links(
            self.tail,
            self.head,
            forward,
            backward,
            ids=self._labels,
            cost=self.cost,
            columns=self.columns,
        )
