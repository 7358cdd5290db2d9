from contextlib import nullcontext

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from byway.core.progress import Watcher, watched_by
from byway.structures.spanners.greedy import greedy_spanner
from tests.strategies import cases, complete, network
from tests.structures.spanners.graphs import graph_of, hops, in_hops, is_simple, necklace, spans


@given(cases(nodes=16, links=50), st.integers(1, 7), st.randoms())
def test_spans_the_candidates_and_keeps_no_short_cycle(case, stretch, random):
    candidates = np.array([random.random() < 0.8 for _ in case.links], bool)
    chosen = greedy_spanner(network(case), candidates, stretch)
    assert not (chosen & ~candidates).any()
    assert (hops(case, chosen) <= stretch * hops(case, candidates)).all()
    assert is_simple(case, chosen)
    assert nx.girth(graph_of(case, chosen)) > stretch + 1


@pytest.mark.parametrize("k", [2, 3, 4])
def test_drops_links_down_to_its_bound(k):
    case = necklace(k, 12, 10, chords=200)
    net = network(case)
    chosen = greedy_spanner(net, net._all_links(), 2 * k - 1)
    assert spans(case, chosen, 2 * k - 1)
    assert case.nodes <= chosen.sum() < min(len(case.links) / 2, case.nodes ** (1 + 1 / k))


def test_any_stretch_leaves_a_tree():
    net = network(complete(0, 12, "hops"))
    assert greedy_spanner(net, net._all_links(), 10**30).sum() == 11


def test_hands_back_control_as_it_goes():
    done = []

    class Listener(Watcher):
        def task(self, description, total):
            return nullcontext(done.append)

    case = in_hops(3000, nx.gnm_random_graph(3000, 60_000, seed=0).edges)
    net = network(case)
    with watched_by(Listener()):
        greedy_spanner(net, net._all_links(), 3)
    assert len(done) > 1
    assert sum(done) == len(case.links)


def test_is_no_larger_than_that_of_networkx(data):
    net = byway.read(data / "other/facebook_combined.txt")
    theirs = nx.spanner(nx.Graph(zip(net.links.tail, net.links.head, strict=True)), 3, seed=0)
    assert greedy_spanner(net, net._all_links(), 3).sum() <= len(theirs.edges)
