"""What design and impact reports share: the map, the table of failures, and a bar chart."""

from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from string import Template
from typing import Any, NamedTuple

import numpy as np

from byway.core.arrays import Mask
from byway.drawing.layout import positions
from byway.network.names import Named
from byway.network.network import Network
from byway.reports.page import asset, text, write_page
from byway.wording import printable

_SCRIPTS = (
    "network.js",
    "scenario.js",
    "view.js",
    "map.js",
    "labels.js",
    "panel.js",
    "search.js",
    "table.js",
    "explorer.js",
)


class Row(NamedTuple):
    """A failure in the table. A click on it fails these elements and chooses these nodes."""

    failure: Sequence[int]
    cells: Sequence[str | tuple[float, str]]
    """Text, or a value to sort by and its text."""
    source: int | None = None
    target: int | None = None
    broken: bool = False


class Bar(NamedTuple):
    label: str
    cases: int
    colour: str = "accent"
    """The name of a variable in the style sheets."""


@dataclass
class Explorer:
    """A page on which failures can be tried out. Its fields in words are plain text."""

    network: Network
    title: str
    header: str
    """As HTML."""
    sources: Sequence[int] | None
    """None where every node is one."""
    primary: Mask
    headings: Sequence[str]
    rows: Sequence[Row]
    table_note: str
    chart_title: str
    bars: Sequence[Bar]
    chart_note: str
    data: Mapping[str, Any]
    """What only this kind of report tells the scripts."""

    def write(self, path: str | PathLike[str]) -> None:
        points, layout_note = positions(self.network)
        layout_note = layout_note[:1].upper() + layout_note[1:].rstrip(".")
        body = Template(asset("explorer.html")).substitute(
            header=self.header,
            map_note=text(f"{layout_note}. Lengths are by {self.network.weight}."),
            table_note=text(self.table_note),
            table=_table(self.headings, self.rows),
            chart_title=text(self.chart_title),
            chart_note=text(self.chart_note),
            chart=_chart(self.bars),
        )
        data = {
            **_network_data(self.network, points),
            "sources": self.sources,
            "primary": packed(self.primary),
            "rows": [(row.failure, row.source, row.target) for row in self.rows],
            **self.data,
        }
        write_page(
            path, title=self.title, body=body, data=data, scripts=_SCRIPTS, styles=["explorer.css"]
        )


def packed(values: Any) -> dict[str, str]:
    """An array for the scripts, in the narrowest type that holds it exactly."""
    for kind in ("uint8", "uint16", "int32", "float32", "float64"):
        with np.errstate(all="ignore"):
            narrow = values.astype(np.dtype(kind).newbyteorder("<"))
        if np.array_equal(narrow, values):
            break
    return {"type": kind, "bytes": b64encode(narrow.tobytes()).decode()}


def _network_data(network: Network, points: Any) -> dict[str, Any]:
    nodes, links = network.nodes, network.links
    points = points - (points.min(axis=0) + points.max(axis=0)) / 2
    x, y = (points / (2 * np.abs(points).max() or 1)).astype(np.float32).T
    symmetric = np.array_equal(links.forward, links.backward)
    return {
        "labels": _labels(nodes),
        "names": [*map(nodes.shown, range(len(nodes)))] if nodes.names else None,
        "ids": _labels(links),
        "x": packed(x),
        "y": packed(-y),
        "through": packed(nodes.through),
        "tail": packed(links.tail),
        "head": packed(links.head),
        "forward": packed(links.forward),
        "backward": None if symmetric else packed(links.backward),
    }


def _labels(named: Named) -> int | list[str]:
    """The labels as text, or only the first where they count up from it."""
    texts = [*map(printable, named)]
    first = int(texts[0]) if texts and texts[0] in ("0", "1") else 0
    return first if texts == [*map(str, range(first, first + len(texts)))] else texts


def _table(headings: Sequence[str], rows: Sequence[Row]) -> str:
    if not rows:
        return ""
    head = "".join(
        f'<th scope="col" class="{"text" if isinstance(cell, str) else "number"}">'
        f"<button>{text(heading)}</button></th>"
        for heading, cell in zip(headings, rows[0].cells, strict=True)
    )
    body = "\n".join(
        f'<tr data-row="{index}" class="{"broken" * row.broken}"><th scope="row">'
        f"<button>{text(row.cells[0])}</button></th>{''.join(map(_cell, row.cells[1:]))}</tr>"
        for index, row in enumerate(rows)
    )
    return f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody>"


def _cell(cell: str | tuple[float, str]) -> str:
    if isinstance(cell, str):
        return f"<td>{text(cell)}</td>"
    value = str(cell[0]).replace("inf", "Infinity")
    return f'<td class="number" data-value="{value}">{text(cell[1])}</td>'


def _chart(bars: Sequence[Bar]) -> str:
    most = max([1, *(bar.cases for bar in bars)])
    return "\n".join(
        f'<tr><th scope="row">{text(bar.label)}</th><td><span class="bar" '
        f'style="width: {bar.cases / most:.1%}; background: var(--{bar.colour})"'
        f'{" hidden" * (bar.cases == 0)}></span></td><td class="number">{bar.cases:,}</td></tr>'
        for bar in bars
    )
