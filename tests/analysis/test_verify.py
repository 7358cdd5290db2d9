from math import inf

import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from tests import referee
from tests.strategies import (
    cases_for,
    complete,
    family,
    fewer_examples,
    grid,
    network,
    sources,
    written,
)

every_model = pytest.mark.parametrize(
    ("fail", "faults"), [(fail, faults) for fail in ("link", "node") for faults in (1, 2, 3)]
)


@st.composite
def designs(draw, case, chosen):
    """Most of the links, with or without a shortest-path tree for each source."""
    random = draw(st.randoms(use_true_random=True))
    share = draw(st.sampled_from([0.9, 0.75, 0.5]))
    design = {link for link in range(len(case.links)) if random.random() < share}
    for source in chosen if draw(st.booleans()) else ():
        design |= {link for _, link in referee.shortest_paths(case, source)[1].values()}
    return sorted(design)


def true_outcome(case, design, witness, chosen, fail, faults):
    """The referee's account of the witness, which must be an admitted failure, told truly."""
    failure = referee.Failure(tuple(witness.links), tuple(witness.nodes))
    assert not (failure.nodes if fail == "link" else failure.links)
    assert len(failure.links + failure.nodes) <= faults
    assert witness.source in chosen
    assert not set(failure.nodes) & set(chosen)
    outcomes = referee.outcomes(case, design, [witness.source], [failure])
    (outcome,) = (outcome for outcome in outcomes if outcome.target == witness.target)
    told = witness.in_design, witness.in_network
    assert told == pytest.approx((outcome.in_design, outcome.in_network), rel=1e-9, abs=0)
    return outcome


@every_model
@fewer_examples
@given(data=st.data())
def test_finds_the_worst_stretch_and_a_true_witness(fail, faults, data):
    case = data.draw(cases_for(fail, faults, directed=True))
    chosen = data.draw(sources(case))
    design = data.draw(designs(case, chosen))
    stretch = data.draw(st.sampled_from([1, 1.25, 2, 5]))
    found = byway.verify(network(case), design, chosen, fail=fail, faults=faults, stretch=stretch)
    worst = referee.worst_stretch(
        case, design, chosen, referee.failures(case, chosen, fail, faults)
    )
    assert found.exhaustive
    assert found.worst_stretch == pytest.approx(worst, rel=1e-9)
    assert found.holds == (worst <= stretch * (1 + referee.SLACK))
    outcome = true_outcome(case, design, found.witness, chosen, fail, faults)
    assert outcome.stretch == pytest.approx(worst, rel=1e-9)


@every_model
@pytest.mark.parametrize("role", ["primary", "spare"])
def test_notices_each_link_taken_from_an_exact_design(fail, faults, role):
    case = family(3, "dense", "distinct", *((5, 14) if (fail, faults) == ("link", 3) else (7, 18)))
    net = network(case)
    plan = byway.design(net, 0, fail=fail, faults=faults, method="exact")
    assert byway.verify(net, plan).holds
    failures = referee.failures(case, [0], fail, faults)
    for taken in getattr(plan, role):
        design = [link for link in plan.links if link != taken]
        found = byway.verify(net, design, 0, fail=fail, faults=faults, stretch=1)
        assert not found.holds
        assert found.worst_stretch == pytest.approx(
            referee.worst_stretch(case, design, [0], failures)
        )


@pytest.mark.parametrize("fail", ["link", "node"])
@pytest.mark.parametrize("faults", [1, 2])
@fewer_examples
@given(data=st.data())
def test_additive_term_is_met_exactly_at_the_worst_excess(fail, faults, data):
    case = data.draw(cases_for(fail, faults, directed=True, weights=("hops", "zeros", "spread")))
    chosen = data.draw(sources(case))
    design = data.draw(designs(case, chosen))
    stretch = data.draw(st.sampled_from([1, 1.5]))
    outcomes = referee.outcomes(case, design, chosen, referee.failures(case, chosen, fail, faults))
    excess = max(outcome.in_design - stretch * outcome.in_network for outcome in outcomes)
    request = {"fail": fail, "faults": faults, "stretch": stretch}
    for additive in [1e6] if excess == inf else [excess, max(0, excess - 0.25)]:
        found = byway.verify(network(case), design, chosen, additive=additive, **request)
        assert found.holds == (additive >= excess)
        outcome = true_outcome(case, design, found.witness, chosen, fail, faults)
        assert outcome.within(stretch, additive) == found.holds


def test_zero_over_zero_is_one_and_more_over_zero_is_infinite():
    net = network(written("0-1:0 0-1:0 0-1:5"))
    assert byway.verify(net, [0, 1], 0).worst_stretch == 1
    assert byway.verify(net, [0, 2], 0).worst_stretch == inf
    assert byway.verify(net, [0, 2], 0, additive=5).holds


