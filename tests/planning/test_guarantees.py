"""Every row of the table of methods, held to its word by the referee."""

from math import ceil, inf, log, log2

import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from tests import referee
from tests.strategies import (
    WEIGHTS,
    admitted,
    cases_for,
    complete,
    family,
    fewer_examples,
    network,
    sources,
)


def swap_limit(n, guarantee):
    # A node lies in a light subtree of at most log2(n) of its ancestors.
    return 2 * (n - 1) + (n * log2(n) if guarantee.fail == "node" else 0)


def epsilon_limit(n, guarantee):
    # Lemma 9 of "Fault-Tolerant Approximate Shortest-Path Trees", with its constant.
    return swap_limit(n, guarantee) + 6 * n * (1 + log(n)) / (guarantee.stretch - 1) ** 2


def layers_limit(n, guarantee, stretch):
    # The tree, and f + 1 spanners with no cycle of stretch + 1 links or fewer.
    return n - 1 + (guarantee.faults + 1) * (n ** (1 + 1 / ((stretch + 1) // 2)) + n)


def bypass_short_limit(n, guarantee):
    pieces = guarantee.faults + 1
    return layers_limit(n, guarantee, 5) + n * (5 * pieces) ** pieces


def buying_limit(n, guarantee):
    # Tree, stars, near and high links; clusters and far links; then Lemmas 4.23 and 4.25.
    size, zone = ceil(n ** (1 / 3)), ceil(n ** (2 / 3))
    return 8 * n + 2.5 * n * size + 4 * (n // size) * (3 * zone + 5 * (n // size))


def spanner_limit(n, guarantee):
    # The 3-spanner, the tree or the heavy-path structure, and 3 links a node.
    return n**1.5 + 4 * n + (swap_limit(n, guarantee) if guarantee.fail == "node" else n)


# The most links that each source may bring, on n nodes. A new method needs a line in both.
SIZE_LIMITS = {
    "swap": swap_limit,
    "epsilon": epsilon_limit,
    "forests": lambda n, guarantee: (guarantee.faults + 1) * (n - 1),
    "path": lambda n, guarantee: (n - 1) * (1 + guarantee.faults * (guarantee.faults + 1) // 2),
    "first-edge": lambda n, guarantee: 4 * (n - 1),
    "bypass": lambda n, guarantee: layers_limit(n, guarantee, max(1, int(log2(n)))),
    "bypass-short": bypass_short_limit,
    "path-buying": buying_limit,
    "spanner": spanner_limit,
    # Theorem 26 gives no constant. With few nodes, parallel links make it f + 1.
    "preserver": lambda n, guarantee: (guarantee.faults + 1) * n ** (2 - 0.5**guarantee.faults),
    "path-pair": lambda n, guarantee: 7 * n + 7 * n * log2(n),
    "exact": lambda n, guarantee: inf,
    "greedy": lambda n, guarantee: inf,
    "auto": lambda n, guarantee: inf,
    "optimal": lambda n, guarantee: inf,
}
# The stretch promised for f failures when none is asked for.
OWN_STRETCH = {
    "swap": lambda f: 3,
    "epsilon": lambda f: 1.25,
    "forests": lambda f: 2 * f + 1,
    "path": lambda f: 2 * f + 1,
    "first-edge": lambda f: 3,
    "bypass": lambda f: 3 * (f + 1),
    "bypass-short": lambda f: 3 * f + 4,
    "path-buying": lambda f: 1,
    "spanner": lambda f: 3,
    "preserver": lambda f: 1,
    "path-pair": lambda f: 3,
    "exact": lambda f: 1,
    "greedy": lambda f: 1.25 if f == 1 else 2 * f + 1,
    "optimal": lambda f: 1.25 if f == 1 else 2 * f + 1,
    "auto": lambda f: 1.25 if f == 1 else 2 * f + 1,
}

# The methods for other scopes have tests of their own.
METHODS = [method for method in byway.methods() if method.scope in ("sources", "any")]
JOBS = [
    pytest.param(method, fail, faults, id=f"{method.name}-{faults}-{fail}")
    for method in METHODS
    for fail in method.fails
    for faults in range(1, min(method.max_faults or 3, 3) + 1)
    if method.name != "optimal"  # It has its own tests, on networks that it solves at once.
]
every_job = pytest.mark.parametrize(("method", "fail", "faults"), JOBS)


def assert_keeps_its_word(case, chosen, plan):
    promise = plan.guarantee
    for source in chosen:
        failures = admitted(case, source, chosen, promise.fail, promise.faults)
        bound = promise.stretch, promise.additive
        assert referee.violation(case, plan.links, [source], failures, *bound) is None
    assert referee.violation(case, plan.primary, chosen, [referee.NOTHING], 1) is None
    assert len(plan.primary) <= len(chosen) * (case.nodes - 1)
    assert sorted(plan.primary + plan.spare) == sorted(set(plan.links)) == sorted(plan.links)
    assert all(case.links[link][0] != case.links[link][1] for link in plan.links)


def test_every_method_has_its_limits_here():
    assert {method.name for method in METHODS} == SIZE_LIMITS.keys() == OWN_STRETCH.keys()


@every_job
@fewer_examples
@given(data=st.data())
def test_keeps_its_bound_and_its_size_limit(method, fail, faults, data):
    weights = ("hops",) if method.unweighted else tuple(WEIGHTS)
    case = data.draw(cases_for(fail, faults, directed=not method.undirected, weights=weights))
    chosen = data.draw(sources(case))
    plan = byway.design(network(case), chosen, fail=fail, faults=faults, method=method.name)
    promise = plan.guarantee
    assert (list(promise.sources), promise.fail, promise.faults) == (chosen, fail, faults)
    assert promise.stretch == OWN_STRETCH[method.name](faults)
    assert_keeps_its_word(case, chosen, plan)
    assert len(plan.links) <= len(chosen) * SIZE_LIMITS[method.name](case.nodes, promise)


@every_job
def test_keeps_its_bound_where_it_drops_links(method, fail, faults):
    for weights in ["hops"] if method.unweighted else ["hops", "zeros", "spread"]:
        shape = "deep" if weights == "hops" else "dense"  # Or the tree would be a star.
        case = family(faults, shape, weights, *((6, 24) if faults == 3 else (9, 36)))
        plan = byway.design(network(case), 0, fail=fail, faults=faults, method=method.name)
        assert plan.spare
        assert len(plan.links) < len(case.links)
        assert_keeps_its_word(case, [0], plan)


@every_job
def test_thins_a_complete_graph(method, fail, faults):
    case = complete(0, 28, "hops" if method.unweighted else "spread")
    plan = byway.design(network(case), 0, fail=fail, faults=faults, method=method.name, effort=0.02)
    assert len(plan.links) <= SIZE_LIMITS[method.name](case.nodes, plan.guarantee)
    assert len(plan.links) < len(case.links) / 2


@pytest.mark.parametrize(
    ("name", "fail", "faults"),
    [(name, fail, 1) for name in ("epsilon", "greedy", "auto") for fail in ("link", "node")]
    + [(name, fail, 2) for name in ("greedy", "auto") for fail in ("link", "node")],
)
@fewer_examples
@given(data=st.data())
def test_meets_the_bound_asked_for(name, fail, faults, data):
    case = data.draw(cases_for(fail, faults, directed=name != "epsilon"))
    chosen = data.draw(sources(case))
    stretch = data.draw(st.sampled_from([1.01, 1.1, 1.5, 2, 3, 5] + [1] * (name != "epsilon")))
    additive = data.draw(st.sampled_from([0, 0, 1, 7.5]))
    request = {"fail": fail, "faults": faults, "stretch": stretch, "additive": additive}
    plan = byway.design(network(case), chosen, method=name, **request)
    assert plan.guarantee.stretch <= stretch
    assert plan.guarantee.additive <= additive
    assert_keeps_its_word(case, chosen, plan)


@pytest.mark.parametrize("fail", ["link", "node", "any", "path"])
@pytest.mark.parametrize("faults", [1, 2, 3])
@fewer_examples
@given(data=st.data())
def test_names_the_nodes_that_cannot_be_protected(fail, faults, data):
    case = data.draw(cases_for(fail, faults, directed=True))
    chosen = data.draw(sources(case))
    plan = byway.design(network(case), chosen, fail=fail, faults=faults)
    exposed = [referee.exposed(case, [s], admitted(case, s, chosen, fail, faults)) for s in chosen]
    assert sorted(plan.exposed) == sorted(set().union(*exposed))
    assert sorted(plan.unreachable) == sorted(referee.unreachable(case, chosen))


@every_job
def test_does_not_depend_on_workers(method, fail, faults):
    weights = "hops" if method.unweighted else "ties"
    nodes = {1: 1500, 2: 80, 3: 25}[faults]
    net = network(family(0, "deep", weights, nodes, 3 * nodes))
    request = {"fail": fail, "faults": faults, "method": method.name, "effort": 0.02}
    one, several = (byway.design(net, [0, 7], workers=count, **request) for count in (1, 3))
    assert (one.links, one.exposed) == (several.links, several.exposed)
