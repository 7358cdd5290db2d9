import pytest
from hypothesis import given

from byway.failures.branching import branches
from byway.failures.kinds import MODELS
from byway.structures.start import Start
from tests import referee, strategies


@pytest.mark.parametrize("fail", ["link", "node"])
@given(case=strategies.cases(nodes=6, links=11, directed=True))
def test_no_failure_comes_twice_and_every_one_left_out_changes_nothing(fail, case):
    model = MODELS[fail](strategies.network(case), [0], 3)
    offset = 0 if fail == "link" else len(case.links)
    rows = [
        row for b in branches(model, Start(model, 0).tree_after) for row in b.in_full() - offset
    ]
    visited = {frozenset(row.tolist()) for row in rows}
    assert len(visited) == len(rows)

    every = {frozenset(f.links + f.nodes): f for f in referee.failures(case, [0], fail, 3)}
    distances = {faults: referee.distances(case, 0, failure) for faults, failure in every.items()}
    for faults, failure in every.items():
        alive = [node for node in range(case.nodes) if node not in failure.nodes]
        assert any(
            all(distances[part][node] == distances[faults][node] for node in alive)
            for part in visited | {frozenset()}
            if part <= faults
        )
