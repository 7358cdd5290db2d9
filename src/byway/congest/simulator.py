"""The synchronous CONGEST model: in each round, O(log n) bits cross each link each way.

Only the nodes that have mail or asked to be woken run, so idle rounds cost nothing. A stage ends
at a barrier that the simulator announces for free, and is charged up to its last message.

Peleg, "Distributed Computing: A Locality-Sensitive Approach", as used by Bodwin and Parter.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from heapq import heappop, heappush
from random import Random

from byway.congest.node import Inbox, Known, ModelError, Node, Program, bits_in, word_for
from byway.core.progress import Advance


@dataclass
class Tally:
    """What one stage cost, and the links that it was the first to keep."""

    name: str = ""
    rounds: int = 0
    peak_bits: int = 0
    load: Counter[tuple[int, int]] = field(default_factory=Counter)
    """The messages for each sender and link."""
    kept: set[int] = field(default_factory=set)


class Simulator:
    """Runs one program at each node. `ends` has the two nodes of each link; loops are idle."""

    def __init__(self, nodes: int, ends: Sequence[tuple[int, int]], seed: int = 0) -> None:
        self.known = Known(nodes, word_for(nodes, len(ends)), Random(seed).getrandbits(64))
        self._across: list[dict[int, int]] = [{} for _ in range(nodes)]
        for link, (tail, head) in enumerate(ends):
            if tail != head:
                self._across[tail][link], self._across[head][link] = head, tail
        self._seed = seed

    def run(
        self, program: Callable[[Node], Program[object]], advance: Advance = lambda _done: None
    ) -> list[Tally]:
        """Run until every program has returned. `advance` hears of the messages sent."""
        nodes = [
            Node(id, tuple(across), self.known, Random(f"{self._seed}/{id}"))
            for id, across in enumerate(self._across)
        ]
        running = {node.id: program(node) for node in nodes}
        tallies: list[Tally] = []
        kept: set[int] = set()
        while running:
            stage = _Stage(nodes, self._across, running, self.known.bandwidth)
            # What a node keeps on hearing the barrier, it decided in the stage before.
            stage.start()
            if tallies:
                tallies[-1].kept = self._newly_kept(nodes, kept)
            if running or stage.tally.load or not tallies:
                tallies.append(stage.finish(advance))
        tallies[-1].kept |= self._newly_kept(nodes, kept)
        return tallies

    def _newly_kept(self, nodes: list[Node], kept: set[int]) -> set[int]:
        new: set[int] = set()
        for id, node in enumerate(nodes):
            if foreign := node.kept - self._across[id].keys():
                raise ModelError(f"Node {id} kept link {min(foreign)}, which is not its own.")
            new |= node.kept - kept
        kept |= new
        return new


class _Stage:
    """The rounds from one barrier to the next."""

    def __init__(
        self,
        nodes: list[Node],
        across: list[dict[int, int]],
        running: dict[int, Program[object]],
        bandwidth: int,
    ) -> None:
        self.tally = Tally()
        self._nodes, self._across, self._running = nodes, across, running
        self._bandwidth = bandwidth
        self._round = 0
        self._mail: defaultdict[int, Inbox] = defaultdict(list)
        self._alarm: dict[int, int | None] = {}
        self._calendar: list[tuple[int, int]] = []

    def start(self) -> None:
        for id in list(self._running):
            self._resume(id, None)
        self.tally.name = self._nodes[next(iter(self._running), 0)].stage

    def finish(self, advance: Advance) -> Tally:
        calendar = self._calendar
        while self._mail or calendar:
            self._round = self._round + 1 if self._mail else calendar[0][0]
            due, self._mail = self._mail, defaultdict(list)
            advance(sum(map(len, due.values())))
            while calendar and calendar[0][0] == self._round:
                if self._alarm[id := heappop(calendar)[1]] == self._round:
                    due.setdefault(id, [])
            for id, inbox in due.items():
                if id in self._running:
                    self._resume(id, inbox)
        return self.tally

    def _resume(self, id: int, inbox: Inbox | None) -> None:
        node = self._nodes[id]
        node.round = self._round
        try:
            alarm = self._running[id].send(inbox)
        except StopIteration:
            alarm = None
            del self._running[id]
        if alarm is not None:
            if alarm <= self._round:
                raise ModelError(f"In round {self._round}, node {id} asked to wake in {alarm}.")
            if alarm != self._alarm.get(id):
                heappush(self._calendar, (alarm, id))
        self._alarm[id] = alarm
        if node.sent:
            self._transmit(id, node)

    def _transmit(self, id: int, node: Node) -> None:
        across, tally, mail = self._across[id], self.tally, self._mail
        used: dict[int, int] = {}
        for links, message in node.sent:
            bits = bits_in(message)
            for link in links:
                if link not in across:
                    raise ModelError(f"Node {id} sent on link {link}, which is not its own.")
                used[link] = used.get(link, 0) + bits
                tally.load[id, link] += 1
                mail[across[link]].append((link, message))
        node.sent.clear()
        if used:
            tally.rounds = self._round + 1
            tally.peak_bits = max(tally.peak_bits, *used.values())
            if tally.peak_bits > self._bandwidth:
                raise ModelError(
                    f"In round {self._round}, node {id} put {tally.peak_bits} bits on a link "
                    f"that carries {self._bandwidth}."
                )
