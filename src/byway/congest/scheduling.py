"""How a node fits many algorithms' messages on its links: by priority, or in delayed phases.

Random delays are Theorem 35 of Bodwin and Parter, here with a shared seed. If a node serves c
algorithms once each and their delays are uniform below c, a phase has O(log n) of them to serve.
"""

from collections import deque
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from hashlib import blake2b
from heapq import heappop, heappush
from itertools import count
from typing import Any

from byway.congest.node import Known, Message, Node, Program
from byway.errors import BywayError

Send = tuple[Sequence[int], Message]
Hear = Callable[[int, Message], None]


@lru_cache(maxsize=1 << 16)
def shared_delay(known: Known, token: Message, spread: int) -> int:
    """A random number below `spread`, on which all nodes agree without talking."""
    digest = blake2b(repr((known.shared_seed, token)).encode(), digest_size=8).digest()
    return int.from_bytes(digest, "big") % max(1, spread)


def phase_length(known: Known, most: int) -> int:
    """The rounds in a phase, if no node serves more than `most` algorithms in all."""
    return max(1, min(most, 2 * known.word))


class Outbox:
    """A queue from which one entry leaves in each round, the lowest priority first."""

    def __init__(self, node: Node) -> None:
        self._node, self._ticket = node, count()
        self._waiting: list[tuple[Any, int, tuple[Send, ...]]] = []

    def post(self, priority: Any, *sends: Send) -> None:
        """The sends of one entry must use different links."""
        heappush(self._waiting, (priority, next(self._ticket), sends))

    def converse(self, stage: str, hear: Hear) -> Program[None]:
        """Send and listen until the barrier. `hear` may post more."""
        node, waiting = self._node, self._waiting
        node.stage = stage
        while True:
            if waiting:
                for links, message in heappop(waiting)[2]:
                    node.send(links, message)
            inbox = yield node.round + 1 if waiting else None
            if inbox is None:
                return
            for link, message in inbox:
                hear(link, message)


class Phases:
    """Rounds in groups of `length`. What is sent in one phase is heard before the next."""

    def __init__(self, node: Node, length: int) -> None:
        self._node, self._length = node, length
        self._agenda: list[tuple[int, Message]] = []

    def book(self, phase: int, token: Message) -> None:
        heappush(self._agenda, (phase * self._length, token))

    def converse(
        self, stage: str, act: Callable[[Message], Iterable[Send]], hear: Hear
    ) -> Program[None]:
        """Call `act` on each token as its phase starts, and send what it gives, one a round."""
        node, agenda = self._node, self._agenda
        node.stage = stage
        waiting: deque[Send] = deque()
        while True:
            while agenda and agenda[0][0] == node.round:
                waiting.extend(act(heappop(agenda)[1]))
            if len(waiting) > self._length:
                raise BywayError(
                    f"By rare bad luck, the random delays put {len(waiting)} messages in a phase "
                    f"of {self._length} rounds. Try another --seed."
                )
            if waiting:
                node.send(*waiting.popleft())
            inbox = yield node.round + 1 if waiting else agenda[0][0] if agenda else None
            if inbox is None:
                return
            for link, message in inbox:
                hear(link, message)
