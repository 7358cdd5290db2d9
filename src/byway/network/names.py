"""Users' names for nodes or links, and the way back from a name to a position."""

import unicodedata
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from typing import Any, overload

import numpy as np

from byway.core.arrays import Column, Indices

Label = Hashable

SHARED = -2
"""In place of a position, for a text that several things answer to."""


class Named(Sequence[Any]):
    """Distinct labels in order. A `range` of them costs no memory and no lookup table."""

    def __init__(self, labels: Sequence[Label]) -> None:
        self._labels = labels if isinstance(labels, range) else tuple(labels)

    def __len__(self) -> int:
        return len(self._labels)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._labels)

    @overload
    def __getitem__(self, position: int) -> Any: ...
    @overload
    def __getitem__(self, position: slice) -> Sequence[Any]: ...
    def __getitem__(self, position: int | slice) -> Any:
        return self._labels[position]

    def __contains__(self, label: object) -> bool:
        return self._find_exact(label) is not None

    def __repr__(self) -> str:
        shown = ", ".join(map(repr, self._labels[:6]))
        return f"{type(self).__name__}([{shown}{', ...' if len(self) > 6 else ''}])"

    def at(self, positions: Indices) -> list[Any]:
        """The labels at these positions."""
        labels = self._labels
        if isinstance(labels, range):
            return list((labels.start + labels.step * positions.astype(np.int64)).tolist())
        return [labels[position] for position in positions.tolist()]

    def find(self, label: object) -> int | None:
        """The position of a label, or else of the label that is written the same way.

        A command line can only say `"7"`, whether the label is `7` or `"7"`.
        """
        position = self._find_exact(label)
        if position is not None or not isinstance(label, str | int | np.integer):
            return position
        text = str(label)
        if isinstance(self._labels, range):
            whole = text.isdecimal() and len(text) < 20 and str(int(text)) == text
            return self._find_exact(int(text)) if whole else None
        position = self._by_text.get(plain(text))
        return None if position == SHARED else position

    def find_all(self, labels: list[Any]) -> Indices | None:
        """The positions of many labels at once, or None unless each is exactly a label."""
        try:
            if not isinstance(self._labels, range):
                return np.array([*map(self._by_label.__getitem__, labels)], np.int32)
            if set(map(type, labels)) == {int}:
                return self.find_numbers(np.array(labels, np.int64))
        except (KeyError, TypeError, OverflowError):
            pass
        return None

    def find_numbers(self, numbers: Column) -> Indices | None:
        """The positions of whole numbers, or None unless every one of them is a label."""
        labels = self._labels
        if isinstance(labels, range) and labels.step == 1:
            if int(numbers.min()) not in labels or int(numbers.max()) not in labels:
                return None
            positions = np.empty(numbers.shape, np.int32)
            np.subtract(numbers, labels.start, out=positions, dtype=np.int64, casting="unsafe")
            return positions
        distinct, inverse = np.unique(numbers, return_inverse=True)
        found = [self.find(number) for number in distinct.tolist()]
        return None if None in found else np.array(found, np.int32)[inverse].reshape(numbers.shape)

    def _find_exact(self, label: Any) -> int | None:
        if isinstance(self._labels, range):
            if isinstance(label, float) and label.is_integer():
                label = int(label)
            if isinstance(label, int | np.integer) and int(label) in self._labels:
                return self._labels.index(int(label))
            return None
        try:
            return self._by_label.get(label)
        except TypeError:  # Unhashable, so no label.
            return None

    @cached_property
    def _by_label(self) -> dict[Label, int]:
        return {label: position for position, label in enumerate(self._labels)}

    @cached_property
    def _by_text(self) -> dict[str, int]:
        return index_texts([plain(str(label)) for label in self._labels])


def plain(text: str) -> str:
    """Text without the differences that nobody can see: split accents and no-break spaces."""
    return unicodedata.normalize("NFC", text).replace("\xa0", " ")


def index_texts(texts: Sequence[str | None]) -> dict[str, int]:
    """The position of each text, or `SHARED` for one that stands more than once."""
    index: dict[str, int] = {}
    for position, text in enumerate(texts):
        if text is not None:
            index[text] = SHARED if text in index else position
    return index


def as_column(values: Sequence[Any]) -> Column:
    """Values kept as they are, where NumPy would unpack tuples and turn `1` into `"1"`."""
    return np.fromiter(values, dtype=object, count=len(values))


def usable_ids(ids: Sequence[Any] | None) -> Sequence[Label] | None:
    """The input's own link ids if each link has a different one, else None."""
    if ids is None:
        return None
    try:
        distinct = set(ids)
    except TypeError:
        return None
    return ids if len(distinct) == len(ids) and not distinct & {None, ""} else None
