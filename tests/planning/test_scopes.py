"""Guarantees for chosen targets, among some nodes, and between all pairs."""

from math import inf

import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from tests import referee
from tests.strategies import admitted, cases, complete, fewer_examples, grid, network

MODELS = [("link", 1), ("link", 2), ("node", 1), ("node", 2), ("any", 1), ("path", 3)]
every_model = pytest.mark.parametrize(("fail", "faults"), MODELS)


def draw_scope(data, case):
    """The arguments, the sources and the targets."""
    some = st.lists(st.integers(0, case.nodes - 1), min_size=1, max_size=3, unique=True)
    one, other, everyone = data.draw(some), data.draw(some), range(case.nodes)
    return data.draw(
        st.sampled_from(
            [
                ({"source": one, "targets": other}, one, other),
                ({"among": one}, one, one),
                ({"all_pairs": True}, everyone, everyone),
            ]
        )
    )


def outcomes(case, design, scope, fail, faults):
    arguments, sources, targets = scope
    for source in sources:
        immune = [source] if "all_pairs" in arguments else sources
        failures = admitted(case, source, immune, fail, faults)
        yield from (
            o for o in referee.outcomes(case, design, [source], failures) if o.target in targets
        )


@every_model
@pytest.mark.parametrize("method", ["exact", "greedy", "auto"])
@fewer_examples
@given(case=cases(nodes=7, links=13, directed=True), data=st.data())
def test_designs_keep_their_bound(method, fail, faults, case, data):
    scope = draw_scope(data, case)
    bound = (
        (1, 0)
        if method == "exact"
        else data.draw(st.sampled_from([(1, 0), (1.5, 0), (3, 0), (1, 2)]))
    )
    terms = {"fail": fail, "faults": faults, "stretch": bound[0], "additive": bound[1]}
    plan = byway.design(network(case), **scope[0], **terms, method=method)
    for outcome in outcomes(case, plan.links, scope, fail, faults):
        exact = outcome.failure == referee.NOTHING and "all_pairs" not in scope[0]
        assert outcome.within(*((1, 0) if exact else bound))


@every_model
@fewer_examples
@given(case=cases(nodes=7, links=13, directed=True), data=st.data())
def test_verify_finds_the_worst_case(fail, faults, case, data):
    scope = draw_scope(data, case)
    design = [link for link in range(len(case.links)) if data.draw(st.integers(0, 5))]
    check = byway.verify(network(case), design, **scope[0], fail=fail, faults=faults)
    worst = max((o.stretch for o in outcomes(case, design, scope, fail, faults)), default=1)
    assert check.worst_stretch == pytest.approx(worst)
    assert check.witness.target in scope[2] or worst == 1
    assert set(check.exposed) <= set(scope[2])


@pytest.mark.parametrize("method", ["exact", "greedy"])
def test_fewer_targets_take_fewer_links(method):
    net = network(grid(0, 8))
    assert len(byway.design(net, 0, targets=[9, 18], method=method).links) < 30


def test_greedy_thins_a_complete_graph_for_all_pairs():
    net = network(complete(0, 30, "hops"))
    plan = byway.design(net, all_pairs=True, stretch=1, additive=2, method="greedy")
    assert len(plan.links) < 100
    assert byway.verify(net, plan).holds
    assert byway.verify(net, plan, faults=2, exhaustive=False).worst_stretch == inf


@pytest.mark.parametrize(
    ("scope", "words"),
    [
        ({}, "--source"),
        ({"source": 0, "among": [1, 2]}, "only one of"),
        ({"all_pairs": True, "targets": [1]}, "only one of"),
        ({"source": 0, "targets": []}, "empty"),
        ({"all_pairs": True, "method": "swap"}, "not --all-pairs"),
    ],
)
def test_a_scope_that_makes_no_sense_is_refused(scope, words):
    with pytest.raises(byway.InputError, match=words):
        byway.design(network(grid(0, 3)), **scope)
