"""From the rows of a file back to a network's links, whatever the format did to their names."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat
from typing import Any

import numpy as np

from byway.core.arrays import NONE, Indices, Offsets
from byway.errors import InputError
from byway.io.formulas import unguarded
from byway.io.writers.values import xml_text
from byway.network.names import Named, plain
from byway.network.network import Network
from byway.network.pairing import pair_keys
from byway.wording import listed, quoted

Written = Callable[[Any], object]
"""From a label to what a format gives back for it."""

_MARGIN = re.compile(r"['\s]*")
_FAR = 1 << 62


@dataclass(frozen=True)
class Mentions:
    """Each row's link id and two ends. None or empty text is a blank."""

    link: Sequence[Any]
    u: Sequence[Any]
    v: Sequence[Any]
    written: Written
    error: Callable[[int, str], InputError]
    hint: Sequence[Any] | None = None
    """Ids that may be the file's own, so they only choose among parallel links."""


def match_links(rows: Mentions, network: Network) -> Indices:
    """The positions of the links that the rows name, each once and in the rows' order."""
    matcher = _Matcher(rows, network)
    positions = matcher.plain_rows()
    for row in np.flatnonzero(positions == NONE).tolist():
        try:
            positions[row] = matcher.link(row)
        except InputError as error:
            raise rows.error(row, str(error)) from None
    first = np.unique(positions, return_index=True)[1]
    return positions[np.sort(first)].astype(np.int32)


def trimmed(text: str) -> str:
    """Text as it comes back from a table's cell."""
    text = plain(text.replace("\ufeff", ""))
    return text.replace("\r\n", "\n").replace("\r", "\n").strip(" \t\n")


def _folded(label: object) -> str:
    """What is left of a label in every format, so that its forms there all fold alike."""
    text = str(label)
    if text.isascii() and text.isalnum():
        return text
    return _MARGIN.sub("", trimmed(xml_text(text)), count=1).rstrip()


def _is_blank(value: Any) -> bool:
    return value is None or value == ""


def _whole_numbers(texts: Sequence[str]) -> Offsets:
    """Each text's value if it is digits without leading zeros, else a number that is no label."""
    numbers = [
        int(text)
        if (text.isdecimal() and text[0] != "0" and len(text) < 18) or text == "0"
        else _FAR
        for text in texts
    ]
    return np.array(numbers, np.int64)


class _Lookup:
    def __init__(self, labels: Named, written: Written) -> None:
        self._labels, self._written = labels, written
        self.numbered = isinstance(labels[:0], range)

    def sure(self, values: Sequence[Any]) -> Offsets:
        """The position of each value that is plainly one label, else NONE."""
        texts = values
        if set(map(type, values)) != {str}:
            texts = ["" if value is None else str(value) for value in values]
        if not isinstance(labels := self._labels[:], range):
            return np.fromiter(map(self._index[0].get, texts, repeat(NONE)), np.int64, len(texts))
        positions, rest = np.divmod(_whole_numbers(texts) - labels.start, labels.step)
        return np.where((rest == 0) & (positions >= 0) & (positions < len(labels)), positions, NONE)

    def candidates(self, value: Any) -> list[int]:
        """The positions of the labels that a file could give as this value."""
        text = _folded(value)
        if self.numbered:
            position = self._labels.find(text.removesuffix(".0"))
            return [] if position is None else [position]
        alone, shared = self._index
        alike = [alone[text]] if text in alone else shared.get(text, [])
        exact = [p for p in alike if repr(self._written(self._labels[p])) == repr(value)]
        return exact or alike

    @cached_property
    def _index(self) -> tuple[dict[str, int], dict[str, list[int]]]:
        texts = list(map(_folded, self._labels))
        alone = dict(zip(texts, range(len(texts)), strict=True))
        shared: dict[str, list[int]] = {}
        if len(alone) < len(texts) or "" in alone:
            counts = Counter([*texts, ""])  # A blank is never sure.
            for position, text in enumerate(texts):
                if counts[text] > 1:
                    alone.pop(text, None)
                    shared.setdefault(text, []).append(position)
        return alone, shared


