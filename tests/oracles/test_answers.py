from concurrent.futures import ThreadPoolExecutor
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from tests import referee
from tests.oracles.checks import KINDS, assert_answers, every_kind
from tests.referee import Failure
from tests.strategies import admitted, cases, family, grid, network, written


def check(case, kind, most=None):
    terms, owed = KINDS[kind]
    ask = byway.oracle(network(case), 0, **terms)
    failures = admitted(case, 0, [0], ask.fail, ask.faults or 3)
    if most and len(failures) > most:
        failures = Random(0).sample(failures, most)
    return assert_answers(case, ask, failures, owed)


@every_kind
@given(data=st.data())
def test_every_admitted_failure_against_the_referee(kind, data):
    size = {"forests-2": (7, 12), "forests-any": (5, 8)}.get(kind, (13, 26))
    check(data.draw(cases(nodes=size[0], links=size[1], directed="exact" in kind)), kind)


@every_kind
def test_deep_trees_on_which_answers_are_really_approximate(kind):
    larger = [grid(1, 6), grid(2, 6, "zeros"), family(3, "deep", "spread", 36, 80)]
    approximate = sum(check(case, kind, most=70) for case in larger)
    assert (approximate > 0) == ("exact" not in kind)


def test_many_failed_links_where_the_index_has_several_tiers():
    case, random = family(1, "dense", "spread", 60, 1500), Random(1)
    plan = byway.design(network(case), 0, method="forests", faults=2)
    failures = [Failure(tuple(random.sample(plan.links, 60))) for _ in range(4)]
    ask = byway.oracle(network(case), 0, faults=None)
    assert assert_answers(case, ask, failures, lambda failed: 2 * failed + 1)


@pytest.mark.parametrize(
    ("edges", "terms", "down", "target", "distance"),
    [
        pytest.param(
            "0-1:1 1-2:2 0-2:4", {"fail": "path", "faults": 2, "method": "path"}, [0], 1, 6,
            id="the last leg starts at the far end",
        ),
        pytest.param(
            "0-1:1 1-2:1 1-3:1 0-2:3 0-3:3", {"fail": "path", "faults": 2}, [0, 2], 3, 3,
            id="the way into a branch must not cross the upper failure",
        ),
        pytest.param("0-1:1 0-2:1 1-2:1", {"faults": 2}, [0], 1, 2, id="one new link counts"),
        pytest.param(
            "0-1:1 0-2:1 0-3:3 1-2:1 1-3:1 2-3:1", {"faults": 3}, [0, 1, 4], 1, 5,
            id="inner new links count once",
        ),
    ],
)  # fmt: skip
def test_where_the_printed_formulas_go_wrong(edges, terms, down, target, distance):
    assert byway.oracle(network(written(edges)), 0, **terms).distance(target, down) == distance


def test_a_huge_weight_on_the_way_up_costs_no_precision():
    case = referee.Case(4, [(0, 1, 0.1, 1e18), (1, 2, 0.1, 0.1), (2, 3, 0.1, 0.1), (0, 3, 1, 1)])
    check(case, "exact-link")


def test_a_larger_k_is_smaller_and_exact_answers_are_stored_by_runs():
    net = network(grid(0, 40))
    one, three = (
        byway.oracle(net, 0, fail="path", faults=30, method="path-compact", k=k) for k in (1, 3)
    )
    assert three.nbytes < one.nbytes / 2
    ring = network(referee.Case(4000, [(v, (v + 1) % 4000, 1, 1) for v in range(4000)]))
    assert byway.oracle(ring, 0, stretch=1).nbytes < 200 * 4000


@every_kind
def test_threads_and_workers_change_nothing(kind):
    net, terms = network(grid(0, 60)), KINDS[kind][0]
    ask, other = (byway.oracle(net, 0, **terms, workers=count) for count in (1, 3))
    targets = np.arange(1, 3600)
    links = np.array(byway.design(net, 0, faults=0).primary)
    down = {"down_nodes": targets // 2 + 1} if ask.fail == "node" else {"down": links}
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda _: ask.distances(targets, **down).tolist(), range(8)))
    assert answers == [other.distances(targets, **down).tolist()] * 8
    assert answers[0] != ask.distances(targets).tolist()
