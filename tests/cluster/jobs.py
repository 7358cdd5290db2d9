"""The jobs that split into batches, each with a plain value to compare."""

import pytest

import byway
from byway.generators import grid

NET, SMALL = grid(12, weights=(1, 9)), grid(4, 5, weights=(1, 9))
DEMAND = {(s, (7 * s + 3) % 144): 0.1 * s for s in range(144)}
SPARSE = [link for link in SMALL.links if link != 12]

JOBS = {
    "impact": lambda **where: byway.impact(NET, demand=DEMAND, **where).to_dict(),
    "design": lambda **where: byway.design(NET, range(0, 144, 3), method="swap", **where).links,
    "verify": lambda **where: byway.verify(SMALL, SPARSE, [0, 9], faults=3, **where).to_dict(),
}
every_job = pytest.mark.parametrize("job", JOBS)
