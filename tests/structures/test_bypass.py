from itertools import combinations, product
from math import floor, log2

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from byway.core.batches import BATCH_SECONDS
from byway.errors import TooMuchWorkError
from byway.failures.branching import sweep_seconds
from byway.guarantee import Guarantee
from byway.structures.bypass import route_links, tie_breaking_weights
from byway.structures.bypass_failures import bypass_failures
from byway.structures.layered_spanner import layered_spanner
from byway.structures.start import Start
from tests import referee
from tests.referee import Case, Failure
from tests.strategies import (
    SHAPES,
    cases_for,
    complete,
    family,
    fewer_examples,
    grid,
    network,
    sources,
    undirected,
    written,
)
from tests.structures.combs import flat_comb

both_methods = pytest.mark.parametrize("method", ["bypass", "bypass-short"])


def start_of(case, faults):
    return Start(Guarantee((0,), "link", faults, 1, 0)._model(network(case)), 0)


def listed(mask):
    return set(np.flatnonzero(mask).tolist())


def checked_plan(case, method, faults, chosen=(0,), **options):
    plan = byway.design(network(case), list(chosen), faults=faults, method=method, **options)
    bound = (3 * faults + 4, 0)
    if method == "bypass":
        bound = (3 * (faults + 1), (faults + 1) * max(1, floor(log2(case.nodes))))
    assert (plan.guarantee.stretch, plan.guarantee.additive) == bound
    failures = referee.failures(case, chosen, "link", faults)
    assert referee.violation(case, plan.links, chosen, failures, *bound) is None
    return plan


def published_route_links(case, weights, faults, short_hops):
    """Phases 1 and 2 as printed, over every set of links, with the loop run to its end."""
    case = Case(
        case.nodes, [(u, v, w, w) for (u, v, *_), w in zip(case.links, weights, strict=True)]
    )
    tree = [link for _, link in referee.shortest_paths(case, 0)[1].values()]
    needed, short = set(), set()
    for failure in referee.failures(case, [0], "link", faults):
        distance, parents = referee.shortest_paths(case, 0, failure)
        for target in parents:
            if floor(distance[target]) <= short_hops:
                short.add(parents[target][1])
            new, node = [], target
            while node != 0:
                if parents[node][1] not in tree:
                    new.insert(0, (parents[node][1], node))
                node = parents[node][0]
            while new:
                link, head = new[0]
                needed.add(link)
                piece = referee.shortest_paths(case, head, failure, tree)[1].keys() | {head}
                new = new[1 + max(i for i, (_, other) in enumerate(new) if other in piece) :]
    return needed, short - set(tree)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("faults", "nodes", "links"), [(1, 24, 60), (2, 13, 26), (3, 8, 15)])
def test_gathers_the_published_links(faults, nodes, links, shape):
    for seed in range(5):
        case = family(seed, shape, "hops", nodes, links)
        start = start_of(case, faults)
        weights = tie_breaking_weights(start, seed).tolist()
        found = tuple(map(listed, route_links(start, faults, seed, 3)))
        assert found == published_route_links(case, weights, faults, 3), seed


@pytest.mark.parametrize(("faults", "nodes", "links"), [(1, 24, 50), (2, 16, 60)])
def test_bypasses_leave_out_links_of_replacement_routes(faults, nodes, links):
    case = family(3, "deep", "hops", nodes, links)
    start = start_of(case, faults)
    needed, on_routes = map(listed, route_links(start, faults, 0, nodes))
    assert needed < on_routes
    weights = tie_breaking_weights(start, 0).tolist()
    assert (needed, on_routes) == published_route_links(case, weights, faults, nodes)
    checked_plan(case, "bypass", faults)


@pytest.mark.parametrize("shape", ["deep", "dense"])
@pytest.mark.parametrize(("faults", "nodes", "links"), [(1, 24, 70), (2, 11, 45)])
def test_the_gathered_links_need_no_additive_term(faults, nodes, links, shape):
    case = family(1, shape, "hops", nodes, links)
    plan = byway.design(network(case), 0, faults=faults, method="bypass")
    gathered = listed(route_links(start_of(case, faults), faults, 0, 0)[0]) | set(plan.primary)
    assert len(gathered) < len(case.links)
    failures = referee.failures(case, [0], "link", faults)
    assert referee.violation(case, gathered, [0], failures, 3 * (faults + 1)) is None


