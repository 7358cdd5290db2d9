"""A layout from the links alone: each component by itself, then all packed in rows."""

from typing import Any

import numpy as np
from scipy.sparse.csgraph import connected_components

from byway.drawing.stress import Points, stress_layout

_WORK = 2e8  # Terms of stress summed for one network: a few seconds.
_ALWAYS_LAID_OUT = 100  # Components. Of the rest, the tiny ones become rings.
_LARGEST_RING = 12
_PAGE_SHAPE = 1.5


def automatic_layout(graph: Any) -> Points:
    """`graph` is a symmetric CSR matrix of lengths that are about 1."""
    component = connected_components(graph, directed=False)[1]
    sizes = np.bincount(component)
    order = np.lexsort([component, -sizes[component]])
    sizes = -np.sort(-sizes)
    starts = sizes.cumsum() - sizes
    graph = graph[order][:, order]

    peers = np.repeat(sizes, sizes)
    radius = np.where(peers > 1, np.maximum(peers / 6, 0.5), 0)
    points: Points = radius * np.exp(2j * np.pi * np.arange(len(order)) / peers)
    least = np.where(np.arange(len(sizes)) < _ALWAYS_LAID_OUT, 2, _LARGEST_RING)
    for start, size in np.column_stack([starts, sizes])[sizes > least].tolist():
        part = slice(start, start + size)
        points[part] = stress_layout(graph[part, part], _WORK * (size / len(order)) ** 1.5)
    points += np.repeat(_packing(points, starts), sizes)
    return np.asarray(points[np.argsort(order)])


def _packing(points: Points, starts: Any) -> Points:
    """How far to move each component, so that they stand in rows from the tallest down."""
    flat = np.column_stack([points.real, points.imag])
    low, high = np.minimum.reduceat(flat, starts), np.maximum.reduceat(flat, starts)
    boxes = high - low + max(1.0, 0.015 * (high - low).max())
    width = max(boxes[:, 0].max(), np.sqrt(_PAGE_SHAPE * boxes.prod(axis=1).sum()))
    order = np.argsort(-boxes[:, 1], kind="stable")
    corners, x, y, row_height = [], 0.0, 0.0, 0.0
    for across, down in boxes[order].tolist():
        if x + across > width:
            x, y, row_height = 0.0, y - row_height, 0.0
        corners.append(complex(x, y))
        x, row_height = x + across, max(row_height, down)
    return np.asarray(np.array(corners)[np.argsort(order)] - (low[:, 0] + 1j * high[:, 1]))
