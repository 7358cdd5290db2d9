from math import fsum
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import byway
from tests.referee import Case
from tests.strategies import cases, family, network, written


def kruskal(nodes, links):
    """`links` maps a position to (u, v, weight)."""
    part, chosen = list(range(nodes)), set()
    for position in sorted(links, key=lambda position: (links[position][2], position)):
        one, other = (part[end] for end in links[position][:2])
        if one != other:
            part = [one if each == other else each for each in part]
            chosen.add(position)
    return chosen


def assert_batches(case, random, most, batches=5):
    ask = byway.spanning_forest_oracle(network(case))
    links = {position: link[:3] for position, link in enumerate(case.links)}
    before = kruskal(case.nodes, links)
    weights = [-1, 0, *(link[2] for link in case.links)]
    for _ in range(batches):
        pool = sorted(before) * 3 + list(links)
        touched = list({*random.sample(pool, min(len(pool), random.randint(0, most)))})
        cut = random.randint(0, len(touched))
        delete, reweight = touched[:cut], {link: random.choice(weights) for link in touched[cut:]}
        insert = [
            (random.randrange(case.nodes), random.randrange(case.nodes), random.choice(weights))
            for _ in range(random.choice([0, random.randint(1, most)]))
        ]
        now = {p: (u, v, reweight.get(p, w)) for p, (u, v, w) in links.items() if p not in delete}
        now |= dict(enumerate(insert, len(links)))
        after = kruskal(case.nodes, now)
        change = ask.update(delete=delete, insert=insert, reweight=reweight)
        assert change.leaving == sorted(before - after)
        assert change.entering == [p if p in links else now[p] for p in sorted(after - before)]
        assert change.weight == pytest.approx(fsum(now[p][2] for p in after), rel=1e-14, abs=1e-30)
    assert set(ask.links) == before


@settings(max_examples=200)
@given(cases(nodes=12, links=26), st.integers(0, 2**32))
def test_mixed_batches_equal_recomputation(case, seed):
    assert_batches(case, Random(seed), 5)


@pytest.mark.parametrize("shape", ["deep", "sparse", "split"])
def test_large_batches_on_larger_networks(shape):
    assert_batches(family(0, shape, "spread", 300, 1200), Random(0), 40, batches=10)


def test_trees_on_which_the_printed_clustering_fails():
    assert_batches(written("0-1:1 1-2:1"), Random(0), 2)
    binary = [((v - 1) // 2, v, 1, 1) for v in range(1, 255)]
    assert_batches(Case(255, binary + [(v, 254 - v, 2, 2) for v in range(127)]), Random(0), 8)


def test_negative_weights_at_a_node_of_high_degree_make_no_cycle():
    ask = byway.spanning_forest_oracle(network(written("0-1:1 0-2:1 0-3:1")))
    change = ask.update(reweight={0: -2, 1: -2, 2: -2}, insert=[(1, 2, -1)])
    assert (change.leaving, change.entering, change.weight) == ([], [], -6)


@pytest.mark.parametrize(
    ("update", "words"),
    [
        ({"delete": [9]}, "no link 9"),
        ({"insert": [(0, 7, 1)]}, "7 is not in the network"),
        ({"insert": (0, 1, 1)}, "list of tuples"),
        ({"reweight": {0: float("nan")}}, "finite"),
        ({"delete": [0], "reweight": {0: 1}}, "twice"),
    ],
)
def test_bad_updates(update, words):
    with pytest.raises(byway.InputError, match=words):
        byway.spanning_forest_oracle(network(written("0-1:1 1-2:1"))).update(**update)
