"""Jobs skip the failures along chains and past bridges, so here are networks of little else."""

from itertools import pairwise
from math import inf
from random import Random

import pytest

import byway
from byway.core.chains import DEAD_END, JUNCTION, find_chains
from byway.core.detours import build_detours
from byway.core.tree import shortest_path_tree
from tests import referee
from tests.oracles.checks import KINDS, assert_answers
from tests.strategies import WEIGHTS, admitted, network, written


def stringy(seed, directed=False):
    """Long ears on a few junctions, with trees and rings that hang by bridges."""
    random, nodes, links = Random(seed), 1, []
    weigh = WEIGHTS[random.choice(["hops", "zeros", "spread", "decimal"])]
    for _ in range(random.randint(2, 6)):
        ear = [random.randrange(nodes), *range(nodes, nodes := nodes + random.randint(1, 7))]
        ear += [random.randrange(nodes)] * (random.random() < 0.7)
        for u, v in pairwise(ear):
            weight = weigh(random)
            back = random.choice([weight] * 5 + [inf, weigh(random)]) if directed else weight
            links.append((u, v, weight, back))
    return referee.Case(nodes, links, frozenset(random.sample(range(nodes), directed * seed % 2)))


def test_a_ring_with_a_tail_is_two_chains_and_two_bridges():
    net = network(written("0-1:1 1-2:1 2-3:1 3-4:9 4-0:1 2-5:1 5-6:1"))
    tree = shortest_path_tree(net._adjacency, 0, net._all_links())
    chains = find_chains(build_detours(net._adjacency, tree, net._all_links()))
    assert tree.node[chains.bridge].tolist() == [5, 6]
    assert tree.node[chains.foot[tree.place]].tolist() == [0, 3, 3, 3, 4, 5, 6]
    assert chains.onward[tree.place[[3, 5]]].tolist() == [JUNCTION, DEAD_END]


@pytest.mark.parametrize("kind", ["exact-link", "exact-node", "swap-node", "path-pair"])
def test_oracles(kind):
    terms, owed = KINDS[kind]
    for seed in range(40):
        case = stringy(seed, directed="exact" in kind and seed > 10)
        ask = byway.oracle(network(case), 0, **terms)
        assert_answers(case, ask, admitted(case, 0, [0], ask.fail, ask.faults), owed)


@pytest.mark.parametrize("faults", [1, 2, 3])
def test_path_failures_in_any_design(faults):
    for seed in range(40):
        case, random = stringy(seed, directed=seed > 20), Random(seed)
        failures = admitted(case, 0, [0], "path", faults)
        design = random.sample(range(len(case.links)), len(case.links) - 1)
        check = byway.verify(network(case), design, 0, fail="path", faults=faults)
        assert check.scenarios == len(failures)
        assert check.worst_stretch == pytest.approx(
            referee.worst_stretch(case, design, [0], failures)
        )
        assert set(check.exposed) == referee.exposed(case, [0], failures)


@pytest.mark.parametrize("method", ["path-pair", "exact", "greedy", "auto"])
def test_designs_for_path_failures(method):
    for seed in range(25):
        case = stringy(seed)
        plan = byway.design(network(case), 0, fail="path", faults=2, method=method)
        failures = admitted(case, 0, [0], "path", 2)
        assert referee.violation(case, plan.links, [0], failures, plan.guarantee.stretch) is None
