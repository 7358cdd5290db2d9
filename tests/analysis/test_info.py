from math import inf

from hypothesis import given, settings

import byway
from tests import referee
from tests.referee import Failure
from tests.strategies import cases, network, undirected


@settings(max_examples=settings.default.max_examples * 2)
@given(cases(nodes=10, links=14, directed=True))
def test_equals_a_plain_count(case):
    found = byway.info(network(case))
    proper = [link for link in case.links if link[0] != link[1]]
    pieces = referee.components(case)
    assert (found.nodes, found.links, found.components) == (case.nodes, len(case.links), pieces)
    assert found.directed == (bool(case.zones) or any(link[2] != link[3] for link in proper))
    assert found.loops == len(case.links) - len(proper)
    assert found.parallel == len(proper) - len({frozenset(link[:2]) for link in proper})
    assert found.one_way == sum(link[3] == inf for link in proper)
    assert found.zero_weights == sum(0 in link[2:] for link in case.links)
    assert found.bridges == sum(
        referee.components(case, Failure(links=(link,))) > pieces for link in range(found.links)
    )
    assert found.cut_nodes == sum(
        referee.components(case, Failure(nodes=(node,))) > pieces for node in range(found.nodes)
    )


def test_a_long_path_needs_no_recursion():
    found = byway.info(network(undirected([(v, v + 1, 2) for v in range(20_000)])))
    assert (found.bridges, found.cut_nodes, found.weight) == (20_000, 19_999, "weight")
