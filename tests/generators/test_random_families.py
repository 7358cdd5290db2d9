import networkx as nx
import pytest

import byway
from byway.generators import barabasi_albert, erdos_renyi, grid


@pytest.mark.parametrize(
    ("make", "nodes", "links"),
    [
        (lambda **options: erdos_renyi(500, 50_000, **options), 500, 50_000),
        (lambda **options: erdos_renyi(9, 36, **options), 9, 36),
        (lambda **options: barabasi_albert(500, **options), 500, 1_491),
        (lambda **options: grid(23, **options), 529, 1_012),
    ],
)
def test_simple_seeded_and_of_the_stated_size(make, nodes, links):
    graph = make().to_networkx(nx.Graph)
    assert (len(graph), graph.number_of_edges(), nx.number_of_selfloops(graph)) == (nodes, links, 0)
    assert all(100 <= weight <= 100_000 for *_, weight in graph.edges(data="weight"))
    assert nx.utils.graphs_equal(graph, make().to_networkx())
    assert not nx.utils.graphs_equal(graph, make(seed=1).to_networkx())
    assert make(weights=None).weight == "hops"


def test_attachment_is_preferential():
    assert max(degree for _, degree in barabasi_albert(2000).to_networkx().degree) > 60


def test_impossible_sizes_are_refused():
    with pytest.raises(byway.InputError, match="links must be a whole number, up to 10,"):
        erdos_renyi(5, 11)
