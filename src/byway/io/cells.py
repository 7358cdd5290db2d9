"""Columns of text that stay in the file's buffer, so that a million rows make no million objects.

A cell is a span of bytes. Cells are compared and parsed eight bytes at a time, as integers.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from byway.core.arrays import Column, Floats, Indices, Mask, Offsets
from byway.network.names import as_column

Bytes = NDArray[np.uint8]
Words = NDArray[np.uint64]

_LONG = 64  # Longer cells are rare, and go through Python.
_BATCH = 1 << 15  # Temporary arrays of this many cells stay in the processor's cache.
_FIRST_BYTES = np.array([(1 << 8 * count) - 1 for count in range(9)], np.uint64)
_EACH_BYTE = 0x0101010101010101
_MIXER = 0x9E3779B97F4A7C15


def padded(text: bytes) -> bytes:
    """A buffer for cells: it ends a line, and leaves room to read a word at any offset."""
    return text + (b"" if text.endswith(b"\n") else b"\n") + bytes(8)


@dataclass(frozen=True)
class Cells:
    """The texts `buffer[start[i]:end[i]]`, in a buffer from `padded` that is UTF-8 without NUL."""

    buffer: bytes
    start: Offsets
    end: Offsets

    def __len__(self) -> int:
        return len(self.start)

    def __getitem__(self, rows: Any) -> "Cells":
        return replace(self, start=self.start[rows], end=self.end[rows])

    def text(self, row: int) -> str:
        return self.buffer[self.start[row] : self.end[row]].decode()

    @property
    def empty(self) -> Mask:
        mask: Mask = self.start == self.end
        return mask

    @property
    def initials(self) -> Bytes:
        """The first byte of each cell, or zero."""
        return np.frombuffer(self.buffer, np.uint8)[self.start] * ~self.empty

    def texts(self) -> list[str]:
        texts: list[str] = []
        for batch in self._batches():
            if (batch.end - batch.start).max() > _LONG:
                texts += map(batch.text, range(len(batch)))
            else:
                texts += b"\0".join(batch._fixed_width().tolist()).decode().split("\0")
        return texts

    def column(self) -> Column:
        """The texts, with equal ones sharing an object."""
        texts, codes = self.distinct()
        return as_column(texts)[codes]

    def distinct(self) -> tuple[list[str], Indices]:
        """The different texts as they first appear, and each cell's position among them."""
        first = self._first_equal()
        new = first == np.arange(len(self))
        return self[new].texts(), (np.cumsum(new, dtype=np.int32) - 1)[first]

    def numbers(self) -> Floats | None:
        """The cells as floats, or None unless every one is a number as programs write them."""
        parts = [np.empty(0)]
        for batch in self._batches():
            values, done = batch._short_wholes()
            if not done.all():
                rest = batch[~done]
                if (rest.end - rest.start).max() > _LONG:
                    return None
                texts = rest._fixed_width()
                if b"_" in texts.tobytes():  # Python would read 2_220 as 2220.
                    return None
                try:
                    with np.errstate(over="ignore"):
                        values[~done] = texts.astype(np.float64)
                except ValueError:
                    return None
            parts.append(values)
        return np.concatenate(parts)

    def _batches(self) -> list["Cells"]:
        return [self[row : row + _BATCH] for row in range(0, len(self), _BATCH)]

    def _word(self, index: int) -> Words:
        """Bytes 8 * index onwards of each cell, filled up with zeros."""
        words = np.ndarray(len(self.buffer) - 7, "<u8", self.buffer, strides=(1,))
        start = np.minimum(self.start + 8 * index, self.end) if index else self.start
        word: Words = words[start] & _FIRST_BYTES.take(self.end - start, mode="clip")
        return word

    def _words(self) -> list[Words]:
        longest = min(_LONG, int((self.end - self.start).max(initial=1)))
        return [self._word(index) for index in range((longest + 7) // 8)]

    def _fixed_width(self) -> NDArray[np.bytes_]:
        words = np.stack(self._words(), axis=1).astype("<u8", copy=False)
        return words.view(f"S{8 * words.shape[1]}").ravel()

    def _short_wholes(self) -> tuple[Floats, Mask]:
        """The values of the cells that are one to eight digits, and which those are."""
        size = self.end - self.start
        digits = self._word(0) ^ (0x30 * _EACH_BYTE)
        digits <<= (64 - 8 * size.clip(1, 8)).astype(np.uint64)
        done = ((digits | (digits + 6 * _EACH_BYTE)) & (0xF0 * _EACH_BYTE) == 0) & (size <= 8)
        # Neighbours merge into numbers of two digits, then four, then eight.
        digits = (digits * 10 + (digits >> 8)) & 0x00FF00FF00FF00FF
        digits = (digits * 100 + (digits >> 16)) & 0x0000FFFF0000FFFF
        digits = (digits * 10_000 + (digits >> 32)) & 0xFFFFFFFF
        return digits.view(np.int64).astype(np.float64), done

    def _first_equal(self) -> Offsets:
        """For each cell, the first with the same text. Hashes propose it and the bytes confirm."""
        words = self._words()
        first = _first_with_same_hash(words)
        long = self.end - self.start >= _LONG
        unsure = long.copy()
        for word in words:
            unsure |= word != word[first]
        seen: dict[str, int] = {}
        for row in np.flatnonzero(unsure).tolist():
            first[row] = seen.setdefault(self.text(row), row)
        return first


def _first_with_same_hash(words: list[Words]) -> Offsets:
    # With the row in the hash's low bits a plain sort does, which is far faster than argsort.
    count = len(words[0])
    row_bits = (1 << count.bit_length()) - 1
    keys = np.zeros(count, np.uint64)
    for word in words:
        keys ^= word
        keys ^= keys >> 29
        keys *= _MIXER
    keys &= ~np.uint64(row_bits)
    keys |= np.arange(count, dtype=np.uint64)
    keys.sort()
    new = np.ones(count, np.bool_)
    new[1:] = (keys[1:] ^ keys[:-1]) > row_bits
    keys &= row_bits
    rows, starts = keys.view(np.int64), np.flatnonzero(new)
    first = np.empty(count, np.int64)
    first[rows] = np.repeat(rows[starts], np.diff(starts, append=count))
    return first


def number_ends(tails: Cells, heads: Cells) -> tuple[list[str], Indices, Indices]:
    """The labels as they first appear in two columns of one buffer, and each end's position."""
    start = np.stack([tails.start, heads.start], axis=1).ravel()
    end = np.stack([tails.end, heads.end], axis=1).ravel()
    labels, positions = Cells(tails.buffer, start, end).distinct()
    return labels, positions[::2].copy(), positions[1::2].copy()