@both_methods
@pytest.mark.parametrize("faults", [0, 1, 2, 3])
@fewer_examples
@given(data=st.data())
def test_keeps_its_bound(method, faults, data):
    case = data.draw(cases_for("link", faults, weights=("hops",)))
    checked_plan(case, method, faults, data.draw(sources(case)), seed=data.draw(st.integers(0, 9)))


@pytest.mark.parametrize(
    ("method", "faults", "spine", "fans", "options"),
    [
        ("bypass", 1, 6, 20, {}),
        ("bypass", 2, 4, 8, {}),
        ("bypass-short", 1, 11, 24, {}),
        ("bypass-short", 1, 7, 30, {"k": 2}),
    ],
)
def test_keeps_its_bound_where_the_spanner_drops_links(method, faults, spine, fans, options):
    case = flat_comb(spine, fans)
    plan = checked_plan(case, method, faults, **options)
    needed, _ = route_links(start_of(case, faults), faults, 0, 0)
    assert set(plan.spare) < listed(needed)


@pytest.mark.parametrize("faults", [1, 2])
def test_size_is_linear_where_the_comb_is_dense(faults):
    case = flat_comb(16, 150)
    plan = byway.design(network(case), 0, faults=faults, method="bypass")
    assert len(plan.links) <= (faults + 2) * case.nodes < len(case.links) / 2


@pytest.mark.parametrize("faults", [1, 2])
def test_short_routes_stay_exact(faults):
    case = family(3, "deep", "hops", 18, 45)
    plan = checked_plan(case, "bypass-short", faults, k=2)
    failures = referee.failures(case, [0], "link", faults)
    for outcome in referee.outcomes(case, plan.links, [0], failures):
        assert outcome.stretch == 1 or outcome.in_network > 3 * (faults + 1)
    assert len(plan.links) < len(case.links)


@both_methods
def test_keeps_the_last_new_link_of_a_route(method):
    assert checked_plan(written("0-1:1 0-2:1 1-2:1"), method, 1).links == [0, 1, 2]


@both_methods
def test_takes_more_faults_than_links(method):
    case = written("0-1:1 0-1:1 0-1:1 1-1:1 2-3:1")
    assert byway.design(network(case), 0, faults=5000, method=method).links == [0, 1, 2]


def test_fails_every_set_of_tree_links_and_no_set_twice():
    # A deep tree link still splits a piece after a higher failure has taken it off every route.
    start = start_of(grid(0, 4, "hops"), 3)
    batches = list(bypass_failures(start, start.detours, 3))
    sets = [frozenset(row) for _, rows, _ in batches for row in rows.tolist()]
    assert len(sets) == len(set(sets))
    tree = listed(start.tree_links())
    assert {frozenset(each) for size in (1, 2, 3) for each in combinations(tree, size)} < set(sets)
    assert sum(share for *_, share in batches) == pytest.approx(1, abs=0.05)


def test_work_comes_in_short_batches():
    start = start_of(grid(0, 150, "hops"), 2)
    batches = bypass_failures(start, start.detours, 2)
    for _ in range(30):
        detours, rows, _ = next(batches)
        assert sweep_seconds(start.model, detours, rows).sum() < 2 * BATCH_SECONDS


@both_methods
@pytest.mark.parametrize("faults", [4, 500])
def test_refuses_hours_of_work_and_points_to_forests(method, faults):
    with pytest.raises(TooMuchWorkError, match="--method forests"):
        byway.design(network(grid(0, 40, "hops")), 0, faults=faults, method=method)


@pytest.mark.parametrize(("faults", "nodes"), [(1, 10), (2, 9)])
def test_layers_span_every_link_after_failures(faults, nodes):
    case = complete(0, nodes, "hops")
    everything = np.ones(len(case.links), np.bool_)
    kept = listed(layered_spanner(network(case), everything, 3, faults))
    assert len(kept) < len(case.links)
    for down in combinations(kept, faults):
        for link in listed(everything) - kept:
            u, v, *_ = case.links[link]
            assert referee.distances(case, u, Failure(links=down), kept)[v] <= 3


def test_stretch_two_needs_all_of_a_complete_bipartite_graph():
    # So the size is not O(f n^(1 + 1/stretch)).
    case = undirected([(u, v, 1) for u, v in product(range(12), range(12, 24))])
    everything = np.ones(len(case.links), np.bool_)
    assert layered_spanner(network(case), everything, 2, 0).all()
    assert layered_spanner(network(case), everything, 3, 1).sum() < len(case.links) / 2
