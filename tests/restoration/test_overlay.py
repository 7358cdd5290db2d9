"""The overlay against its definition: the union of the tiebroken trees after every failure."""

from contextlib import contextmanager

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from byway.core.progress import Watcher, watched_by
from byway.restoration import overlay as module
from byway.restoration.overlay import each_overlay, overlay
from byway.restoration.tiebreaking import Draw, TieError, new_draw, tiebroken_search
from tests import referee
from tests.strategies import cases_for, family, fewer_examples, grid, network, undirected

HOP = 2**80  # Outweighs any sum of perturbations.


def perturbed(case, draw):
    graph = draw.graph
    arcs = zip(graph.link.tolist(), graph.head.tolist(), draw.perturbation.tolist(), strict=True)
    towards = {(link, head): HOP + value for link, head, value in arcs}
    links = [
        (u, v, towards.get((link, v), HOP), towards.get((link, u), HOP))
        for link, (u, v, _, _) in enumerate(case.links)
    ]
    return referee.Case(case.nodes, links)


def by_definition(case, draw, source, faults):
    """None if any of the trees has a tie."""
    weighted, links = perturbed(case, draw), set()
    for failure in referee.failures(case, [source], "link", faults):
        distance, parents = referee.shortest_paths(weighted, source, failure)
        arcs = referee.arcs(weighted, source, failure)
        tight = [link for u, v, w, link in arcs if v in parents and distance[u] + w == distance[v]]
        if len(tight) > len(parents):
            return None
        links.update(tight)
    return links


def built(net, draw, source, faults):
    try:
        (chosen,) = each_overlay(net, draw, [source], faults, 1, lambda _, links: links)
    except TieError:
        return None
    return set(np.flatnonzero(chosen).tolist())


@pytest.mark.parametrize("faults", range(4))
@fewer_examples
@given(data=st.data(), seed=st.integers(0, 99), magnitude=st.sampled_from([None, None, 9, 60]))
def test_is_the_union_of_all_trees_or_reports_a_tie(faults, data, seed, magnitude):
    case = data.draw(cases_for("link", faults, weights=("hops",)))
    net = network(case)
    draw = new_draw(net, np.random.default_rng(seed), magnitude)
    assert built(net, draw, 0, faults) == by_definition(case, draw, 0, faults)


@pytest.mark.parametrize("case", [grid(0, 6, "hops"), family(0, "deep", "hops", 40, 110)])
def test_is_the_same_when_cut_into_many_batches(case, monkeypatch):
    net = network(case)
    draw = new_draw(net, np.random.default_rng(0))
    monkeypatch.setattr(module, "_SECONDS_A_STEP", 1e-3)
    monkeypatch.setattr(module, "BATCH_SECONDS", 1e-9)
    assert built(net, draw, 0, 1) == by_definition(case, draw, 0, 1)


def test_notices_a_tie_that_only_the_last_fault_brings():
    net = network(undirected([(u, v, 1) for u, v in [(0, 1), (0, 2), (0, 3), (2, 1), (3, 1)]]))
    draw = Draw(net._adjacency, np.zeros(10, np.int64))
    tiebroken_search(draw, 0, net._all_links())
    assert built(net, draw, 0, 0) == {0, 1, 2}
    assert built(net, draw, 0, 1) is None


@pytest.mark.parametrize(("nodes", "sources", "faults"), [(300, 300, 0), (200, 3, 2)])
def test_reports_all_its_progress_and_ignores_the_workers(nodes, sources, faults):
    steps = []

    class Counting(Watcher):
        @contextmanager
        def task(self, description, total):
            yield lambda done: steps.append(done / total)

    net = network(family(0, "deep", "hops", nodes, 12 * nodes))
    with watched_by(Counting()):
        several = overlay(net, range(sources), faults, workers=3)
    assert len(steps) > 1
    assert sum(steps) == pytest.approx(1)
    assert np.array_equal(several, overlay(net, range(sources), faults, workers=1))
