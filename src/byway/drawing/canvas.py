"""A network's map on Matplotlib axes, in layers of links and nodes."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np

from byway.core.arrays import Floats, Mask
from byway.drawing.figures import MAP_INCHES, PLAIN, axes_or_new, plotting
from byway.drawing.layout import positions
from byway.network.network import Network
from byway.network.pairing import pair_keys

MUTED, FAINT = "#6f7986", "#8a939e99"

_LINKS_A_PATH = 2_000  # One path a link is slow, and one for all overflows the renderer.
_MOST_VECTOR_LINKS = 20_000
_MOST_DOTS = 1_500
_MOST_NAMED = 120
_LONGEST_NAME = 28
_NAME_POINTS = 7.5


class Canvas:
    """Layers go on top of one another, and enter the legend under their labels.

    Attributes
    ----------
    scale
        The width in points of a plain line: less in a larger network.
    ink
        The colour of text in Matplotlib's current style.
    """

    def __init__(self, ax: Any, network: Network) -> None:
        self.ax = axes_or_new(ax, MAP_INCHES)
        self.network = network
        self.points, self._note = positions(network)
        self._room = self.ax.bbox.size * 72 / self.ax.figure.dpi
        crowding = max(len(network.links), 1) / self._room.prod()
        self.scale = float(np.clip(0.2 * crowding**-0.26, 0.15, 1.7))
        self._curves = link_curves(network, self.points)
        self._key: list[Any] = []
        self._layer = 2.0
        self.ink, self._paper = plotting().rcParams["text.color"], self.ax.figure.get_facecolor()

    def links(
        self, chosen: Mask, label: str, colour: str, width: float, *, dashed: bool = False
    ) -> None:
        if not chosen.any():
            return
        path, curves = plotting("path").Path, self._curves[chosen]
        codes = np.array([path.MOVETO, path.CURVE3, path.CURVE3], np.uint8)
        parts = np.split(curves, range(_LINKS_A_PATH, len(curves), _LINKS_A_PATH))
        dashes = (0, (2.4, 1.1)) if dashed else "solid"
        layer = plotting("collections").PathCollection(
            [path(part.reshape(-1, 2), np.tile(codes, len(part))) for part in parts],
            facecolors="none",
            edgecolors=colour,
            linewidths=width * self.scale,
            linestyles=[dashes],
            capstyle="butt" if dashed else "round",
            label=label,
            zorder=self._on_top(),
            rasterized=len(chosen) > _MOST_VECTOR_LINKS,
        )
        self.ax.add_collection(layer, autolim=False)
        sample = {"color": colour, "linewidth": min(1.6 * width, 4.2), "linestyle": dashes}
        if label:
            self._key.append(plotting("lines").Line2D([], [], label=label, **sample))

    def dots(self) -> None:
        """Every node, unless there are so many that they would hide the links."""
        if len(self.points) <= _MOST_DOTS:
            self.marks(self.points, "", "o", self._paper, 3.2 * self.scale, edge=self.ink)

    def marks(
        self, points: Floats, label: str, shape: str, colour: Any, size: float, edge: Any = None
    ) -> None:
        if not len(points):
            return
        edge = edge or self._paper
        style = {"linestyle": "none", "marker": shape, "mfc": colour, "mec": edge, "label": label}
        self.ax.plot(
            *points.T,
            markersize=size,
            markeredgewidth=min(0.9, size / 7),
            zorder=self._on_top(),
            rasterized=len(points) > _MOST_VECTOR_LINKS,
            **style,
        )
        if label:
            self._key.append(plotting("lines").Line2D([], [], markersize=max(size, 6), **style))

    def middles(self, links: Sequence[int]) -> Floats:
        return np.asarray(np.average(self._curves[list(links)], axis=1, weights=[1, 2, 1]))

    def finish(self, title: str, sources: Sequence[int], key_title: str = "") -> Any:
        """Add the sources, names, title and legend, and give back the axes."""
        ax, label = self.ax, "Source" if len(sources) == 1 else "Sources"
        self.marks(
            self.points[list(sources)], label, "*", self.ink, 17 if len(sources) < 10 else 10
        )
        reach = np.concatenate([self.points, self._curves.mean(axis=1)])
        low, high = reach.min(axis=0), reach.max(axis=0)
        longest = (high - low).max() or 1.0
        margin = np.maximum(0.05 * longest, (0.3 * longest - (high - low)) / 2)
        ax.set(xlim=(low[0] - margin[0], high[0] + margin[0]), xticks=[], yticks=[], aspect=1)
        ax.set(ylim=(low[1] - margin[1], high[1] + margin[1]), frame_on=False)
        points_a_unit = (self._room / (high - low + 2 * margin)).min()
        self._name(sources, (self.points - low) * points_a_unit)
        letters = max(30, int(self._room[0] / 6.5))
        ax.set_title(
            "\n".join(textwrap.fill(t, letters) for t in title.split("\n")), size=11, **PLAIN
        )
        ax.set_xlabel(textwrap.fill(self._note, letters * 3 // 2), size=7.5, color=MUTED, **PLAIN)
        self._legend(key_title)
        return ax

    def _legend(self, title: str) -> None:
        transforms = plotting("transforms")
        below = transforms.offset_copy(self.ax.transAxes, self.ax.figure, y=-22, units="points")
        legend = self.ax.legend(
            handles=self._key,
            title=title,
            loc="upper center",
            bbox_to_anchor=(0.5, 0),
            bbox_transform=below,
            ncols=int(np.clip(self._room[0] // 120, 1, 4)),
            frameon=False,
            fontsize=9,
            title_fontsize=9,
            handlelength=2.6,
        )
        legend.get_title().set(**PLAIN)

    def _name(self, sources: Sequence[int], spots: Floats) -> None:
        """Name the sources, then the best linked nodes, wherever a name covers no other."""
        links, wanted = self.network.links, list(sources[:_MOST_NAMED])
        taken = np.empty((0, 4))
        if len(spots) <= _MOST_NAMED:
            degree = np.bincount(np.r_[links.tail, links.head], minlength=len(spots))
            wanted += np.argsort(-degree, kind="stable").tolist()
            taken = np.column_stack([spots - 2, spots + 2])
        halo = [plotting("patheffects").withStroke(linewidth=2, foreground=self._paper)]
        for node in dict.fromkeys(wanted):
            name, bold = self.network.nodes.shown(node), node in sources
            if len(name) > _LONGEST_NAME:
                name = name[: _LONGEST_NAME - 1] + "…"
            size = _NAME_POINTS * (1.2 if bold else 1)
            half = np.array([0.3 * size * len(name), 0.55 * size])
            offsets = (half + (8 if bold else 4)) * [(0, 1), (0, -1), (1, 0), (-1, 0)]
            boxes = np.column_stack([spots[node] + offsets - half, spots[node] + offsets + half])
            clashes = (boxes[:, None, :2] < taken[:, 2:]) & (boxes[:, None, 2:] > taken[:, :2])
            counts = clashes.all(axis=2).sum(axis=1)
            if counts.min() and node != wanted[0]:
                continue
            taken = np.vstack([taken, boxes[counts.argmin()]])
            place = {"xytext": offsets[counts.argmin()], "textcoords": "offset points"}
            font = {
                "size": size,
                "weight": "bold" if bold else "normal",
                "color": self.ink,
                **PLAIN,
            }
            style = {"ha": "center", "va": "center", "zorder": 4, **place, **font}
            # A halo turns text into outlines, so it goes on a copy beneath the searchable text.
            self.ax.annotate(name, self.points[node], path_effects=halo, **style)
            self.ax.annotate(name, self.points[node], **style)

    def _on_top(self) -> float:
        self._layer += 0.01
        return self._layer


def link_curves(network: Network, points: Floats) -> Floats:
    """Each link's start, control point and end. Parallel links bow apart; others are straight."""
    links = network.links
    keys = pair_keys(links.tail, links.head)
    order = np.argsort(keys, kind="stable")
    first, last = (keys[order].searchsorted(keys, side) for side in ("left", "right"))
    lane = np.argsort(order) - (first + last - 1) / 2
    start, end = (
        points[np.minimum(links.tail, links.head)],
        points[np.maximum(links.tail, links.head)],
    )
    along = end - start
    length = np.hypot(*along.T)
    bundle = np.minimum(length, 0.12 * np.ptp(points, axis=0).max())
    bow = lane * bundle * np.minimum(0.45, 1 / (last - first)) / np.where(length > 0, length, 1)
    control = start + along / 2 + along[:, ::-1] * [-1, 1] * bow[:, None]
    return np.stack([start, control, end], axis=1)
