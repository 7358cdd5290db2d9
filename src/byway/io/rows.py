"""Text cut into rows of cells, at a separator or at white space, without a loop over the rows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from byway.core.arrays import Mask, Offsets
from byway.io.cells import Bytes, Cells, padded
from byway.io.document import Document

_NEWLINE, _SPACE, _QUOTE = b'\n "'
_BLOCK = 1 << 19


@dataclass(frozen=True)
class Rows:
    """Row `i` is the `width[i]` cells from `first[i]` on, and starts on `line[i]` of the file."""

    cells: Cells
    first: Offsets
    width: Offsets
    line: Offsets

    def __len__(self) -> int:
        return len(self.first)

    def __getitem__(self, rows: Any) -> "Rows":
        return Rows(self.cells, self.first[rows], self.width[rows], self.line[rows])

    def texts(self, row: int) -> list[str]:
        return self.cells[self.first[row] : self.first[row] + self.width[row]].texts()

    def column(self, index: int) -> Cells:
        """A cell of each row, empty where the row is too short."""
        short = self.width <= index
        if not short.any():
            return self.cells[self.first + index]
        cells = self.cells[np.where(short, 0, self.first + index)]
        return replace(cells, end=np.where(short, cells.start, cells.end))

    def filled(self, skip: int = 0) -> Offsets:
        """How many cells of each row are not empty, its first `skip` aside."""
        empty = np.flatnonzero(self.cells.empty)
        start, end = self.first + np.minimum(skip, self.width), self.first + self.width
        counts: Offsets = end - start
        if len(empty):
            counts -= empty.searchsorted(end) - empty.searchsorted(start)
        return counts


def rows_of(table: list[list[str]]) -> Rows:
    """Rows from texts that are already apart."""
    buffer = padded("".join(f"{text}\0" for row in table for text in row).encode(errors="replace"))
    end = np.flatnonzero(np.frombuffer(buffer, np.uint8)[:-8] == 0)
    start = np.concatenate([[0], end + 1])[:-1]
    width = np.array([len(row) for row in table], np.int64)
    cells = Cells(buffer.replace(b"\0", b"\n"), start, end)
    return Rows(cells, np.cumsum(width) - width, width, np.arange(1, len(table) + 1))


def split_spaced(document: Document, text: bytes) -> Rows:
    """The lines that are not blank, cut at white space outside quotes."""
    if b'"' not in text or b'"' not in (text := re.sub(rb"(?m)^[#%].*", b"#", text)):
        return next(split_words(text or b"\n", block=len(text)))
    rows = split_fields(Document(document.name, text.replace(b"\t", b" ")), " ")
    width = rows.filled()
    return Rows(rows.cells[~rows.cells.empty], np.cumsum(width) - width, width, rows.line)[
        width > 0
    ]


def split_words(text: bytes, block: int = _BLOCK) -> Iterator[Rows]:
    """The lines that are not blank, cut at white space, in blocks that fit the cache."""
    offset, line = 0, 1
    while offset < len(text):
        stop = text.find(b"\n", offset + block) + 1 or len(text)
        buffer = padded(text[offset:stop])
        data = np.frombuffer(buffer, np.uint8)
        end = np.flatnonzero(data <= _SPACE)
        start = np.concatenate([[0], end[:-1] + 1])
        words = np.flatnonzero(start < end)
        breaks = np.flatnonzero(data[end] == _NEWLINE)
        until = np.cumsum(start < end)[breaks]
        width = np.diff(until, prepend=0)
        rows = Rows(
            Cells(buffer, start[words], end[words]),
            until - width,
            width,
            line + np.arange(len(breaks)),
        )
        yield rows[width > 0]
        offset, line = stop, line + len(breaks)


def split_fields(document: Document, separator: str) -> Rows:
    """Every row, cut at the separator outside quotes. Cells lose their quotes and outer spaces."""
    buffer = padded(document.text)
    data = np.frombuffer(buffer, np.uint8)
    end = np.flatnonzero((data == ord(separator)) | (data == _NEWLINE))
    quotes = _quotes(document, data, separator) if b'"' in buffer else np.empty(0, np.int64)
    inner_breaks = end[:0]
    if len(quotes):
        inside = quotes.searchsorted(end) & 1 == 1
        inner_breaks, end = end[inside & (data[end] == _NEWLINE)], end[~inside]
    until = np.flatnonzero(data[end] == _NEWLINE) + 1
    width = np.diff(until, prepend=0)
    first = until - width
    start = np.concatenate([[0], end[:-1] + 1])
    line = np.arange(1, len(first) + 1)
    if len(inner_breaks):
        line += inner_breaks.searchsorted(start[first])
    if len(quotes):
        buffer, start, end = _unquoted(data, quotes, start, end)
    return Rows(_trimmed(buffer, start, end, separator), first, width, line)


def _quotes(document: Document, data: Bytes, separator: str) -> Offsets:
    """The marks that open and close quotes, in turn. A doubled one closes and opens again."""
    marks = np.flatnonzero(data == _QUOTE)
    borders = [ord(separator), _NEWLINE, _QUOTE, 0]
    outer = np.concatenate([data[marks[::2] - 1], data[marks[1::2] + 1]])
    if len(marks) % 2 == 0 and np.isin(outer, borders).all():
        return marks
    # Some are plain text, as in 5" pipe: only one at the start of a cell opens a quote.
    real = np.zeros(len(data), np.bool_)
    apart, blank = re.escape(separator), " " if separator == "\t" else " \t"
    cell = rf'(?<![^{apart}\n])[{blank}]*+"(?:[^"]++|"")*+("?)([^{apart}\n]*)'
    for match in re.finditer(cell.encode(), document.text):
        runs_on = match[2].strip() and b"\n" in match[0]
        if not match[1] or runs_on:
            line = document.text.count(b"\n", 0, match.start()) + 1
            problem = "A quote opens and never closes. Close it, or see if the file is cut short."
            raise document.error(problem, line)
        real[match.start() : match.end(1)] = True
    return marks[real[marks]]


def _unquoted(
    data: Bytes, quotes: Offsets, start: Offsets, end: Offsets
) -> tuple[bytes, Offsets, Offsets]:
    doubled = np.zeros(len(quotes), np.bool_)
    doubled[2::2] = quotes[2::2] == quotes[1:-1:2] + 1
    dropped = quotes[~doubled]
    end = end - dropped.searchsorted(end)
    start[1:] = end[:-1] + 1
    return np.delete(data, dropped).tobytes(), start, end


def _trimmed(buffer: bytes, start: Offsets, end: Offsets, separator: str) -> Cells:
    if b" " in buffer or (separator != "\t" and b"\t" in buffer):
        data = np.frombuffer(buffer, np.uint8)
        blank: Mask = (data == _SPACE) | (data == ord("\t"))
        leading = np.flatnonzero(blank[start] & (start < end))
        trailing = np.flatnonzero(blank[end - 1] & (start < end))
        if len(leading) or len(trailing):
            turns = np.flatnonzero(np.diff(blank, prepend=False))
            after = turns[turns.searchsorted(start[leading], "right")]
            start[leading] = np.minimum(after, end[leading])
            before = turns[turns.searchsorted(end[trailing]) - 1]
            end[trailing] = np.maximum(before, start[trailing])
    return Cells(buffer, start, end)
