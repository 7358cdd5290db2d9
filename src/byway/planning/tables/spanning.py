"""The method that makes a spanner withstand a fault."""

from collections.abc import Callable
from math import inf
from typing import NamedTuple
from weakref import WeakKeyDictionary

from byway.core.arrays import Mask
from byway.errors import InputError
from byway.guarantee import HOURS, default_stretch
from byway.network.network import Network
from byway.planning.job import Job
from byway.planning.method import Bound, Method
from byway.structures.spanner import augmentation
from byway.structures.spanners.greedy import greedy_seconds, greedy_spanner
from byway.structures.spanners.measure import Pair, worst_pair, worst_pair_seconds
from byway.structures.spanners.plus_four import plus_four_seconds, plus_four_spanner
from byway.structures.spanners.plus_six import plus_six_seconds, plus_six_spanner
from byway.structures.spanners.plus_two import plus_two_seconds, plus_two_spanner
from byway.wording import counted


class _Spanner(NamedTuple):
    bound: Bound
    exponent: float
    """Its size is about n to this power."""
    build: Callable[[Job], Mask]
    seconds: Callable[[Network], float]


_ADDITIVE = (
    _Spanner((1, 2), 3 / 2, lambda job: plus_two_spanner(job.network), plus_two_seconds),
    _Spanner(
        (1, 4), 7 / 5, lambda job: plus_four_spanner(job.network, job.seed), plus_four_seconds
    ),
    _Spanner((1, 6), 4 / 3, lambda job: plus_six_spanner(job.network), plus_six_seconds),
)

# A request asks for its bound several times, so the latest measurement is kept.
_measured: WeakKeyDictionary[Network, tuple[tuple[bytes, float], Pair | None]] = WeakKeyDictionary()


def _greedy(k: int) -> _Spanner:
    stretch = 2 * k - 1
    return _Spanner(
        (stretch, 0),
        (k + 1) / k,
        lambda job: greedy_spanner(job.network, job.network._all_links(), stretch),
        lambda network: greedy_seconds(network, stretch),
    )


def _sparsest(job: Job) -> _Spanner:
    """Of the spanners that meet the request, the least by its bound on size; else stretch 3."""
    stretch = int(job.guarantee.stretch)
    # Every distance is at least 1, so spare stretch can stand in for an addition.
    room = int(job.guarantee.additive) + stretch - 1
    able = [_greedy((stretch + 1) // 2)] if stretch >= 3 else []
    able += [spanner for spanner in _ADDITIVE if spanner.bound[1] <= room]
    return min(able, key=lambda spanner: spanner.exponent, default=_greedy(2))


def _own_bound(job: Job) -> Bound:
    network, asked, given = job.network, job.guarantee, job.tuning.spanner
    if given is None:
        return _sparsest(job).bound
    measurable = network._adjacency.unweighted and not network.directed
    # A stretch that was asked for is checked in building, where a refusal can name a pair.
    if asked.stretch != default_stretch(1) or not measurable or _seconds(job) > HOURS:
        return asked.stretch, asked.additive
    worst = _worst_pair(job, given)
    return worst.stretch(asked.additive) if worst else 1, asked.additive


def _worst_pair(job: Job, given: Mask) -> Pair | None:
    network, additive = job.network, job.guarantee.additive
    key, latest = (given.tobytes(), additive), _measured.get(network)
    if latest is None or latest[0] != key:
        latest = _measured[network] = key, worst_pair(network, given, additive)
    worst = latest[1]
    if worst and worst.in_spanner == inf:
        raise InputError(
            f"The spanner has no route between {_ends(network, worst)}, which the network "
            "links. Add that link, or leave out --spanner to have one built."
        )
    return worst


def _checked(job: Job, given: Mask) -> Mask:
    asked, worst = job.guarantee, _worst_pair(job, given)
    if worst and not asked.allows(worst.in_spanner, worst.in_network):
        additive = f" --additive {asked.additive:g}" if asked.additive else ""
        raise InputError(
            f"The spanner does not meet --stretch {asked.stretch:g}{additive}: "
            f"{_ends(job.network, worst)} are {counted(int(worst.in_spanner), 'hop')} apart in "
            f"it, and {int(worst.in_network):,} in the network. Add links to it, or leave out "
            f"--stretch to accept its own, {worst.stretch(asked.additive):g}."
        )
    without_loops: Mask = given & (job.network.links.tail != job.network.links.head)
    return without_loops


def _ends(network: Network, pair: Pair) -> str:
    return f"{network.nodes.shown(pair.u)} and {network.nodes.shown(pair.v)}"


def _build(job: Job) -> Mask:
    given, nodes_fail = job.tuning.spanner, job.guarantee.fail == "node"
    spanner = _sparsest(job).build(job) if given is None else _checked(job, given)
    if job.guarantee.faults == 0:
        return spanner | job.primary
    return spanner | job.united(lambda start: augmentation(start, nodes_fail))


def _seconds(job: Job) -> float:
    if (given := job.tuning.spanner) is None:
        once = _sparsest(job).seconds(job.network)
    else:
        once = worst_pair_seconds(job.network, given, job.guarantee.additive)
    return once + 3 * job.sweep_seconds


METHODS = (
    Method(
        name="spanner",
        fails=("link", "node"),
        max_faults=1,
        unweighted=True,
        bound="its spanner's: 2k-1, +2, +4, +6 or your own",
        size="the spanner, plus 4n for links; O(n log n) for nodes",
        origin=(
            "Bilò, Gualà, Leucci and Proietti, Fault-Tolerant Approximate Shortest-Path Trees, "
            "Theorems 3 and 4"
        ),
        _build=_build,
        _seconds=_seconds,
        _own_bound=_own_bound,
        _takes=("spanner",),
    ),
)
