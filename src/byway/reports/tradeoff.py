"""The page of cost against stretch. Its chart is plain SVG, and needs no script."""

import math
from itertools import pairwise
from os import PathLike

from byway.drawing.costs import labelled
from byway.planning.tradeoff import Tradeoff
from byway.reports.page import header, text, write_page
from byway.wording import counted, number

_MARGIN = 0.06


def write_tradeoff(table: Tradeoff, path: str | PathLike[str], title: str | None = None) -> None:
    tight, loose = table.plans[0], table.plans[-1]
    network, unit = tight.network, table._unit
    size = f"{counted(len(network.nodes), 'node')} and {counted(len(network.links), 'link')}"
    figures = [
        (f"{unit} at stretch {plan.guarantee.stretch:g}", number(plan.cost))
        for plan in dict.fromkeys([tight, loose])
    ]
    figures.append((f"{unit} in all", number(float(network.links.cost.sum()))))
    sentences = [
        f"At stretch {loose.guarantee.stretch:g}: {loose.guarantee._sentence(network)}.",
        f"Designed by method {loose.method}, with no separate verification.",
        *loose._outlook.sentences(),
    ]
    note = "A design also serves any greater stretch."
    if any(plan.lower_bound is not None for plan in table.plans):
        note += " No design costs less than a grey bar."
    body = (
        header(f"{title}: {size}" if title else size, _headline(table), sentences, figures)
        + f'<div class="tradeoff"><section class="card"><h2>{unit} against stretch</h2>'
        + f'<p class="note">{note}</p>{_chart(table)}</section>'
        + f'<section class="card"><h2>The designs</h2>{_table(table)}</section></div>'
    )
    write_page(path, title=title or f"{unit} against stretch", body=body, styles=["tradeoff.css"])


def _headline(table: Tradeoff) -> str:
    tight, cheapest = table.plans[0], min(table.plans, key=lambda plan: plan.cost)
    price = f"costs {number(cheapest.cost)}"
    if table._unit == "Links":
        price = f"takes {counted(len(cheapest.links), 'link')}"
    said = f"A stretch of {cheapest.guarantee.stretch:g} {price}"
    if cheapest is not tight:
        return f"{said}, against {number(tight.cost)} at a stretch of {tight.guarantee.stretch:g}"
    return said + ", and the greater ones save nothing" * (len(table.plans) > 1)


def _table(table: Tradeoff) -> str:
    heading, *rows = table._rows()
    head = "".join(f'<th scope="col" class="number">{text(cell)}</th>' for cell in heading)
    body = "".join(
        "<tr>" + "".join(f'<td class="number">{text(cell)}</td>' for cell in row) + "</tr>"
        for row in rows
    )
    return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"


class _Axis:
    """Round ticks that span some values, and places along them in per cent."""

    def __init__(self, values: list[float], *, whole: bool = False, upward: bool = False) -> None:
        low, high = min(values), max(values)
        rough = max((high - low or high or 1) / 6, float(whole), high * 1e-9)
        power = 10.0 ** math.floor(math.log10(rough))
        step = next((power * k for k in (1, 2, 5) if power * k >= rough), power * 10)
        first, last = math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6)
        self.ticks = [step * k for k in range(first, max(last, first + 1) + 1)]
        self._upward = upward

    def __call__(self, value: float) -> str:
        share = (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        share = _MARGIN + (1 - 2 * _MARGIN) * share
        return f"{1 - share if self._upward else share:.2%}"


def _chart(table: Tradeoff) -> str:
    """Places are in per cent, so the chart fits any width while its text keeps its size."""
    columns = table._columns()
    stretches, costs, bounds = columns["stretch"], columns["cost"], columns["lower_bound"]
    heights = [*costs, *(bound for bound in bounds if bound is not None)]
    x, y = _Axis(stretches), _Axis(heights, whole=table._unit == "Links", upward=True)

    def line(kind: str, x1: str, y1: str, x2: str, y2: str) -> str:
        return f'<line class="{kind}" x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}"/>'

    parts = [f'<text class="x" x="{x(t)}" y="100%" dy="8">{t:.10g}</text>' for t in x.ticks]
    parts.append('<text class="x" x="50%" y="100%" dy="30">Stretch allowed</text>')
    for tick in y.ticks:
        parts.append(line("grid", "0", y(tick), "100%", y(tick)))
        parts.append(f'<text class="y" x="-8" y="{y(tick)}">{tick:,.10g}</text>')
    for (x1, y1), (x2, y2) in pairwise(zip(map(x, stretches), map(y, costs), strict=True)):
        parts += [line("step", x1, y1, x2, y1), line("step", x2, y1, x2, y2)]
    for stretch, cost, bound in zip(stretches, costs, bounds, strict=True):
        if bound is not None:
            parts.append(f'<rect x="{x(stretch)}" y="{y(bound)}" width="20" height="2"/>')
        tip = f"<title>Stretch {stretch:g}: {number(cost)}</title>"
        parts.append(f'<circle cx="{x(stretch)}" cy="{y(cost)}" r="5">{tip}</circle>')
    for row in labelled(stretches, costs):
        place = f'x="{x(stretches[row])}" y="{y(costs[row])}" dx="7" dy="-7"'
        parts.append(f'<text class="value" {place}>{number(costs[row])}</text>')
    room = max(len(f"{tick:,.10g}") for tick in y.ticks) + 2
    return (
        f'<div class="chart" style="padding-left: {room}ch"><svg role="img" '
        f'aria-label="The table of designs as a chart">{"".join(parts)}</svg></div>'
    )
