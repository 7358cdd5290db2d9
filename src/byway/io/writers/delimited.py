"""CSV and TSV."""

import codecs
import csv
import io
from typing import Any, BinaryIO

from byway.io.formulas import guarded
from byway.io.writers.values import Columns


def write_delimited(columns: Columns, file: BinaryIO, separator: str) -> None:
    """Write UTF-8, marked as such unless it is all ASCII: Excel assumes a code page otherwise."""
    content = delimited(columns, separator).encode(errors="backslashreplace")
    if not content.isascii():
        file.write(codecs.BOM_UTF8)
    file.write(content)


def delimited(columns: Columns, separator: str) -> str:
    text = io.StringIO(newline="")
    writer = csv.writer(text, delimiter=separator)
    writer.writerow(map(_cell, columns))
    writer.writerows(zip(*(map(_cell, values) for values in columns.values()), strict=True))
    return text.getvalue()


def _cell(value: Any) -> Any:
    if value is None or isinstance(value, int | float):
        return value
    return guarded(str(value).replace("\0", r"\x00"))  # Few readers take a file with a NUL as text.
