"""The report on which failures hurt most."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from byway.analysis.group_table import GroupTable
from byway.analysis.ranking import Impact
from byway.core.arrays import NONE, Floats, Indices
from byway.core.tree import shortest_path_tree, tree_links
from byway.failures.groups import padded_rows
from byway.network.network import Network
from byway.reports.explorer import Bar, Explorer, Row, packed
from byway.reports.page import header
from byway.wording import counted, number

_MOST_ROWS = 1_000
_SHADES = 5
_CUTS_OFF = _SHADES + 1
_HEADINGS = {
    "cut_off": "Cut off",
    "delayed": "Delayed",
    "total_delay": "Total delay",
    "max_delay": "Max delay",
}


class Ranking(NamedTuple):
    """All that the page takes from an `Impact`, besides its sentences."""

    network: Network
    sources: list[int]
    failures: Indices
    """A row of elements for each failure, worst first."""
    columns: dict[str, Any]


def ranking_of(impact: Impact) -> Ranking:
    table, network = impact._table, impact._table.network
    if isinstance(table, GroupTable):
        failures = padded_rows([*map(network._link_positions, table.groups.values())])
    else:
        failures = table.rows[:, np.newaxis] + len(network.links) * (table.about == "node")
    columns = {name: table.values[name] for name in _HEADINGS}
    return Ranking(network, impact._task.sources.tolist(), failures, columns)


def impact_page(impact: Impact, title: str | None) -> Explorer:
    network, sources, failures, columns = ranking = ranking_of(impact)
    edges = _edges(columns["total_delay"])
    shade = np.where(columns["delayed"] > 0, edges.searchsorted(columns["total_delay"]) + 1, 0)
    shade = np.where(shade > 0, shade + _SHADES - 1 - len(edges), 0)
    shade[columns["cut_off"] > 0] = _CUTS_OFF
    harm = np.zeros(len(network.links) + len(network.nodes) + 1, np.uint8)
    np.maximum.at(harm, failures, shade.astype(np.uint8)[:, np.newaxis])  # NONE lands on the last.
    labels = _labels(edges)
    counts = np.bincount(shade, minlength=_CUTS_OFF + 1).tolist()
    rows = [_row(impact, ranking, row) for row in _listed(shade, columns["total_delay"])]
    harmful = int(np.count_nonzero(shade))
    note = "Worst first. Choose one to see it on the map." if rows else "No failure does any harm."
    if len(rows) < harmful:
        note = (
            f"Only the worst {len(rows):,} of {harmful:,} harmful failures are listed, by nodes "
            "cut off and by total delay. Any other can be tried on the map."
        )
    primary = network._all_links()
    if len(sources) == 1:
        tree = shortest_path_tree(network._adjacency, sources[0], primary)
        primary = tree_links(tree, len(primary))
    if impact._counted != "nodes" or impact._task.targets is not None:
        note += " The table sums over the routes asked for; the map shows one source's at a time."
    # The page never fails a listed source, and among several each can fail for the others.
    any_node = len(sources) > 1 and (impact.fail == "node" or len(sources) == len(network.nodes))
    subject = title or "Impact report"
    return Explorer(
        network,
        title=subject,
        header=_header(impact, ranking, subject, harmful),
        sources=None if any_node else sources,
        primary=primary,
        headings=["If this fails", *_HEADINGS.values()],
        rows=rows,
        table_note=note,
        chart_title="Harm over failures",
        bars=[Bar(label, counts[level], f"harm-{level}") for level, label in labels.items()],
        chart_note=f"{counted(len(impact), f'{impact.fail} failure')}, by the total delay that "
        "each causes, unless it cuts nodes off.",
        data={"harm": packed(harm[:-1]), "shades": labels, "fail": impact.fail},
    )


def _header(impact: Impact, ranking: Ranking, subject: str, harmful: int) -> str:
    cut_off, total = ranking.columns["cut_off"], ranking.columns["total_delay"]
    headline = f"No {impact.fail} failure does any harm"
    if harmful:
        amount = cut_off[0] or ranking.columns["delayed"][0]
        whom = f"a demand of {number(amount)}"
        if impact._counted != "demand":
            whom = counted(int(amount), impact._counted[:-1])
        harm = f"{'cuts off' if cut_off[0] else 'delays'} {whom}"
        headline = f"Losing {impact.fail} {impact._shown(0)} hurts most: it {harm}"
    figures = [
        ("Failures tried", f"{len(impact):,}"),
        ("Failures that do harm", f"{harmful:,}"),
        (f"Most {impact._counted} cut off", number(cut_off.max(initial=0))),
        ("Greatest total delay", number(float(total.max(initial=0)))),
    ]
    return header(subject, headline, impact.summary(top=0).splitlines(), figures)


def _edges(delays: Floats) -> Floats:
    """Round values between the shades, in geometric steps, since a few failures dwarf the rest."""
    delays = delays[delays > 0]
    if not len(delays):
        return delays
    steps = np.geomspace(np.quantile(delays, 0.3), delays.max(), _SHADES)[:-1]
    edges = {float(f"{step:.1g}") for step in steps}
    return np.array(sorted(edge for edge in edges if edge < delays.max()), float)


def _labels(edges: Floats) -> dict[int, str]:
    bounds = [*map(number, edges.tolist())]
    delays = ["Some delay"]
    if bounds:
        between = [f"{low} to {high}" for low, high in pairwise(bounds)]
        delays = [f"Delay up to {bounds[0]}", *between, f"Over {bounds[-1]}"]
    shades = dict(enumerate(delays, _CUTS_OFF - len(delays)))
    return {0: "No harm", **shades, _CUTS_OFF: "Cuts nodes off"}


def _listed(shade: Any, delays: Floats) -> list[int]:
    """The rows to list. Dead ends alone could fill the table, so half go to the worst delays."""
    harmful = np.flatnonzero(shade)
    slowest = harmful[np.argsort(-delays[harmful], kind="stable")[: _MOST_ROWS // 2]]
    others = np.setdiff1d(harmful, slowest)[: _MOST_ROWS - len(slowest)]
    return list(np.union1d(slowest, others).tolist())


def _row(impact: Impact, ranking: Ranking, row: int) -> Row:
    failure = ranking.failures[row]
    values = [column[row].item() for column in ranking.columns.values()]
    cells = [(value, number(value)) for value in values]
    return Row(failure[failure != NONE].tolist(), [impact._shown(row), *cells])
