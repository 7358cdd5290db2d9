from dataclasses import FrozenInstanceError
from itertools import combinations
from math import inf

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from byway.core import batches
from byway.restoration import replacement_job, tiebreaking
from tests import referee
from tests.referee import Failure
from tests.strategies import SHAPES, WEIGHTS, cases, family, grid, network, written


def close(value):
    return pytest.approx(value, rel=1e-12, abs=0)


def check(case, among, **options):
    """Every pair under every failure, on its route or off it."""
    paths = byway.replacement_paths(network(case), among, **options)
    failures = [Failure(links=(link,)) for link in range(len(case.links))]
    before = {s: referee.distances(case, s) for s in among}
    after = {s: [referee.distances(case, s, failure) for failure in failures] for s in among}
    for s, t in combinations(among, 2):
        expected = [distances[t] for distances in after[s]]
        assert paths.distance(s, t) == close(before[s][t])
        assert [paths.distance(t, s, failure.links) for failure in failures] == close(expected)
        worst, vital = max(expected, default=inf), paths.most_vital(s, t)
        if worst == close(before[s][t]):
            assert vital is None
        else:
            assert expected[vital] == close(worst)
    return paths


@given(cases().filter(lambda case: case.nodes > 1), st.data())
def test_any_weights_match_the_referee(case, data):
    check(case, data.draw(st.permutations(range(case.nodes)))[:5])


@given(cases(weights=("hops",)).filter(lambda case: case.nodes > 1), st.integers(0, 99))
def test_hops_match_the_referee_under_any_seed(case, seed):
    check(case, range(case.nodes), seed=seed)


@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("shape", SHAPES)
def test_longer_routes_match_the_referee(shape, weights):
    check(family(1, shape, weights, 36, 56), [35, 0, 17, 9, 26])


def test_hops_need_only_the_trees_though_most_links_are_in_neither():
    check(family(2, "dense", "hops", 20, 90), range(8))
    check(grid(0, 6, "hops"), [0, 35, 5, 14, 3])


@pytest.mark.parametrize("seed", range(8))
def test_the_four_cycle_where_symmetric_tiebreaking_fails(seed):
    check(written("0-1:1 1-2:1 2-3:1 3-0:1"), range(4), seed=seed)


def test_a_tie_redraws_every_tree(monkeypatch):
    draws = []

    def tiny_at_first(net, seed, job):
        return tiebreaking.without_ties(net, seed, lambda draw: draws.append(draw) or job(draw), 1)

    monkeypatch.setattr(replacement_job, "without_ties", tiny_at_first)
    check(grid(0, 5, "hops"), [0, 24, 4, 12, 7])
    assert len(draws) > 1


def test_the_heavy_link_of_a_triangle_is_in_no_tree_yet_replaces():
    paths = check(written("0-1:1 1-2:1 0-2:3"), range(3))
    assert (paths.distance(0, 2, [0]), paths.distance(0, 1, [(0, 1)])) == (3, 4)


def test_twins_zeros_bridges_and_islands():
    paths = check(written("0-1:0 0-1:0 1-2:2 1-2:5 2-3:0 4-5:1 3-3:1"), range(6))
    assert [paths.most_vital(0, t) for t in range(5)] == [None, None, 2, 4, None]
    assert [paths.distance(0, t, [2]) for t in range(5)] == [0, 0, 5, 5, inf]
    assert "No route even with nothing down: 8 pairs." in paths.summary()


def test_rounding_is_no_delay_but_a_small_delay_is():
    assert check(written("0-1:0.1 1-2:0.2 0-2:0.3"), [0, 2]).most_vital(0, 2) is None
    assert check(written("0-1:1 0-1:1.00000000001"), [0, 1]).most_vital(0, 1) == 0


def test_rows_walk_each_route_in_order():
    net = network(grid(3, 5), named=True)
    paths = byway.replacement_paths(net, ["n24", "n0", "n7"])
    frame = paths.to_pandas()
    assert len(frame) == len(paths)
    for (s, t), rows in frame.groupby(["source", "target"]):
        assert [*rows.link_from, t] == [s, *rows.link_to]
        assert list(rows.link[rows.most_vital]) == [paths.most_vital(s, t)]
        for row in rows.itertuples():
            assert set(net.ends(row.link)) == {row.link_from, row.link_to}
            assert row.new_distance == row.distance + row.delay == paths.distance(s, t, row.link)


@pytest.mark.parametrize("weights", ["hops", "ties"])
def test_batches_and_workers_change_nothing(weights, monkeypatch):
    net, among = network(grid(1, 9, weights)), range(0, 81, 5)
    whole = byway.replacement_paths(net, among, workers=1).to_dict()
    monkeypatch.setattr(batches, "BATCH_SECONDS", 4e-6)
    assert byway.replacement_paths(net, among, workers=3).to_dict() == whole


def test_a_long_ring_from_networkx():
    paths = byway.replacement_paths(nx.cycle_graph(20_001), [0, 10_000])
    assert list(paths.to_pandas().new_distance) == [10_001] * 10_000
    with pytest.raises(FrozenInstanceError):
        paths.among = ()


def test_a_real_grid_matches_plain_searches(data):
    net = byway.read(data / "other/power.mtx")
    for row in byway.replacement_paths(net, net.nodes[::900]).to_pandas().itertuples():
        assert row.new_distance == byway.route(net, row.source, row.target, down=row.link).distance


def test_bad_requests_say_what_to_do():
    net = network(written("0-1:1 1-2:1 0-2:3"))
    with pytest.raises(byway.InputError, match="two or more different nodes, not 1"):
        byway.replacement_paths(net, [1, 1])
    with pytest.raises(byway.InputError, match="--undirected"):
        byway.replacement_paths(byway.Network.from_edges([0], [1], directed=True), [0, 1])
    paths = byway.replacement_paths(net, [0, 1])
    with pytest.raises(byway.InputError, match="target 2 is not one of 0 and 1"):
        paths.most_vital(0, 2)
    with pytest.raises(byway.InputError, match="one failed link at a time, not 2"):
        paths.distance(0, 1, down=[0, 1])


def test_a_huge_job_is_refused_before_it_starts():
    net = byway.Network.from_edges(range(50_000), range(1, 50_001))
    with pytest.raises(byway.TooMuchWorkError, match=r"at least .* [GT]B .* --force"):
        byway.replacement_paths(net, net.nodes)


@pytest.mark.parametrize(("limit", "value"), [("MOST_BYTES", 10_000), ("HOURS", 0)])
def test_force_overrides_long_routes_and_long_runs(limit, value, monkeypatch):
    monkeypatch.setattr(replacement_job, limit, value)
    with pytest.raises(byway.TooMuchWorkError, match="would take about"):
        byway.replacement_paths(nx.path_graph(100), [0, 99])
    assert len(byway.replacement_paths(nx.path_graph(100), [0, 99], force=True)) == 99
