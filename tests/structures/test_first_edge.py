import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from tests import referee
from tests.strategies import SHAPES, cases, family, grid, network, sources, written
from tests.structures.combs import flat_comb


def checked_plan(case, chosen=(0,)):
    plan = byway.design(network(case), list(chosen), method="first-edge")
    failures = referee.failures(case, chosen, "link", 1)
    assert referee.violation(case, plan.links, chosen, failures, 3) is None
    assert len(plan.links) <= 4 * (case.nodes - 1) * len(chosen)
    return plan


@given(st.data())
def test_keeps_stretch_three(data):
    case = data.draw(cases(nodes=12, links=36, weights=("hops",)))
    checked_plan(case, data.draw(sources(case)))


@pytest.mark.parametrize("shape", [shape for shape in SHAPES if shape != "sparse"])
def test_keeps_stretch_three_where_it_drops_links(shape):
    for seed in range(4):
        case = family(seed, shape, "hops", 20, 100)
        assert len(checked_plan(case).links) < 70


def test_keeps_stretch_three_on_a_grid():
    checked_plan(grid(0, 6, "hops"), [14])


@pytest.mark.parametrize(("spine", "fans"), [(4, 1), (6, 30)])
def test_a_node_takes_the_leg_that_branches_highest_and_not_one_for_each_failure(spine, fans):
    # Taking the deepest leg that survives would give (4, 1) four links into one node, and
    # (6, 30) 180 spare links, where 3n is 174.
    case = flat_comb(spine, fans)
    spare = {case.links[link][:2] for link in checked_plan(case).spare}
    first_fan = case.nodes - fans
    assert {(first_fan - 1, fan) for fan in range(first_fan, case.nodes)} <= spare
    assert len(spare) <= fans + spine


def test_a_node_can_need_a_link_from_each_of_three_depths():
    spine = "0-1:1 1-2:1 2-3:1"
    legs = "1-4:1 4-5:1 0-6:1 6-7:1 7-8:1 8-9:1"
    case = written(f"{spine} {legs} 2-3:1 5-3:1 9-3:1")
    assert len(checked_plan(case).spare) == 3


def test_keeps_one_twin_of_a_bridge_and_no_loop_or_link_out_of_reach():
    assert checked_plan(written("0-1:1 0-1:1 0-1:1 1-1:1 2-3:1 2-3:1")).links == [0, 1]


def test_refuses_weights():
    with pytest.raises(byway.InputError, match="--weight hops"):
        byway.design(network(written("0-1:2 1-2:1 0-2:1")), 0, method="first-edge")
