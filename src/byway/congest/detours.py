"""The exact key of a route that avoids one link near its end, however long the detour.

A short detour is found by tokens. A long one enters the failed link's subtree deep down, between
two nodes of a sparse sample, and every node is told the keys among that sample.

Derived, for Theorem 8(3) of Bodwin and Parter.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from byway.congest.node import Known, Message, Node, Program
from byway.congest.one_overlay import pass_tokens, sample_trees
from byway.congest.pipelines import (
    Tails,
    broadcast,
    children,
    number_subtrees,
    share_last_links,
    share_tails,
)
from byway.congest.settings import Sample
from byway.congest.trees import NO_LINK, Token, Trees, Weights, hops_in


class _Landmarks(NamedTuple):
    """What the broadcast says of the sampled nodes."""

    places: defaultdict[Token, dict[int, tuple[int, int]]]
    """By source and sampled node: the key, and the preorder number."""
    into: defaultdict[int, dict[int, int]]
    """By sampled node: the key from each source and sampled node."""


def detour_keys(
    node: Node, weights: Weights, trees: Trees, reach: int, far: Sample
) -> Program[tuple[Tails, dict[Token, int]]]:
    """The routes' last links, and the key without each of the last `reach` of them."""
    window = reach + 3 * far.hops
    tails = yield from share_last_links(node, "long last links", trees, window + 1)
    short = yield from pass_tokens(node, "long tokens", weights, trees, tails, window)
    sampled = yield from sample_trees(node, "far trees", weights, Trees({}, {}), far)
    subtrees = yield from number_subtrees(node, trees, tails)
    above = yield from _subtrees_above(node, trees, subtrees, reach)
    landmarks = yield from _learn_landmarks(node, trees, tails, sampled, subtrees)

    keys = {}
    for root, last_links in tails.own.items():
        depth = hops_in(trees.own[root].key, node.known)
        for back, failed in enumerate(last_links[:reach]):
            token, subtree = (*root, failed), above[root][back]
            entries = _entries(node.known, landmarks, root, subtree, depth - back, far.hops)
            offers = [key + sampled.own[inside,].key for inside, key in entries]
            offers += [short[token].key] if token in short else []
            if offers:
                keys[token] = min(offers)
    return tails, keys


def _subtrees_above(
    node: Node, trees: Trees, subtrees: dict[Token, range], reach: int
) -> Program[dict[Token, list[range]]]:
    """The subtree below each of a route's last links. Both bounds travel as one number."""
    base = node.known.nodes + 1
    starts = {root: [span.start * base + span.stop] for root, span in subtrees.items()}
    parents = {root: step.link for root, step in trees.own.items()}
    tails = yield from share_tails(node, "subtrees above", starts, parents, reach)
    return {root: [range(*divmod(item, base)) for item in own] for root, own in tails.own.items()}


def _learn_landmarks(
    node: Node, trees: Trees, tails: Tails, sampled: Trees, subtrees: dict[Token, range]
) -> Program[_Landmarks]:
    items: list[Message] = []
    if (node.id,) in sampled.own:
        items += [(node.id, *root, step.key) for root, step in sampled.own.items()]
        items += [(node.id, *root, trees.own[root].key, subtrees[root].start) for root in subtrees]
    # All nodes of a component were reached by the same sources, so they agree on the least.
    tree_links = []
    if trees.own:
        least = min(trees.own)
        tree_links = [*children(tails, least), *{trees.own[least].link} - {NO_LINK}]
    landmarks = _Landmarks(defaultdict(dict), defaultdict(dict))
    for to, start, key, *place in (yield from broadcast(node, "broadcast", tree_links, items)):
        landmarks.into[to][start] = key
        if place:
            landmarks.places[start,][to] = key, place[0]
    return landmarks


def _entries(
    known: Known, landmarks: _Landmarks, root: Token, subtree: range, top: int, far: int
) -> Iterator[tuple[int, int]]:
    """Sampled nodes deep in a subtree whose top has depth `top`, with keys that avoid that top."""
    places = landmarks.places[root]
    outside = {other: key for other, (key, place) in places.items() if place not in subtree}
    outside[root[0]] = 0
    for inside, (key, place) in places.items():
        under = hops_in(key, known) - top
        # A detour too long for the tokens enters 3M deep, and meets the sample within M hops.
        if place in subtree and under >= 2 * far:
            into = landmarks.into[inside]
            for other, so_far in outside.items():
                # A leg this short cannot come down through the failed link.
                if hops_in(into[other], known) <= under:
                    yield inside, so_far + into[other]
