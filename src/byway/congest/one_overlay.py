"""The 1-overlay: the last link of every route from a source, under any one fault.

Take a sampled node within L hops before v on the route that avoids e. Either its own tree ends
with the right link, or e is so near that every rerouted node before v has it among its last 2L
links. Those nodes *hold* the token (source, e), and search for the new route among themselves.

Derived, after Parter, "Distributed Constructions of Dual-Failure Fault-Tolerant Distance
Preservers", for Theorem 8(2) of Bodwin and Parter.
"""

from byway.congest.node import Node, Program
from byway.congest.pipelines import Tails, share_last_links
from byway.congest.settings import Sample
from byway.congest.trees import Step, Token, Trees, Weights, grow_trees, spread


def one_overlay(node: Node, weights: Weights, trees: Trees, sample: Sample) -> Program[None]:
    """Add to the sources' trees, which are kept already."""
    yield from sample_trees(node, "sample trees", weights, trees, sample)
    window = 2 * sample.hops
    tails = yield from share_last_links(node, "last links", trees, window + 1)
    detours = yield from pass_tokens(node, "tokens", weights, trees, tails, window)
    node.keep(step.link for step in detours.values())


def sample_trees(
    node: Node, stage: str, weights: Weights, built: Trees, sample: Sample
) -> Program[Trees]:
    """The trees of a sample of the nodes that are not yet roots."""
    drawn = node.coins.random() < sample.rate and (node.id,) not in built.own
    count = node.known.nodes
    return (yield from grow_trees(node, stage, weights, drawn, sample.expected(count), count))


def pass_tokens(
    node: Node, stage: str, weights: Weights, trees: Trees, tails: Tails, window: int
) -> Program[dict[Token, Step]]:
    """For each of a route's last `window` links, the best detour that stays among its holders.

    `tails` must reach one link further, so that a neighbour's list shows whether it is rerouted.
    """
    offers: dict[Token, Step] = {}
    holders: dict[Token, list[int]] = {}
    for root, last_links in tails.own.items():
        for failed in last_links[:window]:
            token, outside = (*root, failed), []
            holders[token] = []
            for link, key in trees.around[root].items():
                if link == failed:
                    continue
                if failed not in (theirs := tails.across(link, root)):
                    outside.append(Step(key + weights[link], link))
                elif theirs.index(failed) < window:
                    holders[token].append(link)
            if outside:
                offers[token] = min(outside)
    most = len(trees.own) * window
    found = yield from spread(node, stage, weights, offers, holders.__getitem__, most, most)
    return found.own
