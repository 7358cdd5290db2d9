"""Write a table of results in the format that the file's extension names."""

import csv
import io
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, BinaryIO

from byway.io.atomic import atomic_write, cannot_write, writable_file
from byway.io.formulas import guarded
from byway.network.table import ResultTable
from byway.wording import listed


def write_table(table: ResultTable, path: str | os.PathLike[str]) -> None:
    """Write the table. On any failure, a file that was already there stays as it was."""
    check_destination(path)
    with atomic_write(path) as file:
        WRITERS[Path(path).suffix.lower()](table, file)


def check_destination(path: str | os.PathLike[str]) -> None:
    """Refuse a path that `write_table` could not write, without touching it."""
    writable_file(path)
    if Path(path).suffix.lower() not in WRITERS:
        endings = listed(list(WRITERS), "or")
        raise cannot_write(path, f"its extension names no format. End the name with {endings}")


def _write_csv(table: ResultTable, file: BinaryIO) -> None:
    columns = table.columns()
    text = io.TextIOWrapper(file, "utf-8", "backslashreplace", newline="")
    try:
        writer = csv.writer(text)
        writer.writerow(map(guarded, columns))
        writer.writerows(zip(*(map(_cell, values) for values in columns.values()), strict=True))
    finally:
        text.detach()


def _cell(value: Any) -> Any:
    return value if value is None or isinstance(value, int | float) else guarded(str(value))


WRITERS: dict[str, Callable[[ResultTable, BinaryIO], None]] = {".csv": _write_csv}
