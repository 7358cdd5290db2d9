"""Thinning a design of the user's own."""

from typing import Any

from byway.analysis.verification import case_sentence, witness_of
from byway.core.batches import count_workers
from byway.errors import BrokenGuaranteeError, TooMuchWorkError
from byway.guarantee import HOURS, at_least, flag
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
    targets: Any = None,
    among: Any = None,
    all_pairs: bool = False,
    fail: str | None = None,
    faults: int | None = None,
    groups: Any = None,
    stretch: float | None = None,
    additive: float | None = None,
    keep: Any = None,
    exchange: bool = False,
    effort: float = 1.0,
    workers: int | None = None,
) -> Plan:
    """Drop every link of a design that its guarantee does not need, dearest first.

    No route gets longer while nothing is down, except under `all_pairs`.

    Parameters
    ----------
    design, source, targets, among, all_pairs, fail, faults, groups, stretch, additive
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
    promise = requested(
        net,
        getattr(design, "guarantee", None),
        source=source,
        targets=targets,
        among=among,
        all_pairs=all_pairs,
        fail=fail,
        faults=faults,
        groups=groups,
        stretch=stretch,
        additive=additive,
    )
    effort, exchange = at_least(0, "effort", effort), flag("exchange", exchange)
    kept = links_given(net, () if keep is None else keep)
    job = Job(net, promise, Tuning(), count_workers(workers), keep=kept)
    chosen = links_given(net, design) | kept
    if setup_seconds(job) > HOURS / 4:
        raise TooMuchWorkError(
            "There are too many failures to keep track of for pruning. "
            "Ask for fewer faults or fewer sources."
        )
    try:
        _, found = pruned(job, chosen, effort, Meter(), exchange)
    except BrokenDesignError as error:
        case = case_sentence(net, promise, witness_of(net, chosen, *error.breach))
        raise BrokenGuaranteeError(
            f"The design does not keep the guarantee, so there is nothing to prune: {case}. "
            "Add links, or ask for a larger --stretch."
        ) from None
    return Plan(net, "prune", promise, found.minimal, None, job, found.design)
