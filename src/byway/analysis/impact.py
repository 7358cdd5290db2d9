"""Which failures hurt most."""

from dataclasses import dataclass
from os import PathLike
from typing import Any

import numpy as np

from byway.analysis.harm import measure_harm, no_harm
from byway.core.arrays import as_indices
from byway.core.batches import count_workers, run_batches, split
from byway.core.detours import build_detours
from byway.core.progress import watcher
from byway.core.tree import shortest_path_tree
from byway.errors import InputError
from byway.failures.branching import sweep_seconds
from byway.failures.kinds import model_named
from byway.guarantee import node_labels
from byway.io.write import write_table
from byway.network.network import as_network
from byway.network.table import ResultTable
from byway.strict_json import records
from byway.wording import aligned, counted, number


@dataclass(frozen=True, eq=False, repr=False)
class Impact:
    """The harm done by each single failure, worst first.

    The columns are `cut_off` (nodes that lose every route, a failed node not counted),
    `delayed` (nodes whose route gets longer), and the `total_delay` and `max_delay` of those.
    Rows are ordered by `cut_off`, then by `total_delay`.
    """

    source: Any
    fail: str
    _table: ResultTable
    _unreachable: int

    def __len__(self) -> int:
        return len(self._table.rows)

    def __repr__(self) -> str:
        return f"<Impact of {counted(len(self), f'{self.fail} failure')} on {self.source!r}>"

    def summary(self, top: int = 10) -> str:
        """A few sentences, and the `top` worst failures."""
        network, values = self._table.network, self._table.values
        cutting = np.count_nonzero(values["cut_off"])
        harmful = np.count_nonzero(values["cut_off"] + values["delayed"])
        source = network.nodes.shown(network.nodes.position(self.source))
        lines = [
            f"{counted(len(self), f'{self.fail} failure')}, seen from {source}: {cutting:,} with "
            f"nodes cut off, and {harmful - cutting:,} more with longer routes."
        ]
        if self._unreachable:
            lines.append(f"No route even with nothing down: {counted(self._unreachable, 'node')}.")
        shown = network._shown if self._table.about == "link" else network.nodes.shown
        rows = [
            [shown(position), f"{cut_off:,}", f"{delayed:,}", number(total), number(most)]
            for position, cut_off, delayed, total, most in zip(
                self._table.rows[: min(top, harmful)].tolist(),
                *values.values(),
                strict=False,
            )
        ]
        header = ["If this fails", "Cut off", "Delayed", "Total delay", "Max delay"]
        return "\n".join([*lines, "", aligned([header, *rows], "<>>>>")] if rows else lines)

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
        write_table(self._table, path)


def impact(network: Any, source: Any, *, fail: str = "link", workers: int | None = None) -> Impact:
    """Fail each link, or each node but the source, in turn and measure the harm.

    Parameters
    ----------
    fail
        "link" or "node".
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
    faults = model.hitting(tree)
    failures = as_indices(model.elements(faults))

    harm = no_harm(model.fault_count)
    batches = split(sweep_seconds(model, detours, failures))
    results = run_batches(lambda batch: measure_harm(detours, failures[batch[0]]), batches, threads)
    with watcher().task(f"Failing each {fail}", 1.0) as advance:
        for (part, share), found in results:
            for column, values in zip(harm, found, strict=True):
                column[faults[part]] = values
            advance(share)

    order = as_indices(np.lexsort([-harm.total_delay, -harm.cut_off]))
    first = len(net.links) if fail == "node" else 0
    rows = order[(order >= len(net.links)) == (fail == "node")] - first
    rows = rows[rows != start] if fail == "node" else rows
    columns = {name: column[rows + first] for name, column in harm._asdict().items()}
    table = ResultTable(net, "node" if fail == "node" else "link", rows, columns)
    return Impact(labels[0], fail, table, len(net.nodes) - len(tree.node))
