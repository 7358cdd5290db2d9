import networkx as nx
import numpy as np
import pytest

from byway.generators.girth import high_girth_pairs


def block(side, girth, seed=0):
    pairs = high_girth_pairs(side, girth, np.random.default_rng(seed))
    graph = nx.Graph((left, side + right) for left, right in pairs.tolist())
    assert graph.number_of_edges() == len(pairs)
    return graph


@pytest.mark.parametrize("girth", [4, 5, 6, 8, 10, 12])
@pytest.mark.parametrize("side", [2, 5, 16, 45])
def test_blocks_are_connected_and_have_no_short_cycle_nor_room_for_a_link(side, girth):
    graph = block(side, girth)
    assert len(graph) == 2 * side
    assert nx.girth(graph) >= girth
    hops = dict(nx.all_pairs_shortest_path_length(graph))
    assert max(hops[u][side + v] for u in range(side) for v in range(side)) < girth - 1


@pytest.mark.parametrize("q", [2, 3, 5])
@pytest.mark.parametrize("girth", [6, 8])
def test_the_geometries_meet_the_moore_bound(q, girth):
    graph = block(sum(q**power for power in range(girth // 2)), girth)
    assert {degree for _, degree in graph.degree} == {q + 1}
    assert nx.girth(graph) == girth


def test_the_smallest_are_the_heawood_and_tutte_coxeter_graphs():
    assert nx.is_isomorphic(block(7, 6), nx.heawood_graph())
    assert nx.is_isomorphic(block(15, 8), nx.LCF_graph(30, [-13, -9, 7, -7, 9, 13], 5))


def test_the_greedy_block_is_denser_than_a_cycle_and_follows_the_seed():
    assert block(100, 10).number_of_edges() > 240
    assert block(40, 10, 1).edges == block(40, 10, 1).edges != block(40, 10, 2).edges
