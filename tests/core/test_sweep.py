from math import inf

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from byway.core import sweep as sweeping
from byway.core.ancestry import build_ancestry, common_ancestor
from byway.core.detours import build_detours
from byway.core.tree import lowest_common_ancestor, shortest_path_tree, tree_links
from tests import referee, strategies


def laid_out(case):
    net = strategies.network(case)
    tree = shortest_path_tree(net._adjacency, 0, net._all_links())
    return build_detours(net._adjacency, tree, net._all_links())


def swept_distances(case, detours, sweep):
    distance = [inf] * case.nodes
    for node, new in zip(detours.tree.node, detours.tree.distance + sweep.delay, strict=True):
        distance[node] = inf if new == sweeping.FAILED else new
    return pytest.approx(distance, rel=1e-12, abs=0)


def mixed_failure(data, case):
    elements = [e for e in range(len(case.links) + case.nodes) if e != len(case.links)]
    row = data.draw(st.lists(st.sampled_from([-1, *elements]), min_size=1, max_size=4, unique=True))
    links = tuple(e for e in row if 0 <= e < len(case.links))
    nodes = tuple(e - len(case.links) for e in row if e >= len(case.links))
    return np.array(row, np.int32), referee.Failure(links, nodes)


@settings(max_examples=300)
@given(strategies.cases(nodes=16, links=36, directed=True), st.data())
def test_one_workspace_gives_true_distances_and_routes_for_mixed_failures(case, data):
    detours = laid_out(case)
    sweep, tree = sweeping.new_sweep(detours, 4), detours.tree
    for _ in range(4):
        row, failure = mixed_failure(data, case)
        sweeping.fail(detours, sweep, row)
        truth = referee.distances(case, 0, failure)
        assert truth == swept_distances(case, detours, sweep)
        weights = {(u, v, link): w for u, v, w, link in referee.arcs(case, 0, failure)}
        for place, node in list(enumerate(tree.node))[1:]:
            if truth[node] < inf:
                before = tree.node[sweeping.new_parent(detours, sweep, place)]
                last = weights[before, node, sweeping.new_link(detours, sweep, place)]
                assert truth[before] + last == pytest.approx(truth[node], rel=1e-12, abs=0)
        sweeping.restore(detours, sweep, row)
        assert not sweep.delay.any()
        assert not sweep.closed.any()
        assert np.isinf(sweep.offer).all()


@settings(max_examples=200)
@given(strategies.cases(nodes=16, links=36, directed=True), st.data())
def test_adding_links_during_a_failure_lowers_the_delays(case, data):
    detours = laid_out(case)
    design = tree_links(detours.tree, len(case.links))
    sweep = sweeping.new_sweep(detours, 4, design)
    row, failure = mixed_failure(data, case)
    sweeping.fail(detours, sweep, row)
    for arc in data.draw(st.permutations(range(detours.first_arc[-1]))):
        link = detours.link[arc]
        if design[link] or link in failure.links or set(case.links[link][:2]) & set(failure.nodes):
            continue
        design[link] = True
        sweeping.add_to_design(detours, sweep, arc)
        truth = referee.distances(case, 0, failure, np.flatnonzero(design))
        assert truth == swept_distances(case, detours, sweep)


def test_a_tie_keeps_the_tree_link():
    # Without 0-1, node 2 is as near by its own link from 3 as through its old parent.
    detours = laid_out(strategies.written("0-1:1 1-2:1 0-3:1 3-2:3 3-1:2"))
    sweep = sweeping.new_sweep(detours, 1)
    assert sweeping.fail(detours, sweep, np.array([0], np.int32)) == 1
    assert sweeping.new_link(detours, sweep, detours.tree.place[2]) == 1


@given(strategies.cases(nodes=20, links=30, directed=True))
def test_the_tree_is_in_preorder_heaviest_first_and_finds_common_ancestors(case):
    tree = laid_out(case).tree
    places = range(len(tree.node))
    lineage, ancestry = [{0}], build_ancestry(tree)
    for place in places[1:]:
        lineage.append(lineage[tree.parent[place]] | {place})
    for one in places:
        assert [p for p in places if one in lineage[p]] == list(range(one, tree.end[one]))
        sizes = [tree.end[p] - p for p in places if tree.parent[p] == one]
        assert sizes[:1] == sorted(sizes)[-1:]
        for other in places:
            assert lowest_common_ancestor(tree, one, other) == max(lineage[one] & lineage[other])
            assert common_ancestor(ancestry, one, other) == max(lineage[one] & lineage[other])
