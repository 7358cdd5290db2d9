from collections import Counter
from math import inf

import networkx as nx
import pytest
from hypothesis import given

from byway import InputError, Network
from tests import strategies
from tests.network.views import rows


def arcs(network):
    found = Counter()
    for link, u, v, forward, backward in rows(network):
        found.update([(link, u, v, forward)] + [(link, v, u, backward)] * (u != v))
    return {arc: count for arc, count in found.items() if arc[3] < inf}


@pytest.mark.parametrize(
    ("kind", "weights"),
    [
        (nx.Graph, [(2, 2), (0, 0)]),
        (nx.MultiGraph, [(1, 1), (1, 1), (2, 2), (0, 0)]),
        (nx.DiGraph, [(2, 1), (0, inf)]),
        (nx.MultiDiGraph, [(1, 1), (2, inf), (0, inf)]),
    ],
)
def test_each_class_of_graph_comes_back_as_itself(kind, weights):
    graph = kind()
    graph.add_weighted_edges_from([("a", "b", 1), ("b", "a", 1), ("a", "b", 2), ("b", "c", 0)])
    graph.add_node("alone")
    network = Network.from_networkx(graph)
    assert [row[3:] for row in rows(network)] == weights
    again = network.to_networkx()
    assert (type(again), list(again)) == (kind, list(graph))
    assert sorted(again.edges(data="weight")) == sorted(graph.edges(data="weight"))


@given(strategies.cases(directed=True))
def test_a_round_trip_keeps_ids_weights_and_zones(case):
    network = strategies.network(case, named=True)
    again = Network.from_networkx(network.to_networkx())
    assert arcs(again) == arcs(network)
    assert again.nodes.through.tolist() == network.nodes.through.tolist()


def test_attributes_are_kept():
    graph = nx.Graph([(1, 2, {"km": 3, "owner": "us", "id": "x", "price": 7})])
    graph.add_node(1, name="Ulm", x=10, y=48)
    network = Network.from_networkx(graph, "km", cost="price")
    assert (rows(network), network.links.cost[0]) == ([("x", 1, 2, 3, 3)], 7)
    again = network.to_networkx()
    assert again.nodes[1] == {"name": "Ulm", "pos": (10, 48)}
    assert again.edges[1, 2]["owner"] == "us"
    assert Network.from_networkx(graph).weight == "hops"


def test_missing_weights_are_not_guessed():
    graph = nx.Graph([(1, 2, {"weight": 3}), (2, 3)])
    with pytest.raises(InputError, match="edge from 2 to 3 has no weight"):
        Network.from_networkx(graph)
    with pytest.raises(InputError, match="Did you mean 'weight'"):
        Network.from_networkx(graph, "wieght")


def test_a_class_that_would_lose_links_is_refused():
    with pytest.raises(InputError, match="Use MultiGraph"):
        Network.from_edges([1, 1], [2, 2]).to_networkx(nx.Graph)
