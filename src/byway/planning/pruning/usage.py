"""For each link, the failures whose routes in the design use it."""

import numpy as np

from byway.core.arrays import NONE, Indices, as_indices
from byway.core.jit import jit

_LINK, _FAILURE, _VERSION, _NEXT = range(4)


class Usage:
    """Linked lists in one array. Rechecking a failure outdates its old entries where they lie."""

    def __init__(self, links: int) -> None:
        self._first = np.full(links, NONE, np.int32)
        self._entries, self._count = np.empty((0, 4), np.int32), 0
        self._version = np.empty(0, np.int32)
        self._found = np.empty(0, np.int32)

    def record(self, checked: Indices, failures: Indices, links: Indices) -> None:
        """The `checked` failures now use just these links, each beside its failure."""
        if (missing := int(checked.max(initial=-1)) + 1 - len(self._version)) > 0:
            self._version = np.append(self._version, np.zeros(missing, np.int32))
            self._found = np.empty_like(self._version)
        self._version[checked] += 1
        if self._count + len(links) > len(self._entries):
            old = self._entries[: self._count]
            live = old[old[:, _VERSION] == self._version[old[:, _FAILURE]]]
            self._entries, self._count = np.empty((2 * (len(live) + len(links)), 4), np.int32), 0
            self._first[:] = NONE
            self._append(as_indices(live[:, _FAILURE]), as_indices(live[:, _LINK]))
        self._append(failures, links)

    def users(self, link: int) -> Indices:
        """Later failures first: they lie deeper, so they cost less and have fewer ways out."""
        count = _collect(self._entries, self._first.item(link), self._version, self._found)
        return as_indices(np.sort(self._found[:count])[::-1])

    def _append(self, failures: Indices, links: Indices) -> None:
        _append(self._entries, self._count, self._first, self._version, failures, links)
        self._count += len(links)


@jit
def _append(
    entries: Indices,
    count: int,
    first: Indices,
    version: Indices,
    failures: Indices,
    links: Indices,
) -> None:
    for index in range(len(links)):
        entry, link = entries[count + index], links[index]
        entry[_LINK], entry[_FAILURE] = link, failures[index]
        entry[_VERSION], entry[_NEXT] = version[failures[index]], first[link]
        first[link] = count + index


@jit
def _collect(entries: Indices, entry: int, version: Indices, found: Indices) -> int:
    count = 0
    while entry != NONE:
        failure = entries[entry, _FAILURE]
        # A failure's entries for one link are adjacent, should its routes cross it twice.
        if entries[entry, _VERSION] == version[failure] and (
            count == 0 or found[count - 1] != failure
        ):
            found[count] = failure
            count += 1
        entry = entries[entry, _NEXT]
    return count
