"""A layout of one connected graph, in which distances on the page follow those along links.

It starts from pivot MDS (Brandes and Pich, "Eigensolver methods for progressive multidimensional
scaling of large data") and lowers the stress against neighbours and pivots (after Ortmann,
Klimenta and Brandes, "A sparse stress model"). Points are complex numbers.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import dijkstra

from byway.core.arrays import Floats

Points = NDArray[np.complexfloating[Any, Any]]

GOLDEN_TURN = np.pi * (3 - np.sqrt(5))
_TABLE_CELLS = 500_000
_FEWEST_PIVOTS = 20
_FEWEST_ROUNDS, _MOST_ROUNDS = 30, 300
_SIBLING_STEPS = (1, 2, 3, 5, 8)


class _Terms(NamedTuple):
    """Some pairs' share of the stress: their pull on each node, and their weight there."""

    force: Callable[[Points], Any]
    weight: Any


def stress_layout(graph: Any, work: float) -> Points:
    """`graph` is a symmetric CSR matrix of lengths; `work` is roughly how many terms to sum."""
    count = graph.shape[0]
    pivots, table = _pivot_distances(graph, max(_FEWEST_PIVOTS, _TABLE_CELLS // count))
    # Nodes with the same neighbours would start on one spot, and never part.
    points = _pivot_mds(table, pivots) + 0.1 * np.exp(1j * GOLDEN_TURN * np.arange(count))
    rounds = min(_MOST_ROUNDS, int(work / (table.size + 20 * graph.nnz)))
    far = _far_terms(pivots, table)
    # Pivots alone settle the outline, which neighbours holding one another back would slow.
    points = _refined(points, [far], max(rounds, _FEWEST_ROUNDS))
    if len(pivots) < count:
        points = _refined(points, [far, _near_terms(graph)], rounds)
    points -= points.mean()
    return np.asarray(points * np.exp(-0.5j * np.angle((points**2).sum())))  # Lay it flat.


def _pivot_distances(graph: Any, most: int) -> tuple[Any, Floats]:
    """Nodes spread far apart, and a row of distances from each."""
    count = graph.shape[0]
    if count <= most:
        return np.arange(count), dijkstra(graph)
    pivots, table = np.zeros(most, np.intp), np.empty((most, count))
    nearest = np.full(count, np.inf)
    for row in range(most):
        pivots[row] = nearest.argmax() if row else np.diff(graph.indptr).argmax()
        table[row] = dijkstra(graph, indices=pivots[row])
        np.minimum(nearest, table[row], out=nearest)
    return pivots, table


def _pivot_mds(table: Floats, pivots: Any) -> Points:
    squares = table**2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    strengths, directions = np.linalg.eigh(squares @ squares.T)
    axes = directions[:, :-3:-1].T @ squares
    axes /= np.maximum(strengths[:-3:-1, None], strengths[-1] * 1e-12) ** 0.25
    axes *= np.where(axes[:, :1] > 0, -1, 1)  # An eigenvector's sign is arbitrary.
    points = axes[0] + 1j * axes[1]
    return np.asarray(points * table[0].sum() / np.abs(points - points[pivots[0]]).sum())


def _near_pairs(graph: Any) -> tuple[Any, Any, Floats]:
    """Neighbours, and some nodes that share one, with the distance wanted between them."""
    degree = np.diff(graph.indptr)
    hub, head, length = np.repeat(np.arange(len(degree)), degree), graph.indices, graph.data
    pairs = [(hub, head, length)]
    for step in _SIBLING_STEPS:
        arc = np.flatnonzero(degree[hub] > step)
        first = graph.indptr[hub[arc]]
        other = first + (arc - first + step) % degree[hub[arc]]
        pairs.append((head[arc], head[other], length[arc] + length[other]))
    here, there, wanted = map(np.concatenate, zip(*pairs, strict=True))
    return here, there, wanted


def _far_terms(pivots: Any, table: Floats) -> _Terms:
    """Every node against every pivot, which stands for those around it as seen from afar."""
    home = table.argmin(axis=0)
    weight = np.zeros(table.shape, np.float32)
    for row, distance in enumerate(table):
        crowd = np.sort(distance[home == row]).searchsorted(distance / 2, "right")
        np.divide(crowd, distance**2, out=weight[row], where=distance > 0)
    reach = (weight * table).astype(np.float32)

    def force(points: Points) -> Any:
        x, y = points.real.astype(np.float32), points.imag.astype(np.float32)
        dx, dy = x - x[pivots, None], y - y[pivots, None]
        strain = reach / np.sqrt(dx * dx + dy * dy + np.float32(1e-12)) - weight
        return np.einsum("ij,ij->j", strain, dx) + 1j * np.einsum("ij,ij->j", strain, dy)

    return _Terms(force, weight.sum(axis=0, dtype=np.float64))


def _near_terms(graph: Any) -> _Terms:
    here, there, wanted = _near_pairs(graph)
    weight = wanted**-2.0

    def force(points: Points) -> Any:
        apart = points[here] - points[there]
        pull = apart * weight * (wanted / (np.abs(apart) + 1e-9) - 1)
        return np.bincount(here, pull.real) + 1j * np.bincount(here, pull.imag)

    return _Terms(force, np.bincount(here, weight))


def _refined(points: Points, terms: list[_Terms], rounds: int) -> Points:
    """Move each node towards the weighted mean of where the others would have it."""
    total, step = sum(each.weight for each in terms), np.zeros_like(points)
    for done in range(rounds):
        momentum = min(0.85, (rounds - done) / 30)  # It carries nodes over folds, then dies down.
        step = momentum * step + sum(each.force(points) for each in terms) / total
        points = points + step
        if np.abs(step).max() < 2e-3:
            break
    return points
