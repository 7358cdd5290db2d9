"""The tiebroken routes after one tree link fails, found without leaving the subtree below it.

Routes outside the subtree stay as they are. Each place inside takes its best offer from
outside, and a breadth-first search spreads those, taking each up when it reaches its hops.
"""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Indices, Mask, Offsets
from byway.core.jit import inlined, jit
from byway.core.tree import Tree
from byway.restoration.tiebreaking import Draw, TieError

_FAR = 2**31 - 1


class _Offers(NamedTuple):
    """The best route so far to each place."""

    hops: Indices
    sums: Offsets
    link: Indices
    tied: Mask


class _Waiting(NamedTuple):
    queue: Indices
    first: Indices
    """By hops, the start of a list of the places with such an offer from outside."""
    following: Indices


def mark_new_links(
    draw: Draw, tree: Tree, sums: Offsets, usable: Mask, cuts: Indices, marked: Mask
) -> None:
    """Fail the link above each of `cuts` in turn, and mark the last link of each new route.

    `tree` and `sums` come from a tiebroken search of the `usable` links. Raises `TieError`.
    """
    count = len(tree.node) + 1
    hops, link, queue, first, following = np.full((5, count), NONE, np.int32)
    offers = _Offers(hops, np.empty(count, np.int64), link, np.empty(count, np.bool_))
    if not _mark(draw, tree, sums, usable, cuts, marked, offers, _Waiting(queue, first, following)):
        raise TieError


@inlined
def _offer(offers: _Offers, place: int, hops: int, total: int, link: int) -> None:
    """`hops` must be at most those of the best offer so far."""
    if hops < offers.hops[place] or total < offers.sums[place]:
        offers.hops[place], offers.sums[place] = hops, total
        offers.link[place], offers.tied[place] = link, False
    elif total == offers.sums[place]:
        offers.tied[place] = True


@jit
def _mark(
    draw: Draw,
    tree: Tree,
    sums: Offsets,
    usable: Mask,
    cuts: Indices,
    marked: Mask,
    offers: _Offers,
    waiting: _Waiting,
) -> bool:
    """Returns False on a tie."""
    graph = draw.graph
    for cut in cuts:
        end, least, most = tree.end[cut], _FAR, 0
        for place in range(cut, end):
            node, offers.hops[place] = tree.node[place], _FAR
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                head, link = graph.head[arc], graph.link[arc]
                far = tree.place[head]
                if cut <= far < end or link == tree.link[cut] or not usable[link]:
                    continue
                hops = int(tree.distance[far]) + 1
                if hops <= offers.hops[place]:
                    # The route takes this arc backwards, which negates its perturbation.
                    _offer(offers, place, hops, sums[head] - draw.perturbation[arc], link)
            hops = offers.hops[place]
            if hops != _FAR:
                waiting.following[place], waiting.first[hops] = waiting.first[hops], place
                least, most = min(least, hops), max(most, hops)
        if not _spread(draw, tree, usable, cut, least, most, marked, offers, waiting):
            return False
    return True


@inlined
def _spread(
    draw: Draw,
    tree: Tree,
    usable: Mask,
    cut: int,
    level: int,
    last_level: int,
    marked: Mask,
    offers: _Offers,
    waiting: _Waiting,
) -> bool:
    """Settle the subtree level by level, which empties the lists. Returns False on a tie."""
    graph, end, done, queued = draw.graph, tree.end[cut], 0, 0
    while level <= last_level or done < queued:
        place, waiting.first[level] = waiting.first[level], NONE
        while place != NONE:
            if offers.hops[place] == level:  # Or a shorter route has queued it already.
                waiting.queue[queued] = place
                queued += 1
            place = waiting.following[place]
        start, done = done, queued
        level += 1
        for rank in range(start, done):
            place = waiting.queue[rank]
            if offers.tied[place]:
                return False
            marked[offers.link[place]], node = True, tree.node[place]
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                far, link = tree.place[graph.head[arc]], graph.link[arc]
                if not cut <= far < end or offers.hops[far] < level or not usable[link]:
                    continue
                if offers.hops[far] > level:
                    waiting.queue[queued] = far
                    queued += 1
                _offer(offers, far, level, offers.sums[place] + draw.perturbation[arc], link)
    return True
