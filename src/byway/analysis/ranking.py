"""Failures, ranked by their harm."""

from dataclasses import dataclass
from os import PathLike
from typing import Any

import numpy as np

from byway.analysis.group_table import GroupTable
from byway.analysis.impact_task import ImpactTask
from byway.io.write import write_columns, write_table
from byway.network.table import ResultTable
from byway.notebook import card
from byway.strict_json import records
from byway.wording import aligned, counted, listed, number, printable


@dataclass(frozen=True, eq=False, repr=False)
class Impact:
    """The harm done by each single failure, worst first.

    The columns are `cut_off` (nodes that lose every route, a failed node not counted),
    `delayed` (nodes whose route gets longer), and the `total_delay` and `max_delay` of those.
    With several sources they count pairs, and with a demand they weigh each pair by its volume.
    Rows are ordered by `cut_off`, then by `total_delay`.

    Attributes
    ----------
    fail
        What each row is: "link", "node" or "group".
    no_route
        The nodes, pairs or volume that have no route even with nothing down.
    """

    fail: str
    no_route: float
    _table: ResultTable | GroupTable
    _task: ImpactTask

    @property
    def sources(self) -> list[Any]:
        return self._table.network.nodes.at(self._task.sources)

    def __len__(self) -> int:
        return len(self._table.values["cut_off"])

    def __repr__(self) -> str:
        return f"<Impact of {counted(len(self), f'{self.fail} failure')}, from {self._origin()}>"

    def summary(self, top: int = 10) -> str:
        """A few sentences, and the `top` worst failures."""
        lines, rows = self._findings(top)
        return "\n".join([*lines, "", aligned(rows, "<>>>>")] if rows[1:] else lines)

    def to_dict(self) -> dict[str, Any]:
        columns = self._table.columns()
        if isinstance(self._table, GroupTable):  # A cell holds text, but JSON can hold a list.
            columns["links"] = [*map(list, self._table.groups.values())]
        return {
            "sources": self.sources,
            "fail": self.fail,
            "no_route": self.no_route,
            "failures": records(columns),
        }

    def to_pandas(self) -> Any:
        return self._table.to_pandas()

    def to_networkx(self, create_using: Any = None) -> Any:
        """The network, with the four columns as attributes of its edges or nodes."""
        return self._table.to_networkx(create_using)

    def save(self, path: str | PathLike[str]) -> None:
        """Write the table in the format that the extension names."""
        if isinstance(self._table, GroupTable):
            write_columns(self._table.columns(), path)
        else:
            write_table(self._table, path)

    def plot(self, ax: Any = None) -> Any:
        """Map the links or nodes by the harm of their failure on Matplotlib axes, and return these.

        Where groups fail, each link shows its worst group.
        """
        from byway.drawing.maps import draw_harm

        table, network = self._table, self._table.network
        found = np.column_stack([table.values["cut_off"], table.values["total_delay"]])
        harm = np.zeros((len(network.nodes if self.fail == "node" else network.links), 2))
        if isinstance(table, GroupTable):
            for links, row in reversed([*zip(table.groups.values(), found, strict=True)]):
                harm[network._link_positions(links)] = row
        else:
            harm[table.rows] = found
        return draw_harm(
            ax, network, self.fail, harm[:, 0], harm[:, 1], self._task.sources.tolist()
        )

    def _repr_html_(self) -> str:
        return card("Impact", *self._findings(10), "<>>>>")

    @property
    def _counted(self) -> str:
        """What `cut_off` and `delayed` count."""
        return (
            "demand" if self._task.demand else "nodes" if len(self._task.sources) == 1 else "pairs"
        )

    def _findings(self, top: int) -> tuple[list[str], list[list[str]]]:
        values, what = self._table.values, self._counted
        cutting = np.count_nonzero(values["cut_off"])
        harmful = int(np.count_nonzero(values["cut_off"] + values["delayed"]))
        longer = f", and {harmful - cutting:,} more with longer routes" * bool(harmful > cutting)
        lines = [
            f"{counted(len(self), f'{self.fail} failure')}, seen from {self._origin()}: "
            f"{cutting:,} with {what} cut off{longer}."
        ]
        if self.no_route:
            lines.append(f"No route even with nothing down: {number(self.no_route)} ({what}).")
        rows = [
            [self._shown(row), *(number(column[row]) for column in values.values())]
            for row in range(min(top, harmful))
        ]
        header = ["If this fails", "Cut off", "Delayed", "Total delay", "Max delay"]
        return lines, [header, *rows]

    def _origin(self) -> str:
        sources, nodes = self._task.sources.tolist(), self._table.network.nodes
        return (
            listed([*map(nodes.shown, sources)])
            if len(sources) < 4
            else counted(len(sources), "source")
        )

    def _shown(self, row: int) -> str:
        table, network = self._table, self._table.network
        if isinstance(table, GroupTable):
            return printable(list(table.groups)[row])
        return (network._shown if table.about == "link" else network.nodes.shown)(table.rows[row])
