import pytest
from hypothesis import given

import byway
from tests import referee
from tests.strategies import SHAPES, cases, family, network, written
from tests.structures import transcriptions


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(
    ("fail", "published"),
    [("link", transcriptions.link_swaps), ("node", transcriptions.node_swaps)],
)
def test_is_the_published_construction(fail, published, shape):
    for seed in range(25):
        case = family(seed, shape, "distinct", 14, 40)
        plan = byway.design(network(case), 0, fail=fail, method="swap")
        assert frozenset(plan.links) in published(case), seed


@pytest.mark.parametrize("fail", ["link", "node"])
@given(cases(nodes=12, links=30))
def test_a_child_of_the_failure_keeps_its_true_distance(fail, case):
    """The step on which the bound of 3 rests, here with ties and zero weights."""
    plan = byway.design(network(case), 0, fail=fail, method="swap")
    for failure in referee.failures(case, [0], fail, 1):
        before = referee.distances(case, 0, design=plan.primary)
        after = referee.distances(case, 0, failure, plan.primary)
        detached = {v for v in range(case.nodes) if after[v] > before[v]} - set(failure.nodes)
        children = {
            end
            for link in plan.primary
            if link in failure.links or set(case.links[link][:2]) & set(failure.nodes)
            for end in case.links[link][:2]
            if end in detached
        }
        outcomes = referee.outcomes(case, plan.links, [0], [failure])
        true = {outcome.target for outcome in outcomes if outcome.within(1)}
        hopeless = referee.cut_off(case, 0, failure)
        assert not children or children & (true | hopeless), failure


def test_the_bound_of_three_is_nearly_met():
    # The one spare link for 0-1 enters at node 2, so node 3 is reached over two long links.
    case = written("0-1:1 1-2:100 1-3:100 0-2:102 0-3:103 1-2:100.5 1-3:100.5")
    plan = byway.design(network(case), 0, method="swap")
    assert sorted(plan.spare) == [3, 5, 6]
    failures = referee.failures(case, [0], "link", 1)
    assert referee.worst_stretch(case, plan.links, [0], failures) == 302 / 103


def test_a_tied_route_may_cross_the_cut_three_times():
    case = written("0-1:1 1-2:0 1-3:0 0-2:1 0-4:1 2-4:0 3-4:0")
    failure = referee.Failure(links=(0,))
    crossing_thrice = referee.distances(case, 0, failure, [3, 5, 6])[3]
    assert crossing_thrice == referee.distances(case, 0, failure)[3]
    plan = byway.design(network(case), 0, method="swap")
    failures = referee.failures(case, [0], "link", 1)
    assert referee.violation(case, plan.links, [0], failures, 3) is None
