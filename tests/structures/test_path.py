from itertools import combinations
from math import inf

import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from tests import referee
from tests.referee import Case, Failure
from tests.strategies import admitted, cases, family, grid, network, written


def algorithm_1(case, faults, k):
    """As printed, scanning every link for every node, with line 11 repaired."""
    d, parents = referee.shortest_paths(case, 0)
    tree = {link for _, link in parents.values()}
    chosen = set(tree)
    for bottom in parents:
        roots = [0]
        while bottom and len(roots) <= faults:
            roots.append(bottom)
            bottom = parents[bottom][0]

        def root(node, roots=roots):
            return node if node in roots else root(parents[node][0])

        edges = []
        for pair in combinations(roots, 2):
            crossing = [
                (d[u] + w + d[v] - d[pair[0]] - d[pair[1]], link, *pair)
                for link, (u, v, w, _) in enumerate(case.links)
                if link not in tree and d[u] < inf and {root(u), root(v)} == set(pair)
            ]
            edges += sorted(crossing)[:1]
        spanner = []
        for length, link, a, b in sorted(edges):
            if k == 1 or referee.distances(Case(case.nodes, spanner), a)[b] > (2 * k - 1) * length:
                spanner.append((a, b, length, length))
                chosen.add(link)
    return chosen


def path(case, faults, k=None):
    return byway.design(network(case), 0, fail="path", faults=faults, method="path", k=k)


@given(cases(nodes=14, links=40, weights=("distinct",)), st.integers(1, 5), st.integers(1, 3))
def test_path_is_algorithm_1(case, faults, k):
    assert set(path(case, faults, k).links) == algorithm_1(case, faults, k)


@given(cases(nodes=12, links=30), st.integers(1, 3))
def test_path_keeps_the_bound_for_the_faults_that_occur(case, k):
    links = path(case, 4, k).links
    for failure in admitted(case, 0, [0], "path", 4):
        bound = (2 * k - 1) * (2 * len(failure.links) + 1)
        assert referee.violation(case, links, [0], [failure], bound) is None


def test_the_spanner_really_drops_links():
    case = family(0, "deep", "distinct", 30, 200)
    assert len(path(case, 6, 2).links) < len(path(case, 6).links) < len(case.links)
    assert path(case, 6, 2).guarantee.stretch == 3 * 13


def pair(case):
    return byway.design(network(case), 0, fail="path", faults=2, method="path-pair")


def test_path_pair_protects_the_heavy_child_even_if_the_parent_needs_no_retry():
    case = written("0-1:2 0-2:2 0-5:12 1-2:14 1-4:4 1-6:2 3-5:5 3-6:2 4-6:11 5-6:6")
    assert referee.distances(case, 0, Failure((0, 5)), pair(case).links)[5] == 12


def test_path_pair_stays_small_where_ties_abound():
    spine = [(v, v + 1, 1, 1) for v in range(80)]
    left, right = range(81, 121), range(121, 161)
    block = [(0, u, 1, 1) for u in left] + [(u, v, 1, 1) for u in left for v in right]
    assert len(pair(Case(161, spine + block)).links) <= 320


@pytest.mark.parametrize("seed", range(12))
def test_path_pair_keeps_its_bound_on_deep_trees_and_needs_more_than_swap(seed):
    case = family(seed, "deep", ("spread", "zeros", "heavy-tailed")[seed % 3], 26, 80)
    failures, plan = admitted(case, 0, [0], "path", 2), pair(case)
    assert referee.violation(case, plan.links, [0], failures, 3) is None
    assert set(byway.design(network(case), 0, method="swap").links) < set(plan.links)


@given(cases(nodes=10, links=22, directed=True), st.integers(1, 4), st.data())
def test_verify_finds_the_worst_path_failure_of_any_design(case, faults, data):
    design = [link for link in range(len(case.links)) if data.draw(st.integers(0, 5))]
    check = byway.verify(network(case), design, 0, fail="path", faults=faults)
    worst = referee.worst_stretch(case, design, [0], admitted(case, 0, [0], "path", faults))
    assert check.exhaustive
    assert check.worst_stretch == pytest.approx(worst)


def test_a_sampled_search_takes_path_failures():
    case = grid(0, 8)
    tree = byway.design(network(case), 0, faults=0).links
    assert not byway.verify(network(case), tree, 0, fail="path", faults=3, exhaustive=False).holds
