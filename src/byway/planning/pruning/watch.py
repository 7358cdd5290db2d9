"""One source's guarantee, kept true while links leave and join a design.

It holds a set of checked failures that is closed under branching: beside each one with a fault
to spare stand its extensions by every fault on its routes. Dropping a link therefore needs a
recheck of only the failures that use it, and of the extensions that their new routes call for.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from byway.analysis.comparison import Pair, twins
from byway.core.arrays import NONE, Floats, Indices, Mask, as_indices
from byway.core.detours import build_detours
from byway.core.route_links import new_tracer
from byway.core.sweep import new_sweep
from byway.core.tree import distances_by_node, shortest_path_tree
from byway.failures.branching import search_seconds
from byway.guarantee import Guarantee
from byway.planning.pruning.audit import SECONDS_A_STEP, STEPS, USES, VICTIM, Frame, Tape, audit
from byway.planning.pruning.usage import Usage
from byway.structures.repair import TOLERANCE
from byway.structures.start import Start

_SECONDS_A_CALL = 60e-6
_SECONDS_AN_EXTENSION = 1e-6

Commit = Callable[[], None]
"""Makes a change that has passed its checks."""


class Breach(NamedTuple):
    """A failure after which a target is beyond its bound."""

    source: int
    failure: Indices
    target: int


@dataclass
class Meter:
    """Work, in estimated seconds, so that limits on it do not depend on the machine."""

    spent: float = 0.0


@dataclass
class _Checked:
    faults: Indices
    """A row for each failure, ascending, with NONE first."""
    usage: Usage
    known: set[tuple[int, ...]] = field(default_factory=set)


class Watch:
    def __init__(self, start: Start, guarantee: Guarantee, intact: Floats, meter: Meter) -> None:
        """`intact` is the longest that each node's route may be while nothing is down."""
        self._start, self._model, self._guarantee = start, start.model, guarantee
        self.source, self.intact, self._meter = start.source, intact, meter
        self._width = self._model.depth * self._model.elements(np.empty(0, np.int32)).shape[1]
        self._truth = new_sweep(start.detours, self._width)
        row, link = np.empty((2, 4 * len(start.tree.node) + 4096), np.int32)
        self._tape = Tape(row, link, np.zeros(3, np.int64))
        self._routes: Mask | None = None
        self.frame: Frame
        self._checked: _Checked

    def change_to(self, design: Mask, dropped: int = NONE) -> Breach | Commit:
        """Check a design that has lost one link, or only gained some, since the last commit."""
        if dropped == NONE or self.frame.pair.design.below[dropped] != NONE:
            return self._with_new_tree(design, dropped)
        closed = self.frame.ours.closed
        closed[dropped] += 1
        verdict = self._audit(self.frame, self._checked, self._checked.usage.users(dropped))
        closed[dropped] -= 1
        if isinstance(verdict, Breach):
            return verdict

        def commit() -> None:
            verdict()
            closed[dropped] += 1

        return commit

    def still_breaks(self, breach: Breach, dropped: int) -> bool:
        """Whether a link off the tree is needed for this failure. It is a quick first try."""
        if self.frame.pair.design.below[dropped] != NONE:
            return False
        self.frame.ours.closed[dropped] += 1
        broken = isinstance(self._run(self.frame, breach.failure[np.newaxis]), Breach)
        self.frame.ours.closed[dropped] -= 1
        return broken

    def _with_new_tree(self, design: Mask, dropped: int) -> Breach | Commit:
        model, graph = self._model, self._model.network._adjacency
        self._meter.spent += _SECONDS_A_CALL + search_seconds(model)
        tree = shortest_path_tree(graph, self.source, design)
        late = np.flatnonzero(distances_by_node(tree) > self.intact * TOLERANCE)
        if len(late):
            return Breach(self.source, np.empty(0, np.int32), int(late[0]))
        ours, theirs = build_detours(graph, tree, design), self._start.detours
        pair, guarantee = Pair(ours, theirs, twins(model, tree, theirs.tree)), self._guarantee
        bound = guarantee.stretch * theirs.tree.distance[pair.twin] + guarantee.additive
        frame = Frame(
            pair,
            new_sweep(ours, self._width),
            self._truth,
            np.where(pair.twin == NONE, np.inf, bound - tree.distance),
            new_tracer(ours, model.targets, model.targets_below(tree) > 0),
            guarantee.stretch,
            guarantee.additive,
        )
        routes = model.route_links(tree)
        if self._routes is not None and np.array_equal(routes, self._routes):
            checked = self._checked
            users = np.empty(0, np.int32) if dropped == NONE else checked.usage.users(dropped)
            verdict = self._audit(frame, checked, users)
        else:  # Every failure takes these routes for granted, so all start over.
            checked = _Checked(np.empty((0, model.depth), np.int32), Usage(len(design)))
            first = model.decisive(tree, model.hitting(tree))[: None if model.depth else 0]
            faults = np.full((len(first), model.depth), NONE, np.int32)
            faults[:, -1:] = first[:, np.newaxis]
            verdict = self._audit(frame, checked, np.empty(0, np.int32), faults)
        if isinstance(verdict, Breach):
            return verdict

        def commit() -> None:
            verdict()
            self.frame, self._checked, self._routes = frame, checked, routes

        return commit

    def _audit(
        self, frame: Frame, checked: _Checked, old: Indices, new: Indices | None = None
    ) -> Breach | Commit:
        """Check some old failures, or else new ones, and then whatever extends them."""
        numbers, faults, count = old, checked.faults[old], len(checked.faults)
        records, added, known = [], [], set[tuple[int, ...]]()
        while len(faults) or new is not None:
            if new is not None:
                numbers, faults = np.arange(count, count + len(new), dtype=np.int32), new
                count += len(new)
                added.append(new)
            uses = self._run(frame, self._elements(faults))
            if isinstance(uses, Breach):
                return uses
            records.append((numbers, numbers[uses[0]], uses[1]))
            if self._model.depth < 2:
                break
            extensions = self._extensions(frame, faults, *uses, everywhere=new is not None)
            extensions -= known
            extensions -= checked.known
            known |= extensions
            new, faults = as_indices(sorted(extensions)) if extensions else None, faults[:0]

        def commit() -> None:
            if added:
                checked.faults = np.concatenate([checked.faults, *added])
                checked.known |= known
            for record in records:
                checked.usage.record(*record)

        return commit

    def _elements(self, faults: Indices) -> Indices:
        return as_indices(self._model.elements(faults.ravel()).reshape(len(faults), self._width))

    def _run(self, frame: Frame, failures: Indices) -> Breach | tuple[Indices, Indices]:
        """The rows and the links that they use, side by side."""
        tape, row = self._tape, 0
        rows, links = [tape.row[:0]], [tape.link[:0]]
        while row < len(failures):
            row = audit(frame, failures, row, tape)
            tally = tape.tally.tolist()
            self._meter.spent += _SECONDS_A_CALL + SECONDS_A_STEP * tally[STEPS]
            if tally[VICTIM] != NONE:
                target = int(frame.pair.design.tree.node[tally[VICTIM]])
                return Breach(self.source, failures[row].copy(), target)
            rows.append(tape.row[: tally[USES]].copy())
            links.append(tape.link[: tally[USES]].copy())
        return np.concatenate(rows), np.concatenate(links)

    def _extensions(
        self, frame: Frame, faults: Indices, rows: Indices, links: Indices, *, everywhere: bool
    ) -> set[tuple[int, ...]]:
        """One more fault on each failure's new links; and if `everywhere`, on the old routes."""
        model, ends, found = self._model, self._model.network.links, set()
        on_tree = model.hitting(frame.pair.design.tree).tolist() if everywhere else []
        first = np.searchsorted(rows, np.arange(len(faults) + 1))
        for row in np.flatnonzero(faults[:, 0] == NONE).tolist():
            own, used = faults[row, 1:].tolist(), links[first[row] : first[row + 1]]
            further = model.breaking(used, np.append(ends.tail[used], ends.head[used])).tolist()
            found |= {tuple(sorted([*own, f])) for f in further + on_tree if f not in own}
            self._meter.spent += _SECONDS_AN_EXTENSION * (20 + len(further) + len(on_tree))
        return found
