"""A design that keeps its guarantee through every change."""

import numpy as np

from byway.core.arrays import NONE, Floats, Mask
from byway.core.detours import Detours
from byway.core.jit import jit
from byway.core.progress import watcher
from byway.core.search import search
from byway.core.tree import distances_by_node
from byway.failures.branching import failure_count
from byway.guarantee import SLACK
from byway.planning.job import Job
from byway.planning.pruning.watch import Breach, Meter, Watch
from byway.structures.start import Start

# Each source keeps its own arrays, and each of several faults a tuple for every failure.
_MOST_ELEMENTS = 5_000_000
_SECONDS_A_TUPLE = 8e-6


class BrokenDesignError(Exception):
    """The design that a pruner was to start from does not keep the guarantee."""

    def __init__(self, breach: Breach) -> None:
        self.breach = breach


def setup_seconds(job: Job) -> float:
    """The estimated time to start a pruner; infinite where it would take too much memory."""
    sources, network = len(job.model.sources), job.network
    if sources > 1 and sources * (len(network.nodes) + len(network.links)) > _MOST_ELEMENTS:
        return np.inf
    tuples = failure_count(job.first.model, job.first.detours) if job.model.depth > 1 else 0
    return 2 * max(1, job.model.depth) * job.sweep_seconds + job.scaled(_SECONDS_A_TUPLE * tuples)


def intact_limits(job: Job, start: Start, design: Mask | None = None) -> Floats:
    """How long each route may be with nothing down: no longer than in the design or network.

    Between all pairs that would take every link, so there it is only the guarantee's bound.
    """
    guarantee, targets = job.guarantee, job.model.targets
    best = distances_by_node(start.tree)
    limit = guarantee.stretch * best + guarantee.additive
    if not guarantee.all_pairs:
        own = (
            best
            if design is None
            else search(job.network._adjacency, start.source, design).distance
        )
        limit = np.minimum(limit, own)
    return limit if targets is None else np.where(targets, limit, np.inf)


def forced_links(job: Job, detours: Detours) -> Mask:
    """Tree links that no route as short can replace, so that every design has them."""
    forced = np.zeros(len(job.network.links), np.bool_)
    if not job.guarantee.all_pairs:
        targets, tree = job.model.targets, detours.tree
        _mark_forced(
            detours,
            np.ones(len(tree.node), bool) if targets is None else targets[tree.node],
            forced,
        )
    return forced


class Pruner:
    """Links can be added at will, and are dropped only where the guarantee allows.

    Attributes
    ----------
    needs
        For each link that could not be dropped, why. Adding links can outdate a reason.
    """

    def __init__(self, job: Job, design: Mask, meter: Meter) -> None:
        self.job, self.design, self.meter = job, design.copy(), meter
        self.needs: dict[int, Breach] = {}
        self._watches = {
            start.source: Watch(start, job.guarantee, intact_limits(job, start, design), meter)
            for start in job.starts()
        }
        if breach := self._change(NONE):
            raise BrokenDesignError(breach)

    @property
    def cost(self) -> float:
        return self.job.cost(self.design)

    def droppable(self) -> tuple[list[int], list[int]]:
        """The spare links, and the primary ones that tie; each dearest first, then longest."""
        job, links = self.job, self.job.network.links
        # A user's design that lacks some of the fixed routes has no claim to the rest of them.
        open_ = self.design & ~(job.fixed if self.design[job.fixed].all() else job.kept)
        for watch in self._watches.values():
            open_ &= ~forced_links(job, watch.frame.pair.design)
        tried = np.flatnonzero(open_)
        tried = tried[np.lexsort([-links.forward[tried], -links.cost[tried]])]
        if job.guarantee.all_pairs:
            return tried.tolist(), []
        primary = job.primary_in(self.design)[tried]
        return tried[~primary].tolist(), tried[primary].tolist()

    def drop_all(self, limit: float, for_ties: float) -> bool:
        """Try each spare link until the meter passes the limit, and say whether all were tried.

        Trying a primary link means checking every failure again, so those get only `for_ties`.
        """
        spare, tied = self.droppable()
        if self._drop_each(spare, limit):
            return False
        untried = self._drop_each(tied, min(limit, self.meter.spent + for_ties))
        # Each drop can settle a tie otherwise, and so turn an untried link into a spare one.
        while untried:
            primary = self.job.primary_in(self.design)
            demoted = [link for link in untried if not primary[link]]
            if self._drop_each(demoted, limit):
                return False
            untried = [link for link in untried if primary[link]] if demoted else []
        return True

    def _drop_each(self, links: list[int], limit: float) -> list[int]:
        """Returns the links that there was no time for."""
        with watcher().task("Dropping links", len(links)) as advance:
            for done, link in enumerate(links):
                if self.meter.spent > limit:
                    return links[done:]
                self.drop(link)
                advance(1)
        return []

    def drop(self, link: int, *, for_real: bool = True) -> bool:
        """Drop a link if the guarantee allows, and say whether it does."""
        known = self.needs.get(link)
        if known and self._watches[known.source].still_breaks(known, link):
            return False
        self.design[link] = False
        breach = self._change(link, known.source if known else NONE, for_real=for_real)
        self.design[link] = breach is not None or not for_real
        if breach:
            self.needs[link] = breach
        else:
            self.needs.pop(link, None)
        return breach is None

    def add(self, links: list[int]) -> None:
        self.design[links] = True
        if breach := self._change(NONE):
            raise BrokenDesignError(breach)

    def allowed(self, breach: Breach, in_network: float) -> float:
        """The longest route that would mend a breach."""
        guarantee = self.job.guarantee
        if (breach.failure == NONE).all():
            return float(self._watches[breach.source].intact[breach.target])
        return guarantee.stretch * in_network + guarantee.additive

    def _change(self, dropped: int, suspect: int = NONE, *, for_real: bool = True) -> Breach | None:
        commits = []
        for watch in sorted(self._watches.values(), key=lambda watch: watch.source != suspect):
            verdict = watch.change_to(self.design, dropped)
            if isinstance(verdict, Breach):
                return verdict
            commits.append(verdict)
        for commit in commits if for_real else ():
            commit()
        return None


@jit
def _mark_forced(detours: Detours, needed: Mask, forced: Mask) -> None:
    """A needed place with no other way in as short needs its tree link, and so its parent."""
    tree = detours.tree
    for place in range(len(needed) - 1, 0, -1):
        tie, alone = SLACK * tree.distance[place], needed[place]
        for arc in range(detours.first_arc[place], detours.first_arc[place + 1]):
            alone &= detours.cost_in[arc] > tie
        child = place + 1
        while child < tree.end[place]:
            alone &= detours.climb[child] > tie
            child = tree.end[child]
        if alone:
            forced[tree.link[place]] = needed[tree.parent[place]] = True