class _Matcher:
    def __init__(self, rows: Mentions, network: Network) -> None:
        self._rows, self._network = rows, network
        self._links = _Lookup(network.links, rows.written)
        self._nodes = _Lookup(network.nodes, rows.written)
        self._listed: Counter[tuple[int, int]] = Counter()

    def plain_rows(self) -> Offsets:
        """All at once, the link of each row that leaves no doubt, else NONE."""
        rows, links = self._rows, self._network.links
        if not len(links):
            return np.full(len(rows.link), NONE, np.int64)
        found = self._links.sure(rows.link)
        if all(map(_is_blank, rows.u)) and all(map(_is_blank, rows.v)):
            return found
        u, v = self._nodes.sure(rows.u), self._nodes.sure(rows.v)
        wanted = np.minimum(u, v) << 32 | np.maximum(u, v)
        bare = [row for row in np.flatnonzero(found == NONE).tolist() if _is_blank(rows.link[row])]
        if bare:
            keys, order = self._network._links_by_ends
            first, stop = (keys.searchsorted(wanted[bare], side) for side in ("left", "right"))
            found[bare] = np.where(stop - first == 1, order.take(first, mode="clip"), NONE)
        return np.where(pair_keys(links.tail[found], links.head[found]) == wanted, found, NONE)

    def link(self, row: int) -> int:
        link, u, v = self._rows.link[row], self._rows.u[row], self._rows.v[row]
        if _is_blank(link):
            if _is_blank(u) or _is_blank(v):
                raise InputError("The row names no link. Give its id or both ends, or delete it.")
            return self._between(row)
        network = self._network
        named = self._links.candidates(link) or [network.links.position(link)]
        fitting = [position for position in named if self._joins(position, u, v)]
        if not fitting:
            joined = " and ".join(map(quoted, network.ends(network.links[named[0]])))
            raise InputError(
                f"Link {quoted(link)} joins {joined} in the network, not {quoted(u)} and "
                f"{quoted(v)}. Check that the design was made for this network, or delete "
                "its id column to go by the ends."
            )
        return _only(fitting, network.links, f"link {quoted(link)}")

    def _between(self, row: int) -> int:
        u, v = self._node(self._rows.u[row]), self._node(self._rows.v[row])
        between = self._network._links_between(u, v)
        if len(between) > 1:
            if self._rows.hint is not None and not self._links.numbered:
                hinted = set(self._links.candidates(self._rows.hint[row])).intersection(between)
                if len(hinted) == 1:
                    return hinted.pop()
            # Rows in opposite directions may be the two arcs of one link, so each counts apart.
            if max(self._counts[u, v], self._counts[v, u]) == len(between):
                self._listed[u, v] += 1
                return between[self._listed[u, v] - 1]
        return self._network._link_between(u, v)

    @cached_property
    def _counts(self) -> Counter[tuple[int, int]]:
        """How many rows without an id lead from one node to another."""
        rows, counts = self._rows, Counter[tuple[int, int]]()
        for link, u, v in zip(rows.link, rows.u, rows.v, strict=True):
            if _is_blank(link):
                with suppress(InputError):  # It is reported in its turn, with its own line.
                    counts[self._node(u), self._node(v)] += 1
        return counts

    def _joins(self, link: int, u: Any, v: Any) -> bool:
        links = self._network.links
        tail, head = int(links.tail[link]), int(links.head[link])
        return any(self._is(u, a) and self._is(v, b) for a, b in ((tail, head), (head, tail)))

    def _is(self, value: Any, node: int) -> bool:
        if _is_blank(value) or node in self._nodes.candidates(value):
            return True
        names = self._network.nodes.names
        return bool(names and names[node] is not None and _folded(names[node]) == _folded(value))

    def _node(self, value: Any) -> int:
        nodes = self._network.nodes
        if found := self._nodes.candidates(value):
            return _only(found, nodes, f"node {quoted(value)}")
        return nodes.position(unguarded(str(value)))


def _only(positions: list[int], labels: Named, what: str) -> int:
    if len(positions) > 1:
        choices = listed([quoted(labels[position]) for position in positions], "or")
        raise InputError(
            f"The {what} could be {choices}, which this format writes alike. "
            "Save the design as .json, which tells them apart."
        )
    return positions[0]
