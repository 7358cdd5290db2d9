from math import inf

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import byway
from tests import referee
from tests.strategies import cases, network, written


@settings(max_examples=settings.default.max_examples * 3)
@given(cases(directed=True), st.randoms(use_true_random=True))
def test_is_a_shortest_surviving_route(case, random):
    source = random.randrange(case.nodes)
    down = tuple(link for link in range(len(case.links)) if random.random() < 0.15)
    down_nodes = tuple(v for v in range(case.nodes) if v != source and random.random() < 0.1)
    failure, net = referee.Failure(down, down_nodes), network(case)
    weight = {(u, v, link): w for u, v, w, link in referee.arcs(case, source, failure)}
    for target, distance in enumerate(referee.distances(case, source, failure)):
        route = byway.route(net, source, target, down=down, down_nodes=down_nodes)
        assert route.distance == pytest.approx(distance, rel=1e-9, abs=0)
        assert route.bound == 1
        if distance == inf:
            assert not route.nodes
            assert not route.links
            continue
        assert (route.nodes[0], route.nodes[-1]) == (source, target)
        assert len(set(route.nodes)) == len(route.nodes)
        steps = zip(route.nodes[:-1], route.nodes[1:], route.links, strict=True)
        assert sum(weight[step] for step in steps) == pytest.approx(distance, rel=1e-9, abs=0)


def test_a_parallel_link_survives_its_twin():
    net = network(written("0-1:1 0-1:2 1-2:1"), named=True)
    route = byway.route(net, "n0", "n2", down=["e0"])
    assert route.distance == 3
    assert (list(route.nodes), list(route.links)) == (["n0", "n1", "n2"], ["e1", "e2"])


@pytest.mark.parametrize("asked", [{"target": 7}, {"down": [7]}, {"down_nodes": [7]}])
def test_unknown_names_are_refused(asked):
    with pytest.raises(byway.InputError, match="7"):
        byway.route(network(written("0-1:1")), **{"source": 0, "target": 1, **asked})
