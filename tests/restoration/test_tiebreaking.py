from itertools import product

import numpy as np
import pytest
from hypothesis import given

from byway.core.search import trace
from byway.restoration.tiebreaking import TieError, new_draw, tiebroken_search, without_ties
from tests import strategies


def lightest_routes(draw, source):
    """By trying every simple route: for each node, all routes of least hops and then least sum."""
    graph, found, stack = draw.graph, {}, [([source], [], 0)]
    while stack:
        nodes, links, total = stack.pop()
        found.setdefault(nodes[-1], {}).setdefault((len(links), total), []).append(links)
        for arc in range(graph.first_out[nodes[-1]], graph.first_out[nodes[-1] + 1]):
            if (head := int(graph.head[arc])) not in nodes:
                step = int(draw.perturbation[arc])
                stack.append(([*nodes, head], [*links, int(graph.link[arc])], total + step))
    return {node: by_key[min(by_key)] for node, by_key in found.items()}


@given(strategies.cases(weights=("hops",)))
def test_a_link_counts_oppositely_each_way_and_sums_fit(case):
    draw = new_draw(strategies.network(case), np.random.default_rng(1))
    for link in set(draw.graph.link.tolist()):
        there, back = draw.perturbation[draw.graph.link == link].tolist()
        assert there == -back
        assert 0 < abs(there) * case.nodes <= 2**62


def test_a_search_flags_exactly_the_ties_and_otherwise_finds_the_lightest_routes():
    outcomes = set()
    for seed, shape in product(range(25), strategies.SHAPES):
        net = strategies.network(strategies.family(seed, shape, "hops", 7, 11))
        draw = new_draw(net, np.random.default_rng(seed), magnitude=1)
        lightest = lightest_routes(draw, 0)
        outcomes.add(tied := any(len(routes) > 1 for routes in lightest.values()))
        if tied:
            with pytest.raises(TieError):
                tiebroken_search(draw, 0, net._all_links())
        else:
            routes, _ = tiebroken_search(draw, 0, net._all_links())
            assert {v: [trace(routes, v)[1].tolist()] for v in routes.order.tolist()} == lightest
    assert outcomes == {True, False}


def test_tiny_magnitudes_are_drawn_again_until_nothing_ties():
    net, draws = strategies.network(strategies.grid(0, 4, "hops")), []

    def job(draw):
        draws.append(draw)
        return [tiebroken_search(draw, source, net._all_links()) for source in range(16)]

    assert len(without_ties(net, 0, job, magnitude=1)) == 16
    assert len(draws) > 1
    assert all(len(routes) == 1 for routes in lightest_routes(draws[-1], 0).values())
