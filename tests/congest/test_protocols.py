from math import inf
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from byway.congest.detours import detour_keys
from byway.congest.protocols import build_design
from byway.congest.settings import Sample, Settings
from byway.congest.simulator import Simulator
from byway.congest.trees import NO_LINK, grow_trees, hops_in, one_hop, perturb
from tests import referee
from tests.strategies import cases, family, fewer_examples, grid, undirected


def simulator(case, seed=0):
    return Simulator(case.nodes, [link[:2] for link in case.links], seed)


class Rigged(Random):
    """Coins that put a node in every sample or in none, and leave perturbations to chance."""

    def __init__(self, node, sample):
        super().__init__(node.coins.random())
        self.random = lambda: 0.0 if node.id in sample else 1.0


def hitting(case, hops):
    """A small sample that meets every route of this many nodes."""
    piece, sample = {}, set()
    for v in range(case.nodes):
        ends = [set(link[:2]) for link in case.links if v in link[:2]]
        joined = {v}.union(*(piece.get(u, ()) for pair in ends for u in pair))
        if len(joined) < hops:
            piece |= dict.fromkeys(joined, joined)
        else:
            sample.add(v)
    return sample


def overlay(case, depth, hops):
    """The links that each stage adds for source 0, with samples that just meet every stretch."""
    sample, lengths = hitting(case, hops), [Sample(hops, 0.5)] * (2 * depth - 1)
    settings = Settings(depth, 1, depth, None, *lengths)

    def program(node):
        node.coins = Rigged(node, sample)
        return build_design(node, settings, node.id == 0)

    return {stage.name: stage.kept for stage in simulator(case).run(program)}


def broken(case, stages, faults, without=None):
    design = set().union(*(kept for name, kept in stages.items() if name != without))
    return referee.violation(case, design, [0], referee.failures(case, [0], "link", faults), 1)


def trees_of(case, roots):
    weights, trees = {}, {}

    def program(node):
        own = weights[node.id] = yield from perturb(node)
        count = len(roots)
        trees[node.id] = yield from grow_trees(node, "trees", own, node.id in roots, count, count)

    model = simulator(case)
    return model.run(program)[-1], weights, trees, model.known


def weighed(case, weights):
    """The case under the perturbed weights that the nodes agreed on."""
    links = [
        (u, v, weights[v].get(link, inf), weights[u].get(link, inf))
        for link, (u, v, _, _) in enumerate(case.links)
    ]
    return referee.Case(case.nodes, links)


@given(cases(nodes=14, links=30, weights=("hops",)))
def test_trees_run_together_are_the_lightest_under_antisymmetric_weights(case):
    _, weights, trees, known = trees_of(case, range(case.nodes))
    perturbed = weighed(case, weights)
    assert all(ab + ba == 2 * one_hop(known) for u, v, ab, ba in perturbed.links if u != v)
    for root in range(case.nodes):
        keys, parents = referee.shortest_paths(perturbed, root)
        for v, hops in enumerate(referee.distances(case, root)):
            step = trees[v].own.get((root,))
            assert step == (None if hops == inf else (keys[v], parents.get(v, (v, NO_LINK))[1]))
            assert hops == inf or hops_in(step.key, known) == hops


def test_one_tree_takes_its_depth_in_rounds_and_one_message_an_arc():
    stage, *_ = trees_of(grid(0, 8, "hops"), [0])
    assert stage.rounds == 14 + 1
    assert set(stage.load.values()) == {1}


def test_random_delays_beat_one_tree_after_another():
    case = undirected([(v, v + 1, 1) for v in range(199)])
    stage, _, _, known = trees_of(case, range(100))
    assert stage.rounds <= 2 * known.word * (200 + 100) < 100 * 100


@fewer_examples
@given(cases(nodes=22, links=45, weights=("hops",)), st.integers(2, 5))
def test_one_overlay_is_exact_whenever_the_sample_hits(case, hops):
    assert broken(case, overlay(case, 1, hops), 1) is None


@fewer_examples
@given(cases(nodes=11, links=24, weights=("hops",)), st.integers(2, 6))
def test_two_overlay_is_exact_whenever_the_samples_hit(case, hops):
    assert broken(case, overlay(case, 2, hops), 2) is None


@pytest.mark.parametrize(("depth", "last"), [(1, "tokens"), (2, "pair tokens")])
def test_samples_that_hit_do_not_replace_the_tokens(depth, last):
    case = family(1, "deep", "hops", 14, 34)
    stages = overlay(case, depth, 6)
    assert hitting(case, 6)
    assert broken(case, stages, depth) is None
    assert broken(case, stages, depth, without=last)


def wrong_detours(case, far, sample):
    """How many keys around a route's last three links differ from the referee's."""
    weights, found = {}, {}

    def program(node):
        node.coins = Rigged(node, sample)
        own = weights[node.id] = yield from perturb(node)
        trees = yield from grow_trees(node, "trees", own, node.id == 0, 1, 1)
        found[node.id] = yield from detour_keys(node, own, trees, 3, Sample(far, 0.5))

    simulator(case).run(program)
    perturbed = weighed(case, weights)
    true = [
        referee.distances(perturbed, 0, referee.Failure(links=(link,)))
        for link in range(len(case.links))
    ]
    return sum(
        keys.get((0, link), inf) != true[link][v]
        for v, (tails, keys) in found.items()
        for link in tails.own.get((0,), [])[:3]
    )


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("far", [1, 2])
def test_long_detours_need_the_broadcast_and_are_exact_with_it(seed, far):
    random, count = Random(seed), 50
    ring = [(v, (v + 1) % count, 1) for v in range(count)]
    chords = [(v, v + random.randint(1, 3), 1) for v in random.sample(range(count - 3), 8)]
    case = undirected(ring + chords)
    assert wrong_detours(case, far, hitting(case, far)) == 0
    assert wrong_detours(case, far, ()) > 0
