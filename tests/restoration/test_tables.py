from functools import cache, partial
from itertools import combinations, product
from math import inf
from random import Random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from byway import InputError, Network, TooMuchWorkError
from byway.restoration import table_sizes
from byway.restoration import tables as module
from byway.restoration.scheme import Scheme, powers_of_two
from byway.restoration.tables import TIEBREAKINGS, RestorationTables, restoration_tables
from byway.restoration.tiebreaking import TieError, new_draw, without_ties
from tests import referee, strategies
from tests.referee import Failure

tiebreakings = st.sampled_from(TIEBREAKINGS)
SQUARE = strategies.written("0-1:1 1-2:1 2-3:1 3-0:1")


def build(case, tiebreaking="random", **options):
    return restoration_tables(strategies.network(case), tiebreaking=tiebreaking, **options)


def check_route(case, route, source, target, down, distance):
    assert route.distance == pytest.approx(distance, rel=1e-12, abs=0)
    if distance == inf:
        assert route.nodes == route.links == []
        return
    assert (route.nodes[0], route.nodes[-1]) == (source, target)
    assert len(set(route.nodes)) == len(route.nodes) == len(route.links) + 1
    assert not set(route.links) & set(down)
    for step, link in enumerate(route.links):
        assert set(case.links[link][:2]) == set(route.nodes[step : step + 2])
    length = sum(case.links[link][2] for link in route.links)
    assert length == pytest.approx(distance, rel=1e-12, abs=0)


def check_restorable(case, tables, faults, sources=None):
    """Definition 17, or Theorem 11's form of it. Returns the sizes of the subsets that it met."""
    sizes, route = set(), cache(tables.route)
    in_hops = all(link[2] == 1 for link in case.links)
    failures = referee.failures(case, (), "link", faults)
    for failure, source in product(failures, sources or range(case.nodes)):
        for target, distance in enumerate(referee.distances(case, source, failure)):
            mended = tables.restore(source, target, down=failure.links)
            check_route(case, mended, source, target, failure.links, distance)
            if distance == inf:
                assert mended.midpoint is None
                continue
            assert not mended.avoiding or set(mended.avoiding) < set(failure.links)
            there = route(source, mended.midpoint, down=tuple(mended.avoiding))
            back = route(target, mended.far_end, down=tuple(mended.avoiding))
            joint = [] if mended.link is None else [mended.link]
            assert mended.links == there.links + joint + back.links[::-1]
            assert not (in_hops and joint)
            sizes.add(len(mended.avoiding))
    return sizes


@strategies.fewer_examples
@given(strategies.cases(nodes=8, links=14, weights=("hops",)), tiebreakings)
def test_two_routes_restore_any_failure_in_hops(case, tiebreaking):
    check_restorable(case, build(case, tiebreaking), 1)


@strategies.fewer_examples
@given(strategies.cases(nodes=7, links=12), tiebreakings)
def test_a_route_a_link_and_a_route_restore_any_failure_with_weights(case, tiebreaking):
    check_restorable(case, build(case, tiebreaking), 1)


@pytest.mark.parametrize("weights", ["hops", "zeros", "decimal"])
@pytest.mark.parametrize("tiebreaking", TIEBREAKINGS)
def test_three_failures(weights, tiebreaking):
    sizes = set()
    for seed, shape in enumerate(strategies.SHAPES):
        case = strategies.family(seed, shape, weights, 5, 9)
        sizes |= check_restorable(case, build(case, tiebreaking), 3, sources=[0])
    assert sizes == {0, 1, 2}


@pytest.mark.parametrize("palette", [(0, 0.1, 0.2, 0.3), (0, 5e-324, 1, 1e-17, 1e280), (0,), (10,)])
def test_weights_that_rounding_would_confuse(palette):
    for seed in range(4):
        random, grid = Random(seed), strategies.grid(0, 3)
        case = strategies.undirected([(u, v, random.choice(palette)) for u, v, *_ in grid.links])
        check_restorable(case, build(case), 1, sources=[0, 4, 7])


@given(strategies.cases(nodes=7, links=13), tiebreakings, st.randoms(use_true_random=True))
def test_routes_are_shortest_consistent_and_stable(case, tiebreaking, random):
    route = cache(build(case, tiebreaking).route)
    links = range(len(case.links))
    down = tuple(random.sample(links, min(len(links), random.randint(0, 2))))
    for source in range(case.nodes):
        for target, distance in enumerate(referee.distances(case, source, Failure(down))):
            whole = route(source, target, down=down)
            check_route(case, whole, source, target, down, distance)
            for i, j in combinations(range(len(whole.nodes)), 2):
                assert route(whole.nodes[i], whole.nodes[j], down=down).links == whole.links[i:j]
            for other in set(links) - set(whole.links):
                assert route(source, target, down=(*down, other)) == whole


