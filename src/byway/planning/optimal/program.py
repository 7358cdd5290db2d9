"""The integer program: a 0-1 variable for each link that is open to choice, and unit flows.

For a failure and a target, one unit must flow there over chosen links at a total length within
the bound. If it splits, one of its routes is still short enough, so the flow can be continuous.
Arcs on no short enough route are left out, and nodes that the fixed links already reach at
their true distance act as the source.
"""

import math
import threading
from typing import Any, NamedTuple

import highspy
import numpy as np

from byway.core.arrays import NONE, Indices, Mask, as_indices
from byway.core.search import search
from byway.failures.elements import surviving
from byway.planning.corridors import Arcs, Corridors, selected
from byway.planning.job import Job
from byway.planning.pruning.watch import Breach
from byway.structures.repair import TOLERANCE

# Shares of the cost to beat: a saving that counts, and a design too cheap to measure against it.
_LEAST_SAVING, _LEAST_MEASURED = 1e-6, 1e-2
_UNITS_TO_BEAT = 1_000


class Answer(NamedTuple):
    design: Mask | None
    """Cheaper than the one to beat, and within the constraints so far."""
    lower_bound: float
    finished: bool


class Program:
    def __init__(self, job: Job, fixed: Mask) -> None:
        self._job, self._fixed, self._corridors = job, fixed, Corridors(job.network)
        self._column = np.full(len(fixed), NONE, np.int32)
        self._free = np.flatnonzero(~fixed)
        self._column[self._free] = columns = np.arange(len(self._free), dtype=np.int32)
        self.iterations = 0
        self._flows: set[tuple[int, bytes, int]] = set()
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        for option, value in {"output_flag": False, "mip_rel_gap": 0.0}.items():
            self._highs.setOptionValue(option, value)
        self._highs.HandleUserInterrupt = True
        self._add_columns(len(columns))
        self._highs.changeColsIntegrality(len(columns), columns, np.ones(len(columns), np.uint8))

    @property
    def size(self) -> int:
        return int(self._highs.getNumCol())

    def require(self, breach: Breach, design: Mask | None = None) -> None:
        """Add the flow that a breach lacks, and rule out the design that it was found in."""
        job, (source, failure, target) = self._job, breach
        graph, guarantee = job.network._adjacency, job.guarantee
        alive = surviving(job.network, failure)
        best = search(graph, source, alive).distance
        limit = guarantee.stretch * best[target] + guarantee.additive
        if (failure == NONE).all() and not guarantee.all_pairs:
            limit = best[target]
        settled = search(graph, source, alive & self._fixed).distance
        if settled[target] <= limit * TOLERANCE:
            return
        arcs = self._corridors.within(source, target, limit, alive, alive)
        anchored = settled <= best * TOLERANCE
        arcs = selected(arcs, ~anchored[arcs.head])
        if design is not None:
            # This cuts the design off even if the flow passes within the solver's tolerance.
            lacking = self._column[np.unique(arcs.link[~design[arcs.link]])]
            self._add_rows(np.zeros_like(lacking), lacking, np.ones(len(lacking)), [1.0], [np.inf])
        key = source, np.unique(failure[failure != NONE]).tobytes(), target
        if key not in self._flows:
            self._flows.add(key)
            length = arcs.weight + np.where(anchored[arcs.tail], settled[arcs.tail], 0)
            self._add_flow(arcs._replace(weight=length / (limit or 1)), anchored, target)

    def solve(self, beat: float, seconds: float, nodes: int | None) -> Answer:
        """Look for a design that costs less than `beat`, which is more than the fixed links do."""
        highs, base = self._highs, self._job.cost(self._fixed)
        budget = beat - base
        # The solver's tolerances are absolute, so neither the unit nor the range of its costs
        # may come from a link that is too dear to be chosen.
        cost = self._job.network.links.cost[self._free]
        whole = budget < 1 / _LEAST_SAVING and bool((cost == np.round(cost)).all())
        unit = 1.0 if whole else budget / _UNITS_TO_BEAT
        ceiling = budget - 0.5 if whole else _UNITS_TO_BEAT * (1 - _LEAST_SAVING)
        highs.changeColsCost(len(cost), self._column[self._free], cost.clip(max=2 * budget) / unit)
        highs.clearSolver()
        highs.setOptionValue("objective_bound", ceiling)
        highs.setOptionValue("time_limit", max(seconds, 0.0))
        highs.setOptionValue("mip_max_nodes", nodes or 2**31 - 1)
        # These help with a hard program, but have no limit of their own and slow an easy one.
        for heuristic in ("rins", "rens", "root_reduced_cost", "feasibility_jump"):
            highs.setOptionValue(f"mip_heuristic_run_{heuristic}", nodes is None)
        highs.setOptionValue("mip_allow_restart", nodes is None)
        self._run()
        status, info, statuses = highs.getModelStatus(), highs.getInfo(), highspy.HighsModelStatus
        self.iterations += max(0, info.simplex_iteration_count)
        finished = status in (statuses.kOptimal, statuses.kInfeasible, statuses.kObjectiveBound)
        design = None
        if info.primal_solution_status == 2 and info.objective_function_value <= ceiling:
            design = self._fixed.copy()
            design[self._free] = np.array(highs.getSolution().col_value[: len(self._free)]) > 0.5
        if finished:
            found = beat if design is None else self._job.cost(design)
            measured = whole or found - base >= _LEAST_MEASURED * budget
            return Answer(design, found if measured else base, True)
        stopped = status in (statuses.kTimeLimit, statuses.kSolutionLimit)
        bound = min(max(info.mip_dual_bound, 0.0), ceiling) if stopped else 0.0
        return Answer(design, base + (math.ceil(bound - 1e-6) if whole else bound * unit), False)

    def _run(self) -> None:
        """In a thread of its own, so that this one hears Ctrl-C."""
        solver = threading.Thread(target=self._highs.run, daemon=True)
        solver.start()
        try:
            while solver.is_alive():
                solver.join(0.1)
        except KeyboardInterrupt:
            self._highs.cancelSolve()
            raise

    def _add_flow(self, arcs: Arcs, anchored: Mask, target: int) -> None:
        flow = self._add_columns(len(arcs.link))
        inner = ~anchored[arcs.tail]
        nodes, row = np.unique(np.append(arcs.head, arcs.tail[inner]), return_inverse=True)
        sign = np.append(np.ones(len(flow)), -np.ones(inner.sum()))
        demand = (nodes == target).astype(float)
        self._add_rows(row, np.append(flow, flow[inner]), sign, demand, demand)

        open_ = ~self._fixed[arcs.link]
        links, row = np.unique(arcs.link[open_], return_inverse=True)
        self._add_rows(
            np.append(row, np.arange(len(links))),
            np.append(flow[open_], self._column[links]),
            np.append(np.ones(len(row)), -np.ones(len(links))),
            np.full(len(links), -np.inf),
            np.zeros(len(links)),
        )
        self._add_rows(np.zeros_like(flow), flow, arcs.weight, [-np.inf], [TOLERANCE])

    def _add_columns(self, count: int) -> Indices:
        first = self.size
        self._highs.addVars(count, np.zeros(count), np.ones(count))
        return np.arange(first, first + count, dtype=np.int32)

    def _add_rows(self, row: Any, column: Any, value: Any, lower: Any, upper: Any) -> None:
        order = np.argsort(row, kind="stable")
        starts = as_indices(np.searchsorted(row[order], np.arange(len(lower))))
        bounds = np.asarray(lower, float), np.asarray(upper, float)
        self._highs.addRows(
            len(lower), *bounds, len(order), starts, as_indices(column[order]), value[order]
        )
