"""Write results in the format that the file's extension names.

Equal results give equal bytes. On any failure, a file that was already there stays as it was.
"""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import BinaryIO, NamedTuple, TypeVar

from byway.io.atomic import atomic_write, cannot_write, writable_file
from byway.io.writers.delimited import write_delimited
from byway.io.writers.geojson import check_geojson, write_geojson
from byway.io.writers.graphml import check_graphml, write_graphml
from byway.io.writers.node_link import check_node_link, write_node_link
from byway.io.writers.records import write_records
from byway.io.writers.values import Columns, UnwritableError, typed_columns, with_directions
from byway.io.writers.xlsx import write_xlsx
from byway.network.network import Network
from byway.network.table import ResultTable
from byway.wording import listed

_Writer = TypeVar("_Writer")


class TableWriter(NamedTuple):
    write: Callable[[ResultTable, BinaryIO], None]
    check: Callable[[Network], None] = lambda _network: None
    """Refuses a network whose results the format cannot hold."""


COLUMN_WRITERS: dict[str, Callable[[Columns, BinaryIO], None]] = {
    ".csv": partial(write_delimited, separator=","),
    ".tsv": partial(write_delimited, separator="\t"),
    ".xlsx": write_xlsx,
    ".json": write_records,
}


def _as_rows(extension: str, columns: Callable[[ResultTable], Columns]) -> TableWriter:
    write = COLUMN_WRITERS[extension]
    return TableWriter(lambda table, file: write(columns(with_directions(table)), file))


TABLE_WRITERS = {
    ".csv": _as_rows(".csv", ResultTable.columns),
    ".tsv": _as_rows(".tsv", ResultTable.columns),
    ".xlsx": _as_rows(".xlsx", typed_columns),
    ".json": TableWriter(write_node_link, check_node_link),
    ".graphml": TableWriter(write_graphml, check_graphml),
    ".geojson": TableWriter(write_geojson, check_geojson),
}


def write_table(table: ResultTable, path: str | os.PathLike[str]) -> None:
    """Write values for links or nodes as a table, a graph or a map."""
    check_destination(path, table.network)
    with _refusing(path), atomic_write(path) as file:
        _writer(path, TABLE_WRITERS).write(table, file)


def write_columns(columns: Columns, path: str | os.PathLike[str]) -> None:
    """Write lists of equal length, by heading, as CSV, TSV, XLSX or a JSON array of records."""
    write = _writer(path, COLUMN_WRITERS)
    with _refusing(path), atomic_write(path) as file:
        write(columns, file)


def check_destination(path: str | os.PathLike[str], network: Network | None = None) -> None:
    """Refuse a path that `write_table` could not write for this network, without touching it."""
    writer = _writer(path, TABLE_WRITERS)
    if network is not None:
        with _refusing(path):
            writer.check(network)


def check_columns_destination(path: str | os.PathLike[str]) -> None:
    """Refuse a path that `write_columns` could not write, without touching it."""
    _writer(path, COLUMN_WRITERS)


def _writer(path: str | os.PathLike[str], writers: Mapping[str, _Writer]) -> _Writer:
    writable_file(path)
    if (extension := Path(path).suffix.lower()) not in writers:
        endings = listed(list(writers), "or")
        problem = f"its extension names no format for this result. End the name with {endings}"
        raise cannot_write(path, problem)
    return writers[extension]


@contextmanager
def _refusing(path: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except UnwritableError as error:
        raise cannot_write(path, str(error)) from None
