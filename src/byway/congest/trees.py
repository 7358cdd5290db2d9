"""Shortest-path trees under antisymmetric tiebreaking, many at once.

A route's *key* is one integer: its hops in the high bits, plus the sum of its perturbations. One
tree takes O(D) rounds and one message each way on a link; k trees take O((D + k) log n) rounds.

Bodwin and Parter, "Restorable Shortest Path Tiebreaking for Edge-Faulty Graphs", Lemmas 34, 36.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from byway.congest.node import Known, Message, Node, Program
from byway.congest.scheduling import Outbox, Phases, Send, phase_length, shared_delay

NO_LINK = -1
_PERTURBATION_WORDS = 8

Token = Message
"""Names one search: its root, then the links that it must avoid."""

Weights = dict[int, int]
"""For each link of a node, the key of the step along it into that node."""


class Step(NamedTuple):
    """The key of a route to this node, and its last link."""

    key: int
    link: int


class Trees(NamedTuple):
    """For each search that reached this node, its own route and its neighbours' keys by link."""

    own: dict[Token, Step]
    around: dict[Token, dict[int, int]]


def one_hop(known: Known) -> int:
    """Over twice what the perturbations of three simple routes can add up to."""
    return 8 << (_PERTURBATION_WORDS + 1) * known.word


def hops_in(key: int, known: Known) -> int:
    hop = one_hop(known)
    return (key + hop // 2) // hop


def perturb(node: Node) -> Program[Weights]:
    """Both ends of a link draw a number. The difference is antisymmetric, and takes one round."""
    bits = _PERTURBATION_WORDS * node.known.word
    drawn = {link: node.coins.getrandbits(bits) for link in node.links}
    weights: Weights = {}

    def hear(link: int, message: Message) -> None:
        weights[link] = one_hop(node.known) + message[0] - drawn[link]

    outbox = Outbox(node)
    outbox.post(0, *(((link,), (number,)) for link, number in drawn.items()))
    yield from outbox.converse("perturbations", hear)
    return weights


def grow_trees(
    node: Node, stage: str, weights: Weights, is_root: bool, expected: int, most: int
) -> Program[Trees]:
    """Keep the tree of every root. There are about `expected` roots, and at most `most`."""
    offers: dict[Token, Step] = {(node.id,): Step(0, NO_LINK)} if is_root else {}
    trees = yield from spread(node, stage, weights, offers, lambda _: node.links, expected, most)
    node.keep(step.link for step in trees.own.values() if step.link != NO_LINK)
    return trees


def spread(
    node: Node,
    stage: str,
    weights: Weights,
    offers: dict[Token, Step],
    audience: Callable[[Token], Sequence[int]],
    expected: int,
    most: int,
) -> Program[Trees]:
    """Breadth-first searches, a hop in each phase, each after a random delay.

    A node settles a token only once the phase is over, on the lightest offer. To take the first
    to arrive would let the schedule break the ties.
    """
    known, phases = node.known, Phases(node, phase_length(node.known, most))
    best: dict[Token, Step] = {}
    trees = Trees({}, {})

    def consider(token: Token, offer: Step) -> None:
        if token not in trees.own and (token not in best or offer < best[token]):
            best[token] = offer
            phases.book(shared_delay(known, token, expected) + hops_in(offer.key, known), token)

    def settle(token: Token) -> Iterator[Send]:
        if token in best:
            step = trees.own[token] = best.pop(token)
            yield audience(token), (*token, step.key)

    def hear(link: int, message: Message) -> None:
        token, key = message[:-1], message[-1]
        trees.around.setdefault(token, {})[link] = key
        consider(token, Step(key + weights[link], link))

    for token, offer in offers.items():
        consider(token, offer)
    yield from phases.converse(stage, settle, hear)
    return trees
