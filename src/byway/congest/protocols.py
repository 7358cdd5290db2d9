"""The whole program of a node, and an estimate of the messages that all nodes will send.

The f-overlay of some sources keeps their routes to every node exact under f faults, and the
routes among them under f + 1. With links to a sample of centres, it is a +4 spanner.

Bodwin and Parter, "Restorable Shortest Path Tiebreaking for Edge-Faulty Graphs", Theorem 8,
Lemma 32 and Corollary 9.
"""

from byway.congest.node import Node, Program
from byway.congest.one_overlay import one_overlay
from byway.congest.scheduling import Outbox
from byway.congest.settings import Sample, Settings
from byway.congest.trees import grow_trees, perturb
from byway.congest.two_overlay import two_overlay


def build_design(node: Node, settings: Settings, is_source: bool) -> Program[None]:
    weights = yield from perturb(node)
    most = settings.sources
    if settings.centre_rate is not None:
        is_source, most = node.coins.random() < settings.centre_rate, node.known.nodes
        yield from _join_centres(node, is_source, settings.faults)
    trees = yield from grow_trees(node, "source trees", weights, is_source, settings.sources, most)
    if settings.near and settings.far and settings.inner:
        yield from two_overlay(node, weights, trees, settings.near, settings.far, settings.inner)
    elif settings.near:
        yield from one_overlay(node, weights, trees, settings.near)


def _join_centres(node: Node, is_centre: bool, faults: int) -> Program[None]:
    """Keep more links to centres than can fail, or else every link."""
    to_centres: list[int] = []
    outbox = Outbox(node)
    if is_centre:
        outbox.post(0, (node.links, (1,)))
    yield from outbox.converse("centres", lambda link, _: to_centres.append(link))
    node.keep(sorted(to_centres)[: faults + 1] if len(to_centres) > faults else node.links)


def expected_messages(settings: Settings, nodes: int, links: int, hops: int) -> int:
    """Roughly, where a typical route has this many hops."""
    sources, near, far, inner = settings.sources, settings.near, settings.far, settings.inner

    def tokens(roots: int, window: int) -> int:
        return 2 * roots * min(window + 1, hops)

    def one_overlay_from(roots: int, sample: Sample) -> int:
        return min(sample.expected(nodes), nodes - roots) + tokens(roots, 2 * sample.hops)

    on_each_arc, broadcast = 1 + sources, 0
    if near and far and inner:
        roots, window = min(nodes, sources + near.expected(nodes)), 3 * near.hops + 1
        landmarks = far.expected(nodes)
        on_each_arc += roots + one_overlay_from(roots, inner) + landmarks
        on_each_arc += tokens(sources, 2 * window + 3 * far.hops) + tokens(sources, 2 * window)
        on_each_arc += 2 * sources * min(2 * window, hops) * min(window, hops)
        broadcast = nodes * landmarks * (landmarks + sources)
    elif near:
        on_each_arc += one_overlay_from(sources, near)
    return 2 * links * on_each_arc + broadcast
