"""The kernel of pruning: check failures against a design, and note which links each one uses."""

from typing import NamedTuple

import numpy as np

from byway.analysis.comparison import Pair
from byway.core.arrays import NONE, Floats, Indices, Offsets
from byway.core.jit import inlined, jit
from byway.core.route_links import Tracer, trace_links
from byway.core.sweep import REGIONS, Sweep, fail, restore
from byway.structures.repair import TOLERANCE

USES, VICTIM, STEPS = 0, 1, 2
"""What `Tape.tally` holds: how many uses, a place whose bound is broken, and the work done."""

SECONDS_A_STEP = 1e-9
_STEPS_AN_ANCHOR = 150
_STEPS_A_CALL = 100_000_000


class Frame(NamedTuple):
    """One source's view of a design and its network."""

    pair: Pair
    ours: Sweep
    truth: Sweep
    harmless: Floats
    """By place in the design: a delay that keeps the bound even if the network loses nothing."""
    tracer: Tracer
    stretch: float
    additive: float


class Tape(NamedTuple):
    row: Indices
    link: Indices
    tally: Offsets


@jit
def audit(frame: Frame, failures: Indices, first: int, tape: Tape) -> int:
    """Go through the rows from `first` until a bound breaks, the tape fills or a while passes.

    Returns the first row that is not done.
    """
    design, tally = frame.pair.design, tape.tally
    tally[USES], tally[VICTIM], tally[STEPS] = 0, NONE, 0
    for row in range(first, len(failures)):
        if tally[USES] + len(frame.harmless) > len(tape.link) or tally[STEPS] > _STEPS_A_CALL:
            return row
        steps = _STEPS_AN_ANCHOR * (1 + fail(design, frame.ours, failures[row]))
        doubtful = False
        for root in frame.ours.regions[: frame.ours.tally[REGIONS]]:
            stop = design.tree.end[root]
            doubtful |= _any_above(frame.ours.delay[root:stop], frame.harmless[root:stop])
            steps += 2 * (stop - root)
        if doubtful:
            fail(frame.pair.network, frame.truth, failures[row])
            tally[VICTIM] = _victim(frame)
            restore(frame.pair.network, frame.truth, failures[row])
        tally[STEPS] += 3 * steps if doubtful else steps
        if tally[VICTIM] == NONE:
            for _ in range(trace_links(design, frame.ours, frame.tracer, tape.link[tally[USES] :])):
                tape.row[tally[USES]] = row
                tally[USES] += 1
        restore(design, frame.ours, failures[row])
        if tally[VICTIM] != NONE:
            return row
    return len(failures)


@inlined
def _any_above(values: Floats, limits: Floats) -> bool:
    above = False
    for index in range(len(values)):
        above |= values[index] > limits[index]
    return above


@inlined
def _victim(frame: Frame) -> int:
    """The place furthest beyond its bound, or NONE."""
    tree, truth = frame.pair.design.tree, frame.pair.network.tree.distance
    victim, worst = NONE, TOLERANCE
    for root in frame.ours.regions[: frame.ours.tally[REGIONS]]:
        for place in range(root, tree.end[root]):
            if frame.ours.delay[place] > frame.harmless[place]:
                twin = frame.pair.twin[place]
                bound = frame.stretch * (truth[twin] + frame.truth.delay[twin]) + frame.additive
                length = tree.distance[place] + frame.ours.delay[place]
                if length > worst * bound:
                    victim, worst = place, length / bound
                    if worst == np.inf:
                        return victim
    return victim