def test_no_symmetric_scheme_restores_the_four_cycle():
    def restores(routes, s, t, down):
        distance = referee.distances(SQUARE, s, Failure((down,)))[t]
        joined = (routes[frozenset({s, x})] + routes[frozenset({t, x})] for x in range(4))
        return any(down not in links and len(links) == distance for links in joined)

    for even, odd in product([[0, 1], [3, 2]], [[1, 2], [0, 3]]):
        routes = {frozenset({0, 2}): even, frozenset({1, 3}): odd}
        for v in range(4):
            routes |= {frozenset({v}): [], frozenset({v, (v + 1) % 4}): [v]}
        assert not all(restores(routes, *asked) for asked in product(range(4), repeat=3))


@pytest.mark.parametrize("tiebreaking", TIEBREAKINGS)
def test_the_four_cycle_is_restored_by_routes_that_differ_each_way(tiebreaking):
    tables = build(SQUARE, tiebreaking)
    check_restorable(SQUARE, tables, 2)
    assert tables.route(0, 2).nodes != tables.route(2, 0).nodes[::-1]


@pytest.mark.parametrize("text", ["0-1:1 0-1:1 1-0:1 1-2:1", "0-1:0 0-1:0 1-0:2 1-2:1 2-2:0"])
def test_a_parallel_link_survives_its_twins(text):
    case = strategies.written(text)
    check_restorable(case, tables := build(case), 3)
    assert tables.restore(0, 2, down=[0, 1]).links == [2, 3]


def test_a_link_in_no_tree_joins_the_routes():
    mended = build(strategies.written("0-1:1 1-2:1 0-2:3")).restore(0, 1, down=[(0, 1)])
    assert mended.summary().endswith("0 > 2 > 1\nMidpoint 0, then link 2 to 2.")
    joint = {"midpoint": 0, "link": 2, "far_end": 2, "avoiding": []}
    assert mended.to_dict() == {
        "distance": 4,
        "nodes": [0, 2, 1],
        "links": [2, 1],
        "bound": 1,
        **joint,
    }


def test_one_failure_takes_no_search(monkeypatch):
    case = strategies.grid(0, 3, "hops")
    tables = build(case)
    monkeypatch.delattr(Scheme, "tree")
    assert check_restorable(case, tables, 1) == {0}


@pytest.mark.parametrize("weights", ["hops", "zeros"])
def test_tiny_draws_tie_and_are_drawn_again(weights, monkeypatch):
    case = strategies.grid(1, 4, weights)
    net = strategies.network(case)
    with pytest.raises(TieError):
        Scheme(net, new_draw(net, np.random.default_rng(0), 1).perturbation, 0).all_trees(1)
    monkeypatch.setattr(module, "without_ties", partial(without_ties, magnitude=1))
    check_restorable(case, build(case), 1, sources=[0, 5])


def test_a_tie_that_only_failures_reveal_is_broken_without_changing_the_tables():
    case = strategies.undirected([(u, v, 1) for u, v in combinations(range(5), 2)])
    net = strategies.network(case)
    unperturbed = Scheme(net, np.zeros(20, np.int64), 0)
    assert check_restorable(case, RestorationTables(unperturbed, "random", 1), 3, [0]) == {0, 1, 2}


def test_the_deterministic_scheme_is_powers_of_two_and_ignores_the_seed():
    assert sorted(powers_of_two(strategies.network(SQUARE))) == [-8, -4, -2, -1, 1, 2, 4, 8]
    case = strategies.grid(0, 9, "hops")  # 144 links, so sums span several words.
    one, other = (build(case, "deterministic", seed=seed) for seed in (1, 2))
    assert np.array_equal(one._via, other._via)
    for link in one.route(0, 80).links:
        check_route(case, one.restore(0, 80, down=[link]), 0, 80, [link], 16)


@pytest.mark.parametrize("weights", ["hops", "ties"])
def test_tables_depend_on_the_seed_and_not_on_the_workers(weights):
    case = strategies.grid(0, 32, weights)
    alone = build(case, workers=1)._via
    assert np.array_equal(alone, build(case, workers=3)._via)
    assert not np.array_equal(alone, build(case, seed=1)._via)


def test_a_graph_with_tuples_for_labels():
    mended = restoration_tables(nx.grid_2d_graph(2, 2)).restore(
        (0, 0), (0, 1), down=[((0, 0), (0, 1))]
    )
    assert mended.nodes == [(0, 0), (1, 0), (1, 1), (0, 1)]


@pytest.mark.parametrize(
    ("options", "message"),
    [({"tiebreaking": "randon"}, "'random'"), ({"seed": -1}, "seed"), ({"workers": 0}, "workers")],
)
def test_bad_options(options, message):
    with pytest.raises(InputError, match=message):
        build(SQUARE, **options)


def test_one_way_links_are_refused():
    with pytest.raises(InputError, match="--undirected"):
        restoration_tables(Network.from_edges([0], [1], directed=True))


def test_too_much_is_refused_unless_forced(monkeypatch):
    monkeypatch.setattr(module, "_MOST_DETERMINISTIC_LINKS", 3)
    with pytest.raises(TooMuchWorkError, match="4 bits"):
        build(SQUARE, "deterministic")
    monkeypatch.setattr(table_sizes, "machine_memory", lambda: 100)
    with pytest.raises(TooMuchWorkError, match="take 64 bytes"):
        build(SQUARE)
    assert build(SQUARE, "deterministic", force=True).nbytes == 64
