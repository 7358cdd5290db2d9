"""Maps of a design and of the harm that failures do. No meaning rests on hue alone."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from byway.core.arrays import Floats, Mask
from byway.drawing.canvas import FAINT, Canvas
from byway.network.network import Network
from byway.wording import number, printable

BLUE, _PALE_BLUE, _ORANGE, _DARK_ORANGE = "#0b63c4", "#7fb2e5", "#e67e00", "#b34700"
_HARM = ("#f5c24b", "#f08a3c", "#d9484a", "#96226b", "#3f1168")  # Ever darker, in grey too.
_CUTTING = "#1f8fb8"
_MOST_DASHED = 10_000  # With more links, most are shorter than a dash.

_MOST_SOURCES_MARKED = 12


def draw_design(
    ax: Any,
    network: Network,
    primary: Mask,
    spare: Mask,
    sources: Sequence[int],
    title: str,
    failed_links: Sequence[int] = (),
    failed_nodes: Sequence[int] = (),
) -> Any:
    """Primary, spare and unused links, with any failed links and nodes crossed out."""
    canvas, unused = Canvas(ax, network), ~(primary | spare)
    dashed = len(network.links) <= _MOST_DASHED
    blue, orange = (BLUE, _ORANGE) if dashed else (_PALE_BLUE, _DARK_ORANGE)
    canvas.links(unused, f"Unused ({unused.sum():,})", FAINT, 0.55)
    canvas.links(primary, f"Primary ({primary.sum():,})", blue, 1.1)
    canvas.links(spare, f"Spare ({spare.sum():,})", orange, 1.5, dashed=dashed)
    canvas.dots()
    failed = np.concatenate([canvas.middles(failed_links), canvas.points[list(failed_nodes)]])
    canvas.marks(failed, "Failed", "X", "#c2241b", 12)
    return canvas.finish(title, sources)


def draw_harm(
    ax: Any, network: Network, fail: str, cut_off: Floats, delay: Floats, sources: Sequence[int]
) -> Any:
    """`cut_off` and `delay` have a value for each node if `fail` is "node", else for each link."""
    canvas = Canvas(ax, network)
    delays = _classes(np.where(cut_off > 0, 0, delay))
    ranked = list(enumerate(delays, len(_HARM) - len(delays)))
    # Dead ends abound, and would hide the few failures that cut off a whole district.
    many = max(2, len(network.nodes) // 100)
    few = "Cuts off 1 node" if many == 2 and len(sources) == 1 else f"Cuts off under {many:,}"
    minor, major = (cut_off > 0) & (cut_off < many), cut_off >= many
    bold = max(canvas.scale, 0.7)
    if fail == "node":
        canvas.links(network._all_links(), "", FAINT, 0.6)
        canvas.dots()
        canvas.marks(canvas.points[minor], few, "s", _CUTTING, 5 * canvas.scale)
        for rank, (members, label) in ranked:
            size = 4 * canvas.scale + 0.4 * rank**2 * bold
            canvas.marks(canvas.points[members], label, "o", _HARM[rank], size)
        canvas.marks(canvas.points[major], f"Cuts off {many:,} or more", "D", canvas.ink, 6 * bold)
    else:
        canvas.links((cut_off == 0) & (delay == 0), "No delay", FAINT, 0.5)
        canvas.links(minor, few, _CUTTING, 1.0, dashed=True)
        for rank, (members, label) in ranked:
            boost = (bold / canvas.scale - 1) * rank**2 / 12  # The worst stand out in a crowd.
            canvas.links(members, label, _HARM[rank], 0.8 + 0.45 * rank + boost)
        label, width = f"Cuts off {many:,} or more", 2 * bold / canvas.scale
        canvas.links(major, label, canvas.ink, width, dashed=True)
        canvas.dots()
    each = "each link's worst group" if fail == "group" else f"each {fail}"
    origin = network.nodes.shown(sources[0]) if len(sources) == 1 else f"{len(sources):,} sources"
    title = f"The harm if {each} fails, seen from {origin}"
    unit = f"Total delay, by {printable(network.weight)}" if delays else ""
    return canvas.finish(title, sources if len(sources) <= _MOST_SOURCES_MARKED else [], unit)


def _classes(delay: Floats) -> list[tuple[Mask, str]]:
    """The positive delays in up to five rising ranges. They widen, as a few do most harm."""
    if not (delay > 0).any():
        return []
    low, high = np.quantile(delay[delay > 0], [0.3, 1])
    rounded = {float(f"{edge:.1g}") for edge in np.geomspace(low, high, len(_HARM))[:-1]}
    edges = [0.0, *sorted(edge for edge in rounded if edge < high), float(high)]
    ranges = (
        ((delay > a) & (delay <= b), f"{number(a)} to {number(b)}" if a else f"Up to {number(b)}")
        for a, b in pairwise(edges)
    )
    return [(members, label) for members, label in ranges if members.any()]
