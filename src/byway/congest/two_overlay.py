"""The 2-overlay: the last link of every route from a source, under any two faults.

The 1-overlay of the sources and a sample has that link, unless both faults are within a few
times L hops of the route's end. With K = 3L + 1, a node *holds* the token (source, a, b) if a is
among its route's last K links and b among the last K of the route that avoids a. Holders take
offers from neighbours' routes that avoid both, and run L - 1 steps of Bellman-Ford.

Derived, after Parter, "Distributed Constructions of Dual-Failure Fault-Tolerant Distance
Preservers", for Theorem 8(3) of Bodwin and Parter.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from byway.congest.detours import detour_keys
from byway.congest.node import Message, Node, Program
from byway.congest.one_overlay import one_overlay, sample_trees
from byway.congest.pipelines import Tails, share_tails
from byway.congest.scheduling import Outbox, Phases, Send
from byway.congest.settings import Sample
from byway.congest.trees import Step, Token, Trees, Weights

_Keys = defaultdict[Token, dict[int, int]]


class _Routes(NamedTuple):
    """The neighbours' keys by link, and everyone's last links."""

    keys: dict[Token, dict[int, int]]
    tails: Tails


def two_overlay(
    node: Node, weights: Weights, trees: Trees, near: Sample, far: Sample, inner: Sample
) -> Program[None]:
    """Add to the sources' trees, which are kept already."""
    sampled = yield from sample_trees(node, "near trees", weights, trees, near)
    both = Trees(trees.own | sampled.own, trees.around | sampled.around)
    yield from one_overlay(node, weights, both, inner)

    window = 3 * near.hops + 1
    tails, keys = yield from detour_keys(node, weights, trees, 2 * window, far)
    plain = _Routes(trees.around, tails)
    around = yield from _exchange(node, keys)
    detours = yield from _detour_tails(node, weights, plain, around, window)
    offers = {
        token: min(_offers(weights, token, plain, _Routes(around, detours), window), default=None)
        for token in _held(tails, detours, window)
    }
    yield from _relax(node, weights, offers, near.hops - 1, len(trees.own) * window**2)


def _exchange(node: Node, keys: dict[Token, int]) -> Program[_Keys]:
    around: _Keys = defaultdict(dict)

    def hear(link: int, message: Message) -> None:
        around[message[:-1]][link] = message[-1]

    outbox = Outbox(node)
    for token, key in keys.items():
        outbox.post(0, (node.links, (*token, key)))
    yield from outbox.converse("detour keys", hear)
    return around


def _detour_tails(
    node: Node, weights: Weights, plain: _Routes, around: _Keys, window: int
) -> Program[Tails]:
    """Find each detour's last link from the neighbours' keys, and then its last K links."""
    starts: dict[Token, Sequence[int]] = {}
    parents: dict[Token, int] = {}
    for root, last_links in plain.tails.own.items():
        for failed in last_links[: 2 * window - 1]:
            token = (*root, failed)
            intact = {
                link: key
                for link, key in plain.keys[root].items()
                if failed not in plain.tails.across(link, root)
            }
            keys = around[token] | intact
            steps = [
                Step(key + weights[link], link) for link, key in keys.items() if link != failed
            ]
            if not steps:
                continue
            if (link := min(steps).link) in intact:
                starts[token] = [link, *plain.tails.across(link, root)]
            else:
                starts[token], parents[token] = [link], link
    return (yield from share_tails(node, "detour last links", starts, parents, window))


def _held(tails: Tails, detours: Tails, window: int) -> Iterator[Token]:
    for root, last_links in tails.own.items():
        for first in last_links[:window]:
            for second in detours.own.get((*root, first), ()):
                yield *root, min(first, second), max(first, second)


def _offers(
    weights: Weights, token: Token, plain: _Routes, detours: _Routes, window: int
) -> Iterator[Step]:
    """The neighbours' routes, under no fault or one, whose last links show neither fault."""
    root, (a, b) = token[:1], token[1:]
    for link, key in plain.keys[root].items():
        if link in (a, b):
            continue
        theirs = plain.tails.across(link, root)
        if a not in theirs and b not in theirs:
            yield Step(key + weights[link], link)
        for avoided, other in ((a, b), (b, a)):
            detour = (*root, avoided)
            known = avoided in theirs[:window] and link in detours.keys[detour]
            if known and other not in detours.tails.across(link, detour):
                yield Step(detours.keys[detour][link] + weights[link], link)


def _relax(
    node: Node, weights: Weights, best: dict[Token, Step | None], steps: int, length: int
) -> Program[None]:
    """Bellman-Ford, in steps of `length` rounds.

    One step more could bring an offer from so far off that its last links hid a fault.
    """
    phases, booked = Phases(node, length), set()

    def book(step: int, token: Token) -> None:
        if step < steps and token not in booked:
            booked.add(token)
            phases.book(step, token)

    def announce(token: Token) -> Iterator[Send]:
        booked.remove(token)
        if own := best[token]:
            yield [link for link in node.links if link not in token[1:]], (*token, own.key)

    def hear(link: int, message: Message) -> None:
        token, offer = message[:-1], Step(message[-1] + weights[link], link)
        if token in best and ((own := best[token]) is None or offer < own):
            best[token] = offer
            book((node.round - 1) // length + 1, token)

    for token in best:
        book(0, token)
    yield from phases.converse("pair tokens", announce, hear)
    node.keep(step.link for step in best.values() if step)
