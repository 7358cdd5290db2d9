from random import Random

import pytest

import byway
from tests import referee
from tests.strategies import SHAPES, family, network, undirected, written
from tests.structures.transcriptions import epsilon_designs

pytestmark = pytest.mark.parametrize("fail", ["link", "node"])


def chain(stretches):
    """A graph on which the selection rule meets exactly these stretches, each below 1.8.

    The tree runs 0, 1, 2 and fans out to a row of nodes. When node 1 or the link above it
    fails, the true route runs along the row, over links 0, 1, 2, ..., none of which the swap
    design has. It does have a leaf under each node of the row, with a long link to the source
    whose weight sets that node's stretch.
    """
    row = [3 + 2 * i for i in range(len(stretches))]
    edges = [(0, 3, 104)] + [(z - 2, z, 1) for z in row[1:]]
    edges += [(0, 1, 1), (1, 2, 1), (0, 2, 100)]
    for i, (z, stretch) in enumerate(zip(row, stretches, strict=True)):
        edges += [(2, z, 100 + i / 64), (1, z, 101.25 + i / 64)]
        edges += [(z, z + 1, 0.125), (0, z + 1, stretch * (104 + i) - 0.125)]
    return undirected(edges)


def build(case, fail, epsilon):
    plan = byway.design(network(case), 0, fail=fail, stretch=1 + epsilon, method="epsilon")
    failures = referee.failures(case, [0], fail, 1)
    assert referee.violation(case, plan.links, [0], failures, 1 + epsilon) is None
    return frozenset(plan.links)


# With three links missing and epsilon 0.5, the thresholds are 1, 1 + 1/11 and 1 + 5/22.
@pytest.mark.parametrize(
    ("stretches", "selected"),
    [
        ([1.05, 1.2, 1.4], []),
        ([1.09, 1.22, 1.6], [2]),
        ([1.4, 1.22, 1.6], [2]),
        ([1.09, 1.23, 1.6], [1, 2]),
        ([1.1, 1.23, 1.6], [0, 1, 2]),
    ],
)
def test_harmonic_rule_worked_by_hand(fail, stretches, selected):
    case = chain(stretches)
    design = build(case, fail, 0.5)
    assert sorted(design & {0, 1, 2}) == selected
    assert design in epsilon_designs(case, fail, 0.5)


def test_harmonic_rule_on_random_chains(fail):
    rivals = {
        "the last link": lambda stretches, _: len(stretches) - 2,
        "every link": lambda stretches, _: 0,
        "even thresholds": lambda stretches, epsilon: max(
            j for j, a in enumerate(stretches[:-1]) if a <= 1 + epsilon * j / (len(stretches) - 1)
        ),
    }
    told_apart = set()
    for seed in range(16):
        random = Random(seed)
        case = chain([random.uniform(1.01, 1.62) for _ in range(5)])
        design = build(case, fail, 0.5)
        assert design in epsilon_designs(case, fail, 0.5), seed
        for name in rivals.keys() - told_apart:
            if design not in epsilon_designs(case, fail, 0.5, rivals[name]):
                told_apart.add(name)
    assert told_apart == rivals.keys()


@pytest.mark.parametrize("epsilon", [0.01, 0.08])
def test_is_the_published_construction(fail, epsilon):
    beyond_swap = 0
    for seed in range(30):
        case = family(seed, SHAPES[seed % len(SHAPES)], "distinct", 14, 36)
        design = build(case, fail, epsilon)
        assert design in epsilon_designs(case, fail, epsilon), seed
        beyond_swap += design > set(byway.design(network(case), 0, fail=fail, method="swap").links)
    assert beyond_swap > 0


@pytest.mark.parametrize(
    "text",
    [
        pytest.param("0-1:1 0-2:7 0-3:8 1-2:4 1-3:4 2-3:2", id="first missing link at the source"),
        pytest.param(
            "0-1:10 0-2:70 1-3:39 1-4:10 1-5:30 2-3:12 2-4:40 3-5:20 4-5:10",
            id="route enters the heavy subtree twice",
        ),
    ],
)
def test_cases_that_the_paper_overlooks(fail, text):
    case = written(text)
    assert build(case, fail, 0.1) in epsilon_designs(case, fail, 0.1)
