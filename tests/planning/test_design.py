from math import inf, nan

import networkx as nx
import pytest

import byway
from tests.referee import Case
from tests.strategies import complete, grid, network, written

KITE = written("0-1:1 0-2:2 1-2:2 1-3:1 2-3:2 3-4:1")
METHODS = [
    pytest.param(method, id=method.name)
    for method in byway.methods()
    if method.scope in ("sources", "any")
]
TRIANGLE = [(0, 1, 1, 1), (1, 2, 1, 1), (0, 2, 1, 1)]


@pytest.mark.parametrize(
    "case",
    [
        pytest.param(Case(3, [*TRIANGLE, (0, 1, 1, inf)]), id="one-way"),
        pytest.param(Case(3, [*TRIANGLE, (0, 1, 1, 2)]), id="uneven"),
        pytest.param(Case(3, TRIANGLE, frozenset([1])), id="zone"),
    ],
)
@pytest.mark.parametrize("method", [row for row in METHODS if row.values[0].undirected])
def test_refuses_a_network_that_breaks_the_premise(method, case):
    with pytest.raises(byway.InputError, match="undirected"):
        byway.design(network(case), 0, fail=method.fails[0], method=method.name)


@pytest.mark.parametrize(
    ("method", "asked"),
    [
        ("swap", {"stretch": 2.9}),
        ("swap", {"faults": 2}),
        ("epsilon", {"faults": 2}),
        ("forests", {"fail": "node"}),
        ("forests", {"faults": 2, "stretch": 4.9}),
    ],
)
def test_refuses_a_request_that_the_method_cannot_meet(method, asked):
    with pytest.raises(byway.InputError, match=method):
        byway.design(network(KITE), 0, method=method, **asked)


@pytest.mark.parametrize(
    ("asked", "said"),
    [
        ({"stretch": 0.5}, "0.5"),
        ({"stretch": nan}, "(?i)nan"),
        ({"additive": -1}, "-1"),
        ({"faults": -1}, "-1"),
        ({"faults": 1.5}, "1.5"),
        ({"fail": "edge"}, "link"),
        ({"method": "forest"}, "forests"),
        ({"source": 9}, "9"),
        ({"source": []}, "source"),
        ({"workers": -2}, "-2"),
    ],
)
def test_bad_arguments_are_named(asked, said):
    with pytest.raises(byway.InputError, match=said):
        byway.design(network(KITE), **{"source": 0, **asked})


@pytest.mark.parametrize("method", ["exact", "greedy"])
def test_hours_of_work_are_refused_with_a_quicker_method(method):
    with pytest.raises(byway.TooMuchWorkError, match="forests"):
        byway.design(network(grid(0, 60)), 0, faults=4, method=method)


def test_auto_finds_the_quicker_method_itself():
    assert len(byway.design(network(grid(0, 60)), 0, faults=4).links) >= 60 * 60 - 1


@pytest.mark.parametrize("method", METHODS)
def test_speaks_in_labels_and_ids(method):
    case = Case(9, [*complete(0, 7, "hops").links, (6, 7, 1, 1)])
    request = {"fail": method.fails[0], "method": method.name}
    plain = byway.design(network(case), 0, **request)
    named = byway.design(network(case, named=True), "n0", **request)
    assert named.links == [f"e{link}" for link in plain.links]
    assert named.spare == [f"e{link}" for link in plain.spare]
    assert (list(named.exposed), list(named.unreachable)) == (["n7"], ["n8"])
    assert list(named.guarantee.sources) == ["n0"]


def test_more_faults_than_the_network_has_links():
    assert sorted(byway.design(network(KITE), 0, faults=50).links) == list(range(6))


def test_a_repeated_source_counts_once():
    net = network(complete(0, 8))
    assert byway.design(net, [3, 3]).links == byway.design(net, 3).links


def test_takes_a_networkx_graph_with_tuples_for_labels():
    plan = byway.design(nx.grid_2d_graph(4, 4), (0, 0), method="swap")
    assert list(plan.guarantee.sources) == [(0, 0)]
    assert len(plan.primary) == 15
