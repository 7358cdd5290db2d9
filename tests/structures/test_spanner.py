from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import byway
from tests import referee
from tests.strategies import cases, family, fewer_examples, network, sources
from tests.structures.spanners.graphs import hops, in_hops, necklace, spans

either_failure = pytest.mark.parametrize("fail", ["link", "node"])
RING = in_hops(6, [(v, (v + 1) % 6) for v in range(6)])


def design(case, source=0, **request):
    return byway.design(network(case), source, method="spanner", **request)


def assert_holds(case, chosen, plan):
    promise = plan.guarantee
    failures = referee.failures(case, chosen, promise.fail, 1)
    bound = promise.stretch, promise.additive
    assert referee.violation(case, plan.links, chosen, failures, *bound) is None


def thinned(case, stretch, additive, random):
    """A spanner with no link to spare, so that it withstands nothing by itself."""
    kept = np.ones(len(case.links), bool)
    for link in random.sample(range(len(kept)), len(kept)):
        kept[link] = False
        kept[link] = not spans(case, kept, stretch, additive)
    return np.flatnonzero(kept).tolist()


@either_failure
@fewer_examples
@given(data=st.data())
def test_keeps_the_bound_of_any_spanner(fail, data):
    case = data.draw(cases(nodes=14, links=30, weights=("hops",)))
    chosen = data.draw(sources(case))
    stretch, additive = data.draw(st.sampled_from([(1, 0), (2, 0), (3, 0), (1, 1), (1, 2), (2, 1)]))
    spanner = thinned(case, stretch, additive, data.draw(st.randoms(use_true_random=True)))
    plan = design(case, chosen, fail=fail, stretch=stretch, additive=additive, spanner=spanner)
    assert set(spanner) <= set(plan.links)
    assert_holds(case, chosen, plan)
    if fail == "link":
        assert len(plan.links) <= len(spanner) + 4 * len(chosen) * case.nodes


@either_failure
@pytest.mark.parametrize(("stretch", "additive"), [(3, 0), (5, 0), (1, 2), (1, 4), (1, 6)])
@fewer_examples
@given(data=st.data())
def test_keeps_the_bound_of_each_built_spanner(fail, stretch, additive, data):
    case = data.draw(cases(nodes=12, links=30, weights=("hops",)))
    chosen = data.draw(sources(case))
    assert_holds(case, chosen, design(case, chosen, fail=fail, stretch=stretch, additive=additive))


@either_failure
@pytest.mark.parametrize(("stretch", "additive"), [(3, 0), (1, 2), (1, 6)])
def test_keeps_its_bound_where_it_drops_links(fail, stretch, additive):
    case = necklace(0, 4, 10)
    plan = design(case, [0, 25], fail=fail, stretch=stretch, additive=additive)
    assert len(plan.links) < 0.85 * len(case.links)
    assert_holds(case, [0, 25], plan)


@either_failure
def test_keeps_plus_four_where_it_drops_links(fail):
    case = necklace(0, 8, 30)
    plan = design(case, fail=fail, stretch=1, additive=4)
    assert len(plan.links) < 0.9 * len(case.links)
    inner = {end for link in plan.primary for end in case.links[link][:2] if end}
    some = [referee.Failure(links=(link,)) for link in plan.primary[::20]]
    some = some if fail == "link" else [referee.Failure(nodes=(v,)) for v in sorted(inner)[::20]]
    assert referee.violation(case, plan.links, [0], some, 1, 4) is None
    assert byway.verify(network(case), plan).holds


def broom(stem, pendants, targets):
    """A path with pendant paths of these lengths, and targets next to its end and to each tip."""
    ends, tips, nodes = [], [stem], stem + 1
    for foot, length in pendants:
        ends += pairwise([foot, *range(nodes, nodes + length)])
        nodes += length
        tips.append(nodes - 1)
    ends += pairwise(range(stem + 1))
    fringe = range(nodes, nodes + targets)
    return ends, [(tip, target) for target in fringe for tip in tips], fringe


def test_the_tree_counts_so_three_links_a_node_are_too_few():
    paths, fan, targets = broom(3, [(0, 5), (1, 3), (2, 1)], 47)
    case = in_hops(61, paths + [(60, target) for target in targets] + fan)
    spanner = range(len(paths) + 47 + 4)
    plan = design(case, stretch=3, spanner=spanner)
    assert len(spanner) == 63
    assert 63 + 3 * 61 < len(plan.links) == 247 <= 63 + 4 * 61
    assert_holds(case, [0], plan)


