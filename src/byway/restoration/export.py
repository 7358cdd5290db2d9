"""The next-hop tables and the midpoints as two CSV files, written a node at a time."""

import codecs
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from byway.core.arrays import NONE, Column, Floats, Indices
from byway.core.jit import jit
from byway.core.progress import watcher
from byway.core.search import Routes
from byway.errors import TooMuchWorkError
from byway.io.atomic import atomic_write, cannot_write, writable_file
from byway.io.write import COLUMN_WRITERS
from byway.io.writers.delimited import delimited
from byway.network.names import as_column
from byway.restoration.midpoints import midpoints, unfolded
from byway.restoration.scheme import Scheme
from byway.restoration.table_sizes import size_in_words
from byway.wording import counted, quoted

FILES = ("next_hops.csv", "midpoints.csv")
_NEXT_HOPS = "node,destination,forward_link,forward_next,reverse_link,reverse_next,distance"
_MIDPOINTS = "source,target,down,midpoint,link,far_end,distance"
_MOST_BYTES = 2e9


@dataclass(frozen=True)
class ExportSize:
    """The rows of the two files, counted exactly, and an estimate of their bytes."""

    next_hops: int
    midpoints: int
    file_bytes: int

    def summary(self) -> str:
        return (
            f"The files hold {counted(self.next_hops, 'row')} of next hops and "
            f"{self.midpoints:,} of midpoints, about {size_in_words(self.file_bytes)}."
        )

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


def check_folder(folder: str | os.PathLike[str]) -> Path:
    """The folder for the files, if it is there or can be made."""
    try:
        path = Path(folder).expanduser()
        if path.is_dir():
            return path
        if path.exists() or path.suffix.lower() in COLUMN_WRITERS:
            problem = "the tables are two files. Name a folder for them"
        elif not path.parent.is_dir():
            problem = f"there is no folder {quoted(str(path.parent))}. Create it first"
        else:
            writable_file(path)
            return path
    except (OSError, RuntimeError) as error:
        problem = f"{getattr(error, 'strerror', None) or error}. Choose another name"
    raise cannot_write(folder, problem)


