from math import inf

import pytest

from tests import referee

# Each kind of oracle, with the stretch that it owes when this many elements are down.
KINDS = {
    "swap-link": ({"method": "swap"}, lambda failed: 3),
    "swap-node": ({"method": "swap", "fail": "node"}, lambda failed: 3),
    "exact-link": ({"stretch": 1}, lambda failed: 1),
    "exact-node": ({"stretch": 1, "fail": "node"}, lambda failed: 1),
    "path-pair": ({"method": "path-pair", "fail": "path", "faults": 2}, lambda failed: 3),
    "path": ({"method": "path", "fail": "path", "faults": 4}, lambda failed: 2 * failed + 1),
    "path-compact-1": (
        {"method": "path-compact", "fail": "path", "faults": 3},
        lambda failed: 2 * failed + 1,
    ),
    "path-compact-3": ({"fail": "path", "faults": 6, "k": 3}, lambda failed: 5 * (2 * failed + 1)),
    "forests-2": ({"faults": 2}, lambda failed: 2 * failed + 1),
    "forests-any": ({"faults": None}, lambda failed: 2 * failed + 1),
}
every_kind = pytest.mark.parametrize("kind", KINDS)


def assert_answers(case, ask, failures, owed):
    """Every target under these failures. Returns how many answers were not the shortest."""
    targets, rows, singly, approximate = [], [], [], 0
    for failure in failures:
        arcs = {(u, v, link): w for u, v, w, link in referee.arcs(case, ask.source, failure)}
        down = {"down": failure.links, "down_nodes": failure.nodes}
        for target, truth in enumerate(referee.distances(case, ask.source, failure)):
            route = ask.route(target, **down)
            assert route.distance == ask.distance(target, **down)
            targets.append(target)
            rows.append(failure.links + failure.nodes)
            singly.append(route.distance)
            if truth == inf:
                assert (route.distance, route.nodes, route.links) == (inf, [], [])
                continue
            assert (route.nodes[0], route.nodes[-1]) == (ask.source, target)
            steps = zip(route.nodes[:-1], route.nodes[1:], route.links, strict=True)
            assert sum(arcs[step] for step in steps) == pytest.approx(
                route.distance, rel=1e-11, abs=0
            )
            assert route.bound == (owed(len(rows[-1])) if rows[-1] else 1) <= ask.bound
            assert route.distance <= route.bound * truth * (1 + referee.SLACK)
            approximate += route.distance > truth * (1 + referee.SLACK)
    key = "down_nodes" if ask.fail == "node" else "down"
    assert ask.distances(targets, **{key: rows}).tolist() == singly
    return approximate
