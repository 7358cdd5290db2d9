import pytest

import byway
from tests.strategies import complete, network, written


@pytest.mark.parametrize(("fail", "faults"), [("link", 1), ("link", 2), ("node", 2)])
def test_without_ties_takes_only_links_of_the_exact_design(fail, faults):
    net = network(complete(0, 16))

    def links(**request):
        return set(byway.design(net, 0, fail=fail, faults=faults, **request).links)

    exact = links(method="exact")
    assert links(method="greedy", stretch=1) == exact
    assert links(method="greedy", stretch=2) < exact
    assert links(method="greedy", stretch=1, additive=5) < exact


def test_repairs_the_nearest_target_first():
    # When 0-1 fails, link 0-2 brings node 2 back, and node 3 behind it at 7 against 6.5.
    net = network(written("0-1:1 1-2:1 2-3:1 2-3:1.125 0-2:6 0-3:6.5"))
    assert sorted(byway.design(net, 0, stretch=1.25, method="greedy").spare) == [3, 4]
    assert sorted(byway.design(net, 0, stretch=1.05, method="greedy").spare) == [3, 4, 5]
