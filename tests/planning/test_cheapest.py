"""`auto`, `optimal`, `prune` and their explanations, for every failure model and scope."""

from itertools import combinations
from math import inf
from random import Random
from typing import NamedTuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import byway
from tests import referee
from tests.referee import Failure
from tests.strategies import admitted, cases, family, fewer_examples, grid, network, written

MODELS = [("link", 1), ("link", 2), ("node", 1), ("node", 2), ("any", 1), ("path", 2), ("link", 0)]
every_model = pytest.mark.parametrize(("fail", "faults"), MODELS)


class Request(NamedTuple):
    case: referee.Case
    cost: list
    keep: list
    terms: dict
    duties: list
    """(source, failure, the longest that each node's route may be)."""

    @property
    def network(self):
        return network(self.case, cost=self.cost)

    def met_by(self, design):
        return all(
            length <= limit * (1 + referee.SLACK)
            for source, failure, limits in self.duties
            for length, limit in zip(
                referee.distances(self.case, source, failure, design), limits, strict=True
            )
        )


def draw_request(case, fail, faults, seed):
    random, links, everyone = Random(seed), range(len(case.links)), range(case.nodes)
    one, other = (random.sample(everyone, random.randint(1, min(2, case.nodes))) for _ in range(2))
    scope, sources, targets = random.choice(
        [({"source": 0}, [0], everyone)] * 2
        + [({"source": one}, one, everyone), ({"source": one, "targets": other}, one, other)]
        + [({"among": one}, one, one), ({"all_pairs": True}, everyone, everyone)]
    )
    stretch, additive = random.choice([(1, 0), (1.25, 0), (2, 0), (3, 0), (1, 2)])
    groups = [random.sample(links, 2) for _ in range(2)] if len(links) > 2 else []
    groups = groups if fail != "path" and random.random() < 0.3 else []
    duties = []
    for source in sources:
        immune = [source] if "all_pairs" in scope else sources
        for failure in admitted(case, source, immune, fail, faults, groups):
            exact = failure == referee.NOTHING and "all_pairs" not in scope
            limits = [
                inf if node not in targets else d if exact else stretch * d + additive
                for node, d in enumerate(referee.distances(case, source, failure))
            ]
            duties.append((source, failure, limits))
    terms = {"fail": fail, "faults": faults, "stretch": stretch, "additive": additive}
    prices = random.choice([[1], [0, 1, 2, 7], [0.3, 1.7, 250.5]])
    cost = [random.choice(prices) for _ in links]
    keep = [link for link in links if random.random() < 0.1]
    return Request(case, cost, keep, scope | terms | {"groups": groups or None}, duties)


def assert_minimal(request, plan):
    assert request.met_by(plan.links)
    assert set(request.keep) <= set(plan.links)
    assert plan.minimal
    for link in set(plan.links if plan.guarantee.all_pairs else plan.spare) - set(request.keep):
        assert not request.met_by(set(plan.links) - {link})


@every_model
@pytest.mark.parametrize("exchange", [False, True])
@fewer_examples
@given(case=cases(nodes=7, links=14, directed=True), seed=st.integers(0, 2**32))
def test_pruning_the_whole_network_leaves_no_link_to_drop(fail, faults, exchange, case, seed):
    request = draw_request(case, fail, faults, seed)
    net = request.network
    plan = byway.prune(net, net.links, **request.terms, keep=request.keep, exchange=exchange)
    assert_minimal(request, plan)


@every_model
@settings(max_examples=25)
@given(case=cases(nodes=5, links=9, directed=True), seed=st.integers(0, 2**32))
def test_optimal_equals_exhaustive_search(fail, faults, case, seed):
    request = draw_request(case, fail, faults, seed)
    plan = byway.design(
        request.network, **request.terms, keep=request.keep, method="optimal", effort=0
    )
    fixed = set(request.keep)
    if fail == "path" and not plan.guarantee.all_pairs:
        fixed |= set(plan.primary)
    free = [link for link in range(len(case.links)) if link not in fixed]
    designs = [fixed.union(c) for size in range(len(free) + 1) for c in combinations(free, size)]
    designs.sort(key=lambda design: sum(request.cost[link] for link in design))
    best = next(filter(request.met_by, designs))
    assert request.met_by(plan.links)
    assert plan.cost == pytest.approx(sum(request.cost[link] for link in best))
    assert (plan.lower_bound, plan.gap) == (plan.cost, 0)


