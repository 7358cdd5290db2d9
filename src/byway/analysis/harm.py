"""How much each failure hurts one source's routes."""

from typing import NamedTuple

import numpy as np

from byway.core.arrays import Floats, Indices, Offsets
from byway.core.detours import Detours
from byway.core.jit import jit
from byway.core.sweep import CUTS, FAILED, REGIONS, Sweep, fail, new_sweep, restore

# A delay this small beside the route is a tie that rounding broke, as in 0.1 + 0.2 against 0.3.
_ROUNDING = 1e-13


class Harm(NamedTuple):
    """A value for each failure."""

    cut_off: Offsets
    delayed: Offsets
    total_delay: Floats
    max_delay: Floats


def no_harm(count: int) -> Harm:
    return Harm(np.zeros(count, np.int64), np.zeros(count, np.int64), *np.zeros((2, count)))


def measure_harm(detours: Detours, failures: Indices) -> Harm:
    harm = no_harm(len(failures))
    _measure(detours, new_sweep(detours, failures.shape[1]), failures, harm)
    return harm


@jit
def _measure(detours: Detours, sweep: Sweep, failures: Indices, harm: Harm) -> None:
    for row in range(len(failures)):
        anchors = fail(detours, sweep, failures[row])
        for root in sweep.regions[: sweep.tally[REGIONS]]:
            harm.cut_off[row] += detours.tree.end[root] - root
        for cut in sweep.cuts[: sweep.tally[CUTS]]:
            harm.cut_off[row] -= sweep.delay[cut] == FAILED
        for rank in range(anchors):
            anchor, settled = sweep.anchors[rank], sweep.settled[rank]
            delay = sweep.delay[anchor]
            harm.cut_off[row] -= settled
            if delay > _ROUNDING * detours.tree.distance[anchor]:
                harm.delayed[row] += settled
                harm.total_delay[row] += settled * delay
                harm.max_delay[row] = delay
        restore(detours, sweep, failures[row])
