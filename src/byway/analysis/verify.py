"""Whether a set of links keeps a guarantee."""

from collections.abc import Iterable
from itertools import chain
from os import PathLike
from typing import Any

import numpy as np

from byway.analysis.checks import Check
from byway.analysis.comparison import Worst
from byway.analysis.hunt import hunt
from byway.analysis.verification import Verification, witness_of
from byway.analysis.verify_task import VerifyTask
from byway.cluster.spread import spread_over
from byway.cluster.task import lean
from byway.core.arrays import as_indices
from byway.core.progress import watcher
from byway.failures.branching import search_seconds
from byway.failures.outlook import Outlook
from byway.guarantee import flag, whole_number
from byway.io.given import links_given
from byway.io.request import requested
from byway.network.network import as_network
from byway.wording import duration

# By estimate: the most that an exhaustive check may take unasked, and what a search spends.
_EXHAUSTIVE_SECONDS = 120.0
_SEARCH_SECONDS = 15.0
_SOURCES_ESTIMATED = 3


def verify(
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
    exhaustive: bool | None = None,
    seed: int = 0,
    workers: int | None = None,
    executor: Any = None,
    checkpoint: str | PathLike[str] | None = None,
) -> Verification:
    """Check a design against the admitted failures, and find the worst of them.

    Parameters
    ----------
    design
        A `Plan`; links, each by id or by a tuple of its ends; a NetworkX subgraph; or the path
        of a design file. It need not contain a shortest-path tree.
    source, targets, among, all_pairs, fail, faults, groups, stretch, additive
        The guarantee, as for `design`. A plan's own supplies whatever is left out.
    exhaustive
        True checks every failure however long that takes; False runs a seeded search aimed at
        bad cases, which is no proof. By default the check is exhaustive if that is estimated
        to take at most two minutes.
    seed
        For the search.
    executor, checkpoint
        For an exhaustive check: a Dask client or `concurrent.futures.Executor` to run it on, and
        a folder from which an interrupted run resumes. Either makes `exhaustive` the default.

    Examples
    --------
    >>> import byway
    >>> net = byway.Network.from_edges(list("aabb"), list("bccc"), [2, 2, 1, 6])
    >>> check = byway.verify(net, [0, 1, 3], source="a", stretch=2)
    >>> check.holds, check.witness.links, check.witness.target, check.witness.in_design
    (False, [0], 'b', 8.0)
    """
    net = as_network(network)
    guarantee = requested(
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
    chosen, model, worst = links_given(net, design), guarantee._model(net), Worst()
    spread = spread_over(workers, executor, checkpoint)
    threads, random = spread.workers, np.random.default_rng(whole_number("seed", seed))

    def check_from(source: int) -> Check:
        return Check(model.seen_from(source), chosen, guarantee, source, threads, worst)

    # A few sources stand for all in the estimate, and only theirs are kept in memory.
    early = [check_from(source) for source in model.sources[:_SOURCES_ESTIMATED]]
    seconds = sum(check.exhaustive_seconds() for check in early) * len(model.sources) / len(early)
    later = model.sources[len(early) :]
    if exhaustive is None:
        exhaustive = spread.asked or seconds <= _EXHAUSTIVE_SECONDS
    exhaustive = flag("exhaustive", exhaustive)
    if exhaustive and seconds > _EXHAUSTIVE_SECONDS:
        watcher().notice(f"Checking every failure will take {duration(seconds)} on one core.")
    if not exhaustive and spread.asked:
        watcher().notice("A sampled search does not split, so it runs here in one go.")
    if not exhaustive and len(later) > (most := int(_SEARCH_SECONDS / 8 / search_seconds(model))):
        later = random.choice(later, most, replace=False).tolist()
    if exhaustive and spread.asked:
        task = VerifyTask(lean(net), guarantee, chosen)
        worst = task.unpacked(spread.reduce(task))
    else:
        checks = chain(early, map(check_from, later))
        _run_here(checks, len(early) + len(later), None if exhaustive else random)

    witness = witness_of(net, chosen, worst.source, as_indices(worst.failure), worst.target)
    return Verification(
        holds=guarantee.allows(witness.in_design, witness.in_network),
        exhaustive=exhaustive,
        scenarios=worst.scenarios,
        worst_stretch=worst.stretch,
        witness=witness,
        guarantee=guarantee,
        _chosen=chosen,
        _outlook=Outlook(model),
        _exhaustive_seconds=seconds,
    )


def _run_here(checks: Iterable[Check], count: int, random: np.random.Generator | None) -> None:
    """Every failure, or with `random` a search."""
    description = "Searching for bad failures" if random else "Checking every failure"
    with watcher().task(description, count) as advance:
        for check in checks:
            check.nothing_down()
            if random:
                hunt(check, _SEARCH_SECONDS / count, random, advance)
            else:
                check.every_failure(advance)
