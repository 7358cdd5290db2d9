"""Which failures hurt most."""

from os import PathLike
from typing import Any

import numpy as np

from byway.analysis.group_table import GroupTable
from byway.analysis.impact_task import COLUMNS, ImpactTask
from byway.analysis.ranking import Impact
from byway.cluster.spread import spread_over
from byway.cluster.task import lean
from byway.core.arrays import Floats, Indices, Mask, Offsets, as_indices
from byway.errors import InputError
from byway.failures.groups import padded_rows
from byway.failures.kinds import model_named
from byway.io.demands import demand_given
from byway.io.groups import groups_given
from byway.io.request import requested
from byway.network.demand import Demand
from byway.network.network import Network, as_network
from byway.network.table import ResultTable


def impact(
    network: Any,
    source: Any = None,
    *,
    targets: Any = None,
    among: Any = None,
    all_pairs: bool = False,
    zones: bool = False,
    demand: Any = None,
    fail: str = "link",
    groups: Any = None,
    workers: int | None = None,
    executor: Any = None,
    checkpoint: str | PathLike[str] | None = None,
) -> Impact:
    """Fail each link, or each node, in turn and measure the harm.

    Parameters
    ----------
    source, targets, among, all_pairs
        Whose routes count, as for `design`. Harm is summed over the sources.
    zones
        In place of those: the routes among the network's zones.
    demand
        In place of those: a volume for each origin and destination, as a mapping from pairs, as
        rows or a frame of the three, or as a file.
    fail
        "link" or "node". Routes that start or end at a failed node are not counted.
    groups
        Rank these shared-risk groups instead, given as for `design`.
    workers
        Threads to use; by default one for each core.
    executor, checkpoint
        A Dask client or `concurrent.futures.Executor` to run the sources on, and a folder from
        which an interrupted run resumes. Neither changes the result.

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
    net, spread = as_network(network), spread_over(workers, executor, checkpoint)
    model_named(fail, ("link", "node"))
    if groups is not None and fail != "link":
        raise InputError("impact ranks either --groups or --fail node. Leave one out.")
    scope = {"source": source, "targets": targets, "among": among, "all_pairs": all_pairs or None}
    if (demand is not None) + bool(zones) + any(v is not None for v in scope.values()) != 1:
        raise InputError(
            "Say whose routes count, with just one of --source, --among, --all-pairs, --zones "
            "and --demand."
        )
    named = None if groups is None else groups_given(net, groups)
    rows = None if named is None else padded_rows([*map(net._link_positions, named.values())])
    sources, wanted, volumes = (
        _pairs(net, scope, zones) if demand is None else _by_origin(demand_given(net, demand))
    )
    task = ImpactTask(
        lean(net) if executor else net, sources, wanted, volumes, fail == "node", rows
    )
    state = spread.reduce(task)

    order = _worst_first(state["cut_off"], state["total_delay"])
    if fail == "node" and len(task.sources) == 1:
        order = order[order != task.sources[0]]
    values = {name: state[name].take(order) for name in COLUMNS}
    no_route = state["unreachable"].item()
    if demand is None:
        values |= {name: values[name].astype(np.int64) for name in ("cut_off", "delayed")}
        no_route = int(no_route)
    if named is not None:
        listed = list(named.items())
        table = GroupTable(net, dict(listed[row] for row in order.tolist()), values)
        return Impact("group", no_route, table, task)
    by_element = ResultTable(net, "node" if fail == "node" else "link", order, values)
    return Impact(fail, no_route, by_element, task)


def _pairs(
    network: Network, scope: dict[str, Any], zones: bool
) -> tuple[Indices, Mask | None, None]:
    if zones:
        if network.nodes.through.all():
            raise InputError(
                "The network has no zones. Use --all-pairs, or name nodes with --among."
            )
        return as_indices(np.flatnonzero(~network.nodes.through)), ~network.nodes.through, None
    model = requested(network, **scope)._model(network)
    return as_indices(model.sources), model.targets, None


def _by_origin(demand: Demand) -> tuple[Indices, None, Demand]:
    rows = np.flatnonzero((demand.volume > 0) & (demand.origin != demand.destination))
    if len(rows) == 0:
        raise InputError("The demand has no volume between two different nodes.")
    rows = rows[np.argsort(demand.origin[rows], kind="stable")]
    ordered = Demand(demand.origin[rows], demand.destination[rows], demand.volume[rows])
    return np.unique(ordered.origin), None, ordered


def _worst_first(cut_off: Floats, total_delay: Floats) -> Indices:
    """Equal rows keep the network's order."""
    cuts, delays = cut_off > 0, total_delay > 0
    cutting = _by_falling(total_delay, np.flatnonzero(cuts))
    ranked = _by_falling(cut_off, cutting), _by_falling(total_delay, np.flatnonzero(delays & ~cuts))
    return as_indices(np.concatenate([*ranked, np.flatnonzero(~(cuts | delays))]))


def _by_falling(values: Floats, rows: Offsets) -> Offsets:
    """A stable sort of these rows, as two plain sorts, which are far quicker."""
    keys = -values[rows]
    order = np.argsort(keys)
    keys = keys[order]
    tier = np.cumsum(np.diff(keys, prepend=keys[:1]) != 0)
    stable: Offsets = np.sort(tier << 32 | order) & 0xFFFFFFFF
    return rows[stable]
