"""What results say of themselves, in the corners where it is easy to say too much."""

import sys

import pytest

import byway
from byway.failures import groups
from byway.planning import cheapest
from byway.planning.optimal import solve
from tests.strategies import complete, grid, network, written

BOWTIE = network(written("0-1:1 1-2:1 2-0:1 0-3:1 3-4:1 4-0:1"))


@pytest.mark.parametrize("term", ["stretch", "additive"])
@pytest.mark.parametrize("value", [sys.float_info.max, 10**400], ids=["largest", "larger"])
def test_a_bound_that_overflows_does_not_excuse_a_lost_route(term, value):
    with pytest.raises(byway.InputError, match=r"too large|finite"):
        byway.verify(BOWTIE, [], 0, **{term: value})


def test_links_too_dear_to_choose_do_not_blunt_the_solver():
    case = complete(1, 9)
    cost = [1 + link % 7 / 4 for link in range(len(case.links))]
    crowded = case._replace(links=case.links + [(0, 1, 99, 99)] * 50)
    plain, dear = (
        byway.design(net, 0, stretch=2, method="optimal", effort=0)
        for net in (network(case, cost=cost), network(crowded, cost=cost + [1e12] * 50))
    )
    assert dear.lower_bound == dear.cost == plain.cost


def test_a_solver_that_gives_up_does_not_make_a_design_minimal(monkeypatch):
    monkeypatch.setattr(solve, "solve", lambda _job, best, *_: (best, 0.0))
    monkeypatch.setattr(cheapest.Pruner, "drop_all", lambda *_: False)
    assert byway.design(BOWTIE, 0).minimal is False


def test_pruning_for_path_failures_drops_what_is_left_of_an_unused_primary_route():
    net = network(written("0-1:1 1-2:1 0-2:3 0-2:3"))
    assert byway.prune(net, [0, 2, 3], 0, targets=2, fail="path", stretch=2).links in ([2], [3])


def test_protection_is_claimed_only_for_what_was_examined():
    net = network(written("0-1:1 1-2:1 2-0:1 2-3:1"))
    assert "Every target can be" in byway.design(net, 0, targets=1).summary()
    summary = byway.verify(BOWTIE, BOWTIE.links, all_pairs=True, fail="node").summary()
    assert "Every route from 0, the node with the most links, can be" in summary


def test_a_verdict_is_given_where_the_exposed_nodes_are_too_many_to_list(monkeypatch):
    monkeypatch.setattr(groups, "_MOST_COMBINATIONS", 1)
    check = byway.verify(BOWTIE, BOWTIE.links, 0, groups=[[0, 1], [3, 4]])
    assert "It holds" in check.summary()
    assert "too many failures to list" in check.summary()
    assert check.to_dict()["exposed"] is None


def test_the_witness_is_a_target_even_if_one_source_reaches_none():
    net = network(written("0-1:1 2-3:1"))
    witness = byway.verify(net, net.links, [0, 2], targets=3, additive=1).witness
    assert (witness.source, witness.target) == (2, 3)


def test_all_pairs_are_not_narrowed_to_targets():
    with pytest.raises(byway.InputError, match="all pairs"):
        byway.verify(BOWTIE, byway.design(BOWTIE, all_pairs=True, method="exact"), targets=1)


def test_a_plan_does_not_borrow_the_verdict_on_another_guarantee():
    net = network(grid(0, 3))
    plan = byway.design(net, 0, method="swap")
    for other in (byway.verify(net, plan, faults=0), byway.verify(net, net.links, 0), True):
        for show in (plan.summary, plan.to_dict):
            with pytest.raises(byway.InputError, match="another guarantee"):
                show(other)


def test_a_word_is_no_flag():
    with pytest.raises(byway.InputError, match="exhaustive must be True or False"):
        byway.verify(BOWTIE, BOWTIE.links, 0, exhaustive="no")
