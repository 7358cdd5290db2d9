from math import inf, nan

import numpy as np
import pytest
from hypothesis import given
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from byway import InputError, Network
from tests import referee, strategies
from tests.network.views import rows


def test_labels_are_kept_exactly():
    network = Network.from_edges([1, "007", (0, 1)], ["1", "NA", 1], nodes=["alone"])
    assert list(network.nodes) == ["alone", 1, "1", "007", "NA", (0, 1)]
    assert network.weight == "hops"


def test_arrays_give_plain_labels_and_are_not_shared():
    weights = np.array([0.0, 2.0])
    network = Network.from_edges(np.array([5, 6]), np.array([6, 7]), weights)
    weights[:] = 9
    assert rows(network) == [(0, 5, 6, 0, 0), (1, 6, 7, 2, 2)]
    assert type(network.nodes[0]) is int


@given(strategies.cases(directed=True))
def test_to_edges_and_back(case):
    network = strategies.network(case, named=True)
    again = Network.from_edges(**network.to_edges())
    assert (list(again.nodes), rows(again)) == (list(network.nodes), rows(network))


@pytest.mark.parametrize("bad", [nan, inf, -1, None, "far", "", 10**400, [1, 2]])
def test_a_bad_weight_names_its_edge(bad):
    with pytest.raises(InputError, match=r"Edge 1 \('b' to 'c'\) has .* finite number"):
        Network.from_edges(["a", "b"], ["b", "c"], [1, bad])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"v": ["b"]}, "`u` has 2 values and `v` has 1"),
        ({"v": "bc"}, "must be a sequence"),
        ({"v": ["b", nan]}, "Edge 1 has nan for a node"),
        ({"v": ["b", ["c"]]}, "must be hashable"),
        ({"ids": [7, 7]}, "different id"),
        ({"weight": [1, 1e300]}, "Link b-c has the weights"),
        ({"cost": [1, -1]}, "the cost -1"),
        ({"backward": [1, 1], "directed": True}, "not both"),
    ],
)
def test_bad_arguments(changes, message):
    with pytest.raises(InputError, match=message):
        Network.from_edges(**{"u": ["a", "b"], "v": ["b", "c"]} | changes)


def test_undirected_takes_the_lesser_weight():
    network = Network.from_edges(["a", "b"], ["b", "c"], [5, 2], backward=[3, inf])
    assert (network.directed, network.undirected().directed) == (True, False)
    assert rows(network.undirected()) == [(0, "a", "b", 3, 3), (1, "b", "c", 2, 2)]


@given(strategies.cases(directed=True))
def test_scipy_both_ways_keeps_distances(case):
    case = case._replace(zones=frozenset())
    matrix = strategies.network(case).to_scipy()
    assert dijkstra(matrix, indices=0).tolist() == referee.distances(case, 0)
    again = Network.from_scipy(matrix).to_scipy()
    assert dijkstra(again, indices=0).tolist() == referee.distances(case, 0)


def test_a_stored_zero_is_a_link():
    matrix = sparse.coo_array(([0.0, 4.0, 3.0], ([0, 1, 2], [1, 2, 1])), shape=(4, 4))
    assert rows(Network.from_scipy(matrix)) == [(0, 0, 1, 0, inf), (1, 1, 2, 4, 3)]
    assert rows(Network.from_scipy(matrix, directed=False)) == [(0, 0, 1, 0, 0), (1, 1, 2, 3, 3)]


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        (np.eye(2), "Expected a SciPy sparse matrix"),
        (sparse.csr_array((2, 3)), "is square"),
        (sparse.csr_array([[0, -1], [0, 0]]), r"Entry \(0, 1\) has the weight -1"),
    ],
)
def test_bad_matrices(matrix, message):
    with pytest.raises(InputError, match=message):
        Network.from_scipy(matrix)
