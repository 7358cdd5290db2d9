"""Replacement distances for one pair at a time, from the shortest-path trees of its two ends.

Let a(x) be the position at which the route from s to x leaves the route from s to t. A link
(u, v) off that route with a(u) < a(v) offers d(s, u) + w + d(v, t) to the route's links between
the two positions, and each of those takes its least offer. The way on from v never needs the
failed link, whatever the ties and zeros: climbing the tree of s to the route is no longer.

With antisymmetric tiebreaking in hops, the union of the two trees holds a replacement path for
every failure. The links of the tree of s offer nothing, so only those of t are read. With
weights that fails (in a triangle of 1, 1 and 3 no tree has the heavy link), so all links offer.
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Floats, Indices, Offsets
from byway.core.jit import inlined, jit
from byway.core.search import Routes
from byway.guarantee import ROUNDING

_SAME = 1 + ROUNDING


class Trees(NamedTuple):
    """A row for each chosen node's tree, indexed by node.

    The root and the nodes out of reach are their own parents, at place 0, so they offer nothing.
    """

    root: Indices
    distance: Floats
    parent: Indices
    link: Indices
    place: Indices
    end: Indices
    """A node's subtree is the places from its `place` to its `end` - 1."""


class Offering(NamedTuple):
    """The links that make offers: these, or with `from_trees` those of the target's tree."""

    from_trees: bool
    tail: Indices
    head: Indices
    weight: Floats


class Answers(NamedTuple):
    """Pairs are in the order of `numpy.triu_indices`, with a row for each link of the route."""

    first_row: Offsets
    distance: Floats
    """By pair, with nothing down."""
    vital: Offsets
    """By pair: the first row with the greatest new distance, or NONE if none is any longer."""
    link: Indices
    node: Indices
    """Where the route arrives over the link."""
    new_distance: Floats


def new_trees(roots: Indices, nodes: int) -> Trees:
    parent, link, place, end = np.empty((4, len(roots), nodes), np.int32)
    return Trees(roots, np.empty((len(roots), nodes)), parent, link, place, end)


def record_tree(trees: Trees, row: int, routes: Routes) -> Indices:
    """Store the routes from this row's root, and return the number of links on each."""
    trees.distance[row], trees.link[row] = routes.distance, routes.link
    trees.parent[row], trees.place[row] = np.arange(len(routes.link), dtype=np.int32), 0
    depth, size = np.zeros((2, len(routes.link)), np.int32)
    _number(routes, trees.parent[row], trees.place[row], trees.end[row], depth, size)
    return np.asarray(depth)


def new_answers(route_lengths: Indices, distance: Floats) -> Answers:
    first_row = np.concatenate([[0], np.cumsum(route_lengths, dtype=np.int64)])
    link, node = np.empty((2, first_row[-1]), np.int32)
    vital = np.full(len(distance), NONE, np.int64)
    return Answers(first_row, distance, vital, link, node, np.empty(len(link)))


def solve_pairs(trees: Trees, offering: Offering, answers: Answers, pairs: slice) -> None:
    """Fill in these pairs' answers."""
    longest = np.diff(answers.first_row[pairs.start : pairs.stop + 1]).max()
    leaves, least = np.empty(trees.place.shape[1], np.int32), np.empty(2 * longest)
    _solve(trees, offering, answers, pairs.start, pairs.stop, leaves, least)


@jit
def _number(
    routes: Routes, parent: Indices, place: Indices, end: Indices, depth: Indices, size: Indices
) -> None:
    """Any preorder will do, and this one is much quicker to find than heaviest child first."""
    for rank in range(len(routes.order) - 1, 0, -1):
        node = routes.order[rank]
        size[routes.parent[node]] += size[node] + 1
    end[routes.order[0]] = 1
    for node in routes.order[1:]:
        above = parent[node] = routes.parent[node]
        place[node], end[node], depth[node] = end[above], end[above] + 1, depth[above] + 1
        end[above] += size[node] + 1


