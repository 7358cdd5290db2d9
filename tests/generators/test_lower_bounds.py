import subprocess
import sys
from itertools import pairwise

import networkx as nx
import pytest

import byway
from byway import generators
from byway.generators.lower_bounds import _blocks_on_a_spine
from tests import referee
from tests.generators.checks import case_of, cutting, forced

FAMILIES = [getattr(generators, name) for name in generators.__all__ if "lower" in name]


def every_failure(net):
    return referee.failures(case_of(net), [], "link", net.guarantee.faults)


def spine_failures(net, size):
    return [cutting(net, pair) for pair in pairwise(["s", *(f"v{j + 1}" for j in range(size))])]


@pytest.mark.parametrize("size", [1, 2, 5])
def test_exact_routes_need_every_link(size):
    net = generators.exact_lower_bound(size)
    assert (len(net.nodes), len(net.links)) == (3 * size + 1, size * (size + 3))
    assert forced(net, net.links, every_failure(net)) == net.necessary == list(net.links)


def test_a_stretch_below_two_needs_the_complete_core():
    net = generators.stretch_lower_bound(2)
    assert (net.guarantee.faults, net.guarantee.stretch, len(net.necessary)) == (2, 1.99, 4)
    assert forced(net, net.necessary, every_failure(net)) == net.necessary


@pytest.mark.parametrize(("size", "k", "core"), [(4, 1, 16), (7, 2, 21), (15, 3, 45), (5, 4, 10)])
def test_losing_a_core_link_costs_exactly_the_theorems_stretch(size, k, core):
    net = generators.stretch_lower_bound(size, k)
    assert len(net.nodes) == 6 * size - 1
    assert core - (k == 4) <= len(net.necessary) <= core
    graph = nx.Graph(map(net.ends, set(net.links) - set(net.necessary)))
    for link in net.necessary:
        way = nx.shortest_path(graph, "s", net.ends(link)[0])
        failure = cutting(net, *((u, v) for u in way for v in graph[u] if v not in way))
        assert forced(net, [link], [failure]) == [link]
        rest = set(net.links) - {link}
        worst = referee.worst_stretch(case_of(net), rest, [0], [failure])
        assert worst == (3 * k + 1) / (k + 1)


@pytest.mark.parametrize(("size", "additive"), [(3, 1), (4, 2), (4, 3), (4, 5), (3, 9)])
def test_an_additive_bound_needs_every_link_of_every_block(size, additive):
    net = generators.additive_lower_bound(size, additive)
    assert net.weight == "hops"
    assert len(net.necessary) >= size * (2 * size - 1)
    assert forced(net, net.necessary, spine_failures(net, size)) == net.necessary


def test_the_printed_legs_force_only_a_third_of_three_complete_blocks():
    net = _blocks_on_a_spine(3, 1, slope=2, seed=0)
    assert len(net.necessary) == 27
    assert len(forced(net, net.necessary, every_failure(net))) == 9


@pytest.mark.parametrize(("slope", "count"), [(4, 15), (5, 21)], ids=["printed", "repaired"])
def test_only_the_repaired_legs_force_a_whole_heawood_block(slope, count):
    net = _blocks_on_a_spine(7, 3, slope, seed=0)
    block = [link for link in net.necessary if net.ends(link)[0].startswith("x1.")]
    assert len(block) == 21
    assert len(forced(net, block, spine_failures(net, 7))) == count


@pytest.mark.parametrize("make", FAMILIES[:3])
def test_byway_itself_keeps_the_necessary_links(make):
    net = make(3)
    terms = net.guarantee.to_dict()
    plan = byway.design(net, terms.pop("sources"), **terms, method="greedy")
    assert set(net.necessary) <= set(plan.links)


@pytest.mark.parametrize("make", FAMILIES)
def test_the_seed_decides_the_order_and_the_source_comes_first(make):
    first, again, other = (
        [*map(net.ends, net.links)] for net in (make(4, seed=s) for s in (1, 1, 2))
    )
    assert first == again != other
    assert make(4).nodes[0] == "s"


@pytest.mark.parametrize("make", FAMILIES)
@pytest.mark.parametrize("size", [0, 2.5, "3", 10**6, 10**30])
def test_impossible_sizes_are_refused_at_once(make, size):
    with pytest.raises(byway.InputError, match=r"size must be|smaller instance"):
        make(size)


def test_a_plain_import_reaches_the_generators_only_on_demand():
    script = "import sys, byway; assert 'numpy' not in sys.modules; byway.generators.grid(2)"
    subprocess.run([sys.executable, "-c", script], check=True)
