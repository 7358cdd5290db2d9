"""Where each node goes on a map."""

from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components, laplacian
from scipy.sparse.linalg import cg

from byway.core.arrays import Floats, Mask
from byway.drawing.automatic import automatic_layout
from byway.drawing.projection import project
from byway.drawing.stress import GOLDEN_TURN, Points
from byway.network.network import Network
from byway.network.pairing import pair_keys
from byway.wording import counted

_SHORTEST, _LONGEST = 0.4, 4.0  # Of a link in an automatic layout, against the median.
_automatic: WeakKeyDictionary[Network, Points] = WeakKeyDictionary()


def positions(network: Network) -> tuple[Floats, str]:
    """A row (x, y) for each node, and a sentence that says where these come from.

    Both axes have the same scale, and y points up.
    """
    given = network.nodes.coordinates
    if given is None:
        given = np.full((len(network.nodes), 2), np.nan)
    known = np.isfinite(given[:, 0]) & np.isfinite(given[:, 1])
    # Some files put every node at (0, 0) for want of anything better.
    if not known.any() or not np.ptp(given[known], axis=0).any():
        if network not in _automatic:
            lone = len(network.nodes) < 2
            _automatic[network] = (
                np.zeros(len(network.nodes), np.complex128)
                if lone
                else automatic_layout(_graph(network))
            )
        return _rows(_automatic[network]), "Automatic layout: positions are not geographic."

    plane, note = given[known], "Drawn at the given coordinates."
    if network.nodes.geographic:
        ends = np.column_stack([network.links.tail, network.links.head])
        plane, name = project(plane, given[:, 0][ends[known[ends].all(axis=1)]])
        note = f"{name} projection."
    points = np.zeros(len(known), np.complex128)
    points[known] = plane[:, 0] + 1j * plane[:, 1]
    if missing := int((~known).sum()):
        _fill_in(points, known, _graph(network))
        note += f" Positions are guessed for {counted(missing, 'node')} without coordinates."
    return _rows(points), note


def _rows(points: Points) -> Floats:
    return np.column_stack([points.real, points.imag])


def _graph(network: Network) -> Any:
    """The length to draw between neighbours: their least weight, kept within legible limits."""
    links, count = network.links, len(network.nodes)
    weight = np.minimum(links.forward, links.backward)
    order = np.flatnonzero(links.tail != links.head)
    order = order[np.argsort(weight[order], kind="stable")]
    kept = order[np.unique(pair_keys(links.tail, links.head)[order], return_index=True)[1]]
    usual = _median(weight[kept], otherwise=1.0)
    length = np.clip(weight[kept], _SHORTEST * usual, _LONGEST * usual) / usual
    half = sparse.csr_array((length, (links.tail[kept], links.head[kept])), shape=(count, count))
    return half + half.T


def _median(values: Floats, otherwise: float) -> float:
    return float(np.median(values[values > 0])) if values.any() else otherwise


def _fill_in(points: Points, known: Mask, graph: Any) -> None:
    """Put nodes amid their neighbours, and components that have no coordinates below the map."""
    extent = float(np.ptp(_rows(points[known]), axis=0).max())
    tail, head = graph.nonzero()
    lengths = np.abs(points[tail] - points[head])[known[tail] & known[head]]
    usual = min(_median(lengths, otherwise=extent), extent / 10)
    component = connected_components(graph, directed=False)[1]
    anchored = np.isin(component, component[known])

    if len(free := np.flatnonzero(anchored & ~known)):
        springs = sparse.csr_array(laplacian(graph.sign()))[free]
        # A small push, a different way for each, keeps dead ends off the node they hang from.
        push = 0.5 * usual * np.exp(1j * GOLDEN_TURN * np.arange(len(free)))
        middle = points[known].mean()
        held = springs @ np.where(known, points - middle, 0)
        points[free] = middle + cg(springs[:, free], push - held, rtol=1e-9, maxiter=1_000)[0]
    if len(adrift := np.flatnonzero(~anchored)):
        apart = automatic_layout(graph[adrift][:, adrift])
        apart *= min(usual / 2, extent / 2 / max(float(np.ptp(apart.real)), 1))
        corner = points[anchored].real.min() + 1j * (points[anchored].imag.min() - extent / 20)
        points[adrift] = corner + apart
