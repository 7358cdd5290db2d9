from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from byway.structures.spanners.plus_four import _from_samples, plus_four_spanner
from byway.structures.spanners.plus_six import plus_six_spanner
from byway.structures.spanners.plus_two import plus_two_spanner
from byway.structures.spanners.simple import simple_graph
from tests.strategies import cases, complete, fewer_examples, network
from tests.structures.spanners.graphs import in_hops, is_simple, necklace, spans

SPANNERS = {2: plus_two_spanner, 4: lambda net: plus_four_spanner(net, 0), 6: plus_six_spanner}


@pytest.mark.parametrize("additive", SPANNERS)
@fewer_examples
@given(case=cases(nodes=30, links=120, weights=("hops",)))
def test_keeps_its_bound_on_awkward_graphs(additive, case):
    chosen = SPANNERS[additive](network(case))
    assert spans(case, chosen, 1, additive)
    assert is_simple(case, chosen)


@pytest.mark.parametrize("additive", SPANNERS)
@pytest.mark.parametrize("seed", range(2))
def test_keeps_its_bound_where_it_drops_links(additive, seed):
    case = necklace(seed, 8, 30)
    chosen = SPANNERS[additive](network(case))
    assert spans(case, chosen, 1, additive)
    assert chosen.sum() < 0.9 * len(case.links)


@pytest.mark.parametrize(("additive", "limit"), [(2, 2 * 400**1.5), (4, 14 * 400**1.4), (6, 2948)])
def test_thins_a_complete_graph(additive, limit):
    case = complete(0, 400, "hops")
    assert SPANNERS[additive](network(case)).sum() <= limit < len(case.links)


def test_plus_two_needs_both_its_trees_and_the_links_outside_clusters():
    clique, ring = list(combinations(range(12), 2)), [(v, (v + 1) % 20) for v in range(11, 20)]
    chosen = plus_two_spanner(network(in_hops(20, clique + ring)))
    assert chosen[len(clique) :].all()
    assert 11 <= chosen[: len(clique)].sum() <= 2 * 11


def test_plus_six_buys_some_routes_and_not_others():
    # Each node starts with links to the 4 hubs of its clique, so only buying joins the cliques.
    lows = range(0, 72, 12)
    inner = [pair for low in lows for pair in combinations(range(low, low + 10), 2)]
    inner += [(low + hub, low + leaf) for low in lows for hub in range(4) for leaf in (10, 11)]
    ties = [(low + end, (low + 12) % 72 + end - 3) for low in lows for end in (7, 8, 9)]
    case = in_hops(72, ties + inner)
    chosen = plus_six_spanner(network(case))
    assert spans(case, chosen, 1, 6)
    assert len(lows) <= chosen[: len(ties)].sum() < len(ties)


def plus_four_with(case, roots, centres, most_heavy, light=()):
    net, nodes = network(case), np.arange(case.nodes)
    masks = ~np.isin(nodes, light), np.isin(nodes, roots), np.isin(nodes, centres)
    return _from_samples(simple_graph(net), net._all_links(), *masks, most_heavy)


@given(st.integers(0, 999), st.integers(0, 12), st.randoms())
def test_plus_four_does_not_depend_on_its_samples(seed, most_heavy, random):
    case = necklace(seed, 10, 5, chords=seed % 4)
    roots, centres, light = (random.sample(range(50), random.randint(0, n)) for n in (2, 25, 6))
    assert spans(case, plus_four_with(case, roots, centres, most_heavy, light), 1, 4)


@pytest.mark.parametrize(
    ("roots", "most_heavy"),
    [((), 99), (range(0, 96, 8), 0), ((), 0)],
    ids=["routes between clusters", "sampled trees", "trees where sampling failed"],
)
def test_each_stage_of_plus_four_can_carry_the_bound_alone(roots, most_heavy):
    case = necklace(0, 12, 8)
    chosen = plus_four_with(case, roots, range(0, 96, 8), most_heavy)
    assert spans(case, chosen, 1, 4)
    if most_heavy or roots:
        assert chosen.sum() < 0.8 * len(case.links)


def test_plus_four_follows_its_seed():
    net = network(necklace(0, 8, 30))
    one, again, other = (plus_four_spanner(net, seed).tolist() for seed in (1, 1, 2))
    assert one == again != other
