"""Which failures hurt most."""

from dataclasses import dataclass
from os import PathLike
from typing import Any

import numpy as np

from byway.analysis.group_table import GroupTable
from byway.analysis.harm import measure_harm, no_harm
from byway.core.arrays import as_indices
from byway.core.batches import count_workers, run_batches, split
from byway.core.detours import build_detours
from byway.core.progress import watcher
from byway.core.tree import shortest_path_tree
from byway.errors import InputError
from byway.failures.branching import sweep_seconds
from byway.failures.groups import padded_rows
from byway.failures.kinds import model_named
from byway.guarantee import node_labels
from byway.io.groups import groups_given
from byway.io.write import write_columns, write_table
from byway.network.network import as_network
from byway.network.table import ResultTable
from byway.notebook import card
from byway.strict_json import records
from byway.wording import aligned, counted, number, printable


@dataclass(frozen=True, eq=False, repr=False)
class Impact:
    """The harm done by each single failure, worst first.

    The columns are `cut_off` (nodes that lose every route, a failed node not counted),
    `delayed` (nodes whose route gets longer), and the `total_delay` and `max_delay` of those.
    Rows are ordered by `cut_off`, then by `total_delay`.
    """

    source: Any
    fail: str
    _table: ResultTable | GroupTable
    _unreachable: int

    def __len__(self) -> int:
        return len(self._table.values["cut_off"])

    def __repr__(self) -> str:
        return f"<Impact of {counted(len(self), f'{self.fail} failure')} on {self.source!r}>"

    def summary(self, top: int = 10) -> str:
        """A few sentences, and the `top` worst failures."""
        lines, rows = self._findings(top)
        return "\n".join([*lines, "", aligned(rows, "<>>>>")] if rows[1:] else lines)

    def to_dict(self) -> dict[str, Any]:
        return {
            "source": self.source,
            "fail": self.fail,
            "unreachable": self._unreachable,
            "failures": records(self._table.columns()),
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
        source = network.nodes.position(self.source)
        return draw_harm(ax, network, self.fail, harm[:, 0], harm[:, 1], source)

    def _repr_html_(self) -> str:
        return card("Impact", *self._findings(10), "<>>>>")

    def _findings(self, top: int) -> tuple[list[str], list[list[str]]]:
        network, values = self._table.network, self._table.values
        cutting = np.count_nonzero(values["cut_off"])
        harmful = int(np.count_nonzero(values["cut_off"] + values["delayed"]))
        source = network.nodes.shown(network.nodes.position(self.source))
        lines = [
            f"{counted(len(self), f'{self.fail} failure')}, seen from {source}: {cutting:,} with "
            f"nodes cut off"
            + (
                f", and {harmful - cutting:,} more with longer routes."
                if harmful > cutting
                else "."
            )
        ]
        if self._unreachable:
            lines.append(f"No route even with nothing down: {counted(self._unreachable, 'node')}.")
        rows = [
            [self._shown(row), f"{cut_off:,}", f"{delayed:,}", number(total), number(most)]
            for row, cut_off, delayed, total, most in zip(
                range(min(top, harmful)), *values.values(), strict=False
            )
        ]
        header = ["If this fails", "Cut off", "Delayed", "Total delay", "Max delay"]
        return lines, [header, *rows]

    def _shown(self, row: int) -> str:
        table, network = self._table, self._table.network
        if isinstance(table, GroupTable):
            return printable(list(table.groups)[row])
        return (network._shown if table.about == "link" else network.nodes.shown)(table.rows[row])


def impact(
    network: Any, source: Any, *, fail: str = "link", groups: Any = None, workers: int | None = None
) -> Impact:
    """Fail each link, or each node but the source, in turn and measure the harm.

    Parameters
    ----------
    fail
        "link" or "node".
    groups
        Rank these shared-risk groups instead, given as for `design`.
    workers
        Threads to use; by default one for each core.

    Examples
    --------
    >>> import byway
    >>> net = byway.Network.from_edges(list("abac"), list("bccd"), [1, 1, 5, 1])
    >>> print(byway.impact(net, "a").summary())
    4 link failures, seen from a: 1 with nodes cut off, and 2 more with longer routes.
    <BLANKLINE>
    If this fails  Cut off  Delayed  Total delay  Max delay
    c-d                  1        0            0          0
    a-b                  0        3           11          5
    b-c                  0        2            6          3
    """
    net = as_network(network)
    labels = node_labels(net, source)
    if len(labels) != 1:
        raise InputError(f"impact takes one source, not {len(labels)}. Run it once for each.")
    start, threads = net.nodes.position(labels[0]), count_workers(workers)
    model = model_named(fail, ("link", "node"))(net, [start], 1)
    tree = shortest_path_tree(net._adjacency, start, net._all_links())
    detours = build_detours(net._adjacency, tree, net._all_links())
    if groups is None:
        faults = model.hitting(tree)
        failures, harm = as_indices(model.elements(faults)), no_harm(model.fault_count)
    elif fail == "link":
        groups, fail = groups_given(net, groups), "group"
        failures = padded_rows([*map(net._link_positions, groups.values())])
        faults, harm = np.arange(len(failures), dtype=np.int32), no_harm(len(failures))
    else:
        raise InputError("impact ranks either --groups or --fail node. Leave one out.")
    batches = split(sweep_seconds(model, detours, failures))
    results = run_batches(lambda batch: measure_harm(detours, failures[batch[0]]), batches, threads)
    with watcher().task(f"Failing each {fail}", 1.0) as advance:
        for (part, share), found in results:
            for column, values in zip(harm, found, strict=True):
                column[faults[part]] = values
            advance(share)

    order = as_indices(np.lexsort([-harm.total_delay, -harm.cut_off]))
    if groups is not None:
        sums = {name: column[order] for name, column in harm._asdict().items()}
        named = list(groups.items())
        ranked = GroupTable(net, dict(named[row] for row in order.tolist()), sums)
        return Impact(labels[0], fail, ranked, len(net.nodes) - len(tree.node))
    first = len(net.links) if fail == "node" else 0
    rows = order[(order >= len(net.links)) == (fail == "node")] - first
    rows = rows[rows != start] if fail == "node" else rows
    columns = {name: column[rows + first] for name, column in harm._asdict().items()}
    table = ResultTable(net, "node" if fail == "node" else "link", rows, columns)
    return Impact(labels[0], fail, table, len(net.nodes) - len(tree.node))
