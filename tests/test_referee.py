"""The referee is checked too: against NetworkX, and on a case worked by hand."""

from math import inf

import networkx as nx
from hypothesis import given

from tests import referee
from tests.referee import Failure
from tests.strategies import cases, written


@given(cases(directed=True))
def test_distances_agree_with_networkx(case):
    graph = nx.MultiDiGraph()
    graph.add_nodes_from(range(case.nodes))
    for u, v, forward, backward in case.links:
        graph.add_weighted_edges_from([(u, v, forward), (v, u, backward)])
    graph.remove_edges_from(list(graph.out_edges(case.zones - {0})))
    expected = nx.single_source_dijkstra_path_length(graph, 0)
    assert referee.distances(case, 0) == [expected.get(node, inf) for node in range(case.nodes)]


def test_a_triangle_with_a_tail():
    case = written("0-1:1 1-2:1 0-2:4 0-2:6 2-3:1")
    singles = referee.failures(case, [0], "link", 1)
    assert (len(singles), len(referee.failures(case, [0], "node", 2))) == (6, 7)
    assert referee.worst_stretch(case, [0, 1, 3, 4], [0], singles) == 6 / 4
    assert referee.worst_stretch(case, [0, 1, 4], [0], singles) == inf
    assert referee.violation(case, [0, 1, 3, 4], [0], singles, 1, additive=2) is None
    assert referee.violation(case, [0, 1, 3, 4], [0], singles, 1.49).target == 2
    assert referee.exposed(case, [0], singles) == {3}
    assert list(referee.impact(case, 0, Failure(links=(0,))).values()) == [0, 3, 8, 4]
    assert list(referee.impact(case, 0, Failure(nodes=(2,))).values()) == [1, 0, 0, 0]
