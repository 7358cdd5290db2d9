"""Impact over many sources, and the shortcuts for chains and bridges."""

from math import inf
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from tests import referee
from tests.referee import Case, Failure
from tests.strategies import cases, network, written


def subdivided(case, random):
    """With links drawn out into chains, some of whose nodes have a leaf hanging from them."""
    nodes, links = case.nodes, []
    for u, v, forward, backward in case.links:
        for _ in range(random.choice([0, 0, 1, 3])):
            links.append((u, nodes, forward, backward))
            u, nodes = nodes, nodes + 1
            if random.random() < 0.3:
                links.append((u, nodes, forward, forward))
                nodes += 1
        links.append((u, v, forward, backward))
    return Case(nodes, links, case.zones)


def recomputed(case, demand, failure):
    found = {"cut_off": 0, "delayed": 0, "total_delay": 0, "max_delay": 0}
    for source in {source for source, _ in demand} - set(failure.nodes):
        before, after = referee.distances(case, source), referee.distances(case, source, failure)
        for target in set(range(case.nodes)) - set(failure.nodes):
            volume, old, new = demand.get((source, target), 0), before[target], after[target]
            if volume and old < new == inf:
                found["cut_off"] += volume
            elif volume and old * (1 + referee.SLACK) < new:
                found["delayed"] += volume
                found["total_delay"] += volume * (new - old)
                found["max_delay"] = max(found["max_delay"], new - old)
    return found


@pytest.mark.parametrize("fail", ["link", "node"])
@given(case=cases(nodes=6, links=9, directed=True), seed=st.integers(0, 2**32))
def test_sums_equal_recomputation(fail, case, seed):
    random = Random(seed)
    case = subdivided(case, random)
    everyone = range(case.nodes)
    some = random.sample(everyone, min(3, case.nodes))
    volumes = {
        (s, t): random.choice([0.1, 3, 1e-3]) for s in some for t in random.choices(everyone, k=3)
    }
    scopes = [
        ({"source": 0}, {(0, t): 1 for t in everyone}),
        ({"among": some}, {(s, t): 1 for s in some for t in some}),
        *[({"all_pairs": True}, {(s, t): 1 for s in everyone for t in everyone})]
        * (case.nodes < 12),
        *[({"demand": volumes}, volumes)] * any(s != t for s, t in volumes),
        *[({"zones": True}, {(s, t): 1 for s in case.zones for t in case.zones})]
        * bool(case.zones),
    ]
    for scope, demand in scopes:
        rows = byway.impact(network(case), **scope, fail=fail).to_dict()["failures"]
        for row in rows:
            failure = Failure((row["link"],)) if fail == "link" else Failure(nodes=(row["node"],))
            truth = recomputed(case, demand, failure)
            assert {key: row[key] for key in truth} == pytest.approx(truth, rel=1e-9, abs=0)
        keys = [(-row["cut_off"], -row["total_delay"], row[fail]) for row in rows]
        assert keys == sorted(keys)


@pytest.mark.parametrize("fail", ["link", "node", "any"])
@given(case=cases(nodes=6, links=11, directed=True), seed=st.integers(0, 2**32))
def test_skipping_along_chains_loses_no_worst_case(fail, case, seed):
    random = Random(seed)
    case = subdivided(case, random)
    sources = random.sample(range(case.nodes), min(2, case.nodes))
    failures = referee.failures(case, sources, fail, 1)
    design = [link for link in range(len(case.links)) if random.random() < 0.93]
    worst = referee.worst_stretch(case, design, sources, failures)
    assert byway.verify(network(case), design, sources, fail=fail).worst_stretch == pytest.approx(
        worst
    )
    plan = byway.design(network(case), sources, fail=fail)
    assert referee.violation(case, plan.links, sources, failures, 1.25) is None


@pytest.mark.parametrize("closed", [True, False], ids=["ring", "path"])
@pytest.mark.parametrize("fail", ["link", "node"])
def test_a_chain_of_200_000_nodes(closed, fail):
    count = 200_000
    net = byway.Network.from_edges(range(count), [*range(1, count), 0 if closed else count])
    worst = byway.impact(net, 0, fail=fail).to_pandas().iloc[0]
    if closed:
        first = 1 if fail == "link" else 2
        assert worst.total_delay == sum(count - 2 * v for v in range(first, count // 2))
    else:
        assert worst.cut_off == count - (fail == "node")
    plan = byway.design(net, 0, fail=fail)
    check = byway.verify(net, plan)
    assert (len(plan.links), check.holds, check.exhaustive) == (count, True, True)


@pytest.mark.parametrize(
    ("scope", "words"),
    [
        ({}, "whose routes count"),
        ({"source": 0, "demand": {(0, 1): 1}}, "just one of"),
        ({"zones": True}, "no zones"),
        ({"demand": {(0, 0): 1}}, "no volume"),
        ({"demand": [(0, 1, -1)]}, "zero or more"),
    ],
)
def test_bad_scopes(scope, words):
    with pytest.raises(byway.InputError, match=words):
        byway.impact(network(written("0-1:1 1-2:1")), **scope)