@pytest.mark.parametrize("scale", [1e-30, 1, 1e30])
def test_slack_is_relative(scale):
    def holds(detour):
        net = byway.Network.from_edges([0] * 3, [1] * 3, [scale, scale, detour * scale])
        return byway.verify(net, [0, 2], 0, stretch=2).holds

    assert holds(2 + 1e-10)
    assert not holds(2 + 1e-8)


def test_a_plan_brings_its_guarantee_and_arguments_override_it():
    net = network(grid(0, 6), named=True)
    plan = byway.design(net, "n0", method="swap")
    assert byway.verify(net, plan).holds
    assert not byway.verify(net, plan, stretch=1).holds
    found = byway.verify(net, plan, faults=2)
    assert not found.holds
    assert set(found.witness.links) <= set(plan.links)
    assert (found.witness.source, found.witness.target[0]) == ("n0", "n")


@pytest.mark.parametrize(
    ("design", "asked", "said"),
    [
        ([0, 9], {"source": 0}, "9"),
        ([0], {}, "source"),
        ([0], {"source": 0, "stretch": 0.5}, "0.5"),
    ],
)
def test_bad_arguments_are_named(design, asked, said):
    with pytest.raises(byway.InputError, match=said):
        byway.verify(network(written("0-1:1 1-2:1")), design, **asked)


@pytest.mark.parametrize("exhaustive", [True, False])
@pytest.mark.parametrize(("fail", "faults", "side"), [("link", 1, 40), ("node", 2, 9)])
def test_does_not_depend_on_workers(fail, faults, side, exhaustive):
    case = grid(0, side, "ties")
    design = [link for link in range(len(case.links)) if link % 23]
    request = {"fail": fail, "faults": faults, "exhaustive": exhaustive}
    one, several = (byway.verify(network(case), design, 0, workers=n, **request) for n in (1, 3))
    assert (one.witness, one.scenarios) == (several.witness, several.scenarios)


@every_model
@fewer_examples
@given(data=st.data())
def test_search_reports_only_what_is_true(fail, faults, data):
    case = data.draw(cases_for(fail, faults, directed=True))
    chosen = data.draw(sources(case))
    design = data.draw(designs(case, chosen))
    request = {"fail": fail, "faults": faults, "stretch": 2, "exhaustive": False}
    found = byway.verify(network(case), design, chosen, **request)
    outcome = true_outcome(case, design, found.witness, chosen, fail, faults)
    assert not found.exhaustive
    assert found.worst_stretch == pytest.approx(outcome.stretch, rel=1e-9)
    assert found.holds == outcome.within(2)


def test_search_takes_over_where_every_failure_is_out_of_reach():
    net = network(complete(0, 60))
    found = byway.verify(net, list(net.links), 0, faults=6)
    assert found.holds
    assert not found.exhaustive
    assert "not a proof" in found.summary()


def test_search_is_seeded():
    net = network(family(0, "deep", "spread", 70, 210))
    plan = byway.design(net, 0, faults=2, method="forests")

    def search(seed):
        found = byway.verify(net, plan, exhaustive=False, seed=seed)
        return found.witness, found.scenarios

    assert search(1) == search(1) != search(2)


@pytest.mark.parametrize("fail", ["link", "node"])
@pytest.mark.parametrize("victim", [27, 90])
def test_search_finds_a_planted_fault(fail, victim):
    """One node of a grid lacks its fourth link: few of the many failure sets show it."""
    case = grid(victim, 12)
    tree = {link for _, link in referee.shortest_paths(case, 0)[1].values()}
    spare = [i for i, link in enumerate(case.links) if victim in link[:2] and i not in tree]
    design = [link for link in range(len(case.links)) if link != spare[0]]
    request = {"fail": fail, "faults": 3, "stretch": 100, "exhaustive": False}
    found = byway.verify(network(case), design, 0, **request)
    assert not found.holds
    assert true_outcome(case, design, found.witness, [0], fail, 3).in_design == inf


def test_an_unused_addition_gives_the_stretch_and_not_a_route_without_delay():
    net = byway.Network.from_edges([0, 0, 0, 0], [1, 2, 2, 2], [1, 100, 100, 110])
    check = byway.verify(net, [0, 1, 3], 0, stretch=1.25, additive=4)
    assert "Worst case: a route is 1.1 times further, within the stretch" in check.summary()


def test_a_network_large_enough_to_be_laid_out_in_two_threads():
    count = 250_000
    net = byway.Network.from_edges(range(count), [*range(1, count), 0])
    one, two = (byway.verify(net, range(count - 1), 0, workers=n) for n in (1, 2))
    assert one.witness == two.witness
    assert (two.holds, two.exhaustive, two.worst_stretch) == (False, True, float("inf"))
