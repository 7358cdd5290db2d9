"""From a request to a plan."""

from dataclasses import replace
from typing import Any

from byway.core.batches import count_workers
from byway.core.progress import watcher
from byway.errors import InputError, TooMuchWorkError
from byway.guarantee import (
    HOURS,
    checked_k,
    requested,
    whole_number,
)
from byway.io.given import links_given
from byway.network.network import as_network
from byway.planning.job import Job, Tuning
from byway.planning.method import Method
from byway.planning.methods import methods
from byway.planning.plan import Plan
from byway.wording import duration, listed, quoted, suggestion

# By estimate: `auto` tries each method quicker than this, and a longer wait gets a notice.
_PATIENCE_SECONDS = 60.0


def design(
    network: Any,
    source: Any = None,
    *,
    targets: Any = None,
    among: Any = None,
    all_pairs: bool = False,
    fail: str = "link",
    faults: int = 1,
    stretch: float | None = None,
    additive: float = 0.0,
    method: str = "auto",
    k: int | None = None,
    spanner: Any = None,
    seed: int = 0,
    force: bool = False,
    workers: int | None = None,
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
        What can fail, and how many at once: any "link", any "node", or a "path" of consecutive
        links on the source's shortest-path tree.
    stretch, additive
        After a failure, a route may be `stretch` times the shortest that is left, plus
        `additive`. A method with a bound of its own defaults to that; the others to 1.25 for
        one fault and 2 * faults + 1 for more.
    method
        A name from `byway.methods()`, which gives that construction untouched; or "auto",
        which gives the cheapest design that it finds.
    k
        For the method "path": a larger k keeps fewer links, at 2k - 1 times the stretch.
    spanner
        For the method "spanner": your own, in any form that `verify` takes a design in.
    seed
        For the methods that draw at random. Their guarantees do not depend on luck.
    force
        Start even a construction that would take hours.
    workers
        Threads to use; by default one for each core. The result does not depend on it.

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
    named = None if method == "auto" else _method_named(method)
    guarantee = requested(
        net,
        source=source,
        targets=targets,
        among=among,
        all_pairs=all_pairs,
        fail=fail,
        faults=faults,
        stretch=stretch,
        additive=additive,
    )
    tuning = Tuning(checked_k(k), None if spanner is None else links_given(net, spanner))
    job = Job(net, guarantee, tuning, count_workers(workers), whole_number("seed", seed))
    if named and stretch is None:
        job = _with_own_bound(named, job)

    able = [each for each in methods() if not each._objection(job)]
    if named and named not in able:
        others = listed([each.name for each in able] + ["auto"], most=len(able) + 1)
        way_out = f" These can meet the request as it is: {others}." if able else ""
        raise InputError(f"The method {named.name} {named._objection(job)}.{way_out}")
    if not able:
        given = [f"--{name}" for name, value in vars(job.tuning).items() if value is not None]
        raise InputError(f"No method that takes {listed(given)} meets this request. Leave it out.")
    built = (
        (each.name, each._build(each._job(job)))
        for each in _affordable([named] if named else able, job, force)
    )
    name, chosen = min(built, key=lambda each: net.links.cost[each[1]].sum())
    return Plan(net, name, job.guarantee, chosen, job.primary_in(chosen))


def _method_named(name: object) -> Method:
    for method in methods():
        if method.name == name:
            return method
    names = ["auto", *(method.name for method in methods())]
    raise InputError(f"There is no method {quoted(name)}. {suggestion(name, names)}")


def _with_own_bound(method: Method, job: Job) -> Job:
    if method._own_bound is None:
        return job
    stretch, additive = method._own_bound(job)
    additive = job.guarantee.additive or additive
    return replace(job, guarantee=replace(job.guarantee, stretch=stretch, additive=additive))


def _affordable(candidates: list[Method], job: Job, force: bool) -> list[Method]:
    """The quick candidates, or failing that the quickest, unless even that takes hours."""
    if quick := [each for each in candidates if each._seconds(each._job(job)) <= _PATIENCE_SECONDS]:
        return quick
    quickest = min(candidates, key=lambda each: each._seconds(each._job(job)))
    seconds = quickest._seconds(quickest._job(job))
    if seconds > HOURS and not force:
        raise TooMuchWorkError(
            f"The method {quickest.name} would take {duration(seconds)} here. "
            f"{_way_out(job)} To start anyway, add --force (in Python, force=True)."
        )
    watcher().notice(f"The method {quickest.name} will take {duration(seconds)} on one core.")
    return [quickest]


def _way_out(job: Job) -> str:
    """The quickest method that would finish, and what it takes to use it."""
    asked, undirected = job.guarantee, job.network.undirected()
    for fail in dict.fromkeys([asked.fail, "link"]):
        offers = []
        for method in methods():
            other = Job(undirected, replace(asked, fail=fail), Tuning(), job.workers)
            other = _with_own_bound(method, other)
            if (
                not method._objection(other)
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
