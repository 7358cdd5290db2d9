"""A design, with what it promises."""

from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from typing import Any

import numpy as np

from byway.analysis.verification import Verification
from byway.core.arrays import Mask, positions_of
from byway.failures.outlook import Outlook
from byway.guarantee import Guarantee
from byway.io.write import write_table
from byway.network.network import Network
from byway.network.table import ResultTable
from byway.wording import counted, number


@dataclass(frozen=True, eq=False, repr=False)
class Plan:
    """The links that `design` chose.

    Attributes
    ----------
    method
        The construction that chose them.
    guarantee
        What that construction promises. `byway.verify` checks it.
    """

    network: Network
    method: str
    guarantee: Guarantee
    _chosen: Mask
    _primary: Mask

    @property
    def links(self) -> list[Any]:
        """The ids of all chosen links, in the network's order."""
        return self._ids(self._chosen)

    @property
    def primary(self) -> list[Any]:
        """The links that carry the routes while nothing is down."""
        return self._ids(self._primary)

    @property
    def spare(self) -> list[Any]:
        """The links that are there for failures."""
        return self._ids(self._chosen & ~self._primary)

    @property
    def cost(self) -> float:
        """The total cost of all chosen links."""
        return float(self.network.links.cost[self._chosen].sum())

    @property
    def exposed(self) -> list[Any]:
        """The nodes that an admitted failure cuts off from a source whatever the design."""
        return self._outlook.exposed

    @property
    def unreachable(self) -> list[Any]:
        """The nodes that some source cannot reach even with nothing down."""
        return self._outlook.unreachable

    def summary(self, verification: Verification | None = None) -> str:
        """A few plain lines, with the findings of a verification if one is given."""
        chosen, primary = int(self._chosen.sum()), int(self._primary.sum())
        cost = "" if (self.network.links.cost == 1).all() else f", at a cost of {number(self.cost)}"
        lines = [
            f"Chose {chosen:,} of {counted(len(self.network.links), 'link')} ({primary:,} primary, "
            f"{chosen - primary:,} spare) by method {self.method}{cost}.",
            f"Guarantee: {self.guarantee._sentence(self.network)}.",
            *(verification._findings() if verification else []),
            *self._outlook.sentences(),
        ]
        return "\n".join(lines)

    def to_dict(self, verification: Verification | None = None) -> dict[str, Any]:
        return {
            "method": self.method,
            "chosen": int(self._chosen.sum()),
            "spare": int((self._chosen & ~self._primary).sum()),
            "cost": self.cost,
            "guarantee": self.guarantee.to_dict(),
            "verification": verification._findings_dict() if verification else None,
            **self._outlook.to_dict(),
            "links": self.links,
        }

    def to_pandas(self) -> Any:
        """A row for each chosen link, with its `role` and the input's other columns."""
        return self._table().to_pandas()

    def to_networkx(self, create_using: Any = None) -> Any:
        """All nodes and the chosen links, whose edges carry `link`, `weight` and `role`."""
        return self._table().to_networkx(create_using)

    def save(self, path: str | PathLike[str]) -> None:
        """Write the chosen links in the format that the extension names."""
        write_table(self._table(), path)

    def __repr__(self) -> str:
        links = counted(len(self.network.links), "link")
        return f"<Plan of {self._chosen.sum():,} of {links} by {self.method}>"

    @cached_property
    def _outlook(self) -> Outlook:
        return Outlook(self.guarantee._model(self.network))

    def _ids(self, mask: Mask) -> list[Any]:
        return self.network.links.at(positions_of(mask))

    def _table(self) -> ResultTable:
        rows = positions_of(self._chosen)
        role = np.where(self._primary[rows], "primary", "spare")
        values = {"weight": self.network.links.forward[rows], "role": role}
        return ResultTable(self.network, "link", rows, values)
