"""Passing lists along trees: the ends of routes, preorder numbers, and broadcasts."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from byway.congest.node import Message, Node, Program
from byway.congest.scheduling import Outbox, shared_delay
from byway.congest.trees import NO_LINK, Token, Trees, hops_in


class Tails(NamedTuple):
    """For each route, a number for each of its last links or nodes, the nearest first."""

    own: dict[Token, list[int]]
    around: defaultdict[Token, dict[int, list[int]]]
    """The neighbours' lists, by link. An empty list is left out."""

    def across(self, link: int, token: Token) -> Sequence[int]:
        return self.around[token].get(link, ())


def share_tails(
    node: Node,
    stage: str,
    starts: Mapping[Token, Sequence[int]],
    parents: Mapping[Token, int],
    length: int,
) -> Program[Tails]:
    """Continue each start with the list that comes over its parent link, and tell all neighbours.

    Nearer items go first, so t lists at each node take at most t * length rounds.
    """
    tails, outbox = Tails({token: [] for token in starts}, defaultdict(dict)), Outbox(node)

    def extend(token: Token, item: int) -> None:
        if len(own := tails.own[token]) < length:
            own.append(item)
            outbox.post(len(own), (node.links, (*token, item)))

    def hear(link: int, message: Message) -> None:
        token, item = message[:-1], message[-1]
        tails.around[token].setdefault(link, []).append(item)
        if parents.get(token) == link:
            extend(token, item)

    for token, items in starts.items():
        for item in items:
            extend(token, item)
    yield from outbox.converse(stage, hear)
    return tails


def share_last_links(node: Node, stage: str, trees: Trees, length: int) -> Program[Tails]:
    parents = {token: step.link for token, step in trees.own.items()}
    starts = {token: [] if link == NO_LINK else [link] for token, link in parents.items()}
    return (yield from share_tails(node, stage, starts, parents, length))


def children(tails: Tails, token: Token) -> list[int]:
    """The links with which a neighbour's route ends."""
    return [link for link, theirs in tails.around[token].items() if theirs[0] == link]


def number_subtrees(node: Node, trees: Trees, tails: Tails) -> Program[dict[Token, range]]:
    """The preorder numbers of this node's subtree in each tree: sizes go up, then numbers down.

    Priorities follow a schedule of random delays, so this is no slower than that schedule.
    """
    outbox, known = Outbox(node), node.known
    below = {token: children(tails, token) for token in trees.own}
    sizes: dict[Token, dict[int, int]] = {token: {} for token in trees.own}
    subtrees: dict[Token, range] = {}

    def priority(token: Token, sign: int) -> tuple[int, int]:
        depth = hops_in(trees.own[token].key, known)
        return sign, shared_delay(known, token, len(below)) + sign * depth

    def report(token: Token) -> None:
        if len(sizes[token]) < len(below[token]):
            return
        if (parent := trees.own[token].link) == NO_LINK:
            hand_out(token, 0)
        else:
            outbox.post(priority(token, -1), ((parent,), (*token, 1 + sum(sizes[token].values()))))

    def hand_out(token: Token, first: int) -> None:
        sends, free = [], first + 1
        for link, size in sizes[token].items():
            sends.append(((link,), (*token, free)))
            free += size
        subtrees[token] = range(first, free)
        outbox.post(priority(token, 1), *sends)

    def hear(link: int, message: Message) -> None:
        token, value = message[:-1], message[-1]
        if link == trees.own[token].link:
            hand_out(token, value)
        else:
            sizes[token][link] = value
            report(token)

    for token in trees.own:
        report(token)
    yield from outbox.converse("subtree numbers", hear)
    return subtrees


def broadcast(
    node: Node, stage: str, tree_links: Sequence[int], items: Iterable[Message]
) -> Program[list[Message]]:
    """Every node of one tree learns all k items, in O(D + k) rounds."""
    outbox, learnt = Outbox(node), []

    def hear(link: int, item: Message) -> None:
        learnt.append(item)
        if onward := [other for other in tree_links if other != link]:
            outbox.post(item, (onward, item))

    for item in items:
        hear(NO_LINK, item)
    yield from outbox.converse(stage, hear)
    return learnt
