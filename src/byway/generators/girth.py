"""Dense balanced bipartite graphs with no short cycle.

| Girth | Graph | Links, for d nodes a side |
| 4 | complete | d^2 |
| 6 | points and lines of a projective plane | about d^(3/2) |
| 8 | points and lines of the symplectic quadrangle W(q) | about d^(4/3) |
| more | greedy | what it finds |

The geometries have prime order. One that is too large is cut down, then filled up greedily.
"""

from itertools import count, product
from math import isqrt
from typing import Any

import numpy as np

from byway.core.arrays import Indices, Mask

LARGEST_SIDE = 2_000


def high_girth_pairs(side: int, girth: int, random: np.random.Generator) -> Indices:
    """Rows (left, right) of a connected graph to which no link can be added within the girth."""
    girth += girth % 2
    if girth <= 4:
        return _pairs(np.ones((side, side), np.bool_))
    incidence = np.zeros((side, side), np.bool_)
    if girth <= 8:
        whole = _plane(_order(side, 3)) if girth == 6 else _quadrangle(_order(side, 4))
        points, lines = (random.permutation(len(whole))[:side] for _ in range(2))
        incidence = whole[np.ix_(points, lines)]
    return _filled(_pairs(incidence), side, girth, random)


def _pairs(incidence: Mask) -> Indices:
    return np.argwhere(incidence).astype(np.int32)


def _order(side: int, dimension: int) -> int:
    """The least prime q whose projective space has that many points."""
    primes = (q for q in count(2) if all(q % factor for factor in range(2, isqrt(q) + 1)))
    return next(q for q in primes if (q**dimension - 1) // (q - 1) >= side)


def _points(q: int, dimension: int) -> Any:
    """The vectors modulo q whose first coordinate that is not 0 is 1."""
    return np.array(
        [
            (*[0] * zeros, 1, *rest)
            for zeros in range(dimension)
            for rest in product(range(q), repeat=dimension - zeros - 1)
        ],
        np.int32,
    )


def _plane(q: int) -> Mask:
    points = _points(q, 3)
    incidence: Mask = points @ points.T % q == 0
    return incidence


def _quadrangle(q: int) -> Mask:
    points = _points(q, 4)
    collinear = points @ (points[:, [1, 0, 3, 2]] * [1, -1, 1, -1]).T % q == 0
    pending, lines = np.triu(collinear, 1), []
    for point, others in enumerate(pending):
        while others.any():
            # With no triangles, whatever is collinear with two points of a line lies on it.
            line = collinear[point] & collinear[others.argmax()]
            pending[np.ix_(line, line)] = False
            lines.append(line)
    return np.array(lines).T


def _filled(pairs: Indices, side: int, girth: int, random: np.random.Generator) -> Indices:
    """Each left node in turn links to a far right node of least degree, until none is far."""
    left, right = pairs.T.astype(np.intp)
    degree = np.bincount(right, minlength=side)
    waiting = random.permutation(side).tolist()
    while waiting:
        turn, waiting = waiting, []
        for node in turn:
            far = np.flatnonzero(~_near(node, left, right, side, girth))
            if len(far):
                other = random.choice(far[degree[far] == degree[far].min()])
                left, right = np.append(left, node), np.append(right, other)
                degree[other] += 1
                waiting.append(node)
    return np.column_stack([left, right]).astype(np.int32)


def _near(node: int, left: Any, right: Any, side: int, girth: int) -> Mask:
    """The right nodes within girth - 3 hops, a link to which would close a short cycle."""
    on_left, on_right = np.zeros((2, side), np.bool_)
    on_right[right[left == node]] = True
    for _ in range(girth // 2 - 2):
        on_left[left[on_right[right]]] = True
        on_right[right[on_left[left]]] = True
    near: Mask = on_right
    return near