def test_compares_with_the_growing_structure_and_not_the_tree():
    paths, fan, _ = broom(10, [(foot, 11 - foot) for foot in range(9, 0, -1)], 100)
    case = in_hops(165, paths + fan)
    tree = design(case, faults=0).primary
    # Against the tree alone, each tip's links to the targets would be added for some failure.
    frozen = set(tree)
    for foot in range(1, 10):
        failure = referee.Failure(links=(paths.index((foot, foot + 1)),))
        true, in_tree = (referee.distances(case, 0, failure, links) for links in (None, tree))
        tip = fan[10 - foot][0]
        frozen |= {
            len(paths) + at
            for at, (u, target) in enumerate(fan)
            if u == tip and true[tip] + 1 == true[target] < in_tree[target]
        }
    assert len(frozen) == len(case.links) == 1064
    plan = design(case, spanner=tree)
    assert len(plan.links) == 272
    assert byway.verify(network(case), plan).holds


@pytest.mark.parametrize(
    ("asked", "promised"),
    [
        ({}, (3, 0)),
        ({"additive": 1.9}, (3, 1.9)),
        ({"additive": 2}, (1, 2)),
        ({"additive": 5}, (1, 5)),
        ({"stretch": 2, "additive": 1}, (2, 1)),
        ({"stretch": 1e300}, (1e300, 0)),
    ],
)
def test_promises_what_its_spanner_does(asked, promised):
    plan = design(RING, **asked)
    assert (plan.guarantee.stretch, plan.guarantee.additive) == promised


def test_a_looser_bound_gets_a_sparser_spanner():
    case = family(0, "dense", "hops", 300, 2500)
    three, four, five = (design(case, stretch=stretch).links for stretch in (3, 4, 5))
    assert three == four
    assert len(five) < len(three)
    case = necklace(0, 8, 30)
    four, five, six = (design(case, stretch=1, additive=more).links for more in (4, 5, 6))
    assert four == five
    assert len(six) < len(four)


def test_refuses_a_bound_that_no_spanner_meets():
    with pytest.raises(byway.InputError, match="guarantees stretch 3"):
        design(RING, stretch=2)


@pytest.mark.parametrize(("additive", "stretch"), [(0, 5), (1, 4), (4, 1)])
def test_measures_a_given_spanner(additive, stretch):
    plan = design(RING, spanner=range(5), additive=additive)
    assert (plan.guarantee.stretch, plan.guarantee.additive) == (stretch, additive)


def test_measures_each_spanner_of_a_network_anew():
    net = network(RING)
    plans = (byway.design(net, 0, method="spanner", spanner=range(links)) for links in (5, 6))
    assert [plan.guarantee.stretch for plan in plans] == [5, 1]


@pytest.mark.parametrize(
    ("request_", "message"),
    [
        ({"spanner": range(5), "stretch": 3}, "'?5'? and '?0'? are 5 hops apart in it, and 1 in"),
        ({"spanner": range(5), "stretch": 1, "additive": 3}, "meet --stretch 1 --additive 3: "),
        ({"spanner": range(4)}, "no route between"),
        ({"spanner": range(4), "stretch": 9}, "no route between"),
    ],
)
def test_refuses_a_given_spanner_with_a_witness(request_, message):
    with pytest.raises(byway.InputError, match=message):
        design(RING, **request_)


def test_an_additive_bound_is_checked_on_whole_routes():
    # Each missing link costs only 2 more, but the route along both costs 4.
    case = in_hops(7, [(0, 3), (3, 4), (4, 1), (1, 5), (5, 6), (6, 2), (0, 1), (1, 2)])
    assert hops(case, np.arange(8) < 6)[0, 2] == 6
    with pytest.raises(byway.InputError, match="6 hops apart in it, and 2 in the network"):
        design(case, spanner=range(6), stretch=1, additive=2)


def test_a_given_spanner_does_not_excuse_weights():
    with pytest.raises(byway.InputError, match="--weight hops"):
        design(family(0, "sparse", "spread", 6, 9), spanner=[0])
