"""All that a node's program can see and do."""

from collections.abc import Generator, Iterable
from random import Random
from typing import NamedTuple, TypeVar

Message = tuple[int, ...]
Inbox = list[tuple[int, Message]]
"""Each message that has just arrived, after the link that brought it."""

Result = TypeVar("Result")
Program = Generator[int | None, Inbox | None, Result]
"""A program yields the round in which to wake it, or None; a message wakes it sooner.

It is resumed with its inbox, or with None at a barrier: when the whole network has gone quiet,
every node starts the next stage in its round 0.
"""

_LEAST_WORD = 5
_WORDS_A_ROUND = 24


class ModelError(Exception):
    """A program broke a rule of the model."""


class Known(NamedTuple):
    """What every node is told about the network."""

    nodes: int
    word: int
    """The bits that hold the id of any node or link."""
    shared_seed: int

    @property
    def bandwidth(self) -> int:
        """The bits that a link carries each way in a round."""
        return _WORDS_A_ROUND * self.word


def word_for(nodes: int, links: int) -> int:
    return max(_LEAST_WORD, max(nodes, links).bit_length())


def bits_in(message: Message) -> int:
    """The size of a message: each integer's sign and digits, after a prefix code for their count.

    >>> bits_in((5,)), bits_in((5, -1000))
    (8, 27)
    """
    if type(message) is not tuple or not message:
        raise ModelError(f"A message is a tuple of one or more integers, not {message!r}.")
    bits = 0
    for field in message:
        if type(field) is not int:
            raise ModelError(f"A message holds only integers, not {field!r}.")
        digits = field.bit_length() or 1
        bits += 1 + digits + 2 * digits.bit_length()
    return bits


class Node:
    """One processor. It holds no reference to the network, the simulator or another node."""

    __slots__ = ("coins", "id", "kept", "known", "links", "round", "sent", "stage")

    def __init__(self, id: int, links: tuple[int, ...], known: Known, coins: Random) -> None:
        self.id, self.links, self.known, self.coins = id, links, known, coins
        self.round = 0
        self.stage = ""
        self.sent: list[tuple[Iterable[int], Message]] = []
        self.kept: set[int] = set()

    def send(self, links: Iterable[int], message: Message) -> None:
        """The far ends of these links hear the message in the next round."""
        self.sent.append((links, message))

    def keep(self, links: Iterable[int]) -> None:
        """Put some of this node's own links in the design."""
        self.kept.update(links)
