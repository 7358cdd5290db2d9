from decimal import Decimal

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import byway
from tests.strategies import network, written

CASE = written("0-1:1 1-2:1 2-3:1 0-4:1 4-3:5 0-2:9")


@pytest.mark.parametrize(
    ("terms", "query", "words"),
    [
        ({}, {"down": [0, 1]}, "built for 1 fault"),
        ({}, {"down_nodes": [1]}, "--fail node"),
        ({}, {"down": [99]}, "no link 99"),
        ({}, {"down": [-1]}, "no link -1"),
        ({"fail": "node"}, {"down": [0]}, "--fail link"),
        ({"fail": "node"}, {"down_nodes": [0]}, "sources never fail"),
        ({"fail": "node"}, {"down_nodes": [1, 2]}, "built for 1 fault"),
        ({"fail": "path", "faults": 3}, {"down": [0, 2]}, "consecutive"),
        ({"fail": "path", "faults": 3}, {"down": [0, 3]}, "consecutive"),
        ({"fail": "path", "faults": 3}, {"down": [4]}, "consecutive"),
        ({"fail": "path", "faults": 2}, {"down": [0, 1, 2]}, "built for 2 faults"),
    ],
)
def test_a_query_outside_the_model_says_why(terms, query, words):
    ask = byway.oracle(network(CASE), 0, **terms)
    batch = {key: np.array([value]) for key, value in query.items()}
    for attempt in (
        lambda: ask.distance(3, **query),
        lambda: ask.route(3, **query),
        lambda: ask.distances([3], **batch),
    ):
        with pytest.raises(byway.InputError, match=words):
            attempt()


@pytest.mark.parametrize(
    ("terms", "words"),
    [
        ({"fail": "node", "faults": 2}, "only 1 fault"),
        ({"fail": "node", "faults": None}, "any number"),
        ({"faults": 2, "stretch": 1}, "stretch 5"),
        ({"faults": 0}, "1 or more"),
        ({"k": 2}, "takes no --k"),
        ({"method": "swop"}, "Did you mean 'swap'"),
        ({"method": "path"}, "not for --fail link"),
    ],
)
def test_a_request_that_no_oracle_meets_is_refused(terms, words):
    with pytest.raises(byway.InputError, match=words):
        byway.oracle(network(CASE), 0, **terms)


def test_a_directed_network_gets_exact_answers_or_a_refusal():
    net = byway.Network.from_edges([0, 1], [1, 2], directed=True)
    assert byway.oracle(net, 0).bound == 1
    with pytest.raises(byway.InputError, match="--undirected"):
        byway.oracle(net, 0, faults=2)


def test_batches_in_every_shape():
    ask = byway.oracle(network(CASE), 0, faults=2)
    for down in ([0, 2], [[0], [2]], [[0, 0], [2, 2]], [[0], [2, 5]], pd.DataFrame({"a": [0, 2]})):
        assert ask.distances(np.array([1, 3]), down).tolist() == [8, 6]
    assert ask.distances([1, 3]).tolist() == ask.distances([1, 3], [[], None]).tolist() == [1, 3]
    assert ask.distances([], []).tolist() == []
    named = byway.oracle(network(CASE, named=True), "n0")
    assert named.distances(["n1", "n3"], ["e0", [("n2", "n3")]]).tolist() == [8, 6]
    with pytest.raises(byway.InputError, match="2 targets and `down` has 1 row"):
        ask.distances([1, 3], [[0]])
    with pytest.raises(byway.InputError, match="target 7"):
        ask.distances(np.array([1, 7]))


@pytest.mark.parametrize(
    "down",
    [
        pd.DataFrame({"a": [0, 2], "b": [None, 4]}, index=[7, 3]),
        pd.DataFrame({"a": [0, 2], "b": [None, 4]}, dtype="Int64"),
        np.array([[0, np.nan], [2, 4]]),
        np.ma.array([[0, 1], [2, 4]], mask=[[0, 1], [0, 0]]),
        [[0, None], [2, 4]],
    ],
)
def test_blanks_pad_the_shorter_rows(down):
    ask = byway.oracle(network(CASE), 0, faults=2)
    assert ask.distances([1, 3], down).tolist() == [8, np.inf]


def test_a_frame_of_targets_is_read_by_rows():
    assert byway.oracle(network(CASE), 0).distances(pd.DataFrame([[3], [2]])).tolist() == [3, 2]


@pytest.mark.parametrize("down", [{1: [0], 3: [2]}, {0, 2}])
def test_rows_that_have_no_order_are_refused(down):
    with pytest.raises(byway.InputError, match="in the targets' order"):
        byway.oracle(network(CASE), 0).distances([1, 3], down)


def test_a_tuple_that_is_a_label_is_one_node():
    ask = byway.oracle(nx.grid_2d_graph(3, 3), (0, 0), fail="node", stretch=1)
    assert ask.distance((0, 2), down_nodes=(0, 1)) == 4
    assert ask.distances([(0, 2), (0, 2)], down_nodes=[(0, 1), (1, 1)]).tolist() == [4, 2]


def test_forest_updates_from_frames():
    forest = byway.spanning_forest_oracle(network(CASE))
    expected = forest.update(delete=[1], insert=[(0, 3, 0.5)], reweight={3: 20})
    assert (expected.leaving, expected.entering) == ([1, 3], [4, (0, 3, 0.5)])
    insert = pd.DataFrame({"u": [0], "v": [3], "weight": [0.5]})
    for delete in pd.DataFrame([[1]]), pd.DataFrame([[1, 2]]), pd.Series([1]):
        for reweight in pd.Series({3: 20}), pd.DataFrame([[3, 20]]), {3: Decimal(20)}:
            assert forest.update(delete=delete, insert=insert, reweight=reweight) == expected


@pytest.mark.parametrize("k", [1, 2])
def test_paths_too_long_to_tabulate_are_refused_before_the_work(k):
    ring = byway.Network.from_edges(np.arange(20_000), np.roll(np.arange(20_000), 1))
    with pytest.raises(byway.BywayError, match="--method forests"):
        byway.oracle(ring, 0, fail="path", faults=10**9, k=k)
