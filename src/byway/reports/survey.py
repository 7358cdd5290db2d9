"""A design's stretch failure by failure: how it is distributed, and where it is worst."""

import math
from collections.abc import Iterator
from itertools import islice

import numpy as np

from byway.analysis.checks import NOTHING, SWEEPS_A_FAILURE, Batch, Check
from byway.analysis.comparison import Comparison, Outcomes, Worst, compare_intact
from byway.core.arrays import NONE, Floats, Indices, Mask, as_indices
from byway.core.batches import run_batches
from byway.core.progress import watcher
from byway.failures.branching import batches_of, search_seconds, sweep_seconds
from byway.failures.model import FailureModel
from byway.guarantee import SLACK, Guarantee
from byway.wording import counted

# By estimate. Beyond the first a survey keeps to single faults, and beyond the second it samples.
_ALL_FAILURES_SECONDS = 20.0
_SINGLE_FAULTS_SECONDS = 40.0

_LADDER = (1, 1.05, 1.1, 1.25, 1.5, 2, 3, 5)


class Survey:
    """Sweeps the failures that break some route of the design, from each source.

    Attributes
    ----------
    edges, counts
        `counts[i]` cases have a stretch above `edges[i - 1]` and up to `edges[i]`. Of the two
        further counts, one is for all that is finite and one for infinity.
    hopeless
        How many cases only cut off nodes that the network loses too.
    worst
        (severity, source, target) for the worst failures, worst first.
    limits
        What was left out to save time, in words.
    """

    def __init__(
        self, model: FailureModel, design: Mask, guarantee: Guarantee, rows: int, workers: int
    ) -> None:
        self._model, self._design, self._guarantee = model, design, guarantee
        self._rows, self._workers = rows, workers
        self.edges = _edges(guarantee)
        self.counts = np.zeros(len(self.edges) + 2, np.int64)
        self.hopeless = 0
        self.worst: dict[tuple[int, ...], tuple[float, int, int]] = {}
        self.limits: list[str] = []
        self._floor = -np.inf
        self._sweep()

    def _sweep(self) -> None:
        sources, first = self._model.sources, self._check(self._model.sources[0])
        # A check skips single faults that others settle, but the chart is to count them all.
        complete = self._model.depth > 1
        complete &= first.exhaustive_seconds() * len(sources) <= _ALL_FAILURES_SECONDS
        stride = 1
        if not complete:
            sources, stride = self._sample(first)

        def work(batch: Batch) -> Outcomes:
            return batch[0](batch[2])

        with watcher().task("Surveying failures for the report", len(sources)) as advance:
            for source in sources:
                check = first if source == first.source else self._check(source)
                intact = compare_intact(check.model, check.intact, self._guarantee)
                if intact.stretch[0] > 1 + SLACK:
                    self._add(source, NOTHING, NOTHING[np.newaxis], intact)
                batches = check.all_batches() if complete else _single_faults(check, stride)
                for (_, so_far, further, share), found in run_batches(work, batches, self._workers):
                    self._add(source, so_far, further, found)
                    advance(share)
        self._trim()

    def _check(self, source: int) -> Check:
        model = self._model.seen_from(source)
        return Check(model, self._design, self._guarantee, source, self._workers, Worst())

    def _sample(self, first: Check) -> tuple[list[int], int]:
        """Evenly spaced sources, and the stride through their faults, that fit the time."""
        model, sources = first.model, self._model.sources
        sweeps = sweep_seconds(model, first.intact.design, _hitting(first))
        seconds = SWEEPS_A_FAILURE * (float(sweeps.sum()) + search_seconds(model))
        stride = math.ceil(seconds / _SINGLE_FAULTS_SECONDS)
        some = list(sources[:: math.ceil(seconds * len(sources) / _SINGLE_FAULTS_SECONDS)])
        if model.depth > 1:
            self.limits.append("one fault at a time")
        if len(some) < len(sources):
            self.limits.append(f"{len(some):,} of the {counted(len(sources), 'source')}")
        if stride > 1:
            self.limits.append(f"one failure in {stride:,}")
        return some, stride

    def _add(self, source: int, so_far: Indices, further: Indices, outcomes: Outcomes) -> None:
        reached = outcomes.target != NONE
        self.hopeless += int(np.count_nonzero(~reached))
        bins = np.append(self.edges * (1 + SLACK), np.finfo(float).max)
        self.counts += np.bincount(
            bins.searchsorted(outcomes.stretch[reached]), minlength=len(self.counts)
        )
        rows = np.flatnonzero(outcomes.severity > self._floor)
        rows = rows[np.argsort(-outcomes.severity[rows], kind="stable")[: self._rows]]
        for row in rows.tolist():
            failure = tuple(sorted({*so_far.tolist(), *further[row].tolist()} - {NONE}))
            severity = float(outcomes.severity[row])
            if failure not in self.worst or severity > self.worst[failure][0]:
                self.worst[failure] = severity, source, int(outcomes.target[row])
        if len(self.worst) > 2 * self._rows:
            self._trim()

    def _trim(self) -> None:
        ranked = sorted(self.worst.items(), key=lambda case: (-case[1][0], len(case[0])))
        self.worst = dict(islice(ranked, self._rows))
        if len(ranked) >= self._rows:
            self._floor = ranked[self._rows - 1][1][0]


def _edges(guarantee: Guarantee) -> Floats:
    if guarantee.additive > 0 or guarantee.stretch == 1:
        return np.array(_LADDER, float)
    return np.linspace(1, guarantee.stretch, 11)


def _hitting(check: Check) -> Indices:
    faults = check.model.hitting(check.intact.design.tree) if check.model.depth else NOTHING
    return as_indices(check.model.elements(faults))


def _single_faults(check: Check, stride: int) -> Iterator[Batch]:
    failures = as_indices(_hitting(check)[::stride])
    compare = Comparison(check.intact, failures.shape[1], check.guarantee)
    for rows, share in batches_of(check.model, check.intact.design, failures):
        yield compare, NOTHING, rows, share
