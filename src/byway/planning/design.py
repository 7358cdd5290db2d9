"""From a request to a plan."""

from collections.abc import Iterator
from dataclasses import replace
from os import PathLike
from typing import Any

import numpy as np

from byway.cluster.spread import spread_over
from byway.core.arrays import Mask
from byway.core.progress import watcher
from byway.errors import InputError, TooMuchWorkError
from byway.guarantee import HOURS, at_least, checked_k, flag, whole_number
from byway.io.given import links_given
from byway.io.request import requested
from byway.network.network import as_network
from byway.planning.cheapest import Found, cheapest
from byway.planning.design_task import built
from byway.planning.job import Job, Tuning
from byway.planning.method import Method
from byway.planning.methods import methods
from byway.planning.plan import Plan
from byway.planning.pruning.pruner import setup_seconds
from byway.wording import duration, listed, quoted, suggestion

# By estimate: `auto` waits this long for `greedy`, and a quarter as long for each other method.
_PATIENCE_SECONDS = 60.0
_SOLVER_SECONDS = 60.0


def design(
    network: Any,
    source: Any = None,
    *,
    targets: Any = None,
    among: Any = None,
    all_pairs: bool = False,
    fail: str = "link",
    faults: int = 1,
    groups: Any = None,
    stretch: float | None = None,
    additive: float = 0.0,
    keep: Any = None,
    method: str = "auto",
    effort: float = 1.0,
    time_limit: float | None = None,
    k: int | None = None,
    spanner: Any = None,
    seed: int = 0,
    force: bool = False,
    workers: int | None = None,
    executor: Any = None,
    checkpoint: str | PathLike[str] | None = None,
) -> Plan:
    """Choose links that keep every route from the source short after a failure.

    Except for `all_pairs`, routes are exact while nothing is down.
    This only builds; `byway.verify` checks.

    Parameters
    ----------
    source, targets
        Each a node or a list of nodes. By default every node is a target. Sources never fail.
    among, all_pairs
        In place of those: protect the routes among some nodes, or between every two.
    fail, faults
        What can fail, and how many at once: a "link", a "node", "any" of the two, or a "path"
        of consecutive links on the source's shortest-path tree.
    groups
        Links that can also fail together, as one fault: a mapping from names to links, a list
        of lists, a column of the network, or a file.
    stretch, additive
        After a failure, a route may be `stretch` times the shortest that is left, plus
        `additive`. A method with a bound of its own defaults to that; the others to 1.25 for
        one fault and 2 * faults + 1 for more.
    keep
        Links that the plan must have, in any form that `verify` takes a design in.
    method
        A construction from `byway.methods()`, which comes untouched; "auto", the cheapest design
        that can be found quickly; or "optimal", which also gives a lower bound.
    effort
        A multiple of the work that "auto" may spend on dropping and exchanging links.
    time_limit
        The seconds that "optimal" may spend in the solver, by default 60.
    k
        For "path" and "bypass-short": the k of the (2k - 1)-spanner inside them.
    spanner
        For the method "spanner": your own, in any form that `verify` takes a design in.
    seed
        For the methods that draw at random. Their guarantees do not depend on luck.
    force
        Start even a construction that would take hours.
    workers
        Threads to use; by default one for each core. The result does not depend on it.
    executor, checkpoint
        For a construction that takes each source alone: a Dask client or
        `concurrent.futures.Executor` to run it on, and a folder from which it resumes.

    Raises
    ------
    InputError
        If the method cannot meet the request on this network.
    TooMuchWorkError
        At once, if the work is estimated at over an hour.

    Examples
    --------
    >>> import byway
    >>> net = byway.Network.from_edges(list("aabb"), list("bccc"), [2, 2, 1, 6])
    >>> plan = byway.design(net, "a", stretch=1.5)
    >>> plan.primary, plan.spare
    ([0, 1], [2])
    """
    net = as_network(network)
    named, effort, force = (
        _method_named(method),
        at_least(0, "effort", effort),
        flag("force", force),
    )
    guarantee = requested(
        net,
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
    tuning = Tuning(checked_k(k), None if spanner is None else links_given(net, spanner))
    kept = None if keep is None else links_given(net, keep)
    spread = spread_over(workers, executor, checkpoint)
    job = Job(net, guarantee, tuning, spread.workers, whole_number("seed", seed), kept)
    if stretch is None:
        job = _with_own_bound(named, job)
    if time_limit is not None and named.name != "optimal":
        raise InputError("--time-limit is for --method optimal. The others do not go by a clock.")
    able = _affordable(_able(named, job), job, force or executor is not None)
    designs = (built(each, job, spread) for each in able)
    if named._build:
        found = Found(next(designs) | job.kept)
    else:
        seconds = _solver_seconds(job, time_limit, force) if named.name == "optimal" else None
        found = cheapest(job, _starts(job, designs), effort, seconds)
    return Plan(net, named.name, job.guarantee, found.minimal, found.lower_bound, job, found.design)


def _able(named: Method, job: Job) -> list[Method]:
    """The constructions to run: the one named, or all that meet the request, `greedy` first."""
    able = [each for each in methods() if not each._objection(job)]
    if named._build is None:
        if not (able := [each for each in able if each._build]):
            given = [f"--{name}" for name, value in vars(job.tuning).items() if value is not None]
            raise InputError(
                f"No method that takes {listed(given)} meets this request. Leave it out."
            )
        return sorted(able, key=lambda each: each.name != "greedy")
    if named not in able:
        others = listed([each.name for each in able], most=len(able))
        way_out = f" These can meet the request as it is: {others}." if able else ""
        raise InputError(f"The method {named.name} {named._objection(job)}.{way_out}")
    return [named]


def _starts(job: Job, designs: Iterator[Mask]) -> Iterator[Mask]:
    """No construction looks at costs, so where they differ the whole network is a start too."""
    yield from designs
    if len(np.unique(job.network.links.cost)) > 1:
        yield job.network._all_links()


def _solver_seconds(job: Job, time_limit: float | None, force: bool) -> float:
    if setup_seconds(job) > _PATIENCE_SECONDS and not force:
        raise TooMuchWorkError(
            "There are far too many failures here for an integer program. --method auto would "
            "finish. To start anyway, add --force (in Python, force=True)."
        )
    return _SOLVER_SECONDS if time_limit is None else at_least(0, "time_limit", time_limit)


def _method_named(name: object) -> Method:
    for method in methods():
        if isinstance(name, str) and method.name == name:
            return method
    names = [method.name for method in methods()]
    raise InputError(f"There is no method {quoted(name)}. {suggestion(name, names)}")


def _with_own_bound(method: Method, job: Job) -> Job:
    if method._own_bound is None:
        return job
    stretch, additive = method._own_bound(job)
    additive = job.guarantee.additive or additive
    return replace(job, guarantee=replace(job.guarantee, stretch=stretch, additive=additive))


def _affordable(candidates: list[Method], job: Job, force: bool) -> list[Method]:
    """The quick candidates, or failing that the quickest, unless even that takes hours."""
    patience = [_PATIENCE_SECONDS] + [_PATIENCE_SECONDS / 4] * (len(candidates) - 1)
    times = [each._seconds(each._job(job)) for each in candidates]
    if quick := [each for i, each in enumerate(candidates) if times[i] <= patience[i]]:
        return quick
    quickest = candidates[int(np.argmin(times))]
    seconds = min(times)
    if seconds > HOURS and not force:
        raise TooMuchWorkError(
            f"The method {quickest.name} would take {duration(seconds)} here. "
            f"{_way_out(job)} To start anyway, add --force (in Python, force=True)."
        )
    if seconds > _PATIENCE_SECONDS:
        watcher().notice(f"The method {quickest.name} will take {duration(seconds)} on one core.")
    return [quickest]


def _way_out(job: Job) -> str:
    """The quickest method that would finish, and what it takes to use it."""
    asked, undirected = job.guarantee, job.network.undirected()
    for fail in dict.fromkeys([asked.fail, "link"]):
        offers = []
        for method in methods():
            other = Job(undirected, replace(asked, fail=fail, additive=0), Tuning(), job.workers)
            other = _with_own_bound(method, other)
            if (
                method._build
                and not method._objection(other)
                and (seconds := method._seconds(method._job(job))) <= HOURS
            ):
                offers.append((seconds, method.name, method.undirected, other.guarantee))
        if offers:
            seconds, name, needs_undirected, guarantee = min(offers, key=lambda offer: offer[0])
            flags = f"--method {name} --stretch {guarantee.stretch:g}"
            flags += f" --additive {guarantee.additive:g}" if guarantee.additive else ""
            flags += f" --fail {fail}" if fail != asked.fail else ""
            flags += " --undirected" if needs_undirected and job.network.directed else ""
            advice = f"{flags} would take {duration(seconds)}."
            return advice if fail == asked.fail else f"Ask for fewer faults; or for links, {advice}"
    return "Ask for fewer faults or fewer sources."