class Export:
    """Next hops at every node, and midpoints for the pairs among the chosen nodes."""

    def __init__(self, scheme: Scheme, via: Indices, among: Indices) -> None:
        self._network, self._by_hops = scheme.network, scheme.by_hops
        self._via, self._among = via, among
        self._nodes, self._links = _cells(self._network.nodes), _cells(self._network.links)

    def size(self) -> ExportSize:
        next_hops = rows = 0
        farthest = np.zeros(len(self._via))
        chosen = set(self._among.tolist())
        for node in range(len(self._via)):
            tree = self._tree(node)
            next_hops += len(tree.order) - 1
            farthest[node] = tree.distance[tree.order[-1]]
            if node in chosen:
                rows += int(_first_links_and_hops(tree)[1][self._among].sum())
        name, link, number = map(_width, (self._nodes, self._links, _numbers(farthest)))
        common = 3 * name + link + number + len(",,,,,,\r\n")
        joint = 0 if self._by_hops else name + link
        size = next_hops * (common + name + link) + rows * (common + joint)
        return ExportSize(next_hops, rows, round(size) + len(_NEXT_HOPS + _MIDPOINTS) + 4)

    def write(self, folder: str | os.PathLike[str], force: bool) -> ExportSize:
        path, size = check_folder(folder), self.size()
        is_new = not path.is_dir()
        free = shutil.disk_usage(path.parent if is_new else path).free
        if not force and size.file_bytes > min(_MOST_BYTES, free):
            raise TooMuchWorkError(
                f"{size.summary()} The limit is {size_in_words(_MOST_BYTES)}, and the disk has "
                f"{size_in_words(free)} free. Name the pairs that matter with --among, or go "
                "ahead with --force (in Python, among= and force=True)."
            )
        try:
            path.mkdir(exist_ok=True)
        except OSError as error:
            raise cannot_write(folder, f"{error.strerror}. Choose another folder") from error
        try:
            self._write_both(path, size)
        except BaseException:
            if is_new:
                with suppress(OSError):
                    path.rmdir()
            raise
        return size

    def _write_both(self, path: Path, size: ExportSize) -> None:
        # Midpoints suit only their own next hops, so neither file lands until both are written.
        with (
            watcher().task("Writing tables", size.next_hops + size.midpoints) as advance,
            atomic_write(path / FILES[0]) as first,
            atomic_write(path / FILES[1]) as second,
        ):
            for file, heading, blocks in (
                (first, _NEXT_HOPS, self._next_hops()),
                (second, _MIDPOINTS, self._midpoints()),
            ):
                self._begin(file, heading)
                for columns in blocks:
                    lines = [",".join(row) + "\r\n" for row in zip(*columns, strict=True)]
                    file.write("".join(lines).encode(errors="backslashreplace"))
                    advance(len(lines))
                file.flush()
                os.fsync(file.fileno())

    def _begin(self, file: BinaryIO, heading: str) -> None:
        if not all(cell.isascii() for cell in (*self._nodes, *self._links)):
            file.write(codecs.BOM_UTF8)
        file.write(f"{heading}\r\n".encode())

    def _tree(self, node: int) -> Routes:
        return unfolded(self._network, node, self._via[node])

    def _next_hops(self) -> Iterator[list[Column]]:
        links = self._network.links
        for node in range(len(self._via)):
            tree = self._tree(node)
            others = np.sort(tree.order[1:])
            columns = [self._nodes[np.full(len(others), node)], self._nodes[others]]
            for link in (_first_links_and_hops(tree)[0][others], self._via[others, node]):
                neighbour = links.tail[link] ^ links.head[link] ^ node
                columns += [self._links[link], self._nodes[neighbour]]
            yield [*columns, _numbers(tree.distance[others])]

    def _midpoints(self) -> Iterator[list[Column]]:
        usable, targets = self._network._all_links(), self._among.tolist()
        for source in targets:
            start = self._tree(source)
            found = [
                midpoints(self._network, self._by_hops, start, self._tree(target), usable)
                for target in targets
            ]
            down, midpoint, link, far_end, distance = map(np.concatenate, zip(*found, strict=True))
            yield [
                self._nodes[np.full(len(down), source)],
                self._nodes[np.repeat(self._among, [len(each.down) for each in found])],
                self._links[down],
                self._nodes[midpoint],
                self._links[link],
                self._nodes[np.where(link == NONE, NONE, far_end)],
                _numbers(distance),
            ]


def _cells(labels: Iterable[Any]) -> Column:
    """Each label as CSV text, and last an empty cell for NONE to index."""
    lines = (delimited({"": [label]}, ",") for label in labels)
    return as_column([*(line.partition("\r\n")[2].removesuffix("\r\n") for line in lines), ""])


def _numbers(values: Floats) -> Column:
    """To 15 digits, which hides the rounding of sums. Infinity is an empty cell."""
    distinct, which = np.unique(values, return_inverse=True)
    texts = [f"{value:.15g}" if value < np.inf else "" for value in distinct.tolist()]
    return as_column(texts)[which]


def _width(cells: Column) -> float:
    widths = [len(cell.encode(errors="backslashreplace")) for cell in cells if cell]
    return sum(widths) / max(1, len(widths))


def _first_links_and_hops(tree: Routes) -> tuple[Indices, Indices]:
    first, hops = np.zeros((2, len(tree.link)), np.int32)
    _descend(tree, first, hops)
    return first, hops


@jit
def _descend(tree: Routes, first: Indices, hops: Indices) -> None:
    for place in range(1, len(tree.order)):
        node = tree.order[place]
        parent = tree.parent[node]
        first[node] = first[parent] if hops[parent] else tree.link[node]
        hops[node] = hops[parent] + 1
