"""Exchanges: take in one link that makes dearer or more links droppable.

Each needed link has a failure and a target that need it. A new link can replace it only if it
gives that target a short enough route, which two searches tell for all new links at once. Even
swaps are taken too, since they open up others, but a link that has left does not come back by one.
"""

from collections.abc import Callable
from itertools import chain

import numpy as np

from byway.core.progress import watcher
from byway.core.search import search
from byway.failures.branching import search_seconds
from byway.failures.elements import surviving
from byway.planning.corridors import Corridors
from byway.planning.pruning.pruner import Pruner

_IDLE_ROUNDS = 3


def exchange(pruner: Pruner, limit: float, drop_all: Callable[[], bool]) -> bool:
    """Improve a design from which no link can be dropped, and say whether that is still so."""
    corridors, tabu, idle = Corridors(pruner.job.network), set[int](), 0
    began = pruner.meter.spent
    with watcher().task("Exchanging links", max(limit - began, 0)) as advance:
        while idle < _IDLE_ROUNDS and pruner.meter.spent < limit:
            before, spent = pruner.cost, pruner.meter.spent
            changed = False
            for link, rivals in _offers(pruner, corridors, (pruner.meter.spent + limit) / 2):
                if pruner.meter.spent < limit:
                    changed |= _try(pruner, link, rivals, tabu)
            if not changed:
                break
            if not drop_all():
                return False
            idle = 0 if pruner.cost < before else idle + 1
            advance(pruner.meter.spent - spent)
    return True


def _offers(pruner: Pruner, corridors: Corridors, limit: float) -> list[tuple[int, list[int]]]:
    """Links outside the design with those that each might replace, the most promising first."""
    job, cost = pruner.job, pruner.job.network.links.cost
    rivals: dict[int, list[int]] = {}
    for needed in chain(*pruner.droppable()):
        if pruner.meter.spent > limit:
            break
        if (breach := pruner.needs.get(needed)) is None:
            continue
        pruner.meter.spent += 1e-4 + 2 * search_seconds(job.model)
        alive = surviving(job.network, breach.failure)
        routes = search(job.network._adjacency, breach.source, alive, breach.target)
        allowed = pruner.allowed(breach, routes.distance[breach.target])
        usable = alive & pruner.design
        usable[needed] = False
        arcs = corridors.within(
            breach.source, breach.target, allowed, usable, alive & ~pruner.design
        )
        for link in np.unique(arcs.link).tolist():
            rivals.setdefault(link, []).append(needed)
    gains = {link: cost[others].sum() - cost[link] for link, others in rivals.items()}
    return [
        (link, rivals[link])
        for link in sorted(gains, key=lambda k: (-gains[k], k))
        if gains[link] >= 0
    ]


def _try(pruner: Pruner, link: int, rivals: list[int], tabu: set[int]) -> bool:
    cost = pruner.job.network.links.cost
    rivals = [rival for rival in rivals if pruner.design[rival]]

    def worthwhile(dropped: list[int]) -> bool:
        saved = cost[dropped].sum()
        return bool(saved > cost[link] or (dropped and saved == cost[link] and link not in tabu))

    if not worthwhile(rivals):
        return False
    pruner.add([link])
    dropped = [rival for rival in rivals if pruner.drop(rival)]
    if worthwhile(dropped):
        tabu.update(dropped)
        return True
    if dropped:
        pruner.add(dropped)
    pruner.drop(link)
    return False
