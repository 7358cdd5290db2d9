"""The methods preserver, subset and additive under the referee."""

from itertools import combinations
from math import inf

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from byway.restoration.overlay import overlay
from byway.structures.additive import _clustering, additive, centre_count
from tests import referee
from tests.strategies import (
    cases_for,
    complete,
    family,
    fewer_examples,
    network,
    sources,
    undirected,
)

every_count = pytest.mark.parametrize("faults", range(4))


def hops(*ends):
    return undirected([(u, v, 1) for u, v in ends])


def worst_addition(case, design, starts, targets, faults):
    failures = referee.failures(case, starts, "link", faults)
    outcomes = referee.outcomes(case, list(design), starts, failures)
    return max(each.in_design - each.in_network for each in outcomes if each.target in targets)


def kept(mask):
    return np.flatnonzero(mask).tolist()


@every_count
@fewer_examples
@given(data=st.data(), seed=st.integers(0, 99))
def test_preserver_and_subset_are_exact(faults, data, seed):
    case = data.draw(cases_for("link", faults, weights=("hops",)))
    net, chosen = network(case), data.draw(sources(case))
    plan = byway.design(net, chosen, faults=faults, method="preserver", seed=seed)
    assert worst_addition(case, plan.links, chosen, range(case.nodes), faults) == 0
    chosen = sorted({*chosen, case.nodes - 1})
    plan = byway.design(net, among=chosen, faults=faults, method="subset", seed=seed)
    assert worst_addition(case, plan.links, chosen, chosen, faults) == 0
    assert (plan.guarantee.stretch, plan.guarantee.additive) == (1, 0)


@every_count
def test_preserver_and_subset_are_exact_where_they_drop_links(faults):
    case, ends = family(faults, "dense", "hops", 7, 27), [0, 6]
    real = sum(u != v for u, v, _, _ in case.links)
    whole = byway.design(network(case), ends, faults=faults, method="preserver").links
    among = byway.design(network(case), among=ends, faults=faults, method="subset").links
    assert len(among) <= len(whole) < real
    assert worst_addition(case, whole, ends, range(7), faults) == 0
    assert worst_addition(case, among, ends, ends, faults) == 0


@pytest.mark.parametrize("seed", range(12))
def test_one_tree_each_protects_the_four_cycle(seed):
    # No symmetric tiebreaking does this for every pair.
    case = hops((0, 1), (1, 2), (2, 3), (3, 0))
    for pair in combinations(range(4), 2):
        plan = byway.design(network(case), among=list(pair), method="subset", seed=seed)
        assert worst_addition(case, plan.links, pair, pair, 1) == 0


def test_subset_takes_one_level_less_and_no_fewer_would_do():
    case, pair = complete(0, 7, "hops"), [0, 1]
    net = network(case)
    assert len(byway.design(net, among=pair, method="subset").links) == 11
    twins = hops((0, 1), (0, 1), (0, 1), (0, 1))
    assert worst_addition(twins, kept(overlay(network(twins), pair, 0)), pair, pair, 2) == inf


def test_subset_refuses_the_weighted_triangle_whose_heavy_link_no_tree_holds():
    net = network(undirected([(0, 1, 1), (1, 2, 1), (0, 2, 3)]))
    with pytest.raises(byway.InputError, match="--weight hops"):
        byway.design(net, among=[0, 2], method="subset")


@every_count
@fewer_examples
@given(data=st.data())
def test_additive_holds_whichever_centres_are_drawn(faults, data):
    case = data.draw(cases_for("link", faults, weights=("hops",)))
    everyone = range(case.nodes)
    centres = data.draw(st.none() | st.lists(st.sampled_from(everyone), unique=True))
    design = kept(additive(network(case), faults, centres=centres))
    assert worst_addition(case, design, everyone, everyone, faults) <= 4


@pytest.mark.parametrize(
    ("faults", "nodes", "twins"), [(0, 14, 1), (1, 12, 1), (2, 9, 1), (3, 3, 8)]
)
def test_additive_holds_where_it_drops_links(faults, nodes, twins):
    case, everyone = hops(*list(combinations(range(nodes), 2)) * twins), range(nodes)
    plan = byway.design(network(case), all_pairs=True, faults=faults, method="additive")
    assert (plan.guarantee.stretch, plan.guarantee.additive) == (1, 4)
    assert len(plan.links) < len(case.links)
    assert worst_addition(case, plan.links, everyone, everyone, faults) <= 4


def test_additive_needs_its_preserver_to_join_the_clusters():
    case = hops((0, 1), (1, 2), (2, 5), (0, 3), (3, 4), (4, 5))
    net, everyone = network(case), range(6)
    clustering = kept(_clustering(net, [0, 5], 0))
    assert worst_addition(case, clustering, everyone, everyone, 0) == inf
    design = kept(additive(net, 0, centres=[0, 5]))
    assert worst_addition(case, design, everyone, everyone, 0) <= 4


def test_a_clustered_node_needs_one_link_more_than_the_faults():
    case, everyone = hops(*combinations(range(4), 2)), range(4)
    net, centres = network(case), [0]
    too_few = _clustering(net, centres, 0) | overlay(net, centres, 0)
    assert worst_addition(case, kept(too_few), everyone, everyone, 1) == inf
    assert worst_addition(case, kept(additive(net, 1, centres=centres)), everyone, everyone, 1) <= 4


@every_count
def test_additive_thins_a_dense_network(faults):
    nodes = 120 if faults < 2 else 60
    net = byway.generators.erdos_renyi(nodes, nodes**2 * 9 // 20, weights=None)
    plan = byway.design(net, all_pairs=True, faults=faults, method="additive")
    assert centre_count(nodes, faults) < nodes / 4
    assert len(plan.links) < 0.7 * len(net.links)
    if faults < 2:
        assert byway.verify(net, plan, exhaustive=True).holds


@pytest.mark.parametrize(
    ("method", "scope"),
    [
        ("preserver", {"source": 0}),
        ("subset", {"among": [0, 1]}),
        ("additive", {"all_pairs": True}),
    ],
)
def test_any_count_of_faults_is_built_or_refused_at_once(method, scope):
    triangle = network(hops((0, 1), (1, 2), (0, 2), (2, 2)))
    assert byway.design(triangle, **scope, faults=10**9, method=method).links == [0, 1, 2]
    large = network(family(0, "sparse", "hops", 2000, 3000))
    with pytest.raises(byway.TooMuchWorkError):
        byway.design(large, **scope, faults=6, method=method)