@jit
def _solve(
    trees: Trees,
    offering: Offering,
    answers: Answers,
    start: int,
    stop: int,
    leaves: Indices,
    least: Floats,
) -> None:
    """`leaves` is a(x) by place, and `least` a segment tree of offers over the route's links."""
    source, first_pair, count = 0, 0, len(trees.root)
    for pair in range(start, stop):
        while pair >= first_pair + count - 1 - source:
            first_pair += count - 1 - source
            source += 1
        target = source + 1 + pair - first_pair
        first, last = answers.first_row[pair], answers.first_row[pair + 1]
        if first == last:
            continue
        _trace(trees, source, target, answers.link[first:last], answers.node[first:last], leaves)
        offers = least[: 2 * (last - first)]
        for slot in range(len(offers)):
            offers[slot] = np.inf
        _gather(trees, offering, source, target, leaves, offers)
        _settle(answers, pair, offers)


@inlined
def _trace(
    trees: Trees, source: int, target: int, links: Indices, nodes: Indices, leaves: Indices
) -> None:
    """List the route. The subtrees along it nest, so a(x) is filled in two runs a step."""
    place, end = trees.place[source], trees.end[source]
    node = trees.root[target]
    low = high = place[node]
    for position in range(len(links), -1, -1):
        top = place[node]
        _mark(leaves[top:low], position)
        _mark(leaves[high : end[node]], position)
        low, high = top, end[node]
        if position > 0:
            links[position - 1], nodes[position - 1] = trees.link[source, node], node
            node = trees.parent[source, node]


@inlined
def _mark(leaves: Indices, position: int) -> None:
    for index in range(len(leaves)):
        leaves[index] = position


@inlined
def _gather(
    trees: Trees, offering: Offering, source: int, target: int, leaves: Indices, offers: Floats
) -> None:
    place = trees.place[source]
    if offering.from_trees:
        parent = trees.parent[target]
        for u in range(len(parent)):
            if _leaves_at(leaves, place, u) != _leaves_at(leaves, place, parent[u]):
                link = trees.link[target, u]
                _cross(trees, source, target, leaves, offers, u, parent[u], link, 1.0)
    else:
        for link in range(len(offering.tail)):
            u, v = offering.tail[link], offering.head[link]
            if _leaves_at(leaves, place, u) != _leaves_at(leaves, place, v):
                _cross(trees, source, target, leaves, offers, u, v, link, offering.weight[link])


@inlined
def _leaves_at(leaves: Indices, place: Indices, node: int) -> int:
    # Unsigned indices spare the innermost loop Numba's test for negative ones.
    return int(leaves[np.uint32(place[np.uint32(node)])])


@inlined
def _cross(
    trees: Trees,
    source: int,
    target: int,
    leaves: Indices,
    offers: Floats,
    u: int,
    v: int,
    link: int,
    weight: float,
) -> None:
    """Make a link's offer, unless it is on the route itself."""
    low, high = leaves[trees.place[source, u]], leaves[trees.place[source, v]]
    if low > high:
        u, v, low, high = v, u, high, low
    if link != trees.link[source, v]:
        _offer(offers, low, high, trees.distance[source, u] + weight + trees.distance[target, v])


@inlined
def _offer(offers: Floats, low: int, high: int, length: float) -> None:
    """Offer a route of this length to links `low` to `high` - 1, in logarithmic time."""
    low, high = low + len(offers) // 2, high + len(offers) // 2
    while low < high:
        if low & 1:
            offers[low] = min(offers[low], length)
        if high & 1:
            offers[high - 1] = min(offers[high - 1], length)
        low, high = (low + 1) >> 1, high >> 1


@inlined
def _settle(answers: Answers, pair: int, offers: Floats) -> None:
    for slot in range(2, len(offers)):
        offers[slot] = min(offers[slot], offers[slot >> 1])
    before = worst = answers.distance[pair]
    row = answers.first_row[pair]
    for offer in offers[len(offers) // 2 :]:
        answers.new_distance[row] = offer if offer > before * _SAME else before
        if offer > worst * _SAME:
            worst, answers.vital[pair] = offer, row
        row += 1
