"""Why each spare link is there."""

from typing import Any

from byway.analysis.verification import Witness, witness_of
from byway.core.arrays import Indices, Mask
from byway.core.progress import watcher
from byway.errors import TooMuchWorkError
from byway.guarantee import HOURS
from byway.planning.job import Job
from byway.planning.pruning.pruner import Pruner, setup_seconds
from byway.planning.pruning.watch import Meter


def explanation(job: Job, design: Mask, links: Indices) -> dict[Any, Witness | None]:
    """For each of these links, a case that breaks the guarantee without it, if there is one."""
    if setup_seconds(job) > HOURS / 4:
        raise TooMuchWorkError(
            "There are too many failures to find the one that needs each link. "
            "Ask for fewer faults or fewer sources."
        )
    network, pruner = job.network, Pruner(job, design, Meter())
    found: dict[Any, Witness | None] = {}
    with watcher().task("Explaining links", len(links)) as advance:
        for link in links.tolist():
            pruner.drop(link, for_real=False)
            breach, without = pruner.needs.get(link), design.copy()
            without[link] = False
            found[network.links[link]] = breach and witness_of(network, without, *breach)
            advance(1)
    return found
