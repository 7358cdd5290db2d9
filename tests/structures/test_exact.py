import pytest

import byway
from tests import referee
from tests.strategies import SHAPES, family, network


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(("fail", "faults"), [("link", 1), ("link", 2), ("node", 1), ("node", 3)])
def test_is_the_union_of_the_replacement_trees(fail, faults, directed):
    for seed in range(15):
        case = family(seed, SHAPES[seed % len(SHAPES)], "distinct", 9, 26, directed=directed)
        sources = [0, 5][: 1 + seed % 2]
        union = {
            link
            for failure in referee.failures(case, sources, fail, faults)
            for source in sources
            for _, link in referee.shortest_paths(case, source, failure)[1].values()
        }
        plan = byway.design(network(case), sources, fail=fail, faults=faults, method="exact")
        assert set(plan.links) == union, seed
