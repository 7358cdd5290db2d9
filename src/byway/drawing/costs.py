"""The chart of cost against stretch."""

from collections.abc import Sequence
from typing import Any

from byway.drawing.canvas import MUTED
from byway.drawing.figures import CHART_INCHES, axes_or_new, plotting
from byway.drawing.maps import BLUE
from byway.wording import number


def draw_costs(
    ax: Any,
    stretches: Sequence[float],
    costs: Sequence[float],
    bounds: Sequence[float | None],
    unit: str,
) -> Any:
    """In steps, since a design serves every looser stretch and is known to serve no tighter one."""
    ax = axes_or_new(ax, CHART_INCHES)
    ax.plot(stretches, costs, "o-", drawstyle="steps-post", color=BLUE, label="Design", zorder=3)
    if known := [(x, y) for x, y in zip(stretches, bounds, strict=True) if y is not None]:
        style = {"color": MUTED, "markersize": 14, "label": "No design costs less"}
        ax.plot(*zip(*known, strict=True), "_", **style)
        ax.legend(frameon=False)
    for row in labelled(stretches, costs):
        place = {"xytext": (4, 5), "textcoords": "offset points"}
        ax.annotate(number(costs[row]), (stretches[row], costs[row]), size=9, **place)
    ax.set(xlabel="Stretch allowed", ylabel=unit, title=f"{unit} against stretch")
    ax.margins(0.06, 0.12)
    ax.ticklabel_format(useOffset=False)
    whole = all(cost.is_integer() for cost in costs)
    ax.yaxis.set_major_locator(
        plotting("ticker").MaxNLocator(6, steps=[1, 2, 5, 10], integer=whole, min_n_ticks=1)
    )
    ax.grid(axis="y", alpha=0.3)
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def labelled(stretches: Sequence[float], costs: Sequence[float]) -> list[int]:
    """The rows that bring a new cost and have room to say it."""
    across, down, rows = stretches[-1] - stretches[0], costs[0] - costs[-1], [0]
    for row, (stretch, cost) in enumerate(zip(stretches, costs, strict=True)):
        drop = costs[rows[-1]] - cost
        if drop > 0 and (drop > 0.045 * down or stretch - stretches[rows[-1]] > 0.1 * across):
            rows.append(row)
    return rows
