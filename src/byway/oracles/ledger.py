"""Building hops: kernels append to a ledger for each batch, and the ledgers are then joined."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from byway.core.arrays import NONE, Floats, Indices, Offsets
from byway.core.batches import run_batches, split
from byway.core.chains import DEAD_END, Chains, through_heavy
from byway.core.detours import Detours
from byway.core.jit import inlined, jit
from byway.core.progress import watcher
from byway.core.sweep import Sweep, fail, new_arc, new_parent, restore
from byway.core.tree import in_subtree
from byway.errors import TooMuchWorkError
from byway.failures.branching import seconds_by_place
from byway.oracles.hops import CUT_OFF, DIRECT, Hops, joined
from byway.structures.start import Start
from byway.structures.swap_nodes import first_entry

_MOST_ANSWERS = 1 << 28
_HOPS, _ANSWERS = 0, 1
_UNKNOWN = -3


class Ledger(NamedTuple):
    hops: Hops
    answers: Indices
    marks: Indices
    """A number beside each answer, for the engine's own use."""
    used: Offsets
    closing: Offsets
    """By item: how many answers there were when it was done."""
    hop_at: Indices
    """By place: its last hop under the current failure."""
    trail: Indices


class Collected(NamedTuple):
    hops: Hops
    answers: Indices
    marks: Indices
    first: Offsets
    """Item i's answers are first[i] to first[i + 1] - 1."""


def collect(
    start: Start, record: Callable[[Indices, Ledger], None], room: Offsets, seconds: Floats
) -> Collected:
    """Call `record` on batches of the places, each of which adds up to `room` hops and answers."""

    def work(batch: tuple[slice, float]) -> Collected:
        places = np.arange(batch[0].start, batch[0].stop, dtype=np.int32)
        link, to, previous, answers, marks = np.empty((5, int(room[places].sum())), np.int32)
        ledger = Ledger(
            Hops(link, to, previous),
            answers,
            marks,
            np.zeros(2, np.int64),
            np.zeros(len(places), np.int64),
            np.empty(len(room), np.int32),
            np.empty(len(room), np.int32),
        )
        record(places, ledger)
        hops, count = ledger.used.tolist()
        kept = Hops(*(column[:hops].copy() for column in ledger.hops))
        sizes = np.diff(ledger.closing, prepend=0)
        return Collected(kept, answers[:count].copy(), marks[:count].copy(), sizes)

    parts, total = [], 0
    with watcher().task("Building the oracle", 1.0) as advance:
        for (_, share), part in run_batches(work, split(seconds), start.workers):
            parts.append(part)
            total += len(part.answers)
            check_size(total)
            advance(share)
    hops, answers = joined([(part.hops, part.answers) for part in parts])
    first = np.cumsum(np.concatenate([[0], *(part.first for part in parts)]))
    return Collected(hops, np.concatenate(answers), np.concatenate([p.marks for p in parts]), first)


def seconds_with_chains(start: Start) -> Floats:
    """The estimated time for each place, where `enter_chain` serves those that it can."""
    seconds, chains = seconds_by_place(start.detours), start.chains
    instead = np.where(chains.onward == DEAD_END, seconds.min(), seconds[chains.foot])
    return np.where(through_heavy(chains, np.arange(len(seconds))), instead, seconds)


def check_size(answers: int) -> None:
    if answers > _MOST_ANSWERS:
        raise TooMuchWorkError(
            f"This oracle would hold over {_MOST_ANSWERS:,} answers. "
            "For links and paths, --method forests is far smaller; for one fault, --method swap."
        )


@inlined
def add_hop(ledger: Ledger, link: int, to: int, previous: int) -> int:
    hop = int(ledger.used[_HOPS])
    ledger.used[_HOPS] += 1
    ledger.hops.link[hop], ledger.hops.to[hop], ledger.hops.previous[hop] = link, to, previous
    return hop


@inlined
def add_answer(ledger: Ledger, hop: int, mark: int) -> None:
    ledger.answers[ledger.used[_ANSWERS]] = hop
    ledger.marks[ledger.used[_ANSWERS]] = mark
    ledger.used[_ANSWERS] += 1


@inlined
def close_item(ledger: Ledger, item: int) -> None:
    ledger.closing[item] = ledger.used[_ANSWERS]


@inlined
def forget_hops(ledger: Ledger, start: int, stop: int) -> None:
    """Begin a new failure, for the places from `start` to `stop` - 1."""
    for place in range(start, stop):
        ledger.hop_at[place] = _UNKNOWN


@jit
def last_hop(detours: Detours, sweep: Sweep, ledger: Ledger, place: int, heavy: int) -> int:
    """The last hop of the new route to a place, adding those that the ledger lacks.

    A route that touches the subtree of `heavy`, unless that is NONE, starts over from the hop
    that `enter_heavy` chose for it.
    """
    if sweep.delay[place] == np.inf:
        return CUT_OFF
    tree, length, hop = detours.tree, 0, DIRECT
    while in_subtree(tree, sweep.cuts[0], place):
        place = heavy if heavy != NONE and in_subtree(tree, heavy, place) else place
        if ledger.hop_at[place] != _UNKNOWN:
            hop = ledger.hop_at[place]
            break
        ledger.trail[length] = place
        length += 1
        place = new_parent(detours, sweep, place)
    for step in range(length - 1, -1, -1):
        place = ledger.trail[step]
        arc = new_arc(sweep, place)
        if arc != NONE:
            hop = add_hop(ledger, detours.link[arc], place, hop)
        ledger.hop_at[place] = hop
    return hop


@jit
def enter_heavy(detours: Detours, sweep: Sweep, ledger: Ledger, parent: int) -> int:
    """Begin a failure at `parent`, and choose the one hop that serves its heavy subtree.

    That is the last on the route to the heavy child before it first enters the subtree, from
    where the tree leads to the child as directly as anything can.
    """
    heavy, end = parent + 1, detours.tree.end
    forget_hops(ledger, parent, heavy)
    forget_hops(ledger, end[heavy], end[parent])
    entry = first_entry(detours, sweep, heavy, heavy)
    hop = CUT_OFF
    if entry != NONE:
        forget_hops(ledger, entry, entry + 1)
        hop = last_hop(detours, sweep, ledger, entry, NONE)
    ledger.hop_at[heavy] = hop
    return hop


@jit
def enter_chain(detours: Detours, sweep: Sweep, ledger: Ledger, chains: Chains, parent: int) -> int:
    """As `enter_heavy`, with its own sweep, for a place that is `through_heavy`."""
    if chains.onward[parent] == DEAD_END:
        return CUT_OFF
    foot = chains.foot[parent]
    failure = detours.tree.link[foot : foot + 1]
    fail(detours, sweep, failure)
    entry, hop = first_entry(detours, sweep, foot, foot), CUT_OFF
    if entry != NONE:
        hop = add_hop(ledger, detours.link[new_arc(sweep, entry)], entry, DIRECT)
    restore(detours, sweep, failure)
    return hop
