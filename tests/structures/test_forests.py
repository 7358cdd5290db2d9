import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from tests import referee
from tests.strategies import SHAPES, cases_for, family, network, sources, written
from tests.structures import transcriptions


def assert_finer_bound(case, chosen, faults):
    plan = byway.design(network(case), chosen, faults=faults, method="forests")
    failures = referee.failures(case, chosen, "link", faults)
    for outcome in referee.outcomes(case, plan.links, chosen, failures):
        assert outcome.within(2 * len(outcome.failure.links) + 1), outcome
    return plan


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("faults", [1, 2, 3])
def test_is_the_published_construction(faults, shape):
    for seed in range(15):
        case = family(seed, shape, "distinct", 12, 66)
        plan = byway.design(network(case), 0, faults=faults, method="forests")
        assert set(plan.links) == transcriptions.forests(case, faults), seed


@given(st.data())
def test_stretch_grows_with_the_links_that_really_fail(data):
    case = data.draw(cases_for("link", 2))
    assert_finer_bound(case, data.draw(sources(case)), 2)


@pytest.mark.parametrize("weights", ["zeros", "ties", "heavy-tailed", "distinct"])
def test_three_failures_where_links_are_dropped(weights):
    case = family(1, "dense", weights, 6, 24)
    assert len(assert_finer_bound(case, [0], 3).links) <= 20


def test_zero_weight_links_do_not_displace_the_tree():
    case = written("1-2:0 2-3:0 1-3:0 0-3:0 0-2:0 0-1:0 3-4:1 2-4:1 1-4:1 0-4:1")
    assert len(assert_finer_bound(case, [0], 1).primary) == 4
