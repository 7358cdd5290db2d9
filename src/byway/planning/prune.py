"""Thinning a design of the user's own."""

from typing import Any

from byway.analysis.verification import case_sentence, witness_of
from byway.core.batches import count_workers
from byway.errors import BrokenGuaranteeError, TooMuchWorkError
from byway.guarantee import HOURS, at_least
from byway.io.given import links_given
from byway.io.request import requested
from byway.network.network import as_network
from byway.planning.cheapest import pruned
from byway.planning.job import Job, Tuning
from byway.planning.plan import Plan
from byway.planning.pruning.pruner import BrokenDesignError, setup_seconds
from byway.planning.pruning.watch import Meter


def prune(
    network: Any,
    design: Any,
    source: Any = None,
    *,
    keep: Any = None,
    exchange: bool = False,
    effort: float = 1.0,
    workers: int | None = None,
    **guarantee: Any,
) -> Plan:
    """Drop every link of a design that its guarantee does not need, dearest first.

    No route gets longer while nothing is down, except under `all_pairs`.

    Parameters
    ----------
    design, source, **guarantee
        As for `verify`. The design must keep the guarantee.
    keep
        Links that must stay.
    exchange
        Also take in links from outside the design, where that makes it cheaper.
    effort
        A multiple of the work allowed. The plan's `minimal` says whether that was enough.

    Examples
    --------
    >>> import byway
    >>> net = byway.Network.from_edges(list("aabb"), list("bccc"), [2, 2, 1, 6])
    >>> byway.prune(net, net.links, "a", stretch=1.5).links
    [0, 1, 2]
    """
    net = as_network(network)
    promise = requested(net, getattr(design, "guarantee", None), source=source, **guarantee)
    kept = links_given(net, () if keep is None else keep)
    job, chosen = (
        Job(net, promise, Tuning(), count_workers(workers), keep=kept),
        links_given(net, design),
    )
    if setup_seconds(job) > HOURS / 4:
        raise TooMuchWorkError(
            "There are too many failures to keep track of for pruning. "
            "Ask for fewer faults or fewer sources."
        )
    try:
        _, found = pruned(job, chosen | kept, at_least(0, "effort", effort), Meter(), exchange)
    except BrokenDesignError as error:
        case = case_sentence(net, promise, witness_of(net, chosen | kept, *error.breach))
        raise BrokenGuaranteeError(
            f"The design does not keep the guarantee, so there is nothing to prune: {case}. "
            "Add links, or ask for a larger --stretch."
        ) from None
    return Plan(net, "prune", promise, found.minimal, None, job, found.design)