@every_model
@fewer_examples
@given(case=cases(nodes=7, links=13, directed=True), seed=st.integers(0, 2**32))
def test_auto_is_minimal_and_explains_each_spare_link(fail, faults, case, seed):
    request = draw_request(case, fail, faults, seed)
    plan = byway.design(request.network, **request.terms, keep=request.keep)
    assert_minimal(request, plan)
    assert list(plan.explain()) == plan.spare
    for link, why in plan.explain().items():
        without = set(plan.links) - {link}
        assert (why is None) == request.met_by(without)
        if why:
            failure = Failure(tuple(why.links), tuple(why.nodes))
            length = referee.distances(case, why.source, failure, without)[why.target]
            assert why.in_design == pytest.approx(length)
            assert not plan.guarantee.allows(length, why.in_network)


@every_model
@fewer_examples
@given(case=cases(nodes=7, links=13, directed=True), seed=st.integers(0, 2**32))
def test_verify_and_exposure_with_groups(fail, faults, case, seed):
    random, links = Random(seed), range(len(case.links))
    if fail == "path" or not links:
        return
    groups = [random.choices(links, k=3) for _ in range(3)]
    design = [link for link in links if random.random() < 0.85]
    failures = referee.failures(case, [0], fail, faults, groups)
    terms = {"fail": fail, "faults": faults, "groups": groups}
    check, worst = (
        byway.verify(network(case), design, 0, **terms),
        referee.worst_stretch(case, design, [0], failures),
    )
    assert check.worst_stretch == pytest.approx(worst)
    assert set(check.exposed) == referee.exposed(case, [0], failures)
    assert byway.verify(
        network(case), design, 0, **terms, exhaustive=False
    ).worst_stretch <= worst * (1 + 1e-9)
    for row in byway.impact(network(case), 0, groups=groups).to_dict()["failures"]:
        truth = referee.impact(case, 0, Failure(tuple(groups[row["group"]])))
        assert {key: row[key] for key in truth} == pytest.approx(truth)


@pytest.mark.parametrize(
    ("name", "spares"),
    [("germany50", [31, 20, 13]), ("pioro40", [24, 15, 11]), ("giul39", [26, 17, 11])],
)
def test_known_optima(name, spares):
    net = byway.read(f"topohub:sndlib/{name}")
    plans = [byway.design(net, net.nodes[0], stretch=s, method="optimal") for s in (1.1, 1.5, 3)]
    assert [(len(plan.spare), plan.gap) for plan in plans] == [(count, 0) for count in spares]
    assert all(byway.verify(net, plan).holds for plan in plans)


def test_each_stage_saves_links():
    net = network(grid(0, 12))
    swap = byway.design(net, 0, method="swap")
    dropped, exchanged = (byway.prune(net, swap, exchange=flag) for flag in (False, True))
    assert set(dropped.links) < set(swap.links)
    assert len(exchanged.links) < len(dropped.links)


@pytest.mark.parametrize("terms", [{"stretch": 3}, {"stretch": 1.2, "fail": "node"}, {"faults": 2}])
def test_auto_beats_the_constructions_where_the_solver_does_not_run(terms):
    net = network(family(0, "deep", "spread", 60, 300))
    plan = byway.design(net, 0, **terms, effort=0.2)
    assert (plan.lower_bound, plan.minimal) == (None, True)
    assert byway.verify(net, plan).holds
    assert len(plan.links) < len(byway.design(net, 0, **terms, method="greedy").links)


def test_too_little_effort_is_admitted():
    plan = byway.design(network(grid(0, 20)), 0, effort=0)
    assert plan.minimal is False
    assert "too large" in plan.summary()
    assert byway.verify(plan.network, plan).holds


def test_no_time_gives_a_sound_design_and_an_honest_gap():
    net = network(grid(0, 12))
    plan = byway.design(net, 0, stretch=1.5, method="optimal", time_limit=0)
    assert byway.verify(net, plan).holds
    assert 0 < plan.lower_bound < plan.cost
    assert f"a gap of {plan.gap:.1%}" in plan.summary()


def test_a_design_without_shortest_routes_is_pruned_without_lengthening_them():
    case = written("0-1:2 1-2:2 0-2:3 0-2:4.5 0-1:2.5 1-2:9")
    assert byway.prune(network(case), [0, 1, 3, 4, 5], 0, stretch=3).links == [0, 1, 3]


def test_a_broken_design_is_not_pruned():
    with pytest.raises(byway.BrokenGuaranteeError, match=r"if 0-1 fails, . is cut off"):
        byway.prune(network(written("0-1:1 1-2:1 0-2:5")), [0, 1], 0)


def test_the_tradeoff_never_rises_and_every_plan_holds():
    net = network(family(2, "deep", "spread", 90, 280))
    plans = byway.tradeoff(net, 0, effort=0.05).plans
    costs = [plan.cost for plan in plans]
    assert costs == sorted(costs, reverse=True) != sorted(costs)
    assert [plans[0].guarantee.stretch, plans[-1].guarantee.stretch] == [1, 3]
    assert all(byway.verify(net, plan).holds for plan in plans)
