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
